use siting::capacitated::solve_mip;
use solve_core::{Budget, Options};

use crate::{Error, Instance, Outcome, Solution};

/// Solves the textbook model on HiGHS: a variable for each site and for each pair.
///
/// **Guarantee.** Optimal if it finishes, and otherwise the outcome's gap.
///
/// **Cost.** Exponential time at worst, on one thread. It takes at most 4 million pairs.
///
/// **Source.** Miyake et al., §2.
///
/// ```
/// # use cpmp_kopt::{Options, Status, generate::Plane};
/// let outcome = cpmp_kopt::mip(&Plane::new(15, 3).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), cpmp_kopt::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible or too large, HiGHS fails, or the time runs out first.
pub fn mip(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let found = solve_mip(instance.problem(), &Budget::start(options))?;
    Solution(found.allocation.to_plan()).into_outcome(instance, found.lower_bound)
}
