use siting::capacitated;
use solve_core::{Budget, Options};

use crate::{Error, Instance, Outcome, Solution};

/// Finds a near-optimal solution, and a lower bound.
///
/// Without capacities this is [`siting::solve`]. With them, a Lagrangian bound with a knapsack for each
/// site shows which sites to open, and a transportation problem assigns the clients to them. A search
/// then improves a few neighbouring clusters at a time, in turns with branch and bound on the same
/// relaxation.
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
    let problem = instance.problem();
    problem.require_enough_room()?;
    if problem.capacities_bind() {
        let found = capacitated::solve(problem, &budget)?;
        return Solution(found.allocation.to_plan()).into_outcome(instance, found.lower_bound);
    }
    // Its plan comes with a certificate.
    let outcome = siting::solve(problem.service_costs, problem.rule, &budget)?;
    let bound = outcome.lower_bound().unwrap_or(0.0);
    Solution(outcome.into_solution()).into_outcome(instance, Some(bound))
}
