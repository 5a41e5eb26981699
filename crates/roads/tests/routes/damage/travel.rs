//! Reads an extract for each mode, and routes on it. The fuzzer uses this too.

use roads::{Direction, Mode, Roads, Spot, Watch};

/// Returns for how many modes the file has roads. It panics if a table and a path disagree on whether there is
/// a route, or if the file is refused in more than one line.
pub fn travel_on(file: &[u8]) -> usize {
    let mut modes = 0;
    for &(_, mode) in Mode::NAMES {
        match Roads::from_bytes(file, mode, &Watch::default()) {
            Ok(roads) => {
                route_between_corners(&roads);
                modes += 1;
            }
            Err(error) => assert!(!error.to_string().contains('\n'), "{error}"),
        }
    }
    modes
}

fn route_between_corners(roads: &Roads) {
    let [[west, south], [east, north]] = roads.corners();
    let middle = [west.midpoint(east), south.midpoint(north)];
    let places = [[west, south], [east, north], [west, north], middle];
    let spots = places.into_iter().filter_map(|place| roads.snap(place));
    let spots: Vec<Spot> = spots.collect();
    let core_nodes = 2;
    let table = roads
        .table_with_core([&spots, &spots], Direction::There, core_nodes)
        .unwrap();
    for (origin, &from) in spots.iter().enumerate() {
        let journeys: Vec<[Spot; 2]> = spots.iter().map(|&to| [from, to]).collect();
        for (route, path) in table.row(origin).iter().zip(roads.paths(&journeys)) {
            assert_eq!(route.is_some(), path.is_some());
        }
    }
}
