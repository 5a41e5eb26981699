use std::f64::consts::SQRT_2;

use rand::seq::SliceRandom;
use solve_core::Options;

use crate::layout::Layout;
use crate::table::Table;
use crate::{Error, Instance, Outcome};

/// Tries sites in random order, and opens one whenever that gains, counting the sites that it makes
/// needless.
///
/// **Guarantee.** 3 times the optimum, with metric costs, if it is not stopped early.
///
/// **Cost.** O(m(m + n)) time for each pass over the sites, and O(mn) memory.
///
/// **Source.** Charikar and Guha, "Improved combinatorial algorithms for the facility location and
/// k-median problems"; Takada and Asano, §6.1.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::local_search(&instance, &Options::default())?;
/// assert!(outcome.objective() <= 3.0 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large.
pub fn local_search(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    search(instance, 1.0, options)
}

/// Runs [`local_search`] with every opening cost multiplied by √2.
///
/// **Guarantee.** 1 + √2 < 2.415 times the optimum, with metric costs, if it is not stopped early.
///
/// **Cost.** As [`local_search`].
///
/// **Source.** Charikar and Guha; Takada and Asano, §6.2.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::scaled_local_search(&instance, &Options::default())?;
/// assert!(outcome.objective() <= 2.415 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large.
pub fn scaled_local_search(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    search(instance, SQRT_2, options)
}

fn search(instance: &Instance, scale: f64, options: &Options) -> Result<Outcome, Error> {
    let table = Table::new(instance, options)?;
    let prices = table.scaled_prices(scale);
    let mut layout = Layout::new(&table, &prices, &best_cheapest_first(&table, &prices));
    let (mut sites, mut random) = (
        (0..table.sites()).collect::<Vec<_>>(),
        table.budget.random(0),
    );
    let (mut passes, mut improved) = (0, true);
    while improved && table.budget.allows_iteration(passes) {
        (passes, improved) = (passes + 1, false);
        sites.shuffle(&mut random);
        // Open sites are tried too: the guarantee needs them to be able to take over from others.
        for &site in &sites {
            let exchange = layout.exchange(site);
            if exchange.gain > 0.0 && exchange.gain > layout.tolerance() {
                layout.apply(&exchange);
                improved = true;
            }
        }
    }
    table.outcome(layout.open_sites())
}

/// The best solution that opens the i cheapest sites, for some i.
fn best_cheapest_first(table: &Table<'_>, prices: &[f64]) -> Vec<usize> {
    let mut sites: Vec<usize> = (0..table.sites()).collect();
    sites.sort_by(|&left, &right| prices[left].total_cmp(&prices[right]));
    let mut layout = Layout::new(table, prices, &[]);
    let costs = sites.iter().map(|&site| {
        layout.open(site);
        layout.cost()
    });
    let last = costs
        .enumerate()
        .min_by(|left, right| left.1.total_cmp(&right.1))
        .map_or(0, |(last, _)| last);
    sites.truncate(last + 1);
    sites
}
