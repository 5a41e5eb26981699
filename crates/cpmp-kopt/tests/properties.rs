//! Every algorithm against brute force, and `auto` against the textbook model. Debug assertions check each
//! incremental gain along the way.

use cpmp_kopt::generate::Plane;
use cpmp_kopt::{
    Algorithm, Error, Instance, Metric, Options, Parameters, Point, ServiceCosts, Status,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The least cost of all assignments that use at most p sites; infinite if none fits.
fn brute_force(instance: &Instance, client: usize, loads: &mut Vec<Option<f64>>) -> f64 {
    if loads.iter().flatten().count() > instance.count() || instance.count() > instance.sites() {
        return f64::INFINITY;
    } else if client == instance.clients() {
        return 0.0;
    }
    let mut least = f64::INFINITY;
    for site in 0..instance.sites() {
        let before = loads[site];
        let load = before.unwrap_or(0.0) + instance.demands()[client];
        if instance
            .capacities()
            .is_none_or(|capacities| load <= capacities[site] + 1e-9)
        {
            loads[site] = Some(load);
            least = least.min(
                instance.service_costs().cost(site, client)
                    + brute_force(instance, client + 1, loads),
            );
            loads[site] = before;
        }
    }
    least
}

fn whole(most: u32) -> impl Strategy<Value = f64> + Clone {
    (0..=most).prop_map(f64::from)
}

fn costs(sites: usize, clients: usize) -> impl Strategy<Value = ServiceCosts> {
    let point = || (whole(4), whole(4)).prop_map(|(x, y)| Point::planar(x, y));
    let points = (
        vec(point(), sites),
        vec(point(), clients),
        vec(whole(3), clients),
    )
        .prop_map(|(sites, clients, weights)| {
            ServiceCosts::from_points(Metric::Euclidean, sites, clients)
                .unwrap()
                .with_weights(weights)
                .unwrap()
        });
    let wild = (-9.0..15.0).prop_map(|exponent| 10_f64.powf(exponent));
    let matrix = prop_oneof![
        vec(vec(whole(9), sites), clients),
        vec(vec(0.0..1.0, sites), clients),
        vec(vec(wild, sites), clients)
    ];
    prop_oneof![
        points,
        matrix.prop_map(|rows| ServiceCosts::from_matrix(rows).unwrap())
    ]
}

/// Demands are tenths, which floating point cannot add up exactly.
fn any_instance() -> impl Strategy<Value = Instance> {
    let tenths = |least: u32, most: u32| (least..=most).prop_map(|tenths| f64::from(tenths) / 10.0);
    (1..7_usize, 1..9_usize, 1..5_usize).prop_flat_map(move |(sites, clients, count)| {
        let capacities =
            prop::option::weighted(0.9, (vec(tenths(0, 7), clients), vec(tenths(4, 14), sites)));
        (costs(sites, clients), capacities).prop_map(move |(costs, capacities)| {
            let instance = Instance::new(costs, count).unwrap();
            capacities
                .into_iter()
                .fold(instance, |instance, (demands, capacities)| {
                    instance.with_capacities(demands, capacities).unwrap()
                })
        })
    })
}

fn run(
    name: &str,
    instance: &Instance,
    seed: u64,
    iterations: u64,
) -> Result<cpmp_kopt::Outcome, Error> {
    let options = Options::default()
        .seed(seed)
        .threads(2)
        .iterations(iterations);
    Algorithm::named(name)
        .unwrap()
        .run(instance, &Parameters::default().population(4), &options)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_answer_agrees_with_brute_force(instance in any_instance(), seed in 0..99_u64) {
        let optimum = brute_force(&instance, 0, &mut vec![None; instance.sites()]);
        for name in Algorithm::ALL.iter().map(|algorithm| algorithm.name()) {
            let exact = ["auto", "mip"].contains(&name);
            match run(name, &instance, seed, 8) {
                Ok(outcome) => {
                    prop_assert_eq!(outcome.solution().check(&instance), Ok(outcome.objective()));
                    prop_assert!(outcome.objective() >= optimum * (1.0 - 1e-12), "{name}");
                    prop_assert!(outcome.lower_bound().unwrap_or(0.0) <= optimum * (1.0 + 1e-9), "{name}: {outcome:?} against {optimum}");
                    prop_assert!(!exact || outcome.objective() <= optimum * (1.0 + 1e-6), "{name}: {outcome:?} against {optimum}");
                    prop_assert!(name != "mip" || outcome.status() == Status::Optimal, "{name}: {outcome:?} against {optimum}");
                }
                Err(Error::Infeasible(reason)) => prop_assert!(optimum.is_infinite(), "{name}: {reason}"),
                Err(error) => prop_assert!(!exact && error == Error::Stopped, "{name}: {error}"),
            }
        }
    }
}

#[test]
fn auto_proves_the_optimum_of_the_textbook_model() {
    for seed in 0..10 {
        let instance = Plane::new(26, [3, 5, 9, 18][seed as usize % 4])
            .fill(if seed % 4 == 3 { 0.55 } else { 0.9 })
            .generate(seed)
            .unwrap();
        let [auto, mip] = ["auto", "mip"].map(|name| run(name, &instance, seed, 20).unwrap());
        assert_eq!(
            (auto.status(), mip.status()),
            (Status::Optimal, Status::Optimal),
            "{seed}"
        );
        assert!(
            (auto.objective() - mip.objective()).abs() <= 1e-6 * mip.objective(),
            "{seed}"
        );
        // Before any search or proof, the bound is the knapsacks' alone.
        assert!(
            run("auto", &instance, seed, 0)
                .unwrap()
                .lower_bound()
                .unwrap()
                <= mip.objective()
        );
    }
}
