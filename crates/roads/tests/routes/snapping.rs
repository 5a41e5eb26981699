use roads::Mode::{Car, Foot};

use crate::{Map, spot};

fn street(tags: &str) -> Map {
    let mut map = Map::default();
    map.way(&[[0, 0], [500, 0], [1000, 0]], tags);
    map.way(
        &[[1000, 0], [1000, 500], [0, 500], [0, 0]],
        "highway=residential",
    );
    map
}

#[test]
fn a_place_joins_its_road_between_the_nodes_and_the_way_there_counts() {
    let map = street("highway=residential");
    assert_eq!(
        map.path(Foot, [200, 30], [700, -20]),
        [[200, 30], [200, 0], [500, 0], [700, 0], [700, -20]]
    );
    assert_eq!(map.length(Foot, [200, 30], [700, -20]), 550);
    assert_eq!(map.seconds(Foot, [700, -20], [200, 30]), 396);
    assert_eq!(map.length(Foot, [200, 30], [200, 30]), 0);
}

#[test]
fn the_way_back_along_a_one_way_street_leads_round_the_block() {
    let map = street("highway=residential oneway=yes");
    assert_eq!(map.length(Car, [200, 0], [300, 0]), 100);
    assert_eq!(map.length(Car, [300, 0], [200, 0]), 2900);
}

#[test]
fn no_place_joins_a_tunnel_a_ferry_a_motorway_or_a_scrap() {
    let distance = |map: &Map| spot(&map.roads(Car), [500, 100]).metres_to_road().round();
    assert_eq!(distance(&street("highway=residential bridge=yes")), 100.0);
    for tags in [
        "highway=residential tunnel=yes",
        "route=ferry motorcar=yes",
        "highway=motorway",
    ] {
        assert_eq!(distance(&street(tags)), 400.0, "{tags}");
    }
    let mut map = street("highway=residential");
    map.way(&[[490, 100], [500, 100], [510, 100]], "highway=residential");
    map.way(&[[500, 0], [500, 90]], "highway=residential oneway=yes");
    assert_eq!(distance(&map), 100.0);
}

#[test]
fn a_real_island_keeps_its_roads_and_has_no_route_to_the_mainland() {
    let mut map = street("highway=residential");
    map.way(&[[0, 2000], [2000, 2000]], "highway=residential");
    assert_eq!(map.length(Car, [100, 2000], [900, 2000]), 800);
    assert_eq!(map.route(Car, [100, 2000], [0, 0]), None);
}

#[test]
fn a_place_that_is_not_on_the_globe_has_no_spot() {
    let roads = street("highway=residential").roads(Car);
    for place in [
        [f64::NAN, 0.0],
        [0.0, f64::NAN],
        [0.0, 91.0],
        [f64::INFINITY, 0.0],
    ] {
        assert_eq!(roads.snap(place), None);
    }
    assert!(roads.snap([179.0, -90.0]).unwrap().metres_to_road() > 1e7);
}
