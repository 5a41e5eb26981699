//! Closes the gap on HiGHS, with the textbook model over what the fixing has left: the core.
//!
//! A solution either lies within the core, or uses something that was ruled out, and then costs
//! at least as much as the incumbent. So
//!
//! ```text
//! optimum ≥ min(HiGHS's bound for the core, the incumbent's cost),
//! ```
//!
//! whether or not HiGHS finishes. It stops at the budget's gap, so even then its solution need not
//! be optimal. Its bound is taken on trust, and is not recomputed.

use solve_core::Budget;

use super::fixing::Core;
use crate::capacitated::{Clusters, Problem};
use crate::model::Formulation;
use crate::{Error, Instance};

/// Nodes of HiGHS's tree for each iteration of a budget that counts work.
const NODES_PER_ITERATION: u64 = 100;
/// The largest profit, as a multiple of the incumbent's cost, that makes a row. Multipliers can
/// run away where that leaves the bound unchanged, and the costs then drown in the row's rounding.
const LARGEST_PROFIT: f64 = 1e3;
/// The part of a profit that is added to it, so that rounding cannot cut off the best packing.
const PROFIT_MARGIN: f64 = 1e-9;

pub(super) struct Proof {
    /// It holds for the whole instance.
    pub lower_bound: f64,
    /// The best feasible solution that HiGHS saw.
    pub found: Option<Clusters>,
}

pub(super) fn prove(instance: &Instance, core: &Core, budget: &Budget) -> Result<Proof, Error> {
    let incumbent = &core.incumbent;
    let pairs = core
        .sites
        .iter()
        .map(|kept| (kept.site, kept.clients.clone()));
    let mut formulation = Formulation::new(instance, pairs, incumbent.cost);
    add_profit_rows(&mut formulation, instance.problem(), core);
    let options = formulation
        .start_from(&incumbent.clusters)
        .nodes_per_iteration(NODES_PER_ITERATION, budget);
    let (found, core_bound) = formulation.solve(instance, budget, &options)?;

    // The incumbent is in the model, so "infeasible" would be a numerical slip, and proves nothing.
    let core_bound = if core_bound.is_finite() {
        core_bound
    } else {
        0.0
    };
    Ok(Proof {
        lower_bound: core_bound.min(incumbent.cost),
        found: found.map(|solution| Clusters::from_plan(solution.plan())),
    })
}

/// The clients of an open site j fit its knapsack, and so do those of them with λᵢ > cᵢⱼ. They
/// cannot earn more than the best packing, and a closed site has no clients, so
///
/// ```text
/// Σᵢ max(λᵢ − cᵢⱼ, 0) · serveᵢⱼ ≤ profitⱼ · openⱼ.
/// ```
///
/// These rows lift the LP to the knapsack bound, which HiGHS's own cuts only approach.
fn add_profit_rows(formulation: &mut Formulation, problem: Problem<'_>, core: &Core) {
    let scale = formulation.scale;
    for (columns, kept) in formulation.sites.iter().zip(&core.sites) {
        if kept.profit > LARGEST_PROFIT * core.incumbent.cost {
            continue;
        }
        let earnings = columns.serves.iter().map(|&(client, serve)| {
            let profit = core.multipliers[client] - problem.cost(kept.site, client);
            (serve, profit.max(0.0) * scale)
        });
        let most = kept.profit * (1.0 + PROFIT_MARGIN) * scale;
        let terms = earnings.chain([(columns.open, -most)]);
        formulation.model.add_row(..=0.0, terms);
    }
}
