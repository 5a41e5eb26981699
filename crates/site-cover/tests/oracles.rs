//! Every algorithm against brute force, and `auto` against `mip` where that is out of reach.

mod common;

use std::time::Duration;

use common::{Case, QUESTIONS};
use site_cover::generate::Plane;
use site_cover::{
    Error, Instance, Interrupt, Options, Outcome, Question, ServiceCosts, Status, greedy, mip,
    solve,
};

/// What the oracle's own sums may be off by.
const ROUNDING: f64 = 1e-12;

type Solver = fn(&Instance, &Options) -> Result<Outcome, Error>;

fn unhurried() -> Options {
    Options::default().time_limit(Duration::from_secs(60))
}

fn is_near(left: f64, right: f64) -> bool {
    (left - right).abs() <= 1e-6 * right
}

fn bounds(outcome: &Outcome, optimum: f64) -> bool {
    outcome
        .lower_bound()
        .is_none_or(|bound| bound <= optimum * (1.0 + ROUNDING))
        && outcome
            .upper_bound()
            .is_none_or(|bound| bound >= optimum * (1.0 - ROUNDING))
}

/// Whatever stopped it, an answer has a solution that holds and a true bound, or a true refusal.
fn assert_truthful(
    case: &Case,
    question: Question,
    result: &Result<Outcome, Error>,
    optimum: Option<f64>,
) {
    let told = || format!("{question:?} {case:?}: {result:?} against {optimum:?}");
    match result {
        Ok(outcome) => {
            let value = case.value(question, outcome.solution().open());
            assert!(
                value.is_some_and(|value| is_near(value, outcome.objective())),
                "{}",
                told()
            );
            case.assert_each_client_has_its_nearest_site(outcome.solution());
            assert!(bounds(outcome, optimum.unwrap()), "{}", told());
            assert!(
                outcome.status() != Status::Optimal
                    || is_near(outcome.objective(), optimum.unwrap()),
                "{}",
                told()
            );
        }
        Err(Error::Infeasible(_)) => assert!(optimum.is_none(), "{}", told()),
        Err(error) => assert_eq!(*error, Error::Stopped, "{}", told()),
    }
}

fn assert_exact(solver: Solver, cases: u64) {
    let mut infeasible = 0;
    for seed in 0..cases {
        let case = Case::random(seed, 1 + seed as usize % 11, 1 + seed as usize % 29);
        for question in QUESTIONS {
            let optimum = case.optimum(question);
            let options = unhurried().seed(seed).threads(1 + seed as usize % 2);
            let result = solver(&case.instance(question), &options);
            assert_truthful(&case, question, &result, optimum);
            match result {
                Ok(outcome) => assert_eq!(
                    outcome.status(),
                    Status::Optimal,
                    "seed {seed}, {question:?}"
                ),
                Err(error) => assert_ne!(error, Error::Stopped, "seed {seed}, {question:?}"),
            }
            infeasible += u64::from(optimum.is_none());
        }
    }
    assert!((cases / 10..cases).contains(&infeasible), "{infeasible}");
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
        unhurried().gap(0.3),
    ];
    stops.extend(
        [0, 200, 600].map(|micros| Options::default().time_limit(Duration::from_micros(micros))),
    );

    let mut unproved = 0;
    for seed in 0..120 {
        let case = Case::random(seed, 11, 40);
        for question in QUESTIONS {
            let optimum = case.optimum(question);
            for options in &stops {
                let result = solve(&case.instance(question), options);
                assert_truthful(&case, question, &result, optimum);
                assert!(
                    result
                        .as_ref()
                        .ok()
                        .is_none_or(|outcome| outcome.gap().is_some())
                );
                unproved +=
                    usize::from(result.is_ok_and(|outcome| outcome.status() != Status::Optimal));
            }
        }
    }
    assert!(unproved > 100, "{unproved}");
}

#[test]
fn greedy_keeps_its_guarantees() {
    let mut suboptimal = 0;
    for seed in 0..300 {
        let mut case = Case::random(seed, 10, 25);
        for question in QUESTIONS {
            if question == Question::Pcenter {
                case.costs = Plane::new(10).generate(seed).unwrap();
            }
            let optimum = case.optimum(question);
            let result = greedy(&case.instance(question), &unhurried());
            assert_truthful(&case, question, &result, optimum);
            let Some(optimum) = optimum else {
                continue;
            };
            let found = result.unwrap().objective();
            let is_kept = match question {
                Question::Lscp => found <= (1.0 + 25_f64.ln()) * optimum,
                Question::Mclp => found >= (1.0 - (-1_f64).exp()) * optimum,
                _ => found <= 2.0 * optimum,
            };
            assert!(is_kept, "seed {seed}, {question:?}");
            suboptimal += usize::from(!is_near(found, optimum));
        }
    }
    assert!(suboptimal > 50, "{suboptimal}");
}

#[test]
fn auto_agrees_with_mip_where_it_has_to_branch() {
    for seed in 0..12 {
        let mut case = Case::random(seed, 45, 130);
        if seed % 2 == 0 {
            case.costs = Plane::new(140).generate(seed).unwrap();
            case.prices = None;
            case.radius = 170.0;
        }
        case.count = 9;
        for question in QUESTIONS {
            let instance = case.instance(question);
            match (solve(&instance, &unhurried()), mip(&instance, &unhurried())) {
                (Ok(ours), Ok(theirs)) => {
                    assert_eq!(ours.status(), Status::Optimal, "seed {seed}, {question:?}");
                    assert!(
                        is_near(ours.objective(), theirs.objective()),
                        "seed {seed}, {question:?}"
                    );
                    assert!(
                        bounds(&ours, theirs.objective()),
                        "seed {seed}, {question:?}"
                    );
                }
                (Err(Error::Infeasible(_)), Err(Error::Infeasible(_))) => {}
                results => panic!("seed {seed}, {question:?}: {results:?}"),
            }
        }
    }
}

#[test]
fn among_equal_plans_the_ways_are_short() {
    // Either site covers both clients, and each is as far from one client as the other is from the other.
    for (weights, best) in [([1.0, 5.0], 1), ([5.0, 1.0], 0)] {
        let costs = ServiceCosts::from_matrix([[1.0, 3.0], [3.0, 1.0]]).unwrap();
        let case = Case {
            costs: costs.with_weights(weights.into()).unwrap(),
            prices: None,
            radius: 3.0,
            count: 1,
        };
        for question in QUESTIONS {
            let outcome = solve(&case.instance(question), &unhurried()).unwrap();
            assert_eq!(outcome.solution().open(), [best], "{question:?}");
        }
    }
}

#[test]
fn a_number_of_iterations_gives_the_same_answer_each_time() {
    let case = Case {
        costs: Plane::new(1500).generate(1).unwrap(),
        prices: None,
        radius: 80.0,
        count: 40,
    };
    for question in QUESTIONS {
        let run = || {
            solve(
                &case.instance(question),
                &Options::default().iterations(4).threads(2),
            )
            .unwrap()
        };
        assert_eq!(run(), run(), "{question:?}");
    }
}
