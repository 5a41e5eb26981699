//! Alternates the cheapest flow to some sites with the best site for each one's clients.
//!
//! Source: Cooper, "The transportation-location problem".

use rayon::prelude::*;
use solve_core::Budget;

use super::allocation::Share;
use super::problem::Problem;
use super::transport::{Shipment, transport};
use crate::SiteStatus;
use crate::marks::marks;

/// The sites that are tried around a site. The best of them is then the next centre.
const NEIGHBOURS: usize = 24;
/// A pass that saves less than this part of the cost is the last.
const LEAST_GAIN: f64 = 2e-5;

/// Moves sites while that pays.
pub(super) fn recentre(problem: Problem<'_>, mut shipment: Shipment, budget: &Budget) -> Shipment {
    while let Some((open, tolls)) = better_sites(problem, &shipment, budget)
        && let Ok(next) = transport(problem, &open, &tolls, budget)
        && next.cost < shipment.cost
    {
        let is_last = next.cost > (1.0 - LEAST_GAIN) * shipment.cost;
        let work = shipment.work + next.work;
        shipment = Shipment { work, ..next };
        if is_last {
            break;
        }
    }
    shipment
}

/// The sites after each has moved, in ascending order, and a guess at their tolls. There are none if none moves.
fn better_sites(
    problem: Problem<'_>,
    shipment: &Shipment,
    budget: &Budget,
) -> Option<(Vec<usize>, Vec<f64>)> {
    let open = &shipment.allocation.open;
    let served = shipment.allocation.by_site(problem);
    let mut is_taken = marks(problem.sites(), open);
    let best_site = |&site: &usize| {
        if problem.status(site) == SiteStatus::Open || budget.is_spent() {
            return site;
        }
        best_site(problem, site, &served[site], &is_taken)
    };
    let mut moved: Vec<usize> = open.par_iter().map(best_site).collect();

    let mut tolls = shipment.tolls.clone();
    for (new, &old) in moved.iter_mut().zip(open) {
        if std::mem::replace(&mut is_taken[*new], true) {
            *new = old;
        }
        tolls[*new] = tolls[old];
    }
    moved.sort_unstable();
    (moved != *open).then_some((moved, tolls))
}

/// A site that holds the `shares` of `start`, and that none of its free neighbours beats.
fn best_site(problem: Problem<'_>, start: usize, shares: &[Share], is_taken: &[bool]) -> usize {
    let costs = problem.service_costs;
    let amount = |share: &Share| share.fraction * problem.demands[share.client];
    let load: f64 = shares.iter().map(amount).sum();
    let load = load.min(problem.capacity(start));
    let cost_at = |site: usize| {
        let service = |share: &Share| share.fraction * costs.cost(site, share.client);
        problem.rule.price(site) + shares.iter().map(service).sum::<f64>()
    };

    let mut best = start;
    let mut least = cost_at(start);
    loop {
        // Sites have no distances to each other, so a site's neighbours are its nearest client's.
        let distance = |share: &&Share| costs.distance(best, share.client);
        let by_distance =
            |left: &&Share, right: &&Share| distance(left).total_cmp(&distance(right));
        let Some(nearest) = shares.iter().min_by(by_distance) else {
            return best;
        };
        let centre = best;
        for (_, site) in costs.nearest(nearest.client, NEIGHBOURS) {
            if !is_taken[site] && problem.capacity(site) >= load {
                let cost = cost_at(site);
                if cost < least {
                    best = site;
                    least = cost;
                }
            }
        }
        if best == centre {
            return best;
        }
    }
}
