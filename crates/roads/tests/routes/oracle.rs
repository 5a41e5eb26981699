//! Tables against plain Dijkstra, and against one another.

use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};
use rand::RngExt;
use roads::generate::Town;
use roads::{Direction, Measure, Mode, Roads, Spot, Watch};
use solve_core::{Distances, Tolled, Trip, random_stream};

use crate::{METRES_PER_DEGREE, Map, Metres, spot};

const SIDE: i32 = 9;
const CLASSES: [(&str, f64); 3] = [("primary", 60.0), ("tertiary", 40.0), ("residential", 30.0)];

/// One direction of a way with two nodes.
struct Street {
    way: i64,
    from: Metres,
    to: Metres,
    seconds: f64,
}

/// A random grid. Its rim is two-way and its lines are whole, so that all of it can be reached.
fn grid(seed: u64, map: &mut Map) -> Vec<Street> {
    let mut random = random_stream(seed, 0);
    let lines = [(); 2].map(|()| {
        Vec::from_iter((0..SIDE).map(|line| 100 * line + 10 * random.random_range(0..4)))
    });
    let place = |at: [i32; 2]| [0, 1].map(|axis| lines[axis][at[axis] as usize]);
    let is_rim = |line: i32| line == 0 || line == SIDE - 1;
    // Each end of a street has half of its junction's delay. A corner is no junction.
    let delay = |at: [i32; 2]| {
        if at.into_iter().all(is_rim) {
            0.0
        } else {
            0.25
        }
    };
    let mut streets = Vec::new();
    for (axis, line) in (0..2).flat_map(|axis| (0..SIDE).map(move |line| (axis, line))) {
        let is_one_way = !is_rim(line) && random.random();
        for step in 0..SIDE - 1 {
            let ends = [step, step + 1].map(|step| {
                if axis == 0 {
                    [step, line]
                } else {
                    [line, step]
                }
            });
            let [from, to] = ends.map(place);
            let (class, speed) = CLASSES[random.random_range(0..CLASSES.len())];
            let way = map.way(&[from, to], &format!("highway={class} oneway={is_one_way}"));
            let seconds =
                3.6 * f64::from(to[axis] - from[axis]) / speed + delay(ends[0]) + delay(ends[1]);
            streets.push(Street {
                way,
                from,
                to,
                seconds,
            });
            streets.extend((!is_one_way).then_some(Street {
                way,
                from: to,
                to: from,
                seconds,
            }));
        }
    }
    streets
}

#[test]
fn times_agree_with_dijkstra_over_the_allowed_turns_at_every_depth() {
    for seed in 0..12 {
        let mut map = Map::default();
        let streets = grid(seed, &mut map);
        let mut random = random_stream(seed, 1);
        // The oracle's nodes are the streets, and its arcs the turns.
        let mut turns = DiGraph::<(), f64>::new();
        streets.iter().for_each(|_| _ = turns.add_node(()));
        for (from, first) in streets.iter().enumerate() {
            for (to, second) in streets
                .iter()
                .enumerate()
                .filter(|(_, second)| second.from == first.to)
            {
                let is_bend = (first.from[0] == first.to[0]) != (second.from[0] == second.to[0]);
                let is_inside = first
                    .to
                    .iter()
                    .all(|axis| (100..100 * (SIDE - 1)).contains(axis));
                if is_bend && is_inside && random.random_bool(0.4) {
                    let via = map.node(first.to, "");
                    let members = [
                        ("way", first.way, "from"),
                        ("node", via, "via"),
                        ("way", second.way, "to"),
                    ];
                    map.draft
                        .relation(&members, "type=restriction restriction=no_left_turn");
                } else {
                    turns.add_edge(NodeIndex::new(from), NodeIndex::new(to), second.seconds);
                }
            }
        }

        let roads = map.roads(Mode::Car);
        // The places are the middles of streets.
        let chosen =
            Vec::from_iter((0..25).map(|_| &streets[random.random_range(0..streets.len())]));
        let middle =
            |street: &&Street| [0, 1].map(|axis| (street.from[axis] + street.to[axis]) / 2);
        let spots = Vec::from_iter(chosen.iter().map(|street| spot(&roads, middle(street))));
        let directions = |way: i64| {
            (0..streets.len())
                .filter(|&street| streets[street].way == way)
                .collect::<Vec<_>>()
        };
        let seconds = |from: &Street, to: &Street| {
            let mut least = f64::INFINITY;
            for start in directions(from.way) {
                let ends = dijkstra(&turns, NodeIndex::new(start), None, |turn| *turn.weight());
                for end in directions(to.way) {
                    least = least
                        .min(from.seconds / 2.0 + ends[&NodeIndex::new(end)] - to.seconds / 2.0);
                }
            }
            least
        };
        let expected = Vec::from_iter(
            chosen
                .iter()
                .map(|from| Vec::from_iter(chosen.iter().map(|to| seconds(from, to)))),
        );
        for core in [1, 10, 60, 10_000] {
            let there = roads
                .table_with_core([&spots, &spots], Direction::There, core)
                .unwrap();
            let back = roads
                .table_with_core([&spots, &spots], Direction::Back, core)
                .unwrap();
            for (from, row) in expected.iter().enumerate() {
                for (to, expected) in row.iter().enumerate() {
                    let route = there.route(from, to).unwrap();
                    assert!(
                        (60.0 * route.minutes - expected).abs() < 0.1,
                        "seed {seed}, core {core}: {route:?}, {expected}"
                    );
                    assert_eq!(back.route(to, from), Some(route));
                }
            }
        }
    }
}

