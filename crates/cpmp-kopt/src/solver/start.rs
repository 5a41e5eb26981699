//! A first feasible solution, or a proof that there is none.

use lp_core::{MipOptions, Model, Status, objective_scale};
use siting::NearList;
use solve_core::Budget;

use super::construct::assign;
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
        if let Some(clusters) = assign(instance, lists, medians.to_vec(), enlarged, &mut random, budget) {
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
fn pack_exactly(instance: &Instance, budget: &Budget) -> Result<Option<Clusters>, Error> {
    if instance.clients().saturating_mul(instance.count()) > MOST_PAIRS {
        return Ok(None);
    }
    let medians = instance.sites_by_room()[..instance.count()].to_vec();
    let unit = objective_scale(1e3 * medians.iter().map(|&site| instance.room(site)).fold(0.0, f64::max));
    let mut model = Model::new();
    let places: Vec<Vec<_>> = (0..instance.clients())
        .map(|_| medians.iter().map(|_| model.add_integer_column(0.0, 0.0..=1.0)).collect())
        .collect();
    for columns in &places {
        model.add_row(1.0..=1.0, columns.iter().map(|&column| (column, 1.0)));
    }
    for (cluster, &site) in medians.iter().enumerate() {
        let loads = places.iter().zip(instance.demands()).map(|(columns, demand)| (columns[cluster], demand * unit));
        model.add_row(..=instance.room(site) * unit, loads);
    }
    let status = model.solve_mip(budget, &MipOptions::default().nodes_per_iteration(super::FIRST_NODES, budget))?;
    if status == Status::Infeasible {
        return Err(instance.no_packing().into());
    }
    let cluster_of = status.solution().and_then(|found| {
        places.iter().map(|columns| columns.iter().position(|&column| found.is_chosen(column))).collect()
    });
    Ok(cluster_of.map(|cluster_of| Clusters { medians, cluster_of }).filter(|clusters| clusters.is_feasible(instance)))
}
