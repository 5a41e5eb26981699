//! Tight, degenerate and infeasible instances.

use std::time::Duration;

use cpmp_kopt::generate::Plane;
use cpmp_kopt::{
    Algorithm, Error, Fault, Instance, Metric, Options, Parameters, Point, ServiceCosts, Solution,
};

fn coincident(demands: &[f64], capacities: &[f64], count: usize) -> Instance {
    let points = |count| vec![Point::planar(1.0, 1.0); count];
    let costs = ServiceCosts::from_points(
        Metric::Euclidean,
        points(capacities.len()),
        points(demands.len()),
    )
    .unwrap();
    Instance::new(costs, count)
        .unwrap()
        .with_capacities(demands.to_vec(), capacities.to_vec())
        .unwrap()
}

#[test]
fn each_kind_of_infeasibility_is_explained_in_numbers() {
    let reason = |instance| match cpmp_kopt::solve(&instance, &Options::default().iterations(5)) {
        Err(Error::Infeasible(reason)) => reason.to_string(),
        other => panic!("{other:?}"),
    };
    assert_eq!(
        reason(coincident(&[1.0], &[1.0, 1.0], 3)),
        "p is 3, and there are only 2 sites that may open"
    );
    assert_eq!(
        reason(coincident(&[1.0, 5.0], &[4.0, 4.0], 2)),
        "client 1 has a demand of 5, and the largest capacity open to it is 4"
    );
    assert_eq!(
        reason(coincident(&[3.0; 3], &[4.0, 1.0, 3.0], 2)),
        "the total demand is 9, and 2 sites can hold at most 7"
    );
    assert!(reason(coincident(&[3.0; 3], &[5.0; 3], 2)).contains("no allowed way of dividing"));
}

#[test]
fn a_search_that_fails_does_not_claim_infeasibility() {
    let search = Algorithm::named("kopt-mls").unwrap();
    let result = search.run(
        &coincident(&[3.0; 3], &[5.0; 3], 2),
        &Parameters::default(),
        &Options::default().iterations(3),
    );
    assert_eq!(result, Err(Error::Stopped));
}

#[test]
fn exactly_p_sites_open_when_all_points_coincide() {
    let outcome = cpmp_kopt::solve(
        &coincident(&[1.0; 40], &[10.0; 40], 25),
        &Options::default(),
    )
    .unwrap();
    assert_eq!(
        (outcome.solution().open().len(), outcome.objective()),
        (25, 0.0)
    );
}

#[test]
fn demand_that_fills_99_percent_gets_a_solution() {
    for (points, count) in [(60, 6), (150, 40), (500, 20)] {
        let instance = Plane::new(points, count).fill(0.99).generate(3).unwrap();
        for name in ["auto", "kopt-mls"] {
            let outcome = Algorithm::named(name).unwrap().run(
                &instance,
                &Parameters::default(),
                &Options::default().iterations(1),
            );
            assert!(outcome.is_ok(), "{name} on {points}: {outcome:?}");
        }
    }
}

#[test]
fn the_only_sites_that_are_large_enough_are_found() {
    let rows: Vec<Vec<f64>> = (0..30)
        .map(|client| {
            (0..50)
                .map(|site| f64::from((site - client) * (site - client)))
                .collect()
        })
        .collect();
    let capacities = (0..50)
        .map(|site| if site >= 47 { 10.0 } else { 9.9 })
        .collect();
    let instance = Instance::from_matrix(rows, 3)
        .unwrap()
        .with_capacities(vec![1.0; 30], capacities)
        .unwrap();
    assert_eq!(
        cpmp_kopt::solve(&instance, &Options::default().iterations(3))
            .unwrap()
            .solution()
            .open(),
        [47, 48, 49]
    );
}

#[test]
fn there_is_a_solution_even_with_no_time() {
    let instance = Plane::new(200, 20).generate(1).unwrap();
    for name in ["auto", "kopt-mls", "best-ga"] {
        let outcome = Algorithm::named(name).unwrap().run(
            &instance,
            &Parameters::default(),
            &Options::default().time_limit(Duration::ZERO),
        );
        assert!(outcome.is_ok(), "{name}: {outcome:?}");
    }
}

#[test]
fn the_same_seed_threads_and_iterations_give_the_same_answer() {
    let instance = Plane::new(200, 40).generate(2).unwrap();
    for name in ["auto", "kopt-mls", "best-ga"] {
        let options = Options::default().iterations(4).threads(2).seed(5);
        let run = || {
            Algorithm::named(name)
                .unwrap()
                .run(&instance, &Parameters::default().population(6), &options)
                .unwrap()
        };
        assert_eq!(run(), run(), "{name}");
    }
}

#[test]
fn the_check_names_a_wrong_count_and_an_overload() {
    let instance = coincident(&[2.0, 2.0], &[3.0; 3], 2);
    assert_eq!(
        Solution::new(vec![0], vec![0, 0]).check(&instance),
        Err(Fault::WrongCount { open: 1, count: 2 })
    );
    assert_eq!(
        Solution::new(vec![0, 1], vec![1, 1]).check(&instance),
        Err(Fault::Overloaded {
            site: 1,
            load: 4.0,
            capacity: 3.0
        })
    );
}