fn town(mode: Mode) -> (Roads, Vec<Spot>, Vec<Spot>) {
    let town = Town::new(24);
    let roads = Roads::from_bytes(&town.generate(2), mode, &Watch::default()).unwrap();
    let spots = |count, seed| {
        Vec::from_iter(
            town.places(count, seed)
                .into_iter()
                .filter_map(|place| roads.snap(place)),
        )
    };
    let (origins, destinations) = (spots(40, 1), spots(150, 2));
    (roads, origins, destinations)
}

#[test]
fn each_path_is_as_long_as_the_table_says() {
    for mode in [Mode::Car, Mode::Foot, Mode::Bike] {
        let (roads, origins, destinations) = town(mode);
        let table = roads
            .table_with_core([&origins, &destinations], Direction::There, 50)
            .unwrap();
        for (from, &origin) in origins.iter().enumerate() {
            let journeys = Vec::from_iter(
                destinations
                    .iter()
                    .map(|&destination| [origin, destination]),
            );
            for (path, route) in roads.paths(&journeys).into_iter().zip(table.row(from)) {
                let leg = |leg: &[[f64; 2]]| {
                    ((leg[0][0] - leg[1][0]) * leg[0][1].to_radians().cos())
                        .hypot(leg[0][1] - leg[1][1])
                };
                let metres = METRES_PER_DEGREE * path.unwrap().windows(2).map(leg).sum::<f64>();
                assert!(
                    (metres - 1000.0 * route.unwrap().km).abs() < 1.0,
                    "{mode:?}: {metres}, {route:?}"
                );
            }
        }
    }
}

#[test]
fn walking_there_costs_exactly_what_walking_back_does() {
    let (roads, _, spots) = town(Mode::Foot);
    let table = roads
        .table_with_core([&spots, &spots], Direction::There, 50)
        .unwrap();
    for from in 0..spots.len() {
        (0..from).for_each(|to| assert_eq!(table.route(from, to), table.route(to, from)));
    }
}

/// Bounds rest on these searches, so a destination that one of them misses would make a bound false.
#[test]
fn distances_on_demand_answer_every_search_as_the_matrix_does() {
    let (roads, origins, destinations) = town(Mode::Car);
    for (measure, core) in [Measure::Km, Measure::Minutes]
        .into_iter()
        .flat_map(|measure| [(measure, 5), (measure, 150)])
    {
        let table = || {
            roads
                .table_with_core([&origins, &destinations], Direction::There, core)
                .unwrap()
        };
        let matrix = table().into_distances(measure);
        let on_demand = table().into_distances_on_demand(measure);
        assert!(!on_demand.has_gaps() && on_demand.upper_bound() >= matrix.upper_bound());
        let members = Vec::from_iter((0..destinations.len()).filter(|to| to % 5 > 0));
        let tolls = Vec::from_iter((0..destinations.len()).map(|to| {
            if to % 5 > 0 {
                (to % 7) as f64 / 9.0
            } else {
                f64::INFINITY
            }
        }));
        for from in 0..origins.len() {
            let limit = matrix.between(from, from);
            let answers = |distances: &Distances| {
                let among = distances.destination_set(|to| to % 5 > 0);
                let sorted = |mut found: Vec<(f64, usize)>| {
                    found.sort_by_key(|&(_, to)| to);
                    found
                };
                let mut near = Vec::new();
                distances.visit_near(
                    from,
                    &among,
                    |distance| distance < limit,
                    |to, distance| {
                        near.extend((distance < limit).then_some((distance, to)));
                    },
                );
                let mut cheap = Vec::new();
                let trip = Trip {
                    from,
                    per_distance: 2.0,
                    per_toll: 1.0,
                    max_distance: f64::INFINITY,
                };
                Tolled::new(distances, tolls.clone()).visit_cheap(trip, limit, |to, _, price| {
                    cheap.push((price, to));
                    limit
                });
                let nearest = distances.nearest_among(&members)(from).unwrap();
                let row = (0..destinations.len()).map(|to| (distances.between(from, to), to));
                [
                    row.collect(),
                    sorted(distances.within(from, &among, limit)),
                    distances.nearest(from, &among, limit, 7),
                    sorted(near),
                    sorted(cheap),
                    vec![(distances.between(from, nearest), 0)],
                ]
            };
            assert_eq!(
                answers(&on_demand),
                answers(&matrix),
                "{measure:?}, core {core}"
            );
        }
    }
}

#[test]
fn distances_between_two_islands_have_gaps() {
    let mut map = Map::default();
    map.way(&[[0, 0], [1000, 0]], "highway=residential");
    map.way(&[[0, 2000], [1000, 2000]], "highway=residential");
    let roads = map.roads(Mode::Car);
    let spots = [[100, 0], [400, 0], [100, 2000]].map(|place| spot(&roads, place));
    let table = || {
        roads
            .table(&spots, &spots, Direction::There, &Watch::default())
            .unwrap()
    };
    for distances in [
        table().into_distances(Measure::Km),
        table().into_distances_on_demand(Measure::Km),
    ] {
        assert!(distances.has_gaps());
        let mut reached = Vec::new();
        distances.visit_row(0, |to, km| reached.push((to, (1000.0 * km).round())));
        assert_eq!(reached, [(0, 0.0), (1, 300.0)]);
    }
}
