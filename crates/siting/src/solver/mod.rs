mod rounds;
mod thinning;

use solve_core::{Budget, Outcome};

use crate::renumbering::{Renumbering, reordered};
use crate::{Plan, Rule, ServiceCosts, Unsolved};

/// Finds the optimum and proves it, or else a near-optimal plan and a lower bound.
///
/// Each round raises a Lagrangian bound, rules sites out by reduced cost, and has every thread run an
/// iterated local search, from the best plan or from a rounding of the relaxation. The best parts of
/// the results are then fused. Once few enough sites are left, each round also grows a tree of branch
/// and bound over them. An iteration of the budget is one round.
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
    budget.in_pool(|| {
        let Some((order, costs)) = (!budget.is_spent())
            .then(|| Renumbering::of(costs))
            .flatten()
        else {
            return rounds::solve(costs, rule, None, budget);
        };
        let prices = if let Rule::Prices(prices) = rule {
            reordered(prices, &order.sites)
        } else {
            Vec::new()
        };
        let rule = if rule.fixes_count() {
            rule
        } else {
            Rule::Prices(&prices)
        };
        let outcome = match thinning::group_size(&costs, rule) {
            Some(group) => thinning::solve(&costs, rule, group, budget),
            None => rounds::solve(&costs, rule, None, budget),
        }?;
        Ok(Outcome::new(
            order.restore(outcome.solution()),
            outcome.objective(),
            outcome.lower_bound(),
        ))
    })
}
