//! Every algorithm against an exact dynamic program.

#[path = "../src/brute_force.rs"]
mod brute_force;

use std::time::Duration;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;
use rccp_lagrange::generate::Plane;
use rccp_lagrange::{
    Algorithm, Error, Fault, Instance, Metric, Options, Parameters, Point, Solution, Status,
    Symmetrise, Tour,
};
use solve_core::{Random, random_stream};

use self::brute_force::brute_force;

fn any_instance() -> impl Strategy<Value = Instance> {
    let depots = 1..4_usize;
    let longer = (
        1..12_usize,
        depots.clone(),
        1..4_usize,
        prop_oneof![Just(2), 2..5_usize],
    );
    // Up to a tour for each customer, and one too many.
    let one_stop = (1..11_usize).prop_flat_map(move |customers| {
        (Just(customers), depots.clone(), 1..=customers + 1, Just(1))
    });
    prop_oneof![longer, one_stop].prop_flat_map(|(customers, depots, tours, min_stops)| {
        let points = move |side: u32, count| {
            vec(
                (0..side, 0..side).prop_map(|(x, y)| Point::planar(x.into(), y.into())),
                count,
            )
        };
        let metric = prop::sample::select(vec![Metric::Euclidean, Metric::EuclideanRounded]);
        let planar = prop_oneof![Just(3), Just(100)]
            .prop_flat_map(move |side| {
                (
                    metric.clone(),
                    points(side, customers),
                    points(side, depots),
                )
            })
            .prop_map(move |(metric, customers, depots)| {
                Instance::from_points(metric, customers, depots, tours).unwrap()
            });
        let nodes = customers + depots;
        let wild = (-9.0..15.0).prop_map(|exponent| 10_f64.powf(exponent));
        let matrix = prop_oneof![
            vec(vec((0..9).prop_map(f64::from), nodes), nodes),
            vec(vec(0.0..1.0, nodes), nodes),
            vec(vec(wild, nodes), nodes)
        ];
        let matrix = matrix.prop_map(move |rows| {
            Instance::from_matrix(&rows, depots, tours, Symmetrise::Max).unwrap()
        });
        prop_oneof![planar, matrix]
            .prop_map(move |instance| instance.with_min_stops(min_stops).unwrap())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_answer_agrees_with_brute_force(instance in any_instance(), seed in 0..99_u64) {
        let optimum = brute_force(&instance);
        for algorithm in Algorithm::ALL {
            let name = algorithm.name();
            match algorithm.run(&instance, &Parameters::default(), &Options::default().seed(seed).threads(2).iterations(20)) {
                Ok(outcome) => {
                    prop_assert_eq!(outcome.solution().check(&instance), Ok(outcome.objective()));
                    prop_assert!(outcome.lower_bound().unwrap() <= optimum * (1.0 + 1e-9), "{name}: {outcome:?} against {optimum}");
                    prop_assert!(name != "auto" || outcome.status() == Status::Optimal, "{outcome:?} against {optimum}");
                }
                Err(error) => prop_assert!(optimum.is_infinite() && matches!(error, Error::Infeasible(_)), "{name}: {error}"),
            }
        }
    }

    #[test]
    fn the_double_tree_is_within_twice_the_optimum_on_random_points(customers in 2..11_usize, depots in 1..4_usize, tours in 1..4_usize, seed: u64) {
        let instance = Plane::new(customers, depots, tours.min(customers / 2)).generate(seed).unwrap();
        prop_assert!(rccp_lagrange::double_tree(&instance, &Options::default()).unwrap().objective() <= 2.0 * brute_force(&instance));
    }

    #[test]
    fn where_one_stop_is_enough_the_double_tree_is_within_twice_its_bound(customers in 1..40_usize, depots in 1..4_usize, tours in 1..40_usize, seed: u64) {
        let instance = Plane::new(customers, depots, tours.min(customers)).generate(seed).unwrap().with_min_stops(1).unwrap();
        let outcome = rccp_lagrange::double_tree(&instance, &Options::default()).unwrap();
        prop_assert!(outcome.objective() <= 2.0 * outcome.lower_bound().unwrap() * (1.0 + 1e-9));
    }
}

#[test]
fn a_least_number_of_stops_works_up_to_equal_tours() {
    for (customers, tours) in [(60, 4), (61, 3), (1200, 10)] {
        let instance = Plane::new(customers, 3, tours)
            .generate(1)
            .unwrap()
            .with_min_stops(customers / tours)
            .unwrap();
        let outcome = rccp_lagrange::solve(&instance, &Options::default().iterations(1)).unwrap();
        assert!(
            outcome
                .solution()
                .tours()
                .iter()
                .all(|tour| tour.stops().len() >= customers / tours)
        );
    }
}

#[test]
fn there_is_a_solution_with_no_time_and_when_all_points_coincide() {
    let here = Point::planar(5.0, 5.0);
    let coincident =
        Instance::from_points(Metric::Euclidean, vec![here; 500], vec![here; 2], 7).unwrap();
    assert_eq!(
        rccp_lagrange::solve(&coincident, &Options::default())
            .unwrap()
            .objective(),
        0.0
    );
    let instance = Plane::new(500, 3, 7).generate(1).unwrap();
    for algorithm in Algorithm::ALL {
        assert!(
            algorithm
                .run(
                    &instance,
                    &Parameters::default(),
                    &Options::default().time_limit(Duration::ZERO)
                )
                .is_ok()
        );
    }
}

#[test]
fn the_same_seed_threads_and_iterations_give_the_same_answer() {
    // The first is too large for the search to cache its distances. A full proof of it would take a minute, so
    // its gap ends the run in the first LPs. The second is small enough to be proved.
    for (customers, gap) in [(450, 0.005), (90, 0.0)] {
        let instance = Plane::new(customers, 3, 5).generate(1).unwrap();
        let options = Options::default().iterations(5).threads(3).seed(2).gap(gap);
        let solve = || rccp_lagrange::solve(&instance, &options).unwrap();
        assert_eq!(solve(), solve(), "{customers} customers");
    }
}

#[test]
fn the_check_names_each_broken_rule() {
    let instance = Plane::new(4, 1, 2).generate(1).unwrap();
    let fault = |depot, stops: &[usize]| {
        Solution::new(vec![
            Tour::new(0, vec![0, 1]),
            Tour::new(depot, stops.to_vec()),
        ])
        .check(&instance)
        .unwrap_err()
    };
    assert_eq!(fault(1, &[2, 3]), Fault::UnknownDepot(1));
    assert_eq!(fault(0, &[2]), Fault::TooShort(1));
    assert_eq!(fault(0, &[2, 4]), Fault::UnknownCustomer(4));
    assert_eq!(fault(0, &[2, 1]), Fault::VisitedAgain(1));
    assert_eq!(
        Solution::new(Vec::new()).check(&instance),
        Err(Fault::WrongCount {
            found: 0,
            expected: 2
        })
    );
}

/// About the share `density` of all pairs. Their lengths are whole if the `seed` is even.
fn random_pairs(
    nodes: usize,
    density: f64,
    seed: u64,
    random: &mut Random,
) -> Vec<(usize, usize, f64)> {
    let divisor = if seed.is_multiple_of(2) { 1.0 } else { 7.0 };
    let mut pairs = Vec::new();
    for from in 0..nodes {
        for to in 0..from {
            let length = f64::from(random.random_range(0..60)) / divisor;
            if random.random_bool(density) {
                pairs.push((from, to, length));
            }
        }
    }
    pairs
}

#[test]
fn over_a_list_with_gaps_auto_finds_the_optimum_or_proves_that_there_is_none() {
    let mut solvable = 0;
    for seed in 0..300 {
        let random = &mut random_stream(seed, 0);
        let nodes = random.random_range(6..13);
        let density = random.random_range(0.3..0.9);
        let pairs = random_pairs(nodes, density, seed, random);
        let depots = random.random_range(1..3);
        let tours = random.random_range(1..3);
        let instance =
            Instance::from_pairs(nodes, pairs, depots, tours, Symmetrise::Never).unwrap();
        let optimum = brute_force(&instance);
        solvable += usize::from(optimum.is_finite());
        match rccp_lagrange::solve(
            &instance,
            &Options::default().seed(seed).threads(2).iterations(12),
        ) {
            Ok(outcome) => assert!(
                (outcome.objective() - optimum).abs() < 1e-3
                    && outcome.lower_bound().unwrap() <= optimum + 1e-9,
                "seed {seed}"
            ),
            Err(error) => {
                assert!(
                    matches!(error, Error::Infeasible(_)) && optimum.is_infinite(),
                    "seed {seed}: {error}"
                )
            }
        }
    }
    assert!((120..280).contains(&solvable), "{solvable}");
}

#[test]
fn over_a_list_with_gaps_one_stop_tours_are_optimal_or_proved_impossible() {
    let mut solvable = 0;
    for seed in 0..600 {
        let random = &mut random_stream(seed, 0);
        let customers = random.random_range(1..10);
        let depots = random.random_range(1..4);
        let tours = random.random_range(1..=customers);
        let density = random.random_range(0.2..0.9);
        let nodes = customers + depots;
        let pairs = random_pairs(nodes, density, seed, random);
        let instance =
            Instance::from_pairs(nodes, pairs, depots, tours, Symmetrise::Never).unwrap();
        let instance = instance.with_min_stops(1).unwrap();
        let optimum = brute_force(&instance);
        solvable += usize::from(optimum.is_finite());
        let options = Options::default().seed(seed).threads(2).iterations(12);
        for algorithm in Algorithm::ALL {
            let name = algorithm.name();
            match algorithm.run(&instance, &Parameters::default(), &options) {
                Ok(outcome) => {
                    assert_eq!(outcome.solution().check(&instance), Ok(outcome.objective()));
                    assert!(
                        outcome.lower_bound().unwrap() <= optimum + 1e-9,
                        "{name}, seed {seed}"
                    );
                    assert!(
                        name != "auto" || outcome.status() == Status::Optimal,
                        "seed {seed}"
                    );
                }
                Err(Error::Infeasible(_)) => assert!(optimum.is_infinite(), "{name}, seed {seed}"),
                Err(error) => assert!(
                    name != "auto" && matches!(error, Error::Restricted),
                    "seed {seed}: {error}"
                ),
            }
        }
    }
    assert!((200..500).contains(&solvable), "{solvable}");
}

#[test]
fn a_lone_customer_is_visited_from_the_nearest_depot() {
    let customers = vec![Point::planar(3.0, 4.0)];
    let depots = vec![Point::planar(9.0, 9.0), Point::planar(0.0, 0.0)];
    let instance = Instance::from_points(Metric::Euclidean, customers, depots, 1).unwrap();
    assert!(matches!(
        instance.clone().with_min_stops(0),
        Err(Error::Instance(_))
    ));
    let instance = instance.with_min_stops(1).unwrap();
    for algorithm in Algorithm::ALL {
        let outcome = algorithm
            .run(
                &instance,
                &Parameters::default(),
                &Options::default().iterations(5),
            )
            .unwrap();
        assert_eq!(outcome.solution().tours(), [Tour::new(1, vec![0])]);
        assert_eq!(outcome.objective(), 10.0);
    }
}

#[test]
fn one_stop_tours_need_no_time_however_many_they_are() {
    for tours in [1, 2, 100, 199, 200] {
        let instance = Plane::new(200, 3, tours)
            .generate(1)
            .unwrap()
            .with_min_stops(1)
            .unwrap();
        for algorithm in Algorithm::ALL {
            let options = Options::default().time_limit(Duration::ZERO);
            assert!(
                algorithm
                    .run(&instance, &Parameters::default(), &options)
                    .is_ok()
            );
        }
    }
}

#[test]
fn a_missing_leg_of_a_one_stop_tour_is_one_fault() {
    let instance = Instance::from_pairs(3, [(0, 1, 5.0)], 2, 1, Symmetrise::Never)
        .unwrap()
        .with_min_stops(1)
        .unwrap();
    let from = |depot| Solution::new(vec![Tour::new(depot, vec![0])]);
    assert_eq!(from(0).check(&instance), Ok(10.0));
    assert_eq!(from(1).faults(&instance), [Fault::MissingLeg(2, 0)]);
}
