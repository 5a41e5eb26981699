//! Capacities on HiGHS, which cannot tell a load from one that is a millionth larger.
//!
//! Near a capacity HiGHS errs both ways: it overloads the site, or it rules out a load that fits and so
//! proves a false bound. It therefore first gets each capacity with a margin. That is a relaxation, so its
//! bound holds, and an answer that fits is the answer. If a site is overloaded, the capacities are added
//! exactly, as rows of small whole numbers, and the model is solved once more.
//!
//! No ray can confirm that a model with whole columns is infeasible. That verdict is taken only from these two models,
//! in which no load that fits comes within a tolerance of being ruled out.

use lp_core::{Column, MipOptions, MipSolution, Model, objective_scale};
use solve_core::Budget;

use crate::capacitated::clusters::Clusters;
use crate::capacitated::problem::{Problem, Sourcing};
use crate::capacitated::repair::repair;

/// The part of a capacity that the first solve may add to it: ten times HiGHS's tolerance.
pub(super) const MARGIN: f64 = 1e-5;
/// A row is scaled as an objective of this multiple of its capacity would be.
const ROW_MAGNITUDE: f64 = 1e3;
/// The base of the exact rows. A digit times HiGHS's tolerance is far below 1.
const BASE: f64 = 1024.0;
/// So many digits hold more bits than a float has.
const MOST_DIGITS: usize = 6;
/// The random stream for repairing an answer.
const REPAIR_STREAM: u64 = 0;

/// The capacities in a model.
#[derive(Default)]
pub(super) struct CapacityRows {
    sites: Vec<SiteLoad>,
}

struct SiteLoad {
    /// The binary column of each client that the site may serve, with its demand.
    demands: Vec<(Column, f64)>,
    /// No load that passes the check is larger.
    limit: f64,
}

/// What HiGHS found and proved.
pub(super) struct Answer {
    /// It overloads no site. After a repair it may use pairs that the model lacks, even forbidden ones.
    pub clusters: Option<Clusters>,
    /// In the model's units: infinite if it has no solution, and minus infinity if nothing is proved.
    pub lower_bound: f64,
}

impl CapacityRows {
    /// Limits the load of `site`. `serves` has a column for each client that it may serve, and `open`
    /// is the site's own column, unless it is open in any case.
    pub fn add(
        &mut self,
        model: &mut Model,
        problem: Problem<'_>,
        site: usize,
        open: Option<Column>,
        serves: impl Iterator<Item = (usize, Column)>,
    ) {
        let Some(capacity) = problem.capacities.map(|capacities| capacities[site]) else {
            return;
        };
        let demands: Vec<_> = serves
            .map(|(client, serve)| (serve, problem.demands[client]))
            .collect();
        let total_demand: f64 = demands.iter().map(|&(_, demand)| demand).sum();
        if total_demand <= problem.room(site) {
            return;
        }
        // A whole load ≤ c is also ≤ ⌊c⌋. So small whole capacities, on which HiGHS is exact, get no margin.
        let is_whole = demands.iter().all(|(_, demand)| demand.fract() == 0.0);
        let widened = capacity * (1.0 + MARGIN);
        let widened = match problem.sourcing {
            Sourcing::Single if is_whole => widened.floor(),
            Sourcing::Single => widened,
            // Shares would use up any margin, and the bound would fall short of the optimum.
            Sourcing::Split => capacity,
        };

        let unit = objective_scale(ROW_MAGNITUDE * capacity);
        let loads = demands
            .iter()
            .map(|&(serve, demand)| (serve, demand * unit));
        match open {
            Some(open) => model.add_row(..=0.0, loads.chain([(open, -widened * unit)])),
            None => model.add_row(..=widened * unit, loads),
        };
        // The check adds up in floating point, and may lose a rounding error with each demand.
        let limit = problem.most_load(site) * (1.0 + demands.len() as f64 * f64::EPSILON / 2.0);
        self.sites.push(SiteLoad { demands, limit });
    }

    /// Solves `model`, whose solutions `read` turns into clusters.
    pub fn solve(
        &self,
        model: &mut Model,
        problem: Problem<'_>,
        budget: &Budget,
        options: &MipOptions,
        read: impl Fn(&MipSolution) -> Option<Clusters>,
    ) -> Result<Answer, lp_core::Error> {
        let relaxed = model.solve_mip(budget, options)?;
        let relaxed_bound = model.safe_bound(&relaxed);
        let first = relaxed.solution().and_then(&read);
        if first
            .as_ref()
            .is_none_or(|clusters| clusters.passes_check_of_loads(problem))
        {
            return Ok(Answer {
                clusters: first,
                lower_bound: relaxed_bound,
            });
        }

        // The time may run out before the second solve has a solution.
        let mut random = budget.random(REPAIR_STREAM);
        let mut made_to_fit = |mut clusters: Clusters| {
            let fits = clusters.passes_check_of_loads(problem)
                || repair(problem, &mut clusters, &mut random, budget);
            fits.then_some(clusters)
        };
        let repaired = first.and_then(&mut made_to_fit);

        for site in &self.sites {
            site.add_exact_rows(model);
        }
        // A start has no values for the carries.
        let exact = model.solve_mip(budget, &options.clone().without_start())?;
        let second = exact.solution().and_then(&read).and_then(&mut made_to_fit);
        let by_cost =
            |left: &Clusters, right: &Clusters| left.cost(problem).total_cmp(&right.cost(problem));
        Ok(Answer {
            clusters: second.into_iter().chain(repaired).min_by(by_cost),
            lower_bound: model.safe_bound(&exact).max(relaxed_bound),
        })
    }
}

impl SiteLoad {
    /// States load ≤ limit as in long addition. For each digit, from the highest:
    ///
    /// Σ demand's digit · serve + carry from the digit below ≤ limit's digit + BASE · carry to the digit above.
    ///
    /// The rows, each times its digit's place value, add up to load ≤ limit. A load that fits meets them all if each
    /// carry is the least whole number ≥ 0 that its own row allows, and that is at most the number of clients.
    fn add_exact_rows(&self, model: &mut Model) {
        // Dividing and multiplying by powers of two, and taking off a whole part, round nothing.
        let above_limit = (self.limit.log2().floor() + 1.0).exp2();
        let mut limit = self.limit / above_limit;
        let mut demands: Vec<_> = self
            .demands
            .iter()
            .map(|&(serve, demand)| (serve, demand / above_limit))
            .collect();
        let mut carry_out = None;
        for place in 1..=MOST_DIGITS {
            let mut terms: Vec<_> = demands
                .iter_mut()
                .map(|(serve, rest)| (*serve, take_digit(rest)))
                .collect();
            let is_last = place == MOST_DIGITS || demands.iter().all(|&(_, rest)| rest == 0.0);
            let carry_in =
                (!is_last).then(|| model.add_integer_column(0.0, 0.0..=demands.len() as f64));
            terms.extend(carry_in.map(|carry| (carry, 1.0)));
            terms.extend(carry_out.map(|carry| (carry, -BASE)));
            model.add_row(..=take_digit(&mut limit), terms);
            if is_last {
                break;
            }
            carry_out = carry_in;
        }
    }
}

/// Removes the first digit after the point from `fraction`, and returns it.
fn take_digit(fraction: &mut f64) -> f64 {
    let shifted = *fraction * BASE;
    *fraction = shifted.fract();
    shifted.trunc()
}
