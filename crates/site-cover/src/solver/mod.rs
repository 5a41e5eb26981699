//! The method. Each question becomes one or more tables of which sites cover which clients (`reach`), with those
//! that are alike merged and those that are dominated left out (`table`). On a table, a local search (`search`) and
//! branch and bound on the linear relaxation (`proof`) run side by side, in rounds of growing work.
//!
//! - `lscp` solves each component of its table alone. If that is too large, `generation` works on some clients.
//! - `mclp` searches among the sites that the relaxation has not ruled out.
//! - `pcenter` asks, for one radius after another, whether p sites cover some of the clients. It adds the clients
//!   that a solution leaves out.
//!
//! Each stops when the gap is as small as was asked for, or the time or the iterations are used up. Then `ties`
//! shortens the ways as far as the objective allows.

mod generation;
mod lscp;
mod mclp;
mod memory;
mod pcenter;
mod probe;
mod range;
mod side;
#[cfg(test)]
mod tests;
mod ties;

use solve_core::{Budget, Options};

use crate::reach::Reach;
use crate::solution::outcome;
use crate::{Error, Instance, Outcome, Question};

/// The part of the time that is kept for breaking ties.
const TIES_SHARE: f64 = 0.04;
/// The work of each side in the first round, and the factor on that for each later one.
const FIRST_WORK: f64 = 2e6;
const WORK_GROWTH: f64 = 1.5;
const MOST_WORK: f64 = 4e8;
/// With less, a round would be over before it has paid for its start.
const LEAST_WORK_PER_ENTRY: usize = 10;

/// Finds the optimum and proves it, or else a near-optimal solution and a bound. Among solutions that are equally
/// good, it looks briefly for the least weighted distance.
///
/// A local search runs beside branch and bound, on a table without the clients and sites that others make needless.
///
/// **Guarantee.** The outcome's gap, for any distances. It stops at a proof, or when `options` say so.
///
/// **Cost.** Memory follows the different sets of sites that cover a client, and is limited. Points never become a
/// matrix. It uses every core.
///
/// **Source.** Zhang, Lü, Su and others, "Vertex weighting-based tabu search for p-center problem"; Caprara,
/// Fischetti and Toth, "A heuristic method for the set covering problem"; Contardo, Iori and Kramer, "A scalable
/// exact algorithm for the vertex p-center problem".
///
/// ```
/// # use site_cover::{Instance, Options, Status, generate::Plane};
/// let instance = Instance::lscp(Plane::new(200).generate(1)?, 150.0)?;
/// assert_eq!(site_cover::solve(&instance, &Options::default())?.status(), Status::Optimal);
/// # Ok::<(), site_cover::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible, or p sites that reach every client were not found in time.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options).with_sense(instance.sense());
    budget.in_pool(|| {
        let solving = match budget.remaining() {
            Some(time) => budget.clone().ending_in(time.mul_f64(1.0 - TIES_SHARE)),
            None => budget.clone(),
        };
        instance.require_attainable()?;
        let reach = Reach::new(instance);
        let Bounded { open, bound } = match instance.question() {
            Question::Lscp => lscp::solve(&reach, &solving)?,
            Question::Mclp => mclp::solve(&reach, &solving)?,
            Question::Pcenter => pcenter::solve(&reach, &solving)?,
        };
        let open = ties::break_ties(instance, open, &budget);
        outcome(instance, open, Some(bound))
    })
}

struct Bounded {
    /// With the existing sites. They may be fewer than p.
    open: Vec<usize>,
    bound: f64,
}

/// About how many entries each side is to look at in a round, on a table with so many.
fn work_of_round(round: u64, entries: usize) -> usize {
    let work = (FIRST_WORK * WORK_GROWTH.powf(round as f64)).min(MOST_WORK) as usize;
    work.max(LEAST_WORK_PER_ENTRY * entries)
}
