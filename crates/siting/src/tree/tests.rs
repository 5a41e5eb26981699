use rand::RngExt;
use solve_core::{Options, Random, random_stream};

use super::*;
use crate::bound::Bound;
use crate::{NearList, Plan, SiteStatus};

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

#[test]
fn without_the_search_it_finds_the_optimum_and_never_bounds_above_it() {
    let mut branched = 0;
    for seed in 0..400 {
        let random = &mut random_stream(seed, 0);
        let sites = random.random_range(2..14);
        let clients = random.random_range(1..40);
        let costs = draw_costs(random, sites, clients);
        let typical = (0..sites)
            .map(|site| costs.cost(site, 0))
            .filter(|cost| cost.is_finite())
            .fold(1.0, f64::max);
        let prices: Vec<f64> = (0..sites)
            .map(|_| (typical * random.random_range(0.5..1.5)).round())
            .collect();
        let rule = if seed % 2 == 0 {
            Rule::Prices(&prices)
        } else {
            Rule::Count(random.random_range(1..=sites.min(5)))
        };
        let mut all = all_costs(&costs, rule);
        all.sort_by(f64::total_cmp);
        let Some(&optimum) = all.first() else {
            continue;
        };
        // A false bound shows most surely when the start is nearly optimal, and a lost solution when it is poor.
        let start = if seed % 4 < 2 {
            all[all.len() - 1]
        } else {
            all[all.len().min(2) - 1]
        };

        let budget = Budget::start(&Options::default().threads(2).iterations(1));
        let mut lists = NearList::for_all(&costs, sites, &budget);
        let mut root = Bound::new(&costs, rule, &lists, vec![0.0; clients]);
        root.raise(start, 1 + seed as usize % 20, &mut lists, &budget);
        let Some(mut tree) = Tree::new(&costs, rule, &root, start, &budget) else {
            continue;
        };
        // One node a round, so that the bound is seen while nodes are open.
        let mut rounds = 0;
        while !tree.is_finished() {
            tree.round(1, &budget);
            assert!(tree.bound() <= optimum * (1.0 + 1e-12), "seed {seed}");
            rounds += 1;
        }
        assert!(
            budget.accepts(tree.incumbent.cost, tree.bound()),
            "seed {seed}"
        );
        branched += usize::from(rounds > 1);
    }
    assert!(branched > 60, "{branched}");
}
