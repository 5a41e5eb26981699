//! Moves a site from where room is cheap to where it is dear, however far that is.
//!
//! Where sites are nearly full, that shifts demand along a whole chain of them, which no region holds. So each
//! swap is judged by the cheapest flow of the whole instance, after the sites have been recentred.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rayon::prelude::*;
use solve_core::{Budget, Random, random_stream};

use crate::SiteStatus;
use crate::capacitated::problem::Problem;
use crate::capacitated::recentre::recentre;
use crate::capacitated::transport::{Shipment, transport};

/// The site that closes has the least toll of so many, and the client who gets one pays the highest of so many.
const DRAWS: usize = 4;
/// The site that opens is the nearest closed one among so many around that client.
const NEIGHBOURS: usize = 8;

/// Tries a swap on each thread, and returns the flows that they give.
pub(super) fn swap_sites(
    problem: Problem<'_>,
    flow: &Shipment,
    random: &mut Random,
    budget: &Budget,
) -> Vec<Shipment> {
    let seed = random.random();
    let try_swap = |number: usize| {
        swap(
            problem,
            flow,
            &mut random_stream(seed, number as u64),
            budget,
        )
    };
    let threads = (0..budget.threads()).into_par_iter().with_max_len(1);
    threads.filter_map(try_swap).collect()
}

fn swap(
    problem: Problem<'_>,
    flow: &Shipment,
    random: &mut Random,
    budget: &Budget,
) -> Option<Shipment> {
    let by_toll = |left: &usize, right: &usize| flow.tolls[*left].total_cmp(&flow.tolls[*right]);
    let mut open = flow.allocation.open.clone();
    let drawn = open.sample(random, DRAWS).copied();
    let closing = drawn
        .filter(|&site| problem.status(site) != SiteStatus::Open)
        .min_by(by_toll)?;

    let drawn = flow.allocation.shares.sample(random, DRAWS);
    let share = drawn.max_by(|left, right| by_toll(&left.site, &right.site))?;
    let nearest = problem
        .service_costs
        .nearest(share.client, NEIGHBOURS)
        .into_iter();
    let opening = nearest
        .map(|(_, site)| site)
        .find(|site| open.binary_search(site).is_err())?;

    open.retain(|&site| site != closing);
    open.insert(open.partition_point(|&site| site < opening), opening);
    let mut tolls = flow.tolls.clone();
    tolls[opening] = tolls[share.site];
    let swapped = transport(problem, &open, &tolls, budget).ok()?;
    Some(recentre(problem, swapped, budget))
}
