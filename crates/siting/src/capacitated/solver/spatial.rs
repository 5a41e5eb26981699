//! Solving under numbers that keep neighbours together, in memory and in the bound's samples.

use crate::ServiceCosts;
use crate::capacitated::{Allocation, Bounded, Problem, Share, Unsolved};
use crate::renumbering::{Renumbering, reordered};

/// `costs` have the new numbers of `order`, and so does the problem that `solve` gets. The result has the old ones.
pub(super) fn solve_renumbered(
    problem: Problem<'_>,
    costs: &ServiceCosts,
    order: &Renumbering,
    solve: impl FnOnce(Problem<'_>) -> Result<Bounded, Unsolved>,
) -> Result<Bounded, Unsolved> {
    let mut prices = Vec::new();
    let capacities = problem
        .capacities
        .map(|capacities| reordered(capacities, &order.sites));
    let found = solve(Problem {
        service_costs: costs,
        demands: &reordered(problem.demands, &order.clients),
        capacities: capacities.as_deref(),
        rule: problem.rule.renumbered(&order.sites, &mut prices),
        ..problem
    })?;

    let Allocation { open, shares } = found.allocation;
    let old_share = |share: Share| {
        Share::new(
            order.clients[share.client],
            order.sites[share.site],
            share.fraction,
        )
    };
    let allocation = Allocation::new(
        open.into_iter().map(|site| order.sites[site]).collect(),
        shares.into_iter().map(old_share).collect(),
    );
    Ok(Bounded {
        allocation,
        ..found
    })
}
