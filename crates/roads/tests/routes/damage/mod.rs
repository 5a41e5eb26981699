//! No damage to an extract makes the reader or a search panic.

mod outline;
mod travel;

use self::travel::travel_on;

const HARBOUR: &str = include_str!("samples/harbour");
/// As it would be without compression, so that damage fails no checksum.
const UNCOMPRESSED: &[u8] = include_bytes!("extracts/harbour.osm.pbf");

#[test]
fn the_samples_are_sound_before_they_are_damaged() {
    assert_eq!(travel_on(&outline::draft(HARBOUR).to_pbf()), 3);
    assert_eq!(travel_on(UNCOMPRESSED), 3);
}

#[test]
fn any_word_of_an_extract_may_be_another() {
    let words: Vec<&str> = HARBOUR.split(' ').collect();
    for place in 0..words.len() {
        for other in ["", "1", "-95", "179.9", "99999"] {
            let mut changed = words.clone();
            changed[place] = other;
            travel_on(&outline::draft(&changed.join(" ")).to_pbf());
        }
    }
}

#[test]
fn any_byte_of_an_uncompressed_extract_may_be_another() {
    for place in 0..UNCOMPRESSED.len() {
        for other in [0, 7, 0x7f] {
            let mut changed = UNCOMPRESSED.to_vec();
            changed[place] = other;
            travel_on(&changed);
        }
    }
}
