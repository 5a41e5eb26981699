use solve_core::Options;

use crate::layout::Layout;
use crate::select::{greatest, least};
use crate::table::Table;
use crate::{Error, Instance, Outcome};

/// Keeps opening the site that lowers the cost the most.
///
/// **Guarantee.** None.
///
/// **Cost.** O(kmn) time to open k sites, and O(mn) memory.
///
/// **Source.** Takada and Asano, §3.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::greedy(&instance, &Options::default())?;
/// assert!(outcome.objective() >= optimum - 1e-6);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large.
pub fn greedy(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let table = Table::new(instance, options)?;
    // With nothing open the cost is infinite, so the first step takes the best single site.
    let cost_alone = |site: usize| table.prices[site] + table.costs(site).iter().sum::<f64>();
    let costs = (0..table.sites()).map(|site| (site, cost_alone(site)));
    let first = least(costs).map_or(0, |(site, _)| site);
    let mut layout = Layout::new(&table, table.prices, &[first]);
    while !table.budget.is_spent() {
        match greatest(layout.add_gains()) {
            Some((site, gain)) if gain > 0.0 => layout.open(site),
            _ => break,
        }
    }
    table.outcome(layout.open_sites())
}
