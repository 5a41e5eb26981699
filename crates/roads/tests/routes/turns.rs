//! Turn restrictions, on one-way streets, where no U-turn gets round them.

use roads::Mode::{Bike, Car};

use crate::{Map, Metres};

const STREET: &str = "highway=residential oneway=yes";
const SOUTH: Metres = [0, -100];
const CENTRE: Metres = [0, 0];
const WEST: Metres = [-100, 0];
const NORTH: Metres = [0, 100];

/// From the south one can turn left to the west, in 200 m, or go on north and round the block, in 400 m.
fn crossing(to_west: bool, tags: &str) -> Map {
    let mut map = Map::default();
    let from = map.way(&[SOUTH, CENTRE], STREET);
    let left = map.way(&[CENTRE, WEST], STREET);
    let ahead = map.way(&[CENTRE, NORTH, [-100, 100], WEST], STREET);
    map.way(&[WEST, [-100, -100], SOUTH], STREET);
    map.way(&[NORTH, [100, 100], [100, 0], CENTRE], STREET);
    let via = map.node(CENTRE, "");
    let to = if to_west { left } else { ahead };
    map.draft.relation(
        &[
            ("way", from, "from"),
            ("node", via, "via"),
            ("way", to, "to"),
        ],
        tags,
    );
    map
}

#[test]
fn a_forbidden_turn_sends_cars_round_the_block() {
    let map = crossing(true, "type=restriction restriction=no_left_turn");
    assert_eq!(
        map.path(Car, SOUTH, WEST),
        [SOUTH, CENTRE, NORTH, [-100, 100], WEST]
    );
    assert_eq!(map.length(Car, SOUTH, WEST), 400);
    assert_eq!(map.length(Bike, SOUTH, WEST), 200);
    // It binds those who start on the street, and those who stop on the next.
    assert_eq!(map.length(Car, [0, -50], WEST), 350);
    assert_eq!(map.length(Car, [0, -50], [-50, 0]), 500);
    // It does not bind those from another street, nor keep anyone from the junction itself.
    assert_eq!(map.length(Car, [50, 0], WEST), 150);
    assert_eq!(map.length(Car, SOUTH, CENTRE), 100);
}

#[test]
fn the_tags_say_which_turns_remain_and_for_whom() {
    for (to_west, tags, length) in [
        (false, "type=restriction restriction=only_straight_on", 400),
        (true, "type=restriction restriction=only_left_turn", 200),
        (
            true,
            "type=restriction restriction:motorcar=no_left_turn",
            400,
        ),
        (true, "type=restriction restriction:hgv=no_left_turn", 200),
        (
            true,
            "type=restriction restriction=no_left_turn except=psv;motorcar",
            200,
        ),
        (
            true,
            "type=restriction restriction=no_left_turn except=bicycle",
            400,
        ),
    ] {
        assert_eq!(
            crossing(to_west, tags).length(Car, SOUTH, WEST),
            length,
            "{tags}"
        );
    }
}

#[test]
fn a_restriction_by_way_of_a_street_binds_only_those_who_drive_all_of_it() {
    let mut map = Map::default();
    let from = map.way(&[SOUTH, CENTRE], STREET);
    let via = map.way(&[CENTRE, WEST], STREET);
    let to = map.way(&[WEST, [-100, -100]], STREET);
    map.way(
        &[WEST, [-200, 0], [-200, -100], [-100, -100], SOUTH],
        STREET,
    );
    map.way(&[SOUTH, [100, -100], [100, 0], CENTRE], STREET);
    let members = [
        ("way", from, "from"),
        ("way", via, "via"),
        ("way", to, "to"),
    ];
    map.draft
        .relation(&members, "type=restriction restriction=no_u_turn");
    assert_eq!(map.length(Car, [0, -50], [-100, -100]), 450);
    assert_eq!(map.length(Car, [50, 0], [-100, -100]), 250);
}

#[test]
fn a_restriction_with_a_member_outside_the_extract_is_passed_over() {
    let mut map = crossing(true, "type=route");
    let members = [("way", 1, "from"), ("node", 2, "via"), ("way", 99, "to")];
    map.draft
        .relation(&members, "type=restriction restriction=only_straight_on");
    assert_eq!(map.length(Car, SOUTH, WEST), 200);
}
