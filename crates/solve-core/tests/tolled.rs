//! The search among destinations with tolls, against a scan.

use rand::RngExt;
use solve_core::{Distances, Metric, Point, Tolled, Trip, random_stream};

#[test]
fn just_the_destinations_within_the_limit_are_visited() {
    let random = &mut random_stream(0, 0);
    let mut visited = 0;
    for metric in [Metric::Euclidean, Metric::ManhattanRounded] {
        for count in [5, 60, 500] {
            let mut coordinate = || f64::from(random.random_range(0..20));
            let points = (0..count).map(|_| Point::planar(coordinate(), coordinate()));
            let distances = Distances::among_points(metric, points.collect());
            let toll = |_| [0.0, 1.0, 7.5, f64::INFINITY][random.random_range(0..4)];
            let tolls: Vec<f64> = (0..count).map(toll).collect();
            let tolled = Tolled::new(&distances, tolls.clone());

            for from in 0..count {
                let trip = Trip {
                    from,
                    per_distance: random.random_range(0..3).into(),
                    per_toll: random.random_range(0..3).into(),
                    max_distance: [6.0, f64::INFINITY][from % 2],
                };
                let limit = f64::from(random.random_range(0..15));
                let mut found = Vec::new();
                tolled.visit_cheap(trip, limit, |to, _, _| {
                    found.push(to);
                    limit
                });
                found.sort_unstable();

                let is_cheap = |&to: &usize| {
                    let distance = distances.between(from, to);
                    let price = trip.per_distance * distance + trip.per_toll * tolls[to];
                    tolls[to].is_finite() && distance <= trip.max_distance && price <= limit
                };
                assert_eq!(found, Vec::from_iter((0..count).filter(is_cheap)));
                visited += found.len();
            }
        }
    }
    assert!(visited > 10_000);
}
