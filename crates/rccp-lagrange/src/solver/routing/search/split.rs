//! Cuts one order of all customers into routes that are about equally full.

use super::network::Network;
use super::prices::{Goal, Totals};
use crate::{Minimise, Tour};

/// The halvings in the search for how full the routes must be.
const BISECTIONS: usize = 30;
/// Where the longest tour counts, the stops may be uneven if their mean is so many times the fewest allowed.
const UNEVEN_STOPS_RATIO: f64 = 2.0;

/// There are `count` routes or, if k is free, at most so many.
pub(super) fn split(
    network: &Network<'_>,
    goal: &Goal,
    order: &[usize],
    count: usize,
) -> Vec<Vec<usize>> {
    let full = full_route(network, goal, order, count);
    let filled_to = |share: f64| {
        let fits = |totals: Totals| {
            let shares = [
                totals.load / full.load,
                totals.length / full.length,
                totals.stops / full.stops,
            ];
            shares.into_iter().fold(0.0, f64::max) <= share
        };
        pieces(network, order, fits)
    };
    let mut too_little = 0.0_f64;
    let mut enough = 1.0_f64;
    while filled_to(enough).len() > count {
        enough *= 2.0;
    }
    for _ in 0..BISECTIONS {
        let middle = too_little.midpoint(enough);
        if filled_to(middle).len() <= count {
            enough = middle;
        } else {
            too_little = middle;
        }
    }
    let mut routes = filled_to(enough)
        .into_iter()
        .map(<[usize]>::to_vec)
        .collect();
    if !goal.may_be_empty {
        halve_until(&mut routes, count);
    }
    routes
}

/// What a route's sums are measured against: a limit, or an even share.
fn full_route(network: &Network<'_>, goal: &Goal, order: &[usize], count: usize) -> Totals {
    let mean_stops = order.len() as f64 / count as f64;
    let mut full = Totals {
        length: goal.max_length,
        load: goal.capacity,
        stops: mean_stops,
    };
    if goal.minimise == Minimise::Longest {
        let depot = network.near_depots(order[0])[0];
        full.length = Tour::new(depot, order.to_vec()).length(network.instance) / count as f64;
        if UNEVEN_STOPS_RATIO * goal.min_stops <= mean_stops {
            full.stops = goal.max_stops;
        }
    }
    full
}

/// Each is as long as `fits` allows, and has one stop at least.
fn pieces<'a>(
    network: &Network<'_>,
    order: &'a [usize],
    fits: impl Fn(Totals) -> bool,
) -> Vec<&'a [usize]> {
    let instance = network.instance;
    let mut pieces = Vec::new();
    let mut rest = order;
    while let Some(&first) = rest.first() {
        let depot = network.customers + network.near_depots(first)[0];
        let mut totals = Totals::default();
        let mut here = depot;
        let fitting = rest.iter().take_while(|&&stop| {
            totals.length += network.leg(here, stop) + instance.stop_time(stop);
            totals.load += instance.load(stop);
            totals.stops += 1.0;
            here = stop;
            let length = totals.length + network.leg(stop, depot);
            fits(Totals { length, ..totals })
        });
        let (piece, later) = rest.split_at(fitting.count().max(1));
        pieces.push(piece);
        rest = later;
    }
    pieces
}

/// Halves the routes with the most stops until there are `count`, which must not exceed the stops.
fn halve_until(routes: &mut Vec<Vec<usize>>, count: usize) {
    while routes.len() < count {
        routes.sort_by_key(|route| std::cmp::Reverse(route.len()));
        for at in 0..routes.len().min(count - routes.len()) {
            let stops = routes[at].len();
            if stops > 1 {
                let half = routes[at].split_off(stops / 2);
                routes.push(half);
            }
        }
    }
}
