mod cheapest;
mod covering;
mod fewest;

use solve_core::{Budget, Options};

use crate::flow::on_all_threads;
use crate::{Error, Instance, Outcome};

/// Finds the fewest sources with a certificate or, if the instance has costs, the cheapest.
///
/// For the fewest, it drops sources in order of demand with one local maximum flow each. For the cheapest, it
/// solves a covering model on HiGHS over the deficient sets found so far, finds those that the answer misses,
/// and repeats; an iteration is one such round.
///
/// **Guarantee.** Optimal if it finishes. Otherwise the sources still serve everyone, within the outcome's gap.
///
/// **Cost.** For the fewest, n maximum flows, which is near linear time on most networks. The cheapest is
/// NP-hard, and uses every core.
///
/// **Source.** Arata, Iwata, Makino and Fujishige, §3 and §4.
///
/// ```
/// # use flow_cover::{Options, generate};
/// let fewest = flow_cover::solve(&generate::grid(30, 1)?, &Options::default())?.into_solution();
/// assert_eq!(fewest.certificate().map(<[_]>::len), Some(fewest.sources().len()));
/// # Ok::<(), flow_cover::Error>(())
/// ```
///
/// # Errors
/// If HiGHS fails.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    budget.in_pool(|| {
        let (solution, bound) = match instance.costs() {
            // The rest of the time is for checking the answer.
            None => fewest::solve(instance, &budget.part(0.8)),
            Some(_) => cheapest::solve(instance, &budget)?,
        };
        solution.into_outcome(instance, Some(bound))
    })
}
