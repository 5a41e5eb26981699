//! Each rule of the profiles, on a short cut of 100 m beside a street of 2,100 m.

use roads::Mode::{self, Bike, Car, Foot};

use crate::{Map, Metres};

const WEST: Metres = [0, 0];
const EAST: Metres = [100, 0];
const MODES: [Mode; 3] = [Car, Foot, Bike];

fn with_short_cut(way: &str, middle: &str) -> Map {
    let mut map = Map::default();
    map.node([50, 0], middle);
    map.way(&[WEST, [0, 1000], [100, 1000], EAST], "highway=residential");
    map.way(&[WEST, [50, 0], EAST], way);
    map
}

/// Who takes the short cut: c, f and b.
fn takers(map: &Map, from: Metres, to: Metres) -> String {
    let takes_it = |mode: &Mode| match map.length(*mode, from, to) {
        100 => true,
        2100 => false,
        other => panic!("{other} m by {mode:?}"),
    };
    MODES
        .into_iter()
        .filter(takes_it)
        .map(|mode| &mode.name()[..1])
        .collect()
}

#[test]
fn classes_and_access_tags_say_who_may_pass() {
    for (tags, expected) in [
        ("highway=residential", "cfb"),
        ("highway=motorway", "c"),
        ("highway=trunk motorroad=yes", "c"),
        ("highway=footway", "fb"),
        ("highway=steps", "fb"),
        ("highway=footway bicycle=no", "f"),
        ("highway=cycleway", "b"),
        ("highway=cycleway foot=designated", "fb"),
        ("highway=track", "fb"),
        ("highway=track motor_vehicle=yes", "cfb"),
        ("highway=track motor_vehicle=agricultural;forestry", "fb"),
        ("highway=construction", ""),
        ("building=yes", ""),
        ("highway=service area=yes", "fb"),
        ("highway=service access=private", ""),
        ("highway=service access=no foot=yes", "f"),
        ("highway=service vehicle=no", "f"),
        ("highway=service vehicle=no motorcar=yes", "cf"),
        ("highway=service access=destination", "fb"),
        ("route=ferry", "fb"),
        ("route=ferry motor_vehicle=yes bicycle=no", "cf"),
    ] {
        assert_eq!(
            takers(&with_short_cut(tags, ""), WEST, EAST),
            expected,
            "{tags}"
        );
    }
}

#[test]
fn one_way_streets_bind_cars_and_bicycles_but_for_their_exceptions() {
    for (tags, along, against) in [
        ("highway=residential oneway=yes", "cfb", "f"),
        ("highway=residential oneway=-1", "f", "cfb"),
        ("highway=residential oneway=reversible", "f", "f"),
        (
            "highway=residential oneway=yes oneway:bicycle=no",
            "cfb",
            "fb",
        ),
        (
            "highway=residential oneway=yes cycleway=opposite_lane",
            "cfb",
            "fb",
        ),
        ("highway=residential junction=roundabout", "cfb", "f"),
        (
            "highway=residential junction=roundabout oneway=no",
            "cfb",
            "cfb",
        ),
        ("highway=motorway", "c", ""),
        ("highway=footway oneway:foot=yes", "fb", "b"),
    ] {
        let map = with_short_cut(tags, "");
        assert_eq!(takers(&map, WEST, EAST), along, "{tags}");
        assert_eq!(takers(&map, EAST, WEST), against, "{tags}");
    }
}

#[test]
fn a_barrier_stops_those_whom_it_is_meant_for() {
    for (tags, expected) in [
        ("barrier=bollard", "fb"),
        ("barrier=bollard motor_vehicle=yes", "cfb"),
        ("barrier=gate", "cfb"),
        ("barrier=gate access=private", ""),
        ("barrier=gate access=private foot=yes", "f"),
        ("barrier=stile", "f"),
        ("barrier=wall", ""),
    ] {
        assert_eq!(
            takers(&with_short_cut("highway=residential", tags), WEST, EAST),
            expected,
            "{tags}"
        );
    }
}

