//! The default solver, which is [`siting::solve`] with a price for each site.
//!
//! The relaxation drops the rule that each client is served once, for a multiplier each. Any multipliers give
//! the bound of [`crate::dual`]. Each round raises that bound, and rules out sites by their reduced costs. An
//! iterated local search then starts from a rounding of the relaxation. Once few sites are left, branch and
//! bound closes the gap, and branch and cut where that is narrow. It stops when the incumbent is within the
//! target gap of the bound, or the budget runs out.

use solve_core::{Budget, Options};

use crate::{Error, Instance, Outcome, Solution};

/// Finds the optimum and proves it, or else a near-optimal solution and a lower bound.
///
/// **Guarantee.** The outcome's gap, for any costs. It stops at a proof, or when `options` say so.
///
/// **Cost.** Memory follows each client's nearby sites; points never become a matrix. It uses every
/// core.
///
/// **Source.** A Lagrangian bound, an iterated local search, and branch and cut: see [`siting::solve`].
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
    let budget = Budget::start(options);
    let outcome = siting::solve(instance.service_costs(), instance.rule(), &budget)?;
    let bound = outcome.lower_bound();
    Solution(outcome.into_solution()).into_outcome(instance, bound)
}
