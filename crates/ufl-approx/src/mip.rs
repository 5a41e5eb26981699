use lp_core::{Column, MipOptions, Model, mip_scale};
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
    let budget = Budget::start(options);
    instance
        .rule()
        .require_attainable(instance.service_costs())?;
    let ceiling = cost_without_sharing(instance);
    let scale = mip_scale(ceiling, instance.sites() * (instance.clients() + 1));
    let (mut model, opens) = build_model(instance, |cost| scaled_cost(cost, ceiling, scale));
    let status = model.solve_mip(&budget, &MipOptions::default().report_progress(scale))?;
    let found = status.solution().ok_or(Error::Stopped)?;
    let open = (0..opens.len())
        .filter(|&site| found.is_chosen(opens[site]))
        .collect();
    let bound = model.safe_bound(&status).max(0.0) / scale;
    Solution::nearest(instance, open).into_outcome(instance, Some(bound))
}

/// The model, and each site's column y_i. A client j has Σ_i x_ij = 1, and x_ij ≤ y_i for each of its sites.
fn build_model(instance: &Instance, scaled: impl Fn(f64) -> f64) -> (Model, Vec<Column>) {
    let mut model = Model::new();
    let mut opens = Vec::new();
    for (price, status) in sites(instance) {
        opens.push(model.add_integer_column(scaled(price), status.openness()));
    }
    for client in 0..instance.clients() {
        let mut serves = Vec::new();
        for (site, cost) in choices(instance, client) {
            let serve = model.add_column(scaled(cost), 0.0..=1.0);
            model.add_row(..=0.0, [(serve, 1.0), (opens[site], -1.0)]);
            serves.push((serve, 1.0));
        }
        model.add_row(1.0..=1.0, serves);
    }
    (model, opens)
}

/// The cost of the sites that must open, and of a site for each client alone: at least the optimum.
fn cost_without_sharing(instance: &Instance) -> f64 {
    let forced = sites(instance).filter(|&(_, status)| status == SiteStatus::Open);
    let forced_cost: f64 = forced.map(|(price, _)| price).sum();
    let alone = |client| {
        choices(instance, client)
            .map(|(site, cost)| instance.opening_costs()[site] + cost)
            .fold(f64::INFINITY, f64::min)
    };
    forced_cost + (0..instance.clients()).map(alone).sum::<f64>()
}

/// Each site's price and status.
fn sites(instance: &Instance) -> impl Iterator<Item = (f64, SiteStatus)> {
    let prices = instance.opening_costs().iter().copied();
    prices.zip(instance.service_costs().statuses().iter().copied())
}

/// Each site that may serve `client`, with its cost.
fn choices(instance: &Instance, client: usize) -> impl Iterator<Item = (usize, f64)> {
    let costs = instance.service_costs();
    let reachable = costs.reachable(client).into_iter();
    reachable.map(move |(_, site)| (site, costs.cost(site, client)))
}
