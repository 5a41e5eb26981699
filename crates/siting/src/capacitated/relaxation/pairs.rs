//! Finds the pairs that the relaxed problem has to hold.

use rayon::prelude::*;

use super::column::Column;
use crate::capacitated::problem::Problem;
use crate::capacitated::tolls::{Quote, TolledSites};

/// A multiplier may grow by this part of its distance from the client's cheapest site, before it needs more
/// pairs. A larger part slows each step, and puts off the next search for pairs.
const HEADROOM: f64 = 0.4;
/// A client holds at least this many pairs.
const LEAST_PAIRS: usize = 4;
/// The clients that a thread takes at a time.
const CLIENTS_PER_TASK: usize = 2048;

/// The range of a client's multiplier.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// Its least cost with the floors, or infinity if no site may serve it. Up to there, raising the
    /// multiplier only raises the bound.
    pub lower: f64,
    /// No pair that is left out costs less with its floor.
    pub upper: f64,
}

/// What one thread has found.
#[derive(Default)]
struct Found {
    /// Each pair's client, site and cost with the floor.
    pairs: Vec<(u32, u32, f64)>,
    limits: Vec<Limits>,
}

impl Found {
    fn add(&mut self, client: usize, quote: Quote) {
        self.pairs
            .push((client as u32, quote.site as u32, quote.price));
    }
}

/// Gives the `columns` the pairs that have a profit at these multipliers, and some to grow into.
pub(super) fn add_with_headroom(
    problem: Problem<'_>,
    columns: &mut [Column],
    multipliers: &[f64],
) -> Vec<Limits> {
    add_pairs(problem, columns, |sites, client, cheapest, found| {
        sites.find_cheapest(client, LEAST_PAIRS + 1, cheapest);
        let price = |place: usize| {
            cheapest
                .get(place)
                .map_or(f64::INFINITY, |quote| quote.price)
        };
        let lower = price(0);
        let wanted = multipliers[client] + HEADROOM * (multipliers[client] - lower);
        let mut upper = wanted.max(price(LEAST_PAIRS));
        if upper == lower {
            // Many sites tie for the cheapest, and the multiplier has to get past them to move at all.
            upper = sites.least_price_above(client, lower);
        }
        if upper > price(LEAST_PAIRS) {
            sites.visit_up_to(client, upper.next_down(), |quote| found.add(client, quote));
        } else {
            for &quote in cheapest.iter().take(LEAST_PAIRS) {
                found.add(client, quote);
            }
        }
        found.limits.push(Limits { lower, upper });
    })
}

/// Gives the `columns` just the pairs that have a profit at these multipliers.
pub(in crate::capacitated) fn add_profitable(
    problem: Problem<'_>,
    columns: &mut [Column],
    multipliers: &[f64],
) {
    add_pairs(problem, columns, |sites, client, _, found| {
        let limit = multipliers[client].next_down();
        sites.visit_up_to(client, limit, |quote| found.add(client, quote));
    });
}

fn add_pairs(
    problem: Problem<'_>,
    columns: &mut [Column],
    find: impl Fn(&TolledSites<'_>, usize, &mut Vec<Quote>, &mut Found) + Sync,
) -> Vec<Limits> {
    let mut floors = vec![f64::INFINITY; problem.sites()];
    let mut places = vec![0; problem.sites()];
    for (place, column) in columns.iter().enumerate() {
        floors[column.site] = column.floor;
        places[column.site] = place;
    }
    let sites = TolledSites::new(problem, floors);
    let search = |clients: Vec<usize>| {
        let mut found = Found::default();
        let mut scratch = Vec::new();
        for client in clients {
            find(&sites, client, &mut scratch, &mut found);
        }
        found
    };
    let clients = (0..problem.clients()).into_par_iter();
    let all_found: Vec<Found> = clients.chunks(CLIENTS_PER_TASK).map(search).collect();

    let mut counts = vec![0; problem.sites()];
    for &(_, site, _) in all_found.iter().flat_map(|found| &found.pairs) {
        counts[site as usize] += 1;
    }
    for column in columns.iter_mut() {
        column.clients.reserve_exact(counts[column.site]);
        column.costs.reserve_exact(counts[column.site]);
    }
    let mut limits = Vec::new();
    for found in all_found {
        for (client, site, cost) in found.pairs {
            columns[places[site as usize]].push(client as usize, cost);
        }
        limits.extend(found.limits);
    }
    limits
}
