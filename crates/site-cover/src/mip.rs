//! The textbook models. They share nothing with `auto`, whose oracle they are.

use lp_core::{Column, MipOptions, Model, mip_scale};
use solve_core::{Budget, Options, TooLarge};

use crate::solution::{objective_of, outcome};
use crate::{Error, Infeasibility, Instance, Outcome, Question, Sense, SiteStatus};

const MOST_PAIRS: usize = 10_000_000;
/// The nodes that HiGHS may search for each iteration of the budget.
const NODES_PER_ITERATION: u64 = 1000;

/// Solves the textbook model on HiGHS, with a row for each client. For the p-centre it bisects the distances,
/// and solves a set covering model for each.
///
/// **Guarantee.** Optimal if it finishes, and otherwise the outcome's gap.
///
/// **Cost.** Exponential time at worst, on one thread. It takes at most 10 million pairs within reach.
///
/// **Source.** Toregas, Swain, ReVelle and Bergman, "The location of emergency service facilities"; Church and
/// ReVelle, "The maximal covering location problem"; Minieka, "The m-center problem".
///
/// ```
/// # use site_cover::{Instance, Options, Status, generate::Plane};
/// let instance = Instance::mclp(Plane::new(40).generate(1)?, 200.0, 3)?;
/// assert_eq!(site_cover::mip(&instance, &Options::default())?.status(), Status::Optimal);
/// # Ok::<(), site_cover::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible or too large, HiGHS fails, or the time runs out before any solution.
pub fn mip(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    budget.in_pool(|| {
        instance.require_attainable()?;
        let pairs = Pairs::within_reach(instance)?;
        let (open, bound) = match instance.question() {
            Question::Lscp => lscp(instance, &pairs, &budget)?,
            Question::Mclp => mclp(instance, &pairs, &budget)?,
            Question::Pcenter => pcenter(instance, &pairs, &budget)?,
        };
        outcome(instance, open, Some(bound))
    })
}

/// For each client, the sites that may serve it, each after its distance.
struct Pairs(Vec<Vec<(f64, usize)>>);

impl Pairs {
    fn within_reach(instance: &Instance) -> Result<Self, TooLarge> {
        let distances = instance.service_costs().distances();
        let statuses = instance.service_costs().statuses();
        let usable = distances.destination_set(|site| statuses[site] != SiteStatus::Closed);
        let is_near = |distance: f64| distance <= instance.reach();
        let mut rows = Vec::new();
        let mut count = 0;
        for client in 0..instance.clients() {
            let mut row = Vec::new();
            distances.visit_near(client, &usable, is_near, |site, distance| {
                if is_near(distance) {
                    row.push((distance, site));
                }
            });
            count += row.len();
            TooLarge::if_above(
                MOST_PAIRS,
                count,
                "pairs of a site and a client in its reach",
            )?;
            rows.push(row);
        }
        Ok(Self(rows))
    }
}

/// A model with a binary column for each site.
struct Siting {
    model: Model,
    opens: Vec<Column>,
}

/// The sites of the best solution, if there is one, and a lower bound.
struct Reached {
    open: Option<Vec<usize>>,
    bound: f64,
}

impl Siting {
    fn new(instance: &Instance, cost: impl Fn(usize) -> f64) -> Self {
        let mut model = Model::new();
        let statuses = instance.service_costs().statuses().iter().enumerate();
        let column = |(site, status): (usize, &SiteStatus)| {
            model.add_integer_column(cost(site), status.openness())
        };
        let opens = statuses.map(column).collect();
        Self { model, opens }
    }

    fn terms(&self, row: &[(f64, usize)], radius: f64) -> Vec<(Column, f64)> {
        let near = row.iter().filter(|(distance, _)| *distance <= radius);
        near.map(|&(_, site)| (self.opens[site], 1.0)).collect()
    }

    fn cover_all(&mut self, pairs: &Pairs, radius: f64) {
        for row in &pairs.0 {
            self.model.add_row(1.0.., self.terms(row, radius));
        }
    }

    fn solve(mut self, budget: &Budget, options: MipOptions) -> Result<Reached, Error> {
        let options = options.nodes_per_iteration(NODES_PER_ITERATION, budget);
        let status = self.model.solve_mip(budget, &options)?;
        let sites = 0..self.opens.len();
        let found = status.solution();
        Ok(Reached {
            open: found.map(|found| {
                sites
                    .filter(|&site| found.is_chosen(self.opens[site]))
                    .collect()
            }),
            bound: self.model.safe_bound(&status),
        })
    }
}

