//! Both algorithms against brute force, and against each other where that is out of reach.

mod common;

use std::time::Duration;

use cflp_lagrange::generate::Plane;
use cflp_lagrange::{Error, Instance, Interrupt, Options, Outcome, Sourcing, Status, mip, solve};
use common::Table;

const SOURCINGS: [Sourcing; 2] = [Sourcing::Single, Sourcing::Split];
/// What the oracles' own sums may be off by.
const ROUNDING: f64 = 1e-9;

type Solver = fn(&Instance, &Options) -> Result<Outcome, Error>;

fn unhurried() -> Options {
    Options::default().time_limit(Duration::from_secs(120))
}

fn is_near(left: f64, right: f64) -> bool {
    (left - right).abs() <= 1e-6 * right.max(1.0)
}

/// Whatever stopped it, an answer has a solution that holds and a true bound, or a true refusal.
fn assert_truthful(
    table: &Table,
    sourcing: Sourcing,
    result: &Result<Outcome, Error>,
    optimum: f64,
) {
    let case = format!("{sourcing:?} {table:?}: {result:?} against {optimum}");
    match result {
        Ok(outcome) => {
            assert!(
                is_near(
                    table.verified_cost(outcome.solution(), sourcing),
                    outcome.objective()
                ),
                "{case}"
            );
            assert!(
                outcome.lower_bound().unwrap_or(0.0) <= optimum * (1.0 + ROUNDING) + ROUNDING,
                "{case}"
            );
            assert!(
                outcome.status() != Status::Optimal || is_near(outcome.objective(), optimum),
                "{case}"
            );
        }
        Err(Error::Infeasible(_)) => assert!(optimum.is_infinite(), "{case}"),
        Err(error) => assert_eq!(*error, Error::Stopped, "{case}"),
    }
}

fn assert_exact(solver: Solver, cases: u64) {
    let mut infeasible = 0;
    let mut gains_by_splitting = 0;
    for seed in 0..cases {
        let table = Table::random(seed, 1 + seed as usize % 5, 1 + seed as usize / 5 % 8);
        let optima = SOURCINGS.map(|sourcing| table.optimum(sourcing));
        for (sourcing, optimum) in SOURCINGS.into_iter().zip(optima) {
            let options = unhurried().seed(seed).threads(1 + seed as usize % 2);
            let result = solver(&table.instance(sourcing), &options);
            assert_truthful(&table, sourcing, &result, optimum);
            match result {
                Ok(outcome) => assert_eq!(
                    outcome.status(),
                    Status::Optimal,
                    "seed {seed}, {sourcing:?}"
                ),
                Err(error) => assert_ne!(error, Error::Stopped, "seed {seed}, {sourcing:?}"),
            }
        }
        infeasible += u64::from(optima[0].is_infinite());
        gains_by_splitting += u64::from(optima[1] + 1e-6 < optima[0]);
    }
    assert!(
        (cases / 10..cases / 2).contains(&infeasible),
        "{infeasible}"
    );
    assert!(gains_by_splitting > cases / 5, "{gains_by_splitting}");
}

#[test]
fn auto_proves_the_optimum_or_that_there_is_none() {
    assert_exact(solve, 1500);
}

#[test]
fn mip_proves_the_optimum_or_that_there_is_none() {
    assert_exact(mip, 200);
}

#[test]
fn an_early_stop_leaves_a_true_bound() {
    let interrupt = Interrupt::default();
    interrupt.raise();
    let mut stops = vec![
        unhurried().interrupt(interrupt),
        unhurried().iterations(0),
        unhurried().gap(0.2),
    ];
    stops.extend(
        [0, 100, 400, 1600]
            .map(|micros| Options::default().time_limit(Duration::from_micros(micros))),
    );

    let mut unproved = 0;
    for seed in 0..150 {
        let table = Table::random(seed, 5, 8);
        for sourcing in SOURCINGS {
            let optimum = table.optimum(sourcing);
            for options in &stops {
                let result = solve(&table.instance(sourcing), options);
                assert_truthful(&table, sourcing, &result, optimum);
                unproved +=
                    usize::from(result.is_ok_and(|outcome| outcome.status() != Status::Optimal));
            }
        }
    }
    assert!(unproved > 100, "{unproved}");
}

fn assert_both_prove_the_same(instance: &Instance, case: &str) {
    match (solve(instance, &unhurried()), mip(instance, &unhurried())) {
        (Ok(ours), Ok(theirs)) => {
            assert_eq!(ours.status(), Status::Optimal, "{case}");
            assert!(is_near(ours.objective(), theirs.objective()), "{case}");
            assert!(
                ours.lower_bound().unwrap() <= theirs.objective() * (1.0 + ROUNDING),
                "{case}"
            );
        }
        (Err(Error::Infeasible(_)), Err(Error::Infeasible(_))) => {}
        results => panic!("{case}: {results:?}"),
    }
}

#[test]
fn auto_agrees_with_mip_on_tables_that_need_a_tree() {
    for seed in 0..30 {
        for sourcing in SOURCINGS {
            let instance = Table::random(seed, 9, 20).instance(sourcing);
            assert_both_prove_the_same(&instance, &format!("seed {seed}, {sourcing:?}"));
        }
    }
}

#[test]
fn auto_agrees_with_mip_on_points() {
    for seed in 0..10 {
        for sourcing in SOURCINGS {
            let plane = Plane::new(8, 24).ratio([1.5, 3.0][seed as usize % 2]);
            let instance = plane.generate(seed).unwrap().with_sourcing(sourcing);
            assert_both_prove_the_same(&instance, &format!("seed {seed}, {sourcing:?}"));
        }
    }
}

#[test]
fn a_number_of_iterations_gives_the_same_answer_each_time() {
    for sourcing in SOURCINGS {
        let instance = Plane::new(60, 200)
            .generate(3)
            .unwrap()
            .with_sourcing(sourcing);
        let run = || solve(&instance, &Options::default().iterations(2).threads(2)).unwrap();
        let first = run();
        let second = run();
        assert_eq!(first.solution(), second.solution());
        assert_eq!(first.lower_bound(), second.lower_bound());
    }
}
