//! A first feasible solution, or a proof that there is none.

use lp_core::{MipOptions, MipSolution, Model};
use siting::NearList;
use solve_core::Budget;

use super::construct::assign;
use crate::capacity::CapacityRows;
use crate::clusters::Clusters;
use crate::{Error, Instance};

/// Attempts before HiGHS is asked, and the most pairs that it is asked about.
const QUICK_ATTEMPTS: u64 = 12;
const MOST_PAIRS: usize = 50_000;

/// Tries `medians`, then ever larger sites, until the budget is spent.
pub(super) fn first_solution(
    instance: &Instance,
    lists: &[NearList],
    medians: &[usize],
    budget: &Budget,
) -> Result<Clusters, Error> {
    let mut random = budget.random(1);
    for attempt in 0_u64.. {
        let enlarged = (1_usize << attempt.min(30)) - 1;
        if let Some(clusters) = assign(
            instance,
            lists,
            medians.to_vec(),
            enlarged,
            &mut random,
            budget,
        ) {
            return Ok(clusters);
        }
        if attempt == QUICK_ATTEMPTS
            && let Some(clusters) = pack_exactly(instance, &budget.part(0.5))?
        {
            return Ok(clusters);
        }
        if !budget.allows_iteration(attempt / (2 * QUICK_ATTEMPTS)) {
            break;
        }
    }
    Err(Error::Stopped)
}

/// Costs play no part in whether a solution exists: if any p sites hold the clients, the largest do.
///
/// Forbidden pairs count as allowed, for with them the largest sites need not be the right ones. So "infeasible"
/// holds for the instance, and a packing may pay penalties, which `avoid_forbidden_pairs` then gets rid of.
fn pack_exactly(instance: &Instance, budget: &Budget) -> Result<Option<Clusters>, Error> {
    if instance.clients().saturating_mul(instance.count()) > MOST_PAIRS {
        return Ok(None);
    }
    let medians = instance.sites_by_room()[..instance.count()].to_vec();
    let mut model = Model::new();
    let places: Vec<Vec<_>> = (0..instance.clients())
        .map(|_| {
            medians
                .iter()
                .map(|_| model.add_integer_column(0.0, 0.0..=1.0))
                .collect()
        })
        .collect();
    for columns in &places {
        model.add_row(1.0..=1.0, columns.iter().map(|&column| (column, 1.0)));
    }
    let mut capacities = CapacityRows::default();
    for (cluster, &site) in medians.iter().enumerate() {
        capacities.add(
            &mut model,
            instance,
            site,
            None,
            places.iter().map(|columns| columns[cluster]).enumerate(),
        );
    }
    let read = |found: &MipSolution| {
        let chosen = places
            .iter()
            .map(|columns| columns.iter().position(|&column| found.is_chosen(column)));
        Some(Clusters {
            medians: medians.clone(),
            cluster_of: chosen.collect::<Option<_>>()?,
        })
    };
    let options = MipOptions::default().nodes_per_iteration(super::FIRST_NODES, budget);
    let answer = capacities.solve(&mut model, instance, budget, &options, read)?;
    if answer.clusters.is_none() && answer.lower_bound == f64::INFINITY {
        return Err(instance.no_packing().into());
    }
    Ok(answer.clusters)
}
