//! The Lagrangian relaxation with a knapsack for each site.
//!
//! Drop the rule that each client is served exactly once. Instead charge a multiplier λᵢ for each
//! client i, and pay it back to every site that serves i. The sites then no longer depend on each
//! other. With service costs cᵢⱼ and demands dᵢ, the most that site j can earn is a knapsack, whose items
//! are divisible if demand may be split:
//!
//! ```text
//! profitⱼ = max { Σᵢ (λᵢ − cᵢⱼ)·xᵢ : Σᵢ dᵢ·xᵢ ≤ capacityⱼ }
//! valueⱼ  = priceⱼ − profitⱼ
//! ```
//!
//! A real solution serves each client once, so its charges and payments cancel. If its open sites
//! j serve the parts xᵢⱼ, then for any λ
//!
//! ```text
//! cost = Σᵢ λᵢ + Σ open j (priceⱼ − Σᵢ (λᵢ − cᵢⱼ)·xᵢⱼ)
//!      ≥ Σᵢ λᵢ + Σ open j valueⱼ
//!      ≥ Σᵢ λᵢ + Σ chosen j valueⱼ  =  L(λ),
//! ```
//!
//! where the chosen sites have the least sum among all that could be open (`choice`). Overstating a profit
//! only lowers L(λ), so an upper bound on a knapsack will do.
//!
//! That keeps the knapsacks small. Where room is scarce, λ is high and most clients have a profit at most
//! sites, though few fit. So each site has a floor uⱼ ≥ 0, and counts with
//!
//! ```text
//! profitⱼ ≤ uⱼ·capacityⱼ + max { Σᵢ (λᵢ − cᵢⱼ − uⱼ·dᵢ)·xᵢ : Σᵢ dᵢ·xᵢ ≤ capacityⱼ },
//! ```
//!
//! which loses nothing while that knapsack is full. It holds only the pairs with cᵢⱼ + uⱼ·dᵢ < upperᵢ
//! (`pairs`). While λᵢ ≤ upperᵢ, the others add to no profit, so L(λ) is that of the whole instance.
//!
//! Source: Cornuéjols, Sridharan and Thizy, "A comparison of heuristics and relaxations for the capacitated
//! plant location problem".

mod choice;
mod column;
mod frontier;
mod knapsack;
mod pairs;
mod sieve;
mod softening;

use rayon::prelude::*;
use solve_core::Ascent;

pub(super) use self::choice::Reversal;
use self::choice::{Choice, Requirement};
pub(super) use self::column::{Clients, Column, Scratch, WORK_PER_ITEM};
pub(super) use self::knapsack::{Item, Knapsack};
pub(super) use self::pairs::add_profitable;
use super::problem::{Problem, Sourcing};
use crate::SiteStatus;
use crate::multipliers::{clamped, step_scales};

/// With fewer pairs than this, one thread is done before a second has woken.
const PARALLEL_PAIRS: usize = 30_000;
/// The fewest sites that a thread takes at a time: an even load against the cost of handing out.
const SITES_PER_TASK: usize = 8;
/// A knapsack is packed if its site needs less than this part more profit to be chosen. With a smaller
/// part fewer are packed in parallel, and more of the others must be packed after all.
const NEAR_MISS: f64 = 0.01;
/// Soft decisions need the packings of all sites that they may open in part.
const NEAR_MISS_PER_SOFTNESS: f64 = 2.0;
/// The roundings of one term of the bound, at most.
const ROUNDINGS_PER_TERM: f64 = 4.0;
/// What a client and a site add to the work of a step, in pairs.
const WORK_PER_CLIENT: usize = 6;
const WORK_PER_SITE: usize = 20;

/// The relaxed problem, and its solution at the multipliers that were last evaluated.
#[derive(Clone, Debug)]
pub(super) struct Relaxation {
    pub columns: Vec<Column>,
    /// The range of each multiplier.
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// ∂L/∂λᵢ = 1 − the parts of client i that the chosen sites serve.
    pub subgradient: Vec<f64>,
    /// How far each column is open.
    pub parts: Vec<f64>,
    /// About how many pairs it has looked at.
    pub work: usize,
    demands: Vec<f64>,
    sourcing: Sourcing,
    requirement: Requirement,
    choice: Choice,
    /// The service costs of the clients that are not part of it.
    settled_cost: f64,
    /// That, and the sum of the multipliers.
    paid: f64,
    scratch: Scratch,
}

