use siting::capacitated::solve_mip;
use solve_core::{Budget, Options};

use crate::solution::outcome;
use crate::{Error, Instance, Outcome};

/// Solves the textbook model on HiGHS: a variable for each site and for each pair.
///
/// **Guarantee.** Optimal if it finishes, and otherwise the outcome's gap.
///
/// **Cost.** Exponential time at worst, on one thread. It takes at most 4 million pairs.
///
/// **Source.** Cornuéjols, Sridharan and Thizy, "A comparison of heuristics and relaxations for the
/// capacitated plant location problem".
///
/// ```
/// # use cflp_lagrange::{Options, Status, generate::Plane};
/// let outcome = cflp_lagrange::mip(&Plane::new(5, 15).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), cflp_lagrange::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible or too large, HiGHS fails, or the time runs out first.
pub fn mip(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let found = solve_mip(instance.problem(), &Budget::start(options))?;
    outcome(instance, found)
}
