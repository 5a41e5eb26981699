use rayon::prelude::*;
use solve_core::Options;

use crate::local_search::Individual;
use crate::table::Table;
use crate::{Error, Instance, LocalSearch, Outcome};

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
    let budget = &table.budget;
    let mut best: Option<Individual> = None;
    budget.in_pool(|| {
        let (mut starts, batch) = (0, 8 * budget.threads() as u64);
        while starts == 0 || budget.allows_iteration(starts) {
            let next = (starts..starts + batch)
                .into_par_iter()
                .filter(|&start| start == 0 || budget.allows_iteration(start));
            let found: Vec<Individual> = next
                .filter_map(|start| {
                    search.improve(&table, table.random_solution(&mut budget.random(start))?)
                })
                .collect();
            best = best
                .take()
                .into_iter()
                .chain(found)
                .min_by(|left, right| left.cost.total_cmp(&right.cost));
            budget.report(best.as_ref().map_or(f64::NAN, |best| best.cost), f64::NAN);
            starts += batch;
        }
    });
    best.ok_or(Error::Stopped)?
        .clusters
        .to_solution()
        .into_outcome(instance, None)
}
