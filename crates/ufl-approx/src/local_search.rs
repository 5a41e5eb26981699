use std::f64::consts::SQRT_2;

use rand::seq::SliceRandom;
use solve_core::Options;

use crate::layout::Layout;
use crate::select::least;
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
    let mut sites: Vec<usize> = (0..table.sites()).collect();
    let mut random = table.budget.random(0);
    let mut passes = 0;
    while table.budget.allows_iteration(passes) {
        sites.shuffle(&mut random);
        if !try_each(&mut layout, &sites) {
            break;
        }
        passes += 1;
    }
    table.outcome(layout.open_sites())
}

/// Makes the exchange of each site that gains at its turn, and returns whether any did.
///
/// Open sites are tried too: the guarantee needs them to be able to take over from others.
fn try_each(layout: &mut Layout<'_>, sites: &[usize]) -> bool {
    let mut has_improved = false;
    for &site in sites {
        let exchange = layout.exchange(site);
        // The first test spares most sites the second, which adds up the whole cost.
        if exchange.gain > 0.0 && exchange.gain > layout.tolerance() {
            layout.apply(&exchange);
            has_improved = true;
        }
    }
    has_improved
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
    let last = least(costs.enumerate()).map_or(0, |(last, _)| last);
    sites.truncate(last + 1);
    sites
}
