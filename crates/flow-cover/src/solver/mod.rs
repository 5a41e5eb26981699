//! The default solver.
//!
//! A set S of nodes is *deficient* if cut(S), the capacity of the edges that leave it, is below the largest
//! demand in it. By the max-flow min-cut theorem, sources serve everyone exactly when each deficient set holds
//! one. A flow that fails to meet a demand yields such a set with no source ([`crate::flow`]). A node's
//! *rank* is its place in ascending order of demand, so a set's largest demand is that of its top rank.
//!
//! One pass of flows, on all threads, first finds the few *critical* nodes that can be short at all.
//!
//! Without costs, another pass of flows finds the [`fewest`] sources, and as many disjoint sets as a proof.
//!
//! With costs ([`cheapest`]), that answer is the first incumbent, and its sets begin the relaxation: a
//! [`covering`] model with a [`row`] for each set known so far. Each round solves the model, which gives the
//! bound. Flows then find deficient sets that its choice misses. These become new rows, and a node of each
//! repairs the choice into a solution. It stops when the incumbent is within the target gap of the bound, no
//! set is new, or the budget runs out.

mod cheapest;
mod covering;
mod fewest;
mod part;
mod row;

use solve_core::{Budget, Options};

use crate::supply::critical_nodes;
use crate::{Error, Instance, Outcome};

/// The share of the time for finding the fewest sources. The rest is for checking the answer.
const FEWEST_SHARE: f64 = 0.8;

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
            None => {
                let budget = budget.part(FEWEST_SHARE);
                fewest::solve(instance, &critical_nodes(instance, &budget), &budget)
            }
            Some(_) => cheapest::solve(instance, &budget)?,
        };
        solution.into_outcome(instance, Some(bound))
    })
}