impl Relaxation {
    /// Fills the empty `columns` for multipliers near the given ones. There is none if they leave a client
    /// without a site.
    pub fn new(
        problem: Problem<'_>,
        mut columns: Vec<Column>,
        multipliers: &[f64],
    ) -> Option<Self> {
        let limits = pairs::add_with_headroom(problem, &mut columns, multipliers);
        let mut relaxation = Self::over(problem, columns);
        relaxation.lower = limits.iter().map(|limits| limits.lower).collect();
        relaxation.upper = limits.iter().map(|limits| limits.upper).collect();
        let is_reached = |lower: &f64| lower.is_finite();
        relaxation
            .lower
            .iter()
            .all(is_reached)
            .then_some(relaxation)
    }

    /// Takes the `columns` as they are, and sets the multipliers no limits.
    pub fn over(problem: Problem<'_>, columns: Vec<Column>) -> Self {
        let requirement = match problem.rule.count() {
            Some(count) => Requirement::Count(count),
            None => Requirement::Demand(problem.total_demand()),
        };
        let demands = problem.demands.to_vec();
        Self::from_parts(columns, demands, problem.sourcing, requirement)
    }

    /// For whole clients, with numbers of their own, and open sites whose `columns` hold all pairs. Other
    /// clients have their sites already, at `settled_cost`.
    pub fn of_assignment(columns: Vec<Column>, demands: Vec<f64>, settled_cost: f64) -> Self {
        let requirement = Requirement::Count(columns.len());
        let mut relaxation = Self::from_parts(columns, demands, Sourcing::Single, requirement);
        relaxation.settled_cost = settled_cost;
        relaxation.lower.fill(f64::INFINITY);
        for column in &relaxation.columns {
            for (&client, &cost) in column.clients.iter().zip(&column.costs) {
                let lower = &mut relaxation.lower[client as usize];
                *lower = lower.min(cost);
            }
        }
        relaxation
    }

    fn from_parts(
        columns: Vec<Column>,
        demands: Vec<f64>,
        sourcing: Sourcing,
        requirement: Requirement,
    ) -> Self {
        Self {
            columns,
            lower: vec![0.0; demands.len()],
            upper: vec![f64::INFINITY; demands.len()],
            subgradient: vec![0.0; demands.len()],
            parts: Vec::new(),
            work: 0,
            demands,
            sourcing,
            requirement,
            choice: Choice::default(),
            settled_cost: 0.0,
            paid: 0.0,
            scratch: Scratch::default(),
        }
    }

    /// The number of pairs that it holds.
    pub fn pairs(&self) -> usize {
        self.columns.iter().map(|column| column.clients.len()).sum()
    }

    pub fn clients<'a>(&'a self, multipliers: &'a [f64]) -> Clients<'a> {
        Clients {
            multipliers,
            demands: &self.demands,
            sourcing: self.sourcing,
        }
    }

    /// The nearest multipliers that are within their limits.
    pub fn clamped(&self, multipliers: &[f64]) -> Vec<f64> {
        clamped(multipliers, &self.lower, &self.upper)
    }

    /// The least that some multiplier may rise, or 1 if all may rise without limit.
    pub fn headroom(&self) -> f64 {
        let ranges = self
            .upper
            .iter()
            .zip(&self.lower)
            .map(|(upper, lower)| upper - lower);
        ranges
            .filter(|range| range.is_finite())
            .reduce(f64::min)
            .unwrap_or(1.0)
    }

    /// An ascent that starts near `multipliers`.
    pub fn ascent_from(&self, multipliers: &[f64]) -> Ascent {
        let multipliers = self.clamped(multipliers);
        let scales = step_scales(&multipliers, &self.lower);
        Ascent::new(multipliers, scales).with_sprint()
    }

    /// L(λ), less an allowance for rounding. It is infinite if no choice of sites will do.
    pub fn evaluate(&mut self, multipliers: &[f64]) -> f64 {
        self.evaluate_within(multipliers, NEAR_MISS, 0.0)
    }

    /// The same, with no site's value left rough.
    pub fn evaluate_every_site(&mut self, multipliers: &[f64]) -> f64 {
        self.evaluate_within(multipliers, f64::INFINITY, 0.0)
    }

    /// The same, with the subgradient and the parts of soft decisions (`softening`).
    pub fn evaluate_softly(&mut self, multipliers: &[f64], softness: f64) -> f64 {
        self.evaluate_within(
            multipliers,
            NEAR_MISS + NEAR_MISS_PER_SOFTNESS * softness,
            softness,
        )
    }

