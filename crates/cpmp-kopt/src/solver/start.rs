//! A first solution that fits the capacities, or a proof that there is none.

use lp_core::{Column, MipOptions, MipSolution, Model};
use siting::{NearList, Plan};
use solve_core::Budget;

use super::construct::assign;
use super::streams;
use crate::capacitated::Clusters;
use crate::capacity::CapacityRows;
use crate::{Error, Instance};

/// The nodes that HiGHS gets for a first solution, for each iteration of a budget that counts work.
pub(super) const FIRST_NODES: u64 = 1000;
/// Attempts before HiGHS is asked, and the most pairs that it is asked about.
const QUICK_ATTEMPTS: u64 = 12;
const MOST_PAIRS: usize = 50_000;
/// The part of the time left that HiGHS gets.
const HIGHS_SHARE: f64 = 0.5;
/// Attempts that count as one iteration of the budget.
const ATTEMPTS_PER_ITERATION: u64 = 2 * QUICK_ATTEMPTS;
/// The number of enlarged medians stops doubling here, before it overflows.
const MOST_DOUBLINGS: u64 = 30;

/// Tries the `uncapacitated` plan, then its medians, then ever larger sites, until the budget is
/// spent.
pub(super) fn first_solution(
    instance: &Instance,
    lists: &[NearList],
    uncapacitated: &Plan,
    budget: &Budget,
) -> Result<Clusters, Error> {
    let as_it_is = Clusters::from_plan(uncapacitated);
    if as_it_is.is_feasible(instance.problem()) {
        return Ok(as_it_is);
    }
    let mut random = budget.random(streams::FIRST_SOLUTION);
    for attempt in 0_u64.. {
        let medians = uncapacitated.open().to_vec();
        let enlarged = (1_usize << attempt.min(MOST_DOUBLINGS)) - 1;
        if let Some(clusters) = assign(instance, lists, medians, enlarged, &mut random, budget) {
            return Ok(clusters);
        }
        if attempt == QUICK_ATTEMPTS
            && let Some(clusters) = pack_exactly(instance, &budget.part(HIGHS_SHARE))?
        {
            return Ok(clusters);
        }
        if !budget.allows_iteration(attempt / ATTEMPTS_PER_ITERATION) {
            break;
        }
    }
    Err(Error::Stopped)
}

/// Costs play no part in whether a solution exists: if any p sites hold the clients, the largest
/// do, since the k-th largest of all holds at least as much as the k-th largest of any p.
///
/// Forbidden pairs count as allowed, for with them the largest sites need not be the right ones.
/// So "infeasible" holds for the instance, and a packing may use such pairs, which
/// `avoid_forbidden_pairs` then gets rid of.
fn pack_exactly(instance: &Instance, budget: &Budget) -> Result<Option<Clusters>, Error> {
    if instance.clients().saturating_mul(instance.count()) > MOST_PAIRS {
        return Ok(None);
    }
    let medians = instance.sites_by_room()[..instance.count()].to_vec();

    // For each client, a binary column for each cluster.
    let mut model = Model::new();
    let mut places: Vec<Vec<Column>> = Vec::new();
    for _ in 0..instance.clients() {
        let binary = |_| model.add_integer_column(0.0, 0.0..=1.0);
        places.push(medians.iter().map(binary).collect());
    }
    for columns in &places {
        model.add_row(1.0..=1.0, columns.iter().map(|&column| (column, 1.0)));
    }
    let mut capacities = CapacityRows::default();
    for (cluster, &site) in medians.iter().enumerate() {
        let serves = places.iter().map(|columns| columns[cluster]).enumerate();
        capacities.add(&mut model, instance, site, None, serves);
    }

    let read = |found: &MipSolution| {
        let chosen =
            |columns: &Vec<Column>| columns.iter().position(|&column| found.is_chosen(column));
        Some(Clusters {
            medians: medians.clone(),
            cluster_of: places.iter().map(chosen).collect::<Option<_>>()?,
        })
    };
    let options = MipOptions::default().nodes_per_iteration(FIRST_NODES, budget);
    let answer = capacities.solve(&mut model, instance, budget, &options, read)?;
    if answer.clusters.is_none() && answer.lower_bound == f64::INFINITY {
        return Err(instance.no_packing().into());
    }
    Ok(answer.clusters)
}
