//! The default solver, which knows all jobs in advance. It minimises Σ w_j C_j, the weighted completion times.
//!
//! 1. The best order of several online rules is the first incumbent ([`start`]).
//! 2. It is split into [`parts`] where the machine falls idle. Each has the bound of the relaxation in which
//!    jobs may be interrupted ([`crate::lp_schedule`]), and these bounds add up.
//! 3. Each round searches every unsolved part by a dynamic [`program`], within a [`beam`]. The relaxation
//!    ranks the states, and drops those that cannot beat the part's order. The search gives back a better
//!    order and a better bound, which meet if the beam was never too narrow. From the third round on, a part
//!    with whole times also gets the far stronger [`time_indexed`] bound.
//! 4. A long part is also searched in [`windows`], which improves its order but not its bound. One with more
//!    jobs than a [`job_set`] holds is never searched whole, so its bound stays that of the relaxation.
//! 5. Parts that have come to overlap are joined, and the next round is wider ([`effort`]).
//!
//! It stops when the incumbent is within the target gap of the bound, or the budget runs out.

mod beam;
mod effort;
mod job_set;
mod order;
mod parts;
mod program;
mod start;
mod tail;
mod time_indexed;
mod windows;

use rayon::prelude::*;
use solve_core::{Budget, Options};

use self::effort::Effort;
use self::order::cost;
use crate::{Error, Instance, Outcome, Solution};

/// Finds a near-optimal schedule with all jobs known in advance, and a lower bound.
///
/// It starts from the best of several online rules, and splits the jobs where the machine falls idle. A beam
/// search, which is exact once it is wide enough, orders each part, or windows of a long one. Each iteration
/// widens it. With whole times, a time-indexed bound prunes it. The bound is the sum of the parts' bounds.
///
/// **Guarantee.** The outcome's gap. It stops at a proof, or when `options` say so.
///
/// **Cost.** O(n log n) time for the start, and O(n) memory beside the beam. It uses every core.
///
/// ```
/// # use online_sched::{Options, Status, generate::Jobs};
/// let outcome = online_sched::solve(&Jobs::new(25, 0.6).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), online_sched::Error>(())
/// ```
///
/// # Errors
/// None at present: there is a schedule even with no time at all.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    let (order, bound) = budget.in_pool(|| search(instance, &budget))?;
    let as_given = order.into_iter().map(|job| instance.arrivals[job]);
    Solution::from_order(instance, as_given).into_outcome(instance, bound)
}

/// Returns the best order, with the jobs numbered by release, and a lower bound.
fn search(instance: &Instance, budget: &Budget) -> Result<(Vec<usize>, f64), Error> {
    let jobs = instance.in_order_of_release();
    let mut incumbent = start::best_order(&jobs, budget)?;
    let mut parts = parts::split(&jobs, &incumbent);
    let mut effort = Effort::FIRST;
    let mut rounds = 0;
    loop {
        let objective = cost(&jobs, &incumbent);
        let bound = instance.rounded(parts::total_bound(&parts));
        budget.report(objective, bound);
        if budget.accepts(objective, bound) || !budget.allows_iteration(rounds) {
            return Ok((incumbent, bound));
        }
        parts
            .par_iter_mut()
            .for_each(|part| part.improve(&jobs, effort, budget));
        parts = parts::merge_overlapping(&jobs, parts);
        let order = parts::joined_order(&parts);
        if cost(&jobs, &order) < objective {
            incumbent = order;
        }
        effort = effort.next();
        rounds += 1;
    }
}
