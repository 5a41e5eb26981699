//! The solver under both rules: against brute force when small, and against a recomputed certificate
//! when its lists cover only part of the sites.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;
use siting::{Certificate, Rule, ServiceCosts, SiteStatus};
use solve_core::{Budget, Metric, Options, Point, random_stream};

fn budget(seed: u64, iterations: u64) -> Budget {
    Budget::start(
        &Options::default()
            .seed(seed)
            .threads(2)
            .iterations(iterations),
    )
}

/// The certificate's formula, over every pair.
fn plain_bound(costs: &ServiceCosts, rule: Rule<'_>, multipliers: &[f64]) -> f64 {
    let savings = |site| {
        multipliers
            .iter()
            .enumerate()
            .map(|(client, v)| (costs.cost(site, client) - v).min(0.0))
            .sum::<f64>()
    };
    let mut values: Vec<f64> = (0..costs.sites()).map(savings).collect();
    let opened: f64 = match rule {
        Rule::Prices(prices) => values
            .iter()
            .zip(prices)
            .map(|(value, price)| (value + price).min(0.0))
            .sum(),
        Rule::Count(count) => {
            values.sort_by(f64::total_cmp);
            values[..count].iter().sum()
        }
        _ => unreachable!(),
    };
    multipliers.iter().sum::<f64>() + opened
}

fn scattered(seed: u64, sites: usize, clients: usize) -> ServiceCosts {
    let mut random = random_stream(seed, 9);
    let mut points = |count| {
        (0..count)
            .map(|_| {
                Point::geographic(
                    random.random_range(-60.0..60.0),
                    random.random_range(-180.0..180.0),
                )
            })
            .collect()
    };
    let costs =
        ServiceCosts::from_points(Metric::GreatCircle, points(sites), points(clients)).unwrap();
    costs
        .with_weights(
            (0..clients)
                .map(|_| f64::from(random.random_range(0..9)))
                .collect(),
        )
        .unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_fixed_count_gets_the_optimum_and_a_bound_below_it(
        (rows, count) in (1..11_usize).prop_flat_map(|sites| (vec(vec((0..12).prop_map(f64::from), sites), 1..14), 1..=sites)),
        seed in 0..99_u64,
    ) {
        let sets = (1_u32..1 << rows[0].len()).filter(|set| set.count_ones() as usize == count);
        let nearest = |set: u32, row: &[f64]| (0..row.len()).filter(|site| set >> site & 1 == 1).map(|site| row[site]).fold(f64::INFINITY, f64::min);
        let optimum = sets.map(|set| rows.iter().map(|row| nearest(set, row)).sum()).fold(f64::INFINITY, f64::min);

        let costs = ServiceCosts::from_matrix(&rows).unwrap();
        let outcome = siting::solve(&costs, Rule::Count(count), &budget(seed, 4)).unwrap();
        prop_assert_eq!(outcome.solution().check(&costs), Ok(()));
        prop_assert_eq!(outcome.solution().open().len(), count);
        prop_assert_eq!((outcome.objective(), outcome.solution().service_cost(&costs)), (optimum, optimum));
        prop_assert!(outcome.lower_bound().unwrap() <= optimum);
    }
}

#[test]
fn the_bound_holds_over_the_pairs_that_the_lists_leave_out() {
    for seed in 0..6 {
        let costs = scattered(seed, 400, 300);
        let prices = vec![10_f64.powi(3 + seed as i32 / 2); 400];
        for rule in [
            Rule::Prices(&prices),
            Rule::Count([1, 7, 90][seed as usize % 3]),
        ] {
            let outcome = siting::solve(&costs, rule, &budget(seed, 4)).unwrap();
            let certificate = outcome.solution().certificate().unwrap();
            let plain = plain_bound(&costs, rule, certificate.multipliers());
            let recomputed =
                Certificate::new(&costs, rule, certificate.multipliers().to_vec()).unwrap();
            // Branching can raise the outcome's bound above the certificate's.
            assert!(outcome.lower_bound().unwrap() >= plain * (1.0 - 1e-9));
            for stated in [certificate.bound(), recomputed.bound()] {
                assert!(
                    stated <= plain && stated >= plain * (1.0 - 1e-9),
                    "{stated} against {plain}"
                );
            }
            assert!(outcome.gap().unwrap() < 0.02, "{:?}", outcome.gap());
        }
    }
}

