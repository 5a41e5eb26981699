//! No damage to a file of any format makes a reader panic.

mod any_options;
mod every_reader;
mod packed;

use std::path::Path;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use self::any_options::CHOOSING_BYTES;
use self::every_reader::read_everywhere;
use self::packed::read_as_sheet;

fn files_in(folder: &str) -> Vec<Vec<u8>> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/damage");
    let mut files: Vec<Vec<u8>> = std::fs::read_dir(here.join(folder))
        .unwrap()
        .map(|file| std::fs::read(file.unwrap().path()).unwrap())
        .collect();
    files.sort();
    files
}

/// A file of the folder, with noise in place of a few of its bytes.
fn damaged(folder: &str) -> impl Strategy<Value = Vec<u8>> + use<> {
    let noise = "[0-9,;:\"\n\r e.é-]{0,3}|99999999999|1e400";
    let damage = prop::collection::vec((any::<Index>(), 0..6_usize, noise), 1..4);
    (select(files_in(folder)), damage).prop_map(|(mut bytes, damage)| {
        for (at, cut, noise) in damage {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..(at + cut).min(bytes.len()), noise.into_bytes());
        }
        bytes
    })
}

#[test]
fn each_sample_is_sound_before_it_is_damaged() {
    for sample in files_in("samples") {
        let text = String::from_utf8_lossy(&sample);
        assert!(read_everywhere(&sample) > 0, "{text}");
    }
    for sheet in files_in("sheets") {
        let text = String::from_utf8_lossy(&sheet);
        assert!(read_as_sheet(&sheet) > 0, "{text}");
    }
    let defaults = [0; CHOOSING_BYTES];
    let places = b"x,y,opening_cost\n0,0,1\n";
    assert!(any_options::read(&[&defaults[..], places].concat()));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused_in_one_line(bytes in damaged("samples")) {
        read_everywhere(&bytes);
    }

    #[test]
    fn so_it_is_under_any_options(choices in any::<[u8; CHOOSING_BYTES]>(), bytes in damaged("samples")) {
        any_options::read(&[&choices[..], &bytes].concat());
    }

    #[test]
    fn so_is_a_damaged_sheet(xml in damaged("sheets")) {
        read_as_sheet(&xml);
    }
}
