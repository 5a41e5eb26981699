//! The algorithm `auto`. With capacities it works like this.
//!
//! 1. Solve the instance without its capacities, for a first bound, multipliers and medians.
//! 2. Fit the clients to those medians (`start`), and get rid of forbidden pairs (`reach`).
//! 3. Relaxation: raise the Lagrangian bound with a knapsack for each site. It aims at the
//!    incumbent's cost, and yields how far each site is open, and which sites cannot help.
//! 4. Search, once an iteration: round the relaxation to p medians (`rounding`), anneal a few
//!    clusters at a time among the sites that can help, and recombine all clusters seen (`pool`).
//! 5. When the search stalls, raise the bound again, and rule out sites and pairs by reduced cost
//!    (`fixing`). If few are left, HiGHS solves the model over them (`proof`). Then go back to 4.
//!
//! It stops when the gap is as small as was asked for, or the time or the iterations are used up.
//! Steps 3 to 5 are in `phases`; the bound and the annealing are in [`crate::capacitated`].

mod construct;
mod fixing;
mod phases;
mod pool;
mod proof;
mod reach;
mod rounding;
mod start;
mod streams;

use siting::{NearList, Plan};
use solve_core::{Budget, Options};

use self::phases::Solver;
use crate::capacitated::{Incumbent, knapsack_bound};
use crate::{Error, Instance, Outcome, Solution};

/// The part of the time for the instance without its capacities.
const UNCAPACITATED_SHARE: f64 = 0.1;
/// The same where pairs are forbidden, since even a first solution can then be hard to find.
const RESTRICTED_UNCAPACITATED_SHARE: f64 = 0.5;
/// A client's first list reaches about this many medians. The bound lengthens it as needed.
const MEDIANS_IN_REACH: usize = 5;
/// The most entries in all first lists together, and what each list gets on top.
const MOST_FIRST_ENTRIES: usize = 10_000_000;
const EXTRA_ENTRIES: usize = 8;

/// Finds a near-optimal solution, and a lower bound.
///
/// Without capacities this is [`siting::solve`]. With them, a Lagrangian bound with a knapsack for each
/// site guides an annealing search over a few neighbouring clusters at a time. Each iteration
/// searches from a new start, and recombines the clusters seen so far by set partitioning. On small
/// instances HiGHS closes the gap over the pairs that the bound leaves.
///
/// **Guarantee.** The outcome's gap, for any costs. It stops at a proof, or when `options` say so.
///
/// **Cost.** Memory follows each client's nearby sites; points never become a matrix. It uses every core.
///
/// ```
/// # use cpmp_kopt::{Options, generate::Plane};
/// let outcome = cpmp_kopt::solve(&Plane::new(60, 6).generate(1)?, &Options::default().gap(0.02))?;
/// assert!(outcome.gap() <= Some(0.02));
/// # Ok::<(), cpmp_kopt::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible, or no way to fit the demands was found in time.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    instance.require_enough_room()?;
    let problem = instance.problem();

    let total_demand = instance.total_demand();
    if (0..problem.sites()).all(|site| problem.room(site) >= total_demand) {
        let (plan, bound) = solve_uncapacitated(instance, &budget)?;
        return Solution(plan).into_outcome(instance, Some(bound));
    }

    let share = if problem.service_costs.forbids_pairs() {
        RESTRICTED_UNCAPACITATED_SHARE
    } else {
        UNCAPACITATED_SHARE
    };
    let (plan, bound) = solve_uncapacitated(instance, &budget.part(share).with_iterations(1))?;
    budget.in_pool(|| solve_capacitated(instance, &plan, bound, &budget))
}

/// A plan that ignores the capacities, and a bound. Capacities only remove solutions, so the bound
/// holds with them too.
fn solve_uncapacitated(instance: &Instance, budget: &Budget) -> Result<(Plan, f64), Error> {
    let problem = instance.problem();
    let outcome = siting::solve(problem.service_costs, problem.rule, budget)?;
    let bound = outcome.lower_bound().unwrap_or(0.0);
    Ok((outcome.into_solution(), bound))
}

fn solve_capacitated(
    instance: &Instance,
    uncapacitated: &Plan,
    uncapacitated_bound: f64,
    budget: &Budget,
) -> Result<Outcome, Error> {
    let problem = instance.problem();
    let mut lists = first_lists(instance, budget);
    let first = start::first_solution(instance, &lists, uncapacitated, budget)?;
    let mut incumbent = Incumbent::new(problem, first);
    reach::avoid_forbidden_pairs(instance, &lists, &mut incumbent, budget)?;

    // The bound takes long to set up on full lists, and there is no time left to use it.
    if budget.is_spent() {
        lists.fill(NearList::default());
    }
    let bound = knapsack_bound(problem, &lists, first_multipliers(instance, uncapacitated));
    Solver::new(
        instance,
        budget,
        lists,
        incumbent,
        bound,
        uncapacitated_bound,
    )
    .run()
}

fn first_lists(instance: &Instance, budget: &Budget) -> Vec<NearList> {
    let wanted = MEDIANS_IN_REACH * instance.sites() / instance.count();
    let affordable = MOST_FIRST_ENTRIES / instance.clients();
    let len = wanted.min(affordable) + EXTRA_ENTRIES;
    NearList::for_all(instance.service_costs(), len, budget)
}

/// Those of the bound without capacities, or else what each client pays in that plan.
fn first_multipliers(instance: &Instance, uncapacitated: &Plan) -> Vec<f64> {
    if let Some(certificate) = uncapacitated.certificate() {
        return certificate.multipliers().to_vec();
    }
    let problem = instance.problem();
    let assignment = uncapacitated.assignment().iter().enumerate();
    assignment
        .map(|(client, &site)| problem.cost(site, client))
        .collect()
}
