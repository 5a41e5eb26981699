use std::sync::{Arc, Mutex};

use roads::generate::Town;
use roads::{Direction, Error, Mode, Roads, Stage, Watch};
use solve_core::Interrupt;

use crate::Map;

fn read(bytes: &[u8]) -> Result<Roads, Error> {
    Roads::from_bytes(bytes, Mode::Car, &Watch::default())
}

#[test]
fn a_way_is_cut_where_it_names_a_node_outside_the_extract() {
    let mut map = Map::default();
    let nodes = [[0, 0], [100, 0], [200, 0], [300, 0]].map(|place| map.node(place, ""));
    map.draft.way(
        &[98, nodes[0], nodes[1], 99, nodes[2], nodes[3]],
        "highway=residential",
    );
    map.way(
        &[[100, 0], [100, 100], [200, 100], [200, 0]],
        "highway=residential",
    );
    assert_eq!(map.length(Mode::Car, [0, 0], [300, 0]), 500);
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let file = Town::new(3).generate(1);
    let mut without_roads = 0;
    for length in 0..file.len() {
        match read(&file[..length]) {
            Err(Error::Truncated) => {}
            Err(Error::NotPbf) => assert!(length < 16),
            // A cut between two blocks leaves a whole file.
            Err(Error::NoRoads(_)) => without_roads += 1,
            other => panic!("{length} bytes: {other:?}"),
        }
    }
    assert_eq!(without_roads, 2);
}

#[test]
fn a_changed_byte_is_an_error_or_harmless() {
    let file = Town::new(3).generate(1);
    let mut refused = 0;
    for at in 0..file.len() {
        let mut changed = file.clone();
        changed[at] ^= 0x55;
        refused += usize::from(read(&changed).is_err());
    }
    assert!(refused > file.len() * 9 / 10, "{refused} of {}", file.len());
}

#[test]
fn other_files_are_named_for_what_they_are() {
    assert!(matches!(
        read(b"<?xml version=\"1.0\"?>\n<osm></osm>"),
        Err(Error::Xml)
    ));
    assert!(matches!(read(b"id,lat,lon\n"), Err(Error::NotPbf)));
    let mut map = Map::default();
    map.way(&[[0, 0], [100, 0]], "highway=footway");
    assert!(matches!(
        read(&map.draft.to_pbf()),
        Err(Error::NoRoads(Mode::Car))
    ));
}

#[test]
fn each_stage_is_heard_of_and_can_be_interrupted() {
    let town = Town::new(45).bends(0);
    let file = town.generate(1);
    for stage in [Stage::Reading, Stage::Preparing, Stage::Routing] {
        let interrupt = Interrupt::default();
        let heard = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&heard);
        let watch = Watch::default()
            .interrupt(interrupt.clone())
            .listener(move |now, _| {
                log.lock().unwrap().push(now);
                if now == stage {
                    interrupt.raise();
                }
            });
        let table = Roads::from_bytes(&file, Mode::Foot, &watch).and_then(|roads| {
            let spots = Vec::from_iter(
                town.places(50, 1)
                    .into_iter()
                    .filter_map(|place| roads.snap(place)),
            );
            roads.table(&spots, &spots, Direction::There, &watch)
        });
        assert!(matches!(table, Err(Error::Interrupted)), "{stage:?}");
        assert_eq!(heard.lock().unwrap().last(), Some(&stage));
    }
}
