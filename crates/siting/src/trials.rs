//! Small instances with their optima by brute force, on which both kinds of proof are tested.

use rand::RngExt;
use solve_core::{Random, random_stream};

use crate::{Plan, Rule, ServiceCosts, SiteStatus};

pub struct Trial {
    pub costs: ServiceCosts,
    prices: Vec<f64>,
    count: Option<usize>,
    pub optimum: f64,
    /// The cost of the plan to beat.
    pub start: f64,
}

impl Trial {
    /// None if it has no plan.
    pub fn draw(seed: u64) -> Option<Self> {
        let random = &mut random_stream(seed, 0);
        let sites = random.random_range(2..14);
        let clients = random.random_range(1..40);
        let costs = draw_costs(random, sites, clients);
        let typical = (0..sites)
            .map(|site| costs.cost(site, 0))
            .filter(|cost| cost.is_finite())
            .fold(1.0, f64::max);
        let mut trial = Self {
            costs,
            prices: (0..sites)
                .map(|_| (typical * random.random_range(0.5..1.5)).round())
                .collect(),
            count: (seed % 2 == 1).then(|| random.random_range(1..=sites.min(5))),
            optimum: 0.0,
            start: 0.0,
        };
        let mut all = all_costs(&trial.costs, trial.rule());
        all.sort_by(f64::total_cmp);
        trial.optimum = *all.first()?;
        // A false bound shows most surely when the start is nearly optimal, and a lost solution when it is poor.
        let rank = if seed % 4 < 2 {
            all.len()
        } else {
            all.len().min(2)
        };
        trial.start = all[rank - 1];
        Some(trial)
    }

    pub fn rule(&self) -> Rule<'_> {
        self.count.map_or(Rule::Prices(&self.prices), Rule::Count)
    }
}

/// Costs without any geometry leave the relaxation a wide gap.
fn draw_costs(random: &mut Random, sites: usize, clients: usize) -> ServiceCosts {
    let kind = random.random_range(0..4);
    let density = if random.random_bool(0.3) { 0.6 } else { 1.0 };
    let mut pairs: Vec<_> = (0..sites * clients)
        .map(|at| (at % sites, at / sites, 0.0))
        .collect();
    pairs.retain_mut(|pair| {
        pair.2 = match kind {
            0 => random.random_range(0..9).into(),
            1 => random.random_range(1000..2000).into(),
            2 => random.random(),
            _ => 10_f64.powf(random.random_range(-3.0..9.0)),
        };
        random.random_bool(density)
    });
    let status = |draw| {
        [SiteStatus::Open, SiteStatus::Closed]
            .get(draw)
            .copied()
            .unwrap_or_default()
    };
    let statuses = (0..sites)
        .map(|_| status(random.random_range(0..2 * sites)))
        .collect();
    ServiceCosts::from_pairs(sites, clients, pairs)
        .unwrap()
        .with_statuses(statuses)
        .unwrap()
}

/// The cost of each set of sites that keeps the rules.
fn all_costs(costs: &ServiceCosts, rule: Rule<'_>) -> Vec<f64> {
    let sets = (1_u32..1 << costs.sites())
        .filter(|set| !matches!(rule, Rule::Count(count) if count != set.count_ones() as usize));
    let plans = sets.map(|set| {
        Plan::nearest(
            costs,
            (0..costs.sites())
                .filter(|site| set >> site & 1 == 1)
                .collect(),
        )
    });
    let cost = |plan: Plan| {
        plan.service_cost(costs)
            + plan
                .open()
                .iter()
                .map(|&site| rule.price(site))
                .sum::<f64>()
    };
    plans
        .filter(|plan| plan.check(costs).is_ok())
        .map(cost)
        .collect()
}
