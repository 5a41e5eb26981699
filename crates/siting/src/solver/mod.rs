//! The method, for any rule.
//!
//! 1. Each client gets a list of its nearest sites. Descents from a first plan show which lists have to be
//!    longer (`start`). If the plan then leaves a client without a site, it is mended (`repair`).
//! 2. Each round (`rounds`) raises the Lagrangian bound on "each client is served once" ([`crate::bound`]),
//!    with the incumbent's cost as the steps' target. The reduced costs rule sites out.
//! 3. On the other sites each thread rounds the relaxation to a plan, and improves it by iterated local
//!    search (`search_round`). The results are fused with the incumbent (`state`).
//! 4. Once few sites are left, the round also grows a tree of branch and bound ([`crate::tree`]). The bound
//!    and the tree get more of the time while they close the gap (`schedule`).
//! 5. Where the gap is narrow, branch and cut ([`crate::cutting`]) takes over for as long as it closes it, and the
//!    search rounds its LP (`cutting_round`).
//!
//! It stops when the gap meets the target or the budget ends. Large instances are first put in spatial order
//! (`spatial`). With many clients to each open site, it starts from the answer for merged clients (`coarsening`). Then,
//! and where few of many sites open, the rounds run on a sample of the sites (`thinning`).

mod coarsening;
mod cutting_round;
mod repair;
mod rounds;
mod sampling;
mod schedule;
mod search_round;
pub(crate) mod spatial;
mod start;
mod state;
mod thinning;

use solve_core::{Budget, Outcome};

use crate::renumbering::Renumbering;
use crate::{Plan, Rule, ServiceCosts, Unsolved};

/// Finds the optimum and proves it, or else a near-optimal plan and a lower bound.
///
/// Each round raises a Lagrangian bound, rules sites out by reduced cost, and has every thread run an
/// iterated local search from a rounding of the relaxation. The best parts of the results are then fused
/// with the best plan. Once few enough sites are left, each round also grows a tree of branch and bound
/// over them. Where the gap is narrow, branch and cut on an LP closes it. An iteration of the budget is
/// one round.
///
/// Memory follows the clients' lists, which reach to about their second-nearest open site. Where those
/// would be very long, the rounds run on a sample of the sites, and the bound is then worked out for all.
///
/// # Errors
/// If the rule does not fit the costs, or forbidden pairs or statuses leave no plan that can be found.
pub fn solve(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    budget: &Budget,
) -> Result<Outcome<Plan>, Unsolved> {
    rule.validate(costs.sites())?;
    rule.require_attainable(costs)?;
    budget.in_pool(|| match spatial::renumber(costs, budget) {
        Some((order, costs)) => solve_renumbered(&costs, rule, &order, budget),
        None => rounds::solve(costs, rule, None, budget),
    })
}

/// `costs` have the new numbers of `order`. The rule and the result have the old ones.
fn solve_renumbered(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    order: &Renumbering,
    budget: &Budget,
) -> Result<Outcome<Plan>, Unsolved> {
    let mut prices = Vec::new();
    let rule = rule.renumbered(&order.sites, &mut prices);
    let start = coarsening::start(costs, rule, budget);
    let outcome = thinning::solve(costs, rule, start, budget)?;
    let plan = spatial::restore(outcome.solution(), order);
    Ok(Outcome::new(
        plan,
        outcome.objective(),
        outcome.lower_bound(),
    ))
}
