//! Every kind of distances answers as a scan of its pairs does.

use rand::RngExt;
use solve_core::{Distances, Metric, Pair, Point, random_stream};

const ORIGINS: usize = 7;
const DESTINATIONS: usize = 300;

fn each_kind() -> Vec<Distances> {
    let mut random = random_stream(1, 0);
    let mut matrix = Vec::new();
    let mut pairs = Vec::new();
    for from in 0..ORIGINS {
        for to in 0..DESTINATIONS {
            let distance = f64::from(random.random_range(0..100));
            matrix.push(distance);
            // The first origin reaches nothing.
            if from > 0 && random.random_bool(0.2) {
                pairs.push(Pair::new(from, to, distance));
            }
        }
    }
    let mut point = || {
        Point::planar(
            random.random_range(0.0..99.0),
            random.random_range(0.0..99.0),
        )
    };
    let points: Vec<Point> = (0..ORIGINS + DESTINATIONS).map(|_| point()).collect();
    let (origins, destinations) = points.split_at(ORIGINS);
    let measured = |metric| Distances::from_points(metric, origins.into(), destinations.into());
    vec![
        Distances::from_matrix(ORIGINS, DESTINATIONS, matrix),
        Distances::from_pairs(ORIGINS, DESTINATIONS, pairs),
        measured(Metric::Euclidean),
        measured(Metric::EuclideanFloor),
        measured(Metric::ManhattanRounded),
    ]
}

#[test]
fn searches_find_what_a_scan_does() {
    let is_member = |to: usize| !to.is_multiple_of(3);
    let members: Vec<usize> = (0..DESTINATIONS).filter(|&to| is_member(to)).collect();
    let limit = 30.0;
    for distances in each_kind() {
        let set = distances.destination_set(is_member);
        for from in 0..ORIGINS {
            let measured = members.iter().map(|&to| (distances.between(from, to), to));
            let mut near: Vec<(f64, usize)> = measured.filter(|it| it.0 <= limit).collect();
            assert_eq!(distances.within(from, &set, limit), near);

            let mut visited = Vec::new();
            let is_near = |distance| distance <= limit;
            distances.visit_near(from, &set, is_near, |to, distance| {
                visited.push((distance, to))
            });
            visited.retain(|it| is_near(it.0));
            visited.sort_by_key(|it| it.1);
            assert_eq!(visited, near);

            near.sort_by(|left, right| left.0.total_cmp(&right.0));
            for count in [0, 5, usize::MAX] {
                let found = distances.nearest(from, &set, limit, count);
                let expected = near.iter().take(count).map(|it| it.0);
                assert!(found.iter().map(|it| it.0).eq(expected));
            }

            for members in [&members[..4], &members[..]] {
                let nearest = distances.nearest_among(members)(from).unwrap();
                let shortest = distances.between(from, nearest);
                assert!(members.contains(&nearest));
                assert!(
                    members
                        .iter()
                        .all(|&to| distances.between(from, to) >= shortest)
                );
            }
        }
    }
}

#[test]
fn the_summaries_hold_for_every_pair() {
    for distances in each_kind() {
        let mut all = Vec::new();
        for from in 0..ORIGINS {
            distances.visit_row(from, |_, distance| all.push(distance));
        }
        let bound = distances.upper_bound();
        assert!(all.iter().all(|&distance| distance <= bound));
        assert_eq!(
            distances.are_whole(),
            all.iter().all(|it| it.fract() == 0.0)
        );
        assert_eq!(distances.has_gaps(), all.len() < ORIGINS * DESTINATIONS);
        assert_eq!(distances.between(ORIGINS, 0), f64::INFINITY);
        assert_eq!(distances.between(0, DESTINATIONS), f64::INFINITY);
    }
}

#[test]
fn a_complete_list_becomes_a_matrix_with_the_least_of_each_repeat() {
    let pairs = vec![
        Pair::new(1, 0, 4.0),
        Pair::new(0, 0, 9.0),
        Pair::new(0, 0, 2.0),
    ];
    let complete = Distances::from_pairs(2, 1, pairs.clone()).dense_if_complete();
    assert!(!complete.has_gaps());
    assert_eq!([complete.between(0, 0), complete.between(1, 0)], [2.0, 4.0]);
    assert!(
        Distances::from_pairs(3, 1, pairs)
            .dense_if_complete()
            .has_gaps()
    );
}
