//! Every algorithm against brute force, on small instances full of ties, zeros and coincident points.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ufl_approx::{
    Algorithm, Alpha, Improvement, Instance, Metric, Options, Parameters, Point, ServiceCosts,
    Status,
};

fn brute_force(instance: &Instance) -> f64 {
    let cost = |set: u32| {
        let open = || (0..instance.sites()).filter(move |site| set >> site & 1 == 1);
        let nearest = |client| {
            open()
                .map(|site| instance.service_costs().cost(site, client))
                .fold(f64::INFINITY, f64::min)
        };
        open()
            .map(|site| instance.opening_costs()[site])
            .sum::<f64>()
            + (0..instance.clients()).map(nearest).sum::<f64>()
    };
    (1..1 << instance.sites())
        .map(cost)
        .fold(f64::INFINITY, f64::min)
}

fn whole(most: u32) -> impl Strategy<Value = f64> + Clone {
    (0..=most).prop_map(f64::from)
}

fn on_a_grid() -> impl Strategy<Value = Instance> {
    let point = || (whole(5), whole(5)).prop_map(|(x, y)| Point::planar(x, y));
    (
        vec((point(), whole(12)), 1..9),
        vec((point(), whole(3)), 1..12),
    )
        .prop_map(|(sites, clients)| {
            let ((sites, prices), (clients, weights)) =
                (sites.into_iter().unzip(), clients.into_iter().unzip());
            let costs = ServiceCosts::from_points(Metric::Euclidean, sites, clients).unwrap();
            Instance::new(prices, costs.with_weights(weights).unwrap()).unwrap()
        })
}

fn matrix(
    price: impl Strategy<Value = f64> + Clone,
    cost: impl Strategy<Value = f64> + Clone,
) -> impl Strategy<Value = Instance> {
    (1..9_usize)
        .prop_flat_map(move |sites| {
            (
                vec(price.clone(), sites),
                vec(vec(cost.clone(), sites), 1..12),
            )
        })
        .prop_map(|(prices, rows)| Instance::from_matrix(prices, rows).unwrap())
}

/// Costs of 1 and 3 are metric, and often make the LP fractional.
fn metric() -> impl Strategy<Value = Instance> {
    prop_oneof![
        on_a_grid(),
        matrix(
            (1..4).prop_map(f64::from),
            prop_oneof![Just(1.0), Just(3.0), Just(3.0)]
        )
    ]
}

fn any_instance() -> impl Strategy<Value = Instance> {
    let wild = || (-9.0..15.0).prop_map(|exponent| 10_f64.powf(exponent));
    prop_oneof![
        metric(),
        matrix(whole(20), whole(9)),
        matrix(0.0..3.0, 0.0..2.0),
        matrix(wild(), wild())
    ]
}

fn run(name: &str, instance: &Instance, parameters: Parameters, seed: u64) -> ufl_approx::Outcome {
    let options = Options::default().seed(seed).threads(2);
    let options = if name == "auto" {
        options.iterations(4)
    } else {
        options
    };
    Algorithm::named(name)
        .unwrap()
        .run(instance, &parameters, &options)
        .unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn solutions_are_feasible_and_bounds_never_exceed_the_optimum(instance in any_instance(), seed in 0..99_u64) {
        let optimum = brute_force(&instance);
        for name in Algorithm::ALL.iter().map(|algorithm| algorithm.name()) {
            let outcome = run(name, &instance, Parameters::default(), seed);
            prop_assert_eq!(outcome.solution().check(&instance).unwrap(), outcome.objective());
            prop_assert!(outcome.objective() >= optimum * (1.0 - 1e-12), "{name}");
            prop_assert!(outcome.lower_bound().unwrap_or(0.0) <= optimum * (1.0 + 1e-9), "{name}: {outcome:?} against {optimum}");
        }
    }

    #[test]
    fn auto_and_mip_find_the_optimum(instance in any_instance(), seed in 0..99_u64) {
        let optimum = brute_force(&instance);
        let [auto, mip] = ["auto", "mip"].map(|name| run(name, &instance, Parameters::default(), seed));
        prop_assert!(auto.objective() <= optimum * (1.0 + 1e-6), "{auto:?} against {optimum}");
        prop_assert!(mip.objective() <= optimum * (1.0 + 1e-6), "{mip:?} against {optimum}");
        prop_assert_eq!(mip.status(), Status::Optimal);
    }

    #[test]
    fn the_bound_of_auto_is_about_the_lps(instance in any_instance()) {
        let lp = ufl_approx::linear_bound(&instance, &Options::default()).unwrap().value;
        let bound = run("auto", &instance, Parameters::default(), 0).lower_bound().unwrap();
        prop_assert!(bound >= lp * 0.999, "{bound} against {lp}");
    }

    #[test]
    fn deterministic_algorithms_keep_their_ratios(instance in metric(), seed in 0..99_u64) {
        let optimum = brute_force(&instance);
        let ratios = [
            ("sta", 3.16), ("local-search", 3.0), ("scaled-local-search", 2.415), ("jv", 3.0),
            ("charikar-guha", 1.8526), ("mmsv", 1.861), ("jms", 1.61), ("myz", 1.52),
        ];
        for (name, ratio) in ratios {
            prop_assert!(run(name, &instance, Parameters::default(), seed).objective() <= ratio * optimum + 1e-9, "{name}");
        }
    }

    #[test]
    fn randomised_roundings_keep_their_ratios_on_average(instance in metric()) {
        let lp = ufl_approx::linear_bound(&instance, &Options::default()).unwrap();
        let seeds = if lp.is_fractional { 40 } else { 2 };
        for (name, ratio) in [("sta", 3.16), ("chudak", 1.736)] {
            let total: f64 = (0..seeds).map(|seed| run(name, &instance, Parameters::default().alpha(Alpha::Random), seed).objective()).sum();
            prop_assert!(total / seeds as f64 <= ratio * lp.value + 1e-6, "{name}");
        }
    }

    #[test]
    fn jv_pays_for_its_sites_three_times_over(instance in metric()) {
        let outcome = run("jv", &instance, Parameters::default(), 0);
        let cost = outcome.solution().check(&instance).unwrap();
        prop_assert!(cost + 2.0 * outcome.solution().opening_cost(&instance) <= 3.0 * outcome.lower_bound().unwrap() + 1e-6);
    }

    #[test]
    fn improvement_never_hurts_and_leaves_no_single_flip_that_helps(instance in any_instance()) {
        let start = run("jv", &instance, Parameters::default(), 0);
        for improvement in [Improvement::Greedy, Improvement::GreedyDrop] {
            let improved = ufl_approx::improve(&instance, start.solution(), improvement, &Options::default()).unwrap();
            prop_assert!(improved.objective() <= start.objective() * (1.0 + 1e-12));
            let open = improved.solution().open();
            for site in (0..instance.sites()).filter(|site| improvement == Improvement::GreedyDrop || !open.contains(site)) {
                let flipped = (0..instance.sites()).filter(|other| open.contains(other) != (*other == site)).collect();
                if let Ok(cost) = ufl_approx::Solution::nearest(&instance, flipped).check(&instance) {
                    prop_assert!(cost >= improved.objective() * (1.0 - 1e-9));
                }
            }
        }
    }
}
