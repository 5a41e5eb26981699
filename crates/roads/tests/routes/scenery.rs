use roads::{Feature, Mode};

use crate::{Map, Metres, degrees};

fn square_kilometre() -> Map {
    let mut map = Map::default();
    map.draft.corners = Some([[0, 0], [1000, 1000]].map(degrees));
    map.way(&[[100, 900], [200, 900]], "highway=residential");
    map
}

/// By the crossings of a ray to the east.
fn are_wet<const N: usize>(map: &Map, places: [Metres; N]) -> [bool; N] {
    let roads = map.roads(Mode::Car);
    places.map(degrees).map(|[x, y]| {
        let crosses = |leg: &&[[f64; 2]]| {
            let [[x0, y0], [x1, y1]] = [leg[0], leg[1]];
            (y0 > y) != (y1 > y) && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0)
        };
        let holds = |rings: &Vec<Vec<[f64; 2]>>| {
            rings
                .iter()
                .flat_map(|ring| ring.windows(2))
                .filter(crosses)
                .count()
                % 2
                == 1
        };
        roads.scenery().waters.iter().any(holds)
    })
}

#[test]
fn the_sea_lies_to_the_right_of_the_coast_and_round_its_islands() {
    let mut map = square_kilometre();
    // The coast comes in two pieces out of order, starts outside, and ends short of the edge.
    map.way(&[[500, 500], [950, 700]], "natural=coastline");
    map.way(&[[-100, 500], [500, 500]], "natural=coastline");
    map.way(
        &[[100, 100], [300, 100], [300, 300], [100, 300], [100, 100]],
        "natural=coastline",
    );
    let places = [
        [10, 490],
        [990, 10],
        [980, 690],
        [200, 200],
        [500, 510],
        [980, 710],
    ];
    assert_eq!(
        are_wet(&map, places),
        [true, true, true, false, false, false]
    );
}

#[test]
fn a_strait_lies_between_two_coasts() {
    let mut map = square_kilometre();
    map.way(&[[-100, 600], [1100, 600]], "natural=coastline");
    map.way(&[[1100, 400], [-100, 400]], "natural=coastline");
    assert_eq!(
        are_wet(&map, [[500, 500], [500, 700], [500, 300]]),
        [true, false, false]
    );
}

#[test]
fn a_lake_is_joined_from_its_ways_and_is_only_a_line_if_one_is_missing() {
    let lake = |is_whole: bool| {
        let mut map = square_kilometre();
        let south = map.way(&[[100, 500], [100, 100], [500, 100]], "");
        let north = if is_whole {
            map.way(&[[100, 500], [500, 500], [500, 100]], "")
        } else {
            99
        };
        let island = map.way(&[[200, 200], [300, 200], [300, 300], [200, 200]], "");
        let members = [
            ("way", south, "outer"),
            ("way", north, "outer"),
            ("way", island, "inner"),
        ];
        map.draft
            .relation(&members, "type=multipolygon natural=water");
        map
    };
    let places = [[400, 400], [280, 220], [600, 400]];
    assert_eq!(are_wet(&lake(true), places), [true, false, false]);
    assert_eq!(are_wet(&lake(false), places), [false; 3]);
    let roads = lake(false).roads(Mode::Car);
    let features = Vec::from_iter(roads.scenery().lines.iter().map(|line| line.feature));
    assert_eq!(
        features,
        [Feature::Street, Feature::Waterline, Feature::Waterline]
    );
}
