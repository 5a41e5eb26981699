//! Small random instances for the tests, with every combination of the rules.

use rand::RngExt;
use solve_core::{Metric, Point, Random, random_stream};

use crate::{Instance, Minimise, Symmetrise};

/// A sample's number has a bit for each of nine rules, and two for the kind of distances.
pub(super) const COMBINATIONS: u64 = 1 << 11;

pub(super) fn sample(number: u64, customers: std::ops::Range<usize>) -> Instance {
    let random = &mut random_stream(number, 0);
    let has = |bit: u32| number >> bit & 1 == 1;
    let customers = random.random_range(customers);
    let depots = random.random_range(1..4);
    let tours = random.random_range(1..=customers.div_ceil(3) + 1);
    // Whole numbers let a bound be rounded up, and make ties.
    let unit = if random.random() { 1.0 } else { 1.0 / 7.0 };
    let mut instance = with_distances(number >> 9 & 3, [customers, depots, tours], unit, random);
    let mut numbers = |most: u32| -> Vec<f64> {
        let draw = |_| unit * f64::from(random.random_range(0..=most));
        (0..customers).map(draw).collect()
    };
    let loads = numbers(9);
    let stop_times = numbers(12);
    let mean_stops = customers.div_ceil(tours);

    if has(0) {
        instance = instance.minimising(Minimise::Longest);
    }
    if has(1) {
        instance = instance.with_any_number_of_tours();
    }
    if has(2) {
        let capacity = unit * random.random_range(9..=9 + 5 * mean_stops) as f64;
        instance = instance.with_capacity(capacity, loads).unwrap();
    }
    if has(3) {
        let length = unit * random.random_range(70..=90 + 30 * mean_stops) as f64;
        instance = instance.with_max_length(length).unwrap();
    }
    if has(4) {
        let stops = mean_stops + random.random_range(0..2);
        instance = instance.with_max_stops(stops).unwrap();
    }
    if has(5) {
        instance = instance.with_stop_times(stop_times).unwrap();
    }
    if has(6) {
        let vehicles = |_| Some(random.random_range(0..5)).filter(|&count| count < 4);
        let vehicles = (0..depots).map(vehicles).collect();
        instance = instance.with_vehicles(vehicles).unwrap();
    }
    if has(7) {
        instance = instance.without_return();
    }
    let min_stops = if has(8) { random.random_range(2..4) } else { 1 };
    instance.with_min_stops(min_stops).unwrap()
}

/// Points, a symmetric matrix, a directed one, or a list with gaps. Only the points are metric.
fn with_distances(kind: u64, sizes: [usize; 3], unit: f64, random: &mut Random) -> Instance {
    let [customers, depots, tours] = sizes;
    let nodes = customers + depots;
    if kind == 0 {
        let mut coordinate = || unit * f64::from(random.random_range(0..50));
        let mut points = |count| {
            (0..count)
                .map(|_| Point::planar(coordinate(), coordinate()))
                .collect()
        };
        let metric = if unit == 1.0 {
            Metric::EuclideanRounded
        } else {
            Metric::Euclidean
        };
        return Instance::from_points(metric, points(customers), points(depots), tours).unwrap();
    }
    let is_directed = kind == 2 || (kind == 3 && random.random());
    let density = if kind == 3 {
        random.random_range(0.4..0.9)
    } else {
        1.0
    };
    let mut pairs = Vec::new();
    for from in 0..nodes {
        for to in 0..if is_directed { nodes } else { from } {
            if random.random_bool(density) {
                pairs.push((from, to, unit * f64::from(random.random_range(0..60))));
            }
        }
    }
    Instance::from_pairs(nodes, pairs, depots, tours, Symmetrise::KeepDirections).unwrap()
}
