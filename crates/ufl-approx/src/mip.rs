use lp_core::{Column, MipOptions, Model, objective_scale};
use siting::SiteStatus;
use solve_core::{Budget, Options};

use crate::relaxation::scaled_cost;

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
/// If the instance is infeasible or too large, HiGHS fails, or the time runs out first.
pub fn mip(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    instance.service_costs().require_pairs_within(MOST_PAIRS)?;
    let (budget, costs, prices) = (
        Budget::start(options),
        instance.service_costs(),
        instance.opening_costs(),
    );
    instance.rule().require_attainable(costs)?;
    let choices = |client| {
        costs
            .reachable(client)
            .into_iter()
            .map(move |(_, site)| (site, costs.cost(site, client)))
    };
    let alone = |client| {
        choices(client)
            .map(|(site, cost)| prices[site] + cost)
            .fold(f64::INFINITY, f64::min)
    };
    let sites = || prices.iter().zip(costs.statuses());
    let owed: f64 = sites()
        .filter(|site| *site.1 == SiteStatus::Open)
        .map(|site| site.0)
        .sum();
    let ceiling = owed + (0..instance.clients()).map(alone).sum::<f64>();
    let mut model = Model::new();
    let opens: Vec<Column> = sites()
        .map(|(&price, status)| {
            model.add_integer_column(scaled_cost(price, ceiling), status.openness())
        })
        .collect();
    for client in 0..instance.clients() {
        let mut serves = Vec::new();
        for (site, cost) in choices(client) {
            let serve = model.add_column(scaled_cost(cost, ceiling), 0.0..=1.0);
            model.add_row(..=0.0, [(serve, 1.0), (opens[site], -1.0)]);
            serves.push((serve, 1.0));
        }
        model.add_row(1.0..=1.0, serves);
    }
    let scale = objective_scale(ceiling);
    let status = model.solve_mip(&budget, &MipOptions::default().report_progress(scale))?;
    let found = status.solution().ok_or(Error::Stopped)?;
    let open = (0..opens.len())
        .filter(|&site| found.is_chosen(opens[site]))
        .collect();
    Solution::nearest(instance, open).into_outcome(instance, Some(status.lower_bound() / scale))
}