fn lscp(instance: &Instance, pairs: &Pairs, budget: &Budget) -> Result<(Vec<usize>, f64), Error> {
    // Some solution costs at most the clients' cheapest sites together, so no dearer site is of use.
    let least_price = |row: &Vec<(f64, usize)>| {
        row.iter()
            .map(|&(_, site)| instance.price(site))
            .fold(f64::INFINITY, f64::min)
    };
    let existing = instance.sites_with(SiteStatus::Open);
    let existing_cost: f64 = existing.iter().map(|&site| instance.price(site)).sum();
    let ceiling = existing_cost + pairs.0.iter().map(least_price).sum::<f64>();
    let has_prices = instance.opening_costs().is_some();
    let scale = if has_prices {
        mip_scale(ceiling, instance.sites())
    } else {
        1.0
    };
    // A capped price is still above the ceiling, and capped ≤ price, so a bound with the caps holds without them.
    let capped = |site| instance.price(site).min(2.0 * ceiling + 1.0 / scale);

    let mut siting = Siting::new(instance, |site| scale * capped(site));
    siting.cover_all(pairs, instance.reach());
    let reached = siting.solve(budget, MipOptions::default().report_progress(scale))?;
    let bound = if has_prices {
        reached.bound / scale
    } else {
        reached.bound.ceil()
    };
    Ok((reached.open.ok_or(Error::Stopped)?, bound))
}

/// It minimises the negated weight.
fn mclp(instance: &Instance, pairs: &Pairs, budget: &Budget) -> Result<(Vec<usize>, f64), Error> {
    let weighted = pairs.0.iter().zip(instance.service_costs().weights());
    let coverable = weighted.filter(|(row, _)| !row.is_empty());
    let total: f64 = coverable.clone().map(|(_, weight)| weight).sum();
    let scale = mip_scale(total, instance.sites() + instance.clients());

    let mut siting = Siting::new(instance, |_| 0.0);
    for (row, weight) in coverable {
        let covered = siting.model.add_column(-scale * weight, 0.0..=1.0);
        let mut terms = siting.terms(row, instance.reach());
        terms.push((covered, -1.0));
        siting.model.add_row(0.0.., terms);
    }
    let count = instance.count().unwrap_or(0) as f64;
    let all = siting.opens.iter().map(|&column| (column, 1.0));
    siting.model.add_row(count..=count, all);

    let budget = budget.clone().with_sense(Sense::Maximise);
    let reached = siting.solve(&budget, MipOptions::default().report_progress(-scale))?;
    Ok((
        reached.open.ok_or(Error::Stopped)?,
        total.min(-reached.bound / scale),
    ))
}

fn pcenter(
    instance: &Instance,
    pairs: &Pairs,
    budget: &Budget,
) -> Result<(Vec<usize>, f64), Error> {
    let count = instance.count().unwrap_or(0);
    let shortest =
        |row: &Vec<(f64, usize)>| row.iter().map(|pair| pair.0).fold(f64::INFINITY, f64::min);
    let least_radius = pairs.0.iter().map(shortest).fold(0.0, f64::max);
    let mut radii: Vec<f64> = pairs.0.iter().flatten().map(|pair| pair.0).collect();
    radii.retain(|&radius| radius >= least_radius);
    radii.sort_unstable_by(f64::total_cmp);
    radii.dedup();

    // The radii before `low` are too short, and that at `high` will do.
    let mut low = 0;
    let mut high = radii.len();
    let mut best = None;
    let mut needed = 0.0;
    let is_close = |low: usize, high: usize| {
        radii
            .get(high)
            .is_some_and(|&radius| budget.accepts(radius, radii[low]))
    };
    while low < high && !is_close(low, high) {
        let middle = low.midpoint(high);
        let mut siting = Siting::new(instance, |_| 1.0);
        siting.cover_all(pairs, radii[middle]);
        let reached = siting.solve(&budget.clone().with_gap(0.0), MipOptions::default())?;
        needed = reached.bound.ceil();
        if let Some(open) = reached.open.filter(|open| open.len() <= count) {
            let open = filled_up(instance, open, count);
            let radius = objective_of(instance, &open);
            high = radii.partition_point(|&other| other < radius);
            best = Some(open);
        } else if needed > count as f64 {
            low = middle + 1;
        } else {
            break;
        }
        let radius_at = |place: usize| radii.get(place).copied().unwrap_or(f64::INFINITY);
        budget.report(radius_at(high), radius_at(low));
    }
    match best {
        Some(open) => Ok((open, radii[low])),
        None if low == radii.len() => {
            let needed = needed as usize;
            Err(Infeasibility::TooFewToReach { count, needed }.into())
        }
        None => Err(Error::Stopped),
    }
}

/// Any other sites make up the count.
fn filled_up(instance: &Instance, open: Vec<usize>, count: usize) -> Vec<usize> {
    let mut spare = instance.sites_with(SiteStatus::Candidate);
    spare.retain(|site| open.binary_search(site).is_err());
    open.into_iter().chain(spare).take(count).collect()
}