#[test]
fn the_same_seed_threads_and_iterations_give_the_same_answer() {
    let mut random = random_stream(0, 0);
    let rows: Vec<Vec<f64>> = (0..250)
        .map(|_| {
            (0..250)
                .map(|_| random.random_range(1000.0..2000.0))
                .collect()
        })
        .collect();
    let costs = ServiceCosts::from_matrix(rows).unwrap();
    let solve = || siting::solve(&costs, Rule::Prices(&[150.0; 250]), &budget(5, 3)).unwrap();
    assert!(
        solve().gap().unwrap() > 1e-4,
        "the instance must outlast the iterations"
    );
    assert_eq!(solve(), solve());
}

#[test]
fn with_few_of_many_sites_open_the_bound_holds_over_the_sites_that_the_sample_leaves_out() {
    let costs = scattered(3, 2500, 2100);
    let prices = vec![3e6; 2500];
    for rule in [Rule::Count(3), Rule::Prices(&prices)] {
        let outcome = siting::solve(&costs, rule, &budget(0, 4)).unwrap();
        let plan = outcome.solution();
        let certificate = plan.certificate().unwrap();
        let opening = if rule == Rule::Count(3) {
            0.0
        } else {
            3e6 * plan.open().len() as f64
        };
        assert!(
            (plan.service_cost(&costs) + opening - outcome.objective()).abs() < 1e-3
                && plan.check(&costs).is_ok()
        );
        assert!(certificate.bound() <= plain_bound(&costs, rule, certificate.multipliers()));
        assert!(outcome.gap().unwrap() < 0.01, "{:?}", outcome.gap());
    }
    let best_alone = (0..2500)
        .map(|site| (0..2100).map(|client| costs.cost(site, client)).sum())
        .fold(f64::INFINITY, f64::min);
    let outcome = siting::solve(&costs, Rule::Count(1), &budget(0, 6)).unwrap();
    assert!(
        outcome.lower_bound().unwrap() <= best_alone + 1e-6
            && outcome.objective() <= best_alone * (1.0 + 1e-6)
    );
}

#[test]
fn a_start_from_merged_clients_ends_with_a_bound_for_the_real_ones() {
    // The statuses have to carry over to the merged instance.
    let mut statuses = vec![SiteStatus::Candidate; 700];
    statuses[..2].copy_from_slice(&[SiteStatus::Open, SiteStatus::Closed]);
    let costs = scattered(4, 700, 30_000);
    let prices = vec![2e7; 700];
    for rule in [Rule::Count(4), Rule::Prices(&prices)] {
        let outcome = siting::solve(&costs, rule, &budget(0, 1)).unwrap();
        let certificate = outcome.solution().certificate().unwrap();
        let plain = plain_bound(&costs, rule, certificate.multipliers());
        assert_eq!(outcome.solution().check(&costs), Ok(()));
        assert!(certificate.bound() <= plain && outcome.lower_bound().unwrap() <= plain);
        assert!(outcome.gap().unwrap() < 0.01, "{:?}", outcome.gap());
    }
    let restricted = costs.with_statuses(statuses).unwrap();
    let outcome = siting::solve(&restricted, Rule::Count(2), &budget(0, 3)).unwrap();
    let beside_first = |site: usize| {
        let cost = |client| {
            restricted
                .cost(0, client)
                .min(restricted.cost(site, client))
        };
        (0..30_000).map(cost).sum::<f64>()
    };
    let optimum = (2..700).map(beside_first).fold(f64::INFINITY, f64::min);
    assert_eq!(outcome.solution().check(&restricted), Ok(()));
    assert!(
        outcome.lower_bound().unwrap() <= optimum && outcome.objective() <= optimum * (1.0 + 1e-4)
    );
}
