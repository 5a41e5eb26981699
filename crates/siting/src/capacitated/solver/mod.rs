//! The method, for any rule and either sourcing.
//!
//! 1. Solve the instance without its capacities, for a first bound, multipliers and sites. Fit the clients to
//!    those sites (`start`), and get rid of forbidden pairs (`reach`).
//! 2. Raise the Lagrangian bound with a knapsack for each site. It aims at the best solution's cost, and yields
//!    how far each site is open, and which sites cannot help.
//! 3. Once an iteration, dive from the relaxation to whole sites and send the demand to them by the cheapest
//!    flow, or take a good flow that is known. Where a site has many clients, look for better sites with the
//!    demand still split. Round to whole clients, anneal a few clusters at a time, and recombine all seen.
//! 4. After each iteration, go on with branch and bound (`proof`), which gets more work the more of the gap it
//!    has closed. If the instance is too large for that, raise the bound again now and then.
//!
//! It stops when the gap is as small as was asked for, or the time or the iterations are used up.
//! Steps 2 to 4 are in `phases`.

mod construct;
mod phases;
mod proof;
mod reach;
mod spatial;
mod start;
mod streams;

use solve_core::Budget;

use self::phases::Solver;
use super::best::Best;
use super::bound::Bound;
use super::{Allocation, Bounded, Problem, Unsolved};
use crate::{NearList, Plan};

/// The part of the time for the instance without its capacities.
const UNCAPACITATED_SHARE: f64 = 0.05;
/// The same where pairs are forbidden, since even a first solution can then be hard to find.
const RESTRICTED_UNCAPACITATED_SHARE: f64 = 0.5;
/// The gap at which that instance has shown enough.
const UNCAPACITATED_GAP: f64 = 0.01;
/// The nearest sites that the search knows for each client.
const LIST_LEN: usize = 16;

/// Finds the optimum and proves it, or else a near-optimal solution and a lower bound.
///
/// # Errors
/// If the instance is infeasible, or no way to fit the demands was found in time.
pub fn solve(problem: Problem<'_>, budget: &Budget) -> Result<Bounded, Unsolved> {
    problem.require_enough_room()?;
    if !problem.capacities_bind() {
        let (plan, bound) = solve_uncapacitated(problem, budget)?;
        return Ok(Bounded {
            allocation: Allocation::from_plan(&plan),
            lower_bound: Some(bound),
        });
    }
    budget.in_pool(|| {
        problem.require_room_in_each_district(budget)?;
        let share = if problem.service_costs.forbids_pairs() {
            RESTRICTED_UNCAPACITATED_SHARE
        } else {
            UNCAPACITATED_SHARE
        };
        // Its errors name clients, so it comes before they are renumbered.
        let first_budget = budget.part(share).with_iterations(1);
        let first_budget = first_budget.with_gap(budget.target_gap().max(UNCAPACITATED_GAP));
        let (plan, bound) = solve_uncapacitated(problem, &first_budget)?;
        match crate::solver::spatial::renumber(problem.service_costs, budget) {
            Some((order, costs)) => spatial::solve_renumbered(problem, &costs, &order, |problem| {
                let plan = crate::solver::spatial::restore(&plan, &order.inverse());
                solve_capacitated(problem, &plan, bound, budget)
            }),
            None => solve_capacitated(problem, &plan, bound, budget),
        }
    })
}

/// A plan that ignores the capacities, and a bound. Capacities only remove solutions, and without them no
/// client gains by being split, so the bound holds with them too.
fn solve_uncapacitated(problem: Problem<'_>, budget: &Budget) -> Result<(Plan, f64), Unsolved> {
    let outcome = crate::solve(problem.service_costs, problem.rule, budget)?;
    let bound = outcome.lower_bound().unwrap_or(0.0);
    Ok((outcome.into_solution(), bound))
}

fn solve_capacitated(
    problem: Problem<'_>,
    uncapacitated: &Plan,
    uncapacitated_bound: f64,
    budget: &Budget,
) -> Result<Bounded, Unsolved> {
    let lists = NearList::for_all(problem.service_costs, LIST_LEN, budget);
    let mut best = Best::none(problem);
    if let Some(first) = start::first_solution(problem, &lists, uncapacitated, budget)? {
        best.offer(problem, &first);
    }

    let mut lower_bound = uncapacitated_bound;
    if !budget.is_spent() {
        let multipliers = first_multipliers(problem, uncapacitated);
        let open = best.allocation.as_ref().map(|best| &best.open[..]);
        let bound = Bound::new(problem, &multipliers, open).ok_or_else(|| problem.no_packing())?;
        lower_bound = Solver::new(problem, budget, lists, &mut best, bound, lower_bound).run();
    }
    match best.allocation {
        Some(allocation) => Ok(Bounded {
            allocation,
            lower_bound: Some(lower_bound),
        }),
        None if best.cutoff.rules_out(lower_bound) => Err(problem.no_packing().into()),
        None => Err(Unsolved::Stopped),
    }
}

/// Those of the bound without capacities, or else what each client pays in that plan.
fn first_multipliers(problem: Problem<'_>, uncapacitated: &Plan) -> Vec<f64> {
    if let Some(certificate) = uncapacitated.certificate() {
        return certificate.multipliers().to_vec();
    }
    let assignment = uncapacitated.assignment().iter().enumerate();
    assignment
        .map(|(client, &site)| problem.cost(site, client))
        .collect()
}
