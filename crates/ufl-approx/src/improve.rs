use solve_core::{Budget, Options};

use crate::layout::Layout;
use crate::table::Table;
use crate::{Error, Instance, Outcome, Solution};

/// The two forms of the first paper's greedy improvement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Improvement {
    /// Every step opens one site, and closes those that this makes needless.
    Greedy,
    /// After each such step, sites also close one by one while that alone saves.
    GreedyDrop,
}

/// Improves any solution by opening the site with the most gain for its price, again and again.
///
/// **Guarantee.** The cost does not rise.
///
/// **Cost.** O(m(m + n)) time for each step, and O(mn) memory.
///
/// **Source.** Takada and Asano, §6.3 and §7.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let start = ufl_approx::Solution::nearest(&instance, vec![0]);
/// let outcome = ufl_approx::improve(&instance, &start, ufl_approx::Improvement::GreedyDrop, &Options::default())?;
/// assert!(outcome.objective() < 1.1 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the solution does not fit the instance, or the instance is too large.
pub fn improve(
    instance: &Instance,
    solution: &Solution,
    improvement: Improvement,
    options: &Options,
) -> Result<Outcome, Error> {
    solution.check(instance)?;
    let table = Table::new(instance, options)?;
    let open = improved_sites(&table, solution.open(), improvement);
    let improved = Solution::nearest(instance, open);
    match solution.certificate() {
        // Multipliers prove a bound on any instance of their size, but not the same one.
        Some(old) => {
            let certificate = siting::Certificate::new(
                instance.service_costs(),
                instance.rule(),
                old.multipliers().to_vec(),
            )?;
            improved.into_certified_outcome(instance, certificate)
        }
        None => improved.into_outcome(instance, None),
    }
}

pub(crate) fn improved_sites(
    table: &Table<'_>,
    open: &[usize],
    improvement: Improvement,
) -> Vec<usize> {
    let mut layout = Layout::new(table, table.prices, open);
    while !table.budget.is_spent() {
        let has_exchanged = make_best_exchange(&mut layout);
        let has_dropped = match improvement {
            Improvement::Greedy => false,
            Improvement::GreedyDrop => drop_while_it_gains(&mut layout, &table.budget),
        };
        if !has_exchanged && !has_dropped {
            break;
        }
    }
    layout.open_sites()
}

/// Returns whether any exchange gains.
fn make_best_exchange(layout: &mut Layout<'_>) -> bool {
    let closed = layout.closed_sites();
    let gains = closed.map(|site| (site, layout.exchange(site).gain));
    let Some(site) = layout.best_for_its_price(gains) else {
        return false;
    };
    layout.apply(&layout.exchange(site));
    true
}

/// Returns whether any site was closed.
fn drop_while_it_gains(layout: &mut Layout<'_>, budget: &Budget) -> bool {
    let mut has_dropped = false;
    while !budget.is_spent()
        && let Some(site) = layout.best_for_its_price(layout.drop_gains().into_iter())
    {
        layout.close(site);
        has_dropped = true;
    }
    has_dropped
}
