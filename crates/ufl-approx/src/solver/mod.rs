use solve_core::{Budget, Options};

use crate::{Error, Instance, Outcome, Solution};

/// Finds the optimum and proves it, or else a near-optimal solution and a lower bound.
///
/// **Guarantee.** The outcome's gap, for any costs. It stops at a proof, or when `options` say so.
///
/// **Cost.** Memory follows each client's nearby sites; points never become a matrix. It uses every
/// core.
///
/// **Source.** A Lagrangian bound, an iterated local search, and branch and bound: see [`siting::solve`].
///
/// ```
/// let instance = ufl_approx::generate::Plane::default().generate(1)?;
/// let outcome = ufl_approx::solve(&instance, &ufl_approx::Options::default().gap(0.005))?;
/// assert!(outcome.gap() <= Some(0.005));
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If some client has no site that may serve it. Otherwise there is a solution even with no time at all.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let outcome = siting::solve(
        instance.service_costs(),
        instance.rule(),
        &Budget::start(options),
    )?;
    let bound = outcome.lower_bound();
    Solution(outcome.into_solution()).into_outcome(instance, bound)
}
