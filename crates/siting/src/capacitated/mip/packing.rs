//! Whether whole demands fit into the sites at all.

use lp_core::{Column, MipOptions, MipSolution, Model};
use solve_core::Budget;

use super::capacity::CapacityRows;
use crate::capacitated::clusters::Clusters;
use crate::capacitated::error::Unsolved;
use crate::capacitated::problem::Problem;

/// The most pairs that HiGHS is asked about.
const MOST_PAIRS: usize = 50_000;

/// Costs play no part in whether a solution exists: if any p sites hold the clients, the largest
/// do, since the k-th largest of all holds at least as much as the k-th largest of any p.
///
/// Forbidden pairs count as allowed, for with them the largest sites need not be the right ones.
/// So "infeasible" holds for the instance, and a packing may use such pairs, which
/// `avoid_forbidden_pairs` then gets rid of.
pub(in crate::capacitated) fn pack_exactly(
    problem: Problem<'_>,
    budget: &Budget,
    options: &MipOptions,
) -> Result<Option<Clusters>, Unsolved> {
    let medians = problem.roomiest_sites();
    if problem.clients().saturating_mul(medians.len()) > MOST_PAIRS {
        return Ok(None);
    }

    // For each client, a binary column for each cluster.
    let mut model = Model::new();
    let mut places: Vec<Vec<Column>> = Vec::new();
    for _ in 0..problem.clients() {
        let binary = |_| model.add_integer_column(0.0, 0.0..=1.0);
        places.push(medians.iter().map(binary).collect());
    }
    for columns in &places {
        model.add_row(1.0..=1.0, columns.iter().map(|&column| (column, 1.0)));
    }
    let mut capacities = CapacityRows::default();
    for (cluster, &site) in medians.iter().enumerate() {
        let serves = places.iter().map(|columns| columns[cluster]).enumerate();
        capacities.add(&mut model, problem, site, None, serves);
    }

    let read = |found: &MipSolution| {
        let chosen =
            |columns: &Vec<Column>| columns.iter().position(|&column| found.is_chosen(column));
        Some(Clusters {
            medians: medians.clone(),
            cluster_of: places.iter().map(chosen).collect::<Option<_>>()?,
        })
    };
    let answer = capacities.solve(&mut model, problem, budget, options, read)?;
    if answer.clusters.is_none() && answer.lower_bound == f64::INFINITY {
        return Err(problem.no_packing().into());
    }
    Ok(answer.clusters)
}
