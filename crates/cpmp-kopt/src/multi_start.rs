use rayon::prelude::*;
use solve_core::Options;

use crate::local_search::Individual;
use crate::table::Table;
use crate::{Error, Instance, LocalSearch, Outcome, Solution};

/// A thread's starts between two reports of progress. More keep the threads busier.
const STARTS_PER_THREAD: u64 = 8;

/// Runs a local search from one random solution after another, and keeps the best.
///
/// **Guarantee.** None. It runs until `options` stop it; an iteration is one start.
///
/// **Cost.** O(n² + mn) time for a pass of the search, and O(mn) memory, for m sites and n clients.
///
/// **Source.** Miyake et al., §3 and §4.1.
///
/// ```
/// # use cpmp_kopt::{LocalSearch, Options, generate::Plane};
/// let instance = Plane::new(40, 4).generate(1)?;
/// let outcome = cpmp_kopt::multi_start(&instance, LocalSearch::KOpt, &Options::default().iterations(20))?;
/// assert_eq!(outcome.solution().open().len(), 4);
/// # Ok::<(), cpmp_kopt::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible or too large, or no start could be made feasible.
pub fn multi_start(
    instance: &Instance,
    search: LocalSearch,
    options: &Options,
) -> Result<Outcome, Error> {
    let table = Table::new(instance, options)?;
    let best = table.budget.in_pool(|| best_of_starts(&table, search));
    let best = best.ok_or(Error::Stopped)?;
    Solution(best.clusters.to_plan()).into_outcome(instance, None)
}

fn best_of_starts(table: &Table<'_>, search: LocalSearch) -> Option<Individual> {
    let budget = &table.budget;
    // The first start is made even if there is no time.
    let is_allowed = |start: u64| start == 0 || budget.allows_iteration(start);
    let local_optimum = |start: u64| {
        let clusters = table.random_solution(&mut budget.random(start))?;
        search.improve(table, clusters)
    };
    let batch = STARTS_PER_THREAD * budget.threads() as u64;
    let mut best: Option<Individual> = None;
    let mut starts = 0;
    while is_allowed(starts) {
        let found: Vec<Individual> = (starts..starts + batch)
            .into_par_iter()
            .filter(|&start| is_allowed(start))
            .filter_map(local_optimum)
            .collect();
        let all = best.into_iter().chain(found);
        best = all.min_by(|left, right| left.cost.total_cmp(&right.cost));
        budget.report(best.as_ref().map_or(f64::NAN, |best| best.cost), f64::NAN);
        starts += batch;
    }
    best
}