#[test]
fn a_kilometre_takes_the_time_of_its_class_or_its_limit() {
    let seconds = |mode, tags: &str, middle: &str| {
        let mut map = Map::default();
        map.node([500, 0], middle);
        map.way(&[WEST, [500, 0], [1000, 0]], tags);
        [
            map.seconds(mode, WEST, [1000, 0]),
            map.seconds(mode, [1000, 0], WEST),
        ]
    };
    assert_eq!(seconds(Car, "highway=primary", ""), [60, 60]);
    assert_eq!(
        seconds(Car, "highway=primary", "highway=traffic_signals"),
        [64, 64]
    );
    // 85% of 40 km/h is 34, and of 20 mph 27.4.
    assert_eq!(seconds(Car, "highway=primary maxspeed=40", ""), [106, 106]);
    assert_eq!(
        seconds(Car, "highway=primary maxspeed=20+mph", ""),
        [132, 132]
    );
    assert_eq!(
        seconds(Car, "highway=primary maxspeed=DE:urban", ""),
        [85, 85]
    );
    assert_eq!(
        seconds(Car, "highway=primary maxspeed=signals", ""),
        [60, 60]
    );
    assert_eq!(
        seconds(Car, "highway=primary maxspeed:backward=40", ""),
        [60, 106]
    );
    // A limit does not make a fast road of a lane: 1.5 × 15 km/h.
    assert_eq!(seconds(Car, "highway=service maxspeed=100", ""), [160, 160]);
    assert_eq!(
        seconds(Car, "highway=primary access=destination", ""),
        [60, 60]
    );
    assert_eq!(
        seconds(Bike, "highway=primary bicycle=dismount", ""),
        [900, 900]
    );
    assert_eq!(seconds(Foot, "highway=primary maxspeed=40", ""), [720, 720]);
    assert_eq!(seconds(Foot, "highway=steps", ""), [900, 900]);
    assert_eq!(seconds(Bike, "highway=primary", ""), [240, 240]);
    assert_eq!(seconds(Bike, "highway=footway", ""), [900, 900]);
    assert_eq!(seconds(Bike, "highway=footway bicycle=yes", ""), [360, 360]);
}

#[test]
fn a_ferry_takes_its_duration() {
    let seconds = |tags: &str| {
        let mut map = Map::default();
        map.way(&[[-100, 0], WEST], "highway=footway");
        map.way(&[WEST, [1000, 0]], tags);
        map.way(&[[1000, 0], [1100, 0]], "highway=footway");
        map.seconds(Foot, WEST, [1000, 0])
    };
    assert_eq!(seconds("route=ferry duration=00:20"), 1200);
    assert_eq!(seconds("route=ferry"), 360);
}

#[test]
fn the_route_is_the_fastest_and_not_the_shortest() {
    let mut map = Map::default();
    map.way(&[WEST, [1000, 0]], "highway=living_street");
    map.way(&[WEST, [0, 300], [1000, 300], [1000, 0]], "highway=primary");
    assert_eq!(map.length(Car, WEST, [1000, 0]), 1600);
    assert_eq!(map.length(Foot, WEST, [1000, 0]), 1000);
}

#[test]
fn a_street_for_local_traffic_serves_those_who_start_or_end_there_or_have_no_other_way() {
    let mut map = with_short_cut("highway=residential motor_vehicle=destination", "");
    map.way(&[[50, 0], [50, -100]], "highway=residential");
    assert_eq!(map.length(Car, WEST, EAST), 2100);
    assert_eq!(map.length(Car, WEST, [40, 0]), 40);
    assert_eq!(map.length(Car, [40, 0], WEST), 40);
    assert_eq!(map.length(Car, [10, 0], [90, 0]), 80);
    assert_eq!(map.length(Car, WEST, [50, -100]), 150);
}
