//! For many clients to each open site: a start from the instance in which neighbouring clients are merged.
//!
//! Merging moves every plan's cost by about the same, so the coarse instance's plan is nearly the best for the real one.
//! Its multipliers, spread over the clients, are near the best too, and show which sites are worth a look. None of
//! this is a bound: it is only where the passes of [`thinning`](super::thinning) begin.

use std::ops::Range;

use rayon::prelude::*;
use solve_core::{Budget, Distances, Geometry, Outcome, Point};

use super::thinning::{self, Start};
use crate::certificate::site_values;
use crate::{Certificate, Plan, Rule, ServiceCosts};

/// Fewer clients are solved soon enough as they are, and may get a proof by branch and cut.
const LEAST_CLIENTS: usize = 30_000;
/// There are at least so many cells for each open site, and in all. Fewer are solved sooner, and make a worse start.
const CELLS_PER_OPEN_SITE: usize = 28;
const LEAST_CELLS: usize = 2000;
/// With fewer clients in a cell, the coarse instance takes about as long as the real one.
const SMALLEST_CELL: usize = 4;
/// The coarse instance gets at most this part of the time, and so many rounds.
const TIME_SHARE: f64 = 0.25;
const MOST_ROUNDS: u64 = 3;
/// It has to be this many times closer than the gap that is asked for.
const GAP_DIVISOR: f64 = 2.0;

/// There is none unless merging pays. Neighbouring clients must be numbered alike.
pub(super) fn start(costs: &ServiceCosts, rule: Rule<'_>, budget: &Budget) -> Option<Start> {
    if costs.clients() < LEAST_CLIENTS || costs.forbids_pairs() {
        return None;
    }
    let wanted = (CELLS_PER_OPEN_SITE * rule.typical_count(costs)).max(LEAST_CELLS);
    let count = wanted.next_power_of_two();
    if count * SMALLEST_CELL > costs.clients() {
        return None;
    }
    start_from(costs, rule, &cells(costs.clients(), count), budget)
}

fn start_from(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    cells: &[Range<usize>],
    budget: &Budget,
) -> Option<Start> {
    let coarse = merged(costs, cells)?;
    let budget = budget
        .part(TIME_SHARE)
        .with_iterations(MOST_ROUNDS)
        .with_gap(budget.target_gap() / GAP_DIVISOR);
    let plan = thinning::solve(&coarse, rule, None, &budget)
        .ok()?
        .into_solution();
    let multipliers = plan.certificate()?.multipliers();
    let reduced_costs = site_values(&coarse, rule, multipliers, || false)?;
    let reaches = reaches(&coarse, multipliers);
    let plan = lifted(costs, cells, &reaches, plan.open());
    let objective = rule.opening_cost(plan.open()) + plan.service_cost(costs);
    Some(Start {
        outcome: Outcome::new(plan, objective, None),
        reduced_costs,
    })
}

/// The clients, halved again and again as the spatial order is, into a power of two of runs.
fn cells(clients: usize, count: usize) -> Vec<Range<usize>> {
    let halves = |cell: &Range<usize>| {
        let middle = cell.start.midpoint(cell.end);
        [cell.start..middle, middle..cell.end]
    };
    let everyone = 0..clients;
    let mut cells = vec![everyone];
    while cells.len() < count {
        cells = cells.iter().flat_map(halves).collect();
    }
    cells
}

/// Each cell as one client, at its centre of weight.
fn merged(costs: &ServiceCosts, cells: &[Range<usize>]) -> Option<ServiceCosts> {
    let Geometry {
        metric,
        origins,
        destinations,
    } = costs.distances().geometry()?;
    let weights = costs.weights();
    let merge = |cell: &Range<usize>| {
        let weight: f64 = weights[cell.clone()].iter().sum();
        if weight == 0.0 {
            return (origins[cell.start], weight);
        }
        let [x, y, z] = [0, 1, 2].map(|axis| {
            let part =
                |client: usize| weights[client] / weight * origins[client].coordinates()[axis];
            cell.clone().map(part).sum()
        });
        (Point::spatial(x, y, z), weight)
    };
    let (centres, weights): (Vec<Point>, Vec<f64>) = cells.par_iter().map(merge).unzip();
    let distances = Distances::from_points(metric, centres.into(), destinations.into());
    let coarse = ServiceCosts::from_distances(distances).ok()?;
    let coarse = coarse.with_weights(weights).ok()?;
    coarse.with_statuses(costs.statuses().to_vec()).ok()
}

/// The distance up to which each cell's multiplier reaches.
fn reaches(coarse: &ServiceCosts, multipliers: &[f64]) -> Vec<f64> {
    let reach = |(multiplier, &weight): (&f64, &f64)| {
        if weight > 0.0 {
            multiplier / weight
        } else {
            0.0
        }
    };
    multipliers
        .iter()
        .zip(coarse.weights())
        .map(reach)
        .collect()
}

/// The plan that opens `open`, which rise. A client's multiplier reaches as far as its cell's, but no less than to its
/// nearest open site, and no further than to its second.
fn lifted(costs: &ServiceCosts, cells: &[Range<usize>], reaches: &[f64], open: &[usize]) -> Plan {
    let distances = costs.distances();
    let open_sites = distances.destination_set(|site| open.binary_search(&site).is_ok());
    let serve = |client: usize, reach: f64| {
        let nearest = distances.nearest(client, &open_sites, f64::INFINITY, 2);
        let (first, site) = nearest[0];
        let second = nearest
            .get(1)
            .map_or(f64::INFINITY, |&(distance, _)| distance);
        (site, costs.weights()[client] * reach.max(first).min(second))
    };
    let serve_cell = |(cell, &reach): (&Range<usize>, &f64)| {
        cell.clone().map(move |client| serve(client, reach))
    };
    let (assignment, multipliers) = cells
        .par_iter()
        .zip(reaches)
        .flat_map_iter(serve_cell)
        .unzip();
    Plan::new(open.to_vec(), assignment).with_certificate(Certificate {
        // Nothing is known of it until it is evaluated.
        bound: f64::NEG_INFINITY,
        multipliers,
    })
}
