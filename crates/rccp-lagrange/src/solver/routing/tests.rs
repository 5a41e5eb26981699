//! `subsets` answers every instance that an oracle can, so the search and the bounds are called directly.

use solve_core::{Budget, Options, Status};

use super::bounds::Bounds;
use super::enumeration::enumerated;
use super::samples::{COMBINATIONS, sample};
use super::score::Score;
use super::search::{Network, Search};
use super::standing::Standing;
use super::{obstacles, reach, subsets};
use crate::solver::needs::Needs;
use crate::{Error, Instance, Minimise, Solution};

fn is_close(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-6 * other
}

fn counting_work(iterations: u64) -> Budget {
    Budget::start(&Options::default().iterations(iterations).threads(1))
}

#[test]
fn every_combination_of_rules_agrees_with_trying_every_plan() {
    let options = Options::default().iterations(10).threads(1);
    let mut solvable = 0;
    for number in 0..2 * COMBINATIONS {
        let instance = sample(number, 1..7);
        match (crate::solve(&instance, &options), enumerated(&instance)) {
            (Ok(outcome), Some(best)) => {
                let found = Score::of(outcome.solution(), &instance);
                assert!(is_close(found.objective, best.objective), "sample {number}");
                assert!(is_close(found.total, best.total), "sample {number}");
                assert_eq!(outcome.status(), Status::Optimal, "sample {number}");
                solvable += 1;
            }
            (Err(Error::Infeasible(_)), None) => {}
            (answer, best) => panic!("sample {number}: {answer:?} against {best:?}"),
        }
    }
    assert!(solvable > COMBINATIONS / 2, "{solvable}");
}

/// Runs `test` on each sample that no obstacle refuses, with its optimal solution if it has one.
fn on_each_sample(
    most_customers: usize,
    mut test: impl FnMut(u64, &Instance, &Needs<'_>, Option<&Solution>),
) {
    let budget = Budget::unlimited();
    for number in 0..COMBINATIONS {
        let instance = sample(number, 5..most_customers + 1);
        if instance.require_enough_customers().is_err()
            || obstacles::require_vehicles(&instance).is_err()
        {
            continue;
        }
        let optimal = subsets::solve(&instance, &budget)
            .ok()
            .unwrap()
            .map(Solution::new);
        let reach = reach(&instance, &budget);
        let needs = Needs::new(&instance, &reach);
        match obstacles::find(&instance, &needs) {
            Ok(()) => test(number, &instance, &needs, optimal.as_ref()),
            Err(reason) => assert!(optimal.is_none(), "sample {number}: {reason:?}"),
        }
    }
}

fn with_bounds(
    instance: &Instance,
    needs: &Needs<'_>,
    standing: &Standing<'_>,
    raise: impl Fn(&Bounds<'_>),
) {
    let (complete, missing_leg) = instance.with_missing_legs_filled();
    raise(&Bounds {
        instance: &complete,
        missing_leg,
        needs,
        standing,
    });
}

#[test]
fn no_lagrangian_bound_exceeds_the_optimum() {
    let budget = counting_work(2);
    let mut ratios = Vec::new();
    on_each_sample(11, |number, instance, needs, optimal| {
        let Some(optimal) = optimal else { return };
        let standing = Standing::new(instance, &budget);
        if number % 3 > 0 {
            standing.offer(optimal.tours().to_vec());
        }
        with_bounds(instance, needs, &standing, |bounds| {
            bounds.farthest_customer();
            bounds.radial();
            bounds.lagrangian(&budget);
        });
        let ratio = standing.lower_bound() / optimal.cost(instance);
        assert!(ratio <= 1.0 + 1e-12, "sample {number}: {ratio}");
        ratios.push(ratio);
    });
    let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
    assert!(mean > 0.85, "{mean}");
}

/// The search usually has the optimum before the proof starts, which would hide a cut that removes it.
#[test]
fn branch_and_cut_finds_the_optimum_unaided_or_proves_that_there_is_none() {
    let budget = counting_work(4);
    let mut unfinished = Vec::new();
    on_each_sample(7, |number, instance, needs, optimal| {
        let standing = Standing::new(instance, &budget);
        with_bounds(instance, needs, &standing, |bounds| {
            bounds.branch_and_cut(&budget, &budget);
        });
        let optimum = optimal.map_or(f64::INFINITY, |optimal| optimal.cost(instance));
        assert!(
            standing.lower_bound() <= optimum * (1.0 + 1e-9),
            "sample {number}"
        );
        match standing.outcome() {
            Ok(outcome) if outcome.status() == Status::Optimal => {}
            Err(Error::Infeasible(_)) => assert!(optimal.is_none(), "sample {number}"),
            _ => {
                // The LP knows the longest tour only as the mean, so its tree can outgrow the budget.
                assert_eq!(instance.minimise(), Minimise::Longest, "sample {number}");
                unfinished.push(number);
            }
        }
    });
    assert!(
        unfinished.len() < COMBINATIONS as usize / 16,
        "{unfinished:?}"
    );
}

/// Debug assertions hold each move's predicted change against a recomputation on the way.
#[test]
fn the_search_finds_the_optimum_unaided() {
    let mut missed = Vec::new();
    on_each_sample(9, |number, instance, _, optimal| {
        let Some(optimal) = optimal else { return };
        let budget = counting_work(5);
        let standing = Standing::new(instance, &budget);
        let (complete, missing_leg) = instance.with_missing_legs_filled();
        let network = Network::new(&complete, missing_leg, &budget);
        let mut search = Search::new(&network, &standing, 0.0, &budget);
        search.warm_up(&budget);
        search.run(|| 1, &budget);
        if instance.minimise() == Minimise::Longest {
            search.break_ties(&budget);
        }
        let found = standing.score();
        let best = Score::of(optimal, instance);
        if !is_close(found.objective, best.objective) || !is_close(found.total, best.total) {
            missed.push(number);
        }
    });
    assert!(missed.len() < 20, "{missed:?}");
}