    fn evaluate_within(&mut self, multipliers: &[f64], near_miss: f64, softness: f64) -> f64 {
        debug_assert!(
            multipliers
                .iter()
                .zip(&self.upper)
                .all(|(it, upper)| it <= upper)
        );
        self.value_sites(multipliers, near_miss);
        self.choose_sites(multipliers);
        softening::soften(
            &self.columns,
            &self.choice,
            self.requirement,
            softness,
            &mut self.parts,
        );

        self.subgradient.fill(1.0);
        self.work += WORK_PER_CLIENT * multipliers.len();
        for (column, &open_part) in self.columns.iter_mut().zip(&self.parts) {
            self.work += std::mem::take(&mut column.work) + WORK_PER_SITE;
            if open_part > 0.0 {
                for (client, part) in column.served() {
                    self.subgradient[client] -= open_part * part;
                }
            }
        }
        self.bound_of_choice(multipliers)
    }

    /// L(λ) from values that the columns were given at these multipliers.
    pub fn bound_from_values(&mut self, multipliers: &[f64]) -> f64 {
        self.choice.choose(&self.columns, self.requirement);
        self.bound_of_choice(multipliers)
    }

    fn bound_of_choice(&mut self, multipliers: &[f64]) -> f64 {
        self.paid = self.settled_cost + multipliers.iter().sum::<f64>();
        self.safe_bound(self.choice.value, self.choice.magnitude)
    }

    /// A sum of n terms is off by at most n·ε times the sum of their sizes.
    fn safe_bound(&self, values: f64, magnitude: f64) -> f64 {
        if values == f64::INFINITY {
            return values;
        }
        let terms = (self.demands.len() + self.columns.len()) as f64;
        self.paid + values - ROUNDINGS_PER_TERM * terms * f64::EPSILON * (self.paid + magnitude)
    }

    /// Values every site, but only roughly if it is unlikely to be chosen.
    fn value_sites(&mut self, multipliers: &[f64], near_miss: f64) {
        let is_parallel = self.pairs() >= PARALLEL_PAIRS;
        let clients = Clients {
            multipliers,
            demands: &self.demands,
            sourcing: self.sourcing,
        };
        let choice = &self.choice;
        let value = |scratch: &mut Scratch, column: &mut Column| {
            let limit = choice.limit(column);
            let limit = match column.status {
                SiteStatus::Closed => return,
                SiteStatus::Candidate if near_miss.is_finite() && limit.is_finite() => {
                    limit + near_miss * (column.price - limit).abs()
                }
                _ => f64::INFINITY,
            };
            column.evaluate(clients, limit, scratch);
        };
        if is_parallel {
            let columns = self.columns.par_iter_mut().with_min_len(SITES_PER_TASK);
            columns.for_each_init(Scratch::default, value);
        } else {
            for column in &mut self.columns {
                value(&mut self.scratch, column);
            }
        }
    }

    /// A chosen site with a rough value is packed after all, which can raise its value. So the choice is made
    /// again until every chosen site has its packing.
    fn choose_sites(&mut self, multipliers: &[f64]) {
        let clients = Clients {
            multipliers,
            demands: &self.demands,
            sourcing: self.sourcing,
        };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            self.choice.choose(&self.columns, self.requirement);
            for &at in &self.choice.chosen {
                let column = &mut self.columns[at];
                if !column.is_packed {
                    let rough_value = column.value;
                    column.evaluate(clients, f64::INFINITY, &mut self.scratch);
                    has_changed |= column.value != rough_value;
                }
            }
        }
    }

    /// Fits the floors of its sites to these multipliers. `floors` are by site.
    pub fn update_floors(&self, multipliers: &[f64], floors: &mut [f64]) {
        let mut scratch = Vec::new();
        for column in &self.columns {
            floors[column.site] = column.next_floor(self.clients(multipliers), &mut scratch);
        }
    }

    pub fn chosen(&self) -> impl Iterator<Item = &Column> {
        self.choice.chosen.iter().map(|&at| &self.columns[at])
    }

    /// How far the site's value is above what it takes to be chosen.
    pub fn reduced_cost(&self, column: &Column) -> f64 {
        column.value - self.choice.limit(column)
    }

    /// For each undecided site, a bound on the solutions that treat it otherwise than the relaxed problem.
    /// A bound is not refined once it has reached `enough`.
    pub fn reversals(&self, enough: f64) -> Vec<Reversal> {
        let is_enough = |values: f64| self.paid + values >= enough;
        let mut reversals = self
            .choice
            .reversed(&self.columns, self.requirement, is_enough);
        for reversal in &mut reversals {
            reversal.bound = self.safe_bound(reversal.bound, reversal.magnitude);
        }
        reversals
    }
}
