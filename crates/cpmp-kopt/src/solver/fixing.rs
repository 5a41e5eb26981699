//! Reduced-cost fixing: rules out the sites and pairs that no solution below the incumbent uses.
//!
//! The knapsack bound (see `capacitated::relaxation`) is L = Σ λᵢ + Σ chosen j valueⱼ. Force a
//! decision on the relaxed problem, and its optimum bounds every solution that makes the same
//! decision. If that bound is not below the incumbent's cost, the decision is ruled out.
//!
//! Both decisions here force one site j open, at some value v ≥ valueⱼ. The other sites' values
//! stay as they are, and j takes the place of one chosen site, so
//!
//! ```text
//! cost ≥ L + v − displacedⱼ,
//! ```
//!
//! where displacedⱼ is valueⱼ if j is chosen already, and else the highest value among the chosen
//! sites that are free to close.

use siting::SiteStatus;

use crate::capacitated::{Incumbent, Item, Knapsack, KnapsackBound, Problem};

/// The most pairs that are examined, each with a knapsack, and the most that go to HiGHS.
const MOST_EXAMINED: usize = 250_000;
const MOST_KEPT: usize = 6000;
/// The part of the size of its terms that is taken off L, to cover their rounding errors.
const ROUNDING_ALLOWANCE: f64 = 1e-9;

/// The sites and pairs that a solution cheaper than the incumbent could use, and the incumbent's
/// own.
pub(super) struct Core {
    pub sites: Vec<CoreSite>,
    pub multipliers: Vec<f64>,
    pub incumbent: Incumbent,
}

pub(super) struct CoreSite {
    pub site: usize,
    /// The clients that it may still serve.
    pub clients: Vec<usize>,
    /// The most that its knapsack earns under the multipliers.
    pub profit: f64,
}

impl Core {
    /// There is none if too much is left.
    pub fn new(
        problem: Problem<'_>,
        bound: &KnapsackBound<'_>,
        incumbent: &Incumbent,
    ) -> Option<Self> {
        let costs = problem.service_costs;
        costs.require_pairs_within(MOST_EXAMINED).ok()?;
        let fixing = Fixing::new(problem, bound, incumbent);
        let mut sites = Vec::new();
        let mut pairs = 0;
        for site in (0..problem.sites()).filter(|&site| fixing.keeps_site(site)) {
            let clients = fixing.kept_clients(site);
            pairs += clients.len();
            if pairs > MOST_KEPT {
                return None;
            }
            sites.push(CoreSite {
                site,
                clients,
                profit: fixing.profits[site],
            });
        }
        Some(Self {
            sites,
            multipliers: fixing.multipliers.to_vec(),
            incumbent: incumbent.clone(),
        })
    }
}

/// The relaxed problem at the best multipliers, with no knapsack cut off.
struct Fixing<'a> {
    problem: Problem<'a>,
    bound: &'a KnapsackBound<'a>,
    incumbent: &'a Incumbent,
    multipliers: &'a [f64],
    /// Each site's knapsack profit, and its price less that.
    profits: Vec<f64>,
    values: Vec<f64>,
    /// L, less the allowance for rounding.
    lagrangian: f64,
    /// The highest value among the chosen sites that are free to close.
    worst_chosen: f64,
}

impl<'a> Fixing<'a> {
    fn new(problem: Problem<'a>, bound: &'a KnapsackBound<'a>, incumbent: &'a Incumbent) -> Self {
        let (multipliers, _) = bound.multipliers();
        let mut packer = Packer::default();
        let mut profits = Vec::new();
        let mut values = Vec::new();
        for site in 0..problem.sites() {
            let items = items_at(problem, multipliers, site);
            let profit = packer.most_profit(problem.generous_room(site), items);
            profits.push(profit);
            values.push(problem.rule.price(site) - profit);
        }

        let statuses = problem.service_costs.statuses();
        let mut chosen = Vec::new();
        problem.rule.choose(statuses, &values, &mut chosen);
        let multiplier_sum: f64 = multipliers.iter().sum();
        let value_sum: f64 = chosen.iter().map(|&site| values[site]).sum();
        let allowance = ROUNDING_ALLOWANCE * (multiplier_sum + value_sum.abs());
        Self {
            problem,
            bound,
            incumbent,
            multipliers,
            lagrangian: multiplier_sum + value_sum - allowance,
            worst_chosen: problem.rule.displaced(statuses, &values, &chosen),
            profits,
            values,
        }
    }

    /// Whether L + `forced_value` − displacedⱼ is below the incumbent's cost.
    fn can_improve(&self, site: usize, forced_value: f64) -> bool {
        let displaced = if self.problem.status(site) == SiteStatus::Open {
            self.values[site]
        } else {
            // A candidate's value is at most the worst chosen one if it is chosen, and else at least.
            self.values[site].min(self.worst_chosen)
        };
        let forced_bound = self.lagrangian + forced_value - displaced;
        self.bound.rounded(forced_bound) < self.incumbent.cost
    }

    /// To open site j is to force it open at v = valueⱼ.
    fn keeps_site(&self, site: usize) -> bool {
        self.problem.status(site) != SiteStatus::Closed
            && (self.can_improve(site, self.values[site])
                || self.incumbent.clusters.medians.contains(&site))
    }

    /// To serve client i from site j is to force j open with i in its knapsack. With the item's
    /// profit pᵢ = λᵢ − cᵢⱼ,
    ///
    /// ```text
    /// v = priceⱼ − pᵢ − (the most that the other clients earn in capacityⱼ − dᵢ)
    ///   ≥ valueⱼ − min(pᵢ, 0).
    /// ```
    ///
    /// The second line needs no knapsack, so it is tried first.
    fn kept_clients(&self, site: usize) -> Vec<usize> {
        let room = self.problem.generous_room(site);
        let price = self.problem.rule.price(site);
        let items = || items_at(self.problem, self.multipliers, site);
        let profitable: Vec<Item> = items().filter(|item| item.profit > 0.0).collect();
        let mut packer = Packer::default();
        let mut is_promising = |item: &Item| {
            let quick_value = self.values[site] - item.profit.min(0.0);
            if item.size > room || !self.can_improve(site, quick_value) {
                return false;
            }
            let others = profitable
                .iter()
                .filter(|other| other.client != item.client);
            let others_profit = packer.most_profit(room - item.size, others.copied());
            self.can_improve(site, price - item.profit - others_profit)
        };
        let is_in_use = |item: &Item| self.incumbent.clusters.site_of(item.client) == site;
        items()
            .filter(|item| is_in_use(item) || is_promising(item))
            .map(|item| item.client)
            .collect()
    }
}

/// Every client, as an item for the knapsack of `site`.
fn items_at(problem: Problem<'_>, multipliers: &[f64], site: usize) -> impl Iterator<Item = Item> {
    (0..problem.clients()).map(move |client| Item {
        client,
        profit: multipliers[client] - problem.cost(site, client),
        size: problem.demands[client],
    })
}

/// Solves knapsacks of which only the profit matters.
#[derive(Default)]
struct Packer {
    knapsack: Knapsack,
    packed: Vec<usize>,
}

impl Packer {
    /// An upper bound, which errs toward keeping a site or a pair.
    fn most_profit(&mut self, room: f64, items: impl Iterator<Item = Item>) -> f64 {
        self.knapsack.fill(room, items);
        self.knapsack.solve(0.0, &mut self.packed).profit
    }
}
