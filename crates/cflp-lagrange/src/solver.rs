use siting::capacitated;
use solve_core::{Budget, Options};

use crate::solution::outcome;
use crate::{Error, Instance, Outcome};

/// Finds the optimum and proves it, or else a near-optimal solution and a lower bound.
///
/// A Lagrangian bound with a knapsack for each site shows which sites to open, and a transportation
/// problem assigns the clients to them. A search then improves a few neighbouring sites at a time, in
/// turns with branch and bound on the same relaxation.
///
/// **Guarantee.** The outcome's gap, for any costs. It stops at a proof, or when `options` say so.
///
/// **Cost.** Memory follows each client's nearby sites; points never become a matrix. It uses every core.
///
/// **Source.** Görtz and Klose, "A simple but usually fast branch-and-bound algorithm for the capacitated
/// facility location problem".
///
/// ```
/// # use cflp_lagrange::{Options, Status, generate::Plane};
/// let outcome = cflp_lagrange::solve(&Plane::new(10, 30).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), cflp_lagrange::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible, or no way to fit the demands was found in time.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let found = capacitated::solve(instance.problem(), &Budget::start(options))?;
    outcome(instance, found)
}
