use lp_core::{Column, MipOptions, Model, objective_scale};
use solve_core::Options;

use crate::relaxation::scaled_cost;
use crate::table::Table;
use crate::{Error, Instance, Outcome, Solution};

/// HiGHS needs over a kilobyte for each pair.
const MOST_PAIRS: usize = 4_000_000;

/// Solves the textbook model on HiGHS: a variable for each site and for each pair.
///
/// **Guarantee.** Optimal if it finishes, and otherwise the outcome's gap.
///
/// **Cost.** Exponential time at worst, on one thread. It takes at most 4 million pairs.
///
/// **Source.** Takada and Asano, §4.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let outcome = ufl_approx::mip(&instance, &Options::default())?;
/// assert!(outcome.status() == ufl_approx::Status::Optimal);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large, HiGHS fails, or the time runs out first.
pub fn mip(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let pairs = instance.sites().saturating_mul(instance.clients());
    if pairs > MOST_PAIRS {
        return Err(Error::TooLarge { pairs, limit: MOST_PAIRS });
    }
    let table = Table::new(instance, options)?;
    let ceiling = table.cost_without_sharing();
    let mut model = Model::new();
    let opens: Vec<Column> =
        table.prices.iter().map(|&price| model.add_integer_column(scaled_cost(price, ceiling), 0.0..=1.0)).collect();
    for client in 0..table.clients() {
        let mut serves = Vec::with_capacity(opens.len());
        for (site, &open) in opens.iter().enumerate() {
            let serve = model.add_column(scaled_cost(table.costs(site)[client], ceiling), 0.0..=1.0);
            model.add_row(..=0.0, [(serve, 1.0), (open, -1.0)]);
            serves.push((serve, 1.0));
        }
        model.add_row(1.0..=1.0, serves);
    }
    let scale = objective_scale(ceiling);
    let status = model.solve_mip(&table.budget, &MipOptions::default().report_progress(scale))?;
    let found = status.solution().ok_or(Error::Stopped)?;
    let open = (0..opens.len()).filter(|&site| found.is_chosen(opens[site])).collect();
    Solution::nearest(instance, open).into_outcome(instance, Some(status.lower_bound() / scale))
}
