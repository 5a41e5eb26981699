//! The Lagrangian bound with a knapsack for each site.
//!
//! Drop the rule that each client is served exactly once. Instead charge a multiplier λᵢ for each
//! client i, and pay it back to every site that serves i. The sites then no longer depend on each
//! other. With service costs cᵢⱼ and demands dᵢ, the most that site j can earn is a knapsack:
//!
//! ```text
//! profitⱼ = max { Σᵢ∈S (λᵢ − cᵢⱼ) : Σᵢ∈S dᵢ ≤ capacityⱼ }
//! valueⱼ  = priceⱼ − profitⱼ
//! ```
//!
//! A real solution serves each client once, so its charges and payments cancel. If its open sites
//! j serve the clients Sⱼ, then for any λ
//!
//! ```text
//! cost = Σᵢ λᵢ + Σ open j (priceⱼ − Σᵢ∈Sⱼ (λᵢ − cᵢⱼ))
//!      ≥ Σᵢ λᵢ + Σ open j valueⱼ
//!      ≥ Σᵢ λᵢ + Σ chosen j valueⱼ  =  L(λ).
//! ```
//!
//! priceⱼ is the cost of opening j, which is 0 in the p-median. The chosen sites are those that must
//! open, and of those that may, the least in value until there are p, or all negative ones if the
//! number is free. Overstating a profit only lowers L(λ), so an upper bound on
//! a knapsack will do. [`Bound`] raises L(λ) by subgradient steps; this file evaluates it.
//!
//! A knapsack sees only each client's nearest sites. [`Bound`] keeps λᵢ at or below the cost of i's
//! cheapest pair that is left out. Such a pair has λᵢ − cᵢⱼ ≤ 0 and adds to no profit, so L(λ) is
//! that of the whole instance.

use rayon::prelude::*;
use siting::NearList;
use siting::bound::{Bound, Columns, Relaxed, SiteProblem};

use super::knapsack::{Item, Knapsack};
use super::problem::Problem;

/// With fewer pairs than this, one thread is done before a second has woken.
const PARALLEL_ENTRIES: usize = 3000;
/// The fewest sites that a thread takes at a time: an even load against the cost of handing out.
const SITES_PER_TASK: usize = 16;
/// A knapsack is cut off below this part of the profit that its site needed to be chosen in the
/// last step. Nearer to 1, more are cut off, and more of those must be solved after all.
const CUTOFF_SHARE: f64 = 0.99;

pub(crate) type KnapsackBound<'a> = Bound<'a, Knapsacks<'a>>;

/// The bound before its first step, from one list and one multiplier for each client.
pub(crate) fn knapsack_bound<'a>(
    problem: Problem<'a>,
    lists: &[NearList],
    multipliers: Vec<f64>,
) -> KnapsackBound<'a> {
    let knapsacks = Knapsacks {
        problem,
        packings: vec![Packing::default(); problem.sites()],
        threshold: 0.0,
    };
    Bound::new(
        knapsacks,
        problem.service_costs,
        problem.rule,
        lists,
        multipliers,
    )
}

/// The relaxed problem.
pub(crate) struct Knapsacks<'a> {
    problem: Problem<'a>,
    packings: Vec<Packing>,
    /// The value that a site had to beat to be chosen in the last step.
    threshold: f64,
}

/// The clients that a site serves in the relaxed problem.
#[derive(Clone, Default)]
struct Packing {
    clients: Vec<usize>,
    /// False if the knapsack was cut off.
    is_known: bool,
}

/// One step's knapsacks.
struct Step<'a> {
    problem: Problem<'a>,
    columns: &'a Columns,
    multipliers: &'a [f64],
}

impl Step<'_> {
    /// A lower bound on the site's value, which is rough if the profit is below `cutoff`.
    fn site_value(
        &self,
        site: usize,
        cutoff: f64,
        knapsack: &mut Knapsack,
        packing: &mut Packing,
    ) -> f64 {
        let items = self.columns.of(site).map(|(client, cost)| Item {
            client,
            profit: self.multipliers[client] - cost,
            size: self.problem.demands[client],
        });
        knapsack.fill(self.problem.generous_room(site), items);
        let bound = knapsack.solve(cutoff, &mut packing.clients);
        packing.is_known = bound.is_packed;
        self.problem.rule.price(site) - bound.profit
    }
}

impl Knapsacks<'_> {
    /// Values every site, but only roughly if it is unlikely to be chosen.
    fn value_sites(&mut self, step: &Step<'_>, values: &mut [f64]) {
        let sites_per_task = if step.columns.entries() < PARALLEL_ENTRIES {
            usize::MAX
        } else {
            SITES_PER_TASK
        };
        let sites = values.par_iter_mut().zip(&mut self.packings).enumerate();
        sites.with_min_len(sites_per_task).for_each_init(
            Knapsack::default,
            |knapsack, (site, (value, packing))| {
                let needed_profit = self.problem.rule.price(site) - self.threshold;
                *value = step.site_value(site, CUTOFF_SHARE * needed_profit, knapsack, packing);
            },
        );
    }

    /// Lets the rule choose. A chosen site that was cut off is solved after all, which can raise
    /// its value, so the rule chooses again until every chosen site has its packing.
    fn choose_sites(&mut self, step: &Step<'_>, values: &mut [f64], chosen: &mut Vec<usize>) {
        let rule = self.problem.rule;
        let statuses = self.problem.service_costs.statuses();
        let mut knapsack = Knapsack::default();
        loop {
            rule.choose(statuses, values, chosen);
            if chosen.iter().all(|&site| self.packings[site].is_known) {
                break;
            }
            for &site in chosen.iter() {
                let packing = &mut self.packings[site];
                if !packing.is_known {
                    values[site] = step.site_value(site, 0.0, &mut knapsack, packing);
                }
            }
        }
        self.threshold = rule.displaced(statuses, values, chosen);
    }
}

impl SiteProblem for Knapsacks<'_> {
    /// There is none: a client's nearest sites may be full, whatever it pays.
    fn ceiling(&self, _: &NearList, _: usize) -> f64 {
        f64::INFINITY
    }

    fn solve(&mut self, columns: &Columns, multipliers: &[f64], relaxed: &mut Relaxed) {
        let step = Step {
            problem: self.problem,
            columns,
            multipliers,
        };
        self.value_sites(&step, &mut relaxed.values);
        self.choose_sites(&step, &mut relaxed.values, &mut relaxed.chosen);
        // ∂L/∂λᵢ = 1 − the number of chosen sites that serve client i.
        for &site in &relaxed.chosen {
            for &client in &self.packings[site].clients {
                relaxed.subgradient[client] -= 1.0;
            }
        }
    }
}
