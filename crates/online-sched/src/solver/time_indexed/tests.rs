use rand::RngExt;
use rand::seq::SliceRandom;
use solve_core::Budget;

use super::TimeIndexed;
use crate::Job;
use crate::solver::beam;
use crate::solver::order::{completion, cost, in_order};
use crate::solver::program::Program;
use crate::solver::tail::Tail;

/// In order of release. Small ranges make many ties, and the unit and the origin vary.
fn random_jobs(count: usize, seed: u64) -> Vec<Job> {
    let mut random = solve_core::random_stream(seed, 0);
    let most = [2, 5, 20][seed as usize % 3];
    let unit = f64::from(random.random_range(1..=3));
    let origin = f64::from(random.random_range(0..50));
    let last_release = random.random_range(1..=most * count as u32 / 2);
    let mut draw = |least: u32, most: u32| f64::from(random.random_range(least..=most));
    let job = |_| {
        let processing = unit * draw(1, most);
        let weight = 0.3 * draw(0, most);
        Job::new(processing, weight, origin + unit * draw(0, last_release)).unwrap()
    };
    let mut jobs: Vec<Job> = (0..count).map(job).collect();
    jobs.sort_by(|left, right| left.release.total_cmp(&right.release));
    jobs
}

fn brute_force(jobs: &mut [Job], free_at: f64) -> f64 {
    let count = jobs.len();
    let with_first = |first: usize| {
        jobs.swap(0, first);
        let end = completion(jobs[0], free_at);
        let cost = jobs[0].weight * end + brute_force(&mut jobs[1..], end);
        jobs.swap(0, first);
        cost
    };
    (0..count).map(with_first).reduce(f64::min).unwrap_or(0.0)
}

/// A bound that has dropped all that it can against `incumbent`.
fn raised(jobs: &[Job], incumbent: f64) -> TimeIndexed {
    let numbers = Vec::from_iter(0..jobs.len());
    let mut bound = TimeIndexed::new(jobs, &numbers).unwrap();
    bound.raise(incumbent, usize::MAX, &Budget::unlimited());
    if !bound.succession.remembers {
        bound.refine();
        bound.raise(incumbent, usize::MAX, &Budget::unlimited());
    }
    bound
}

/// The cost of the best order that a search without a limit finds, from that of release.
fn searched(jobs: &[Job], bound: Option<&TimeIndexed>) -> f64 {
    let by_release = Vec::from_iter(0..jobs.len());
    let incumbent: Vec<Job> = in_order(jobs, &by_release).collect();
    let mut program = Program::new(&incumbent, 0.0, Tail::default());
    if let Some(bound) = bound {
        let numbers = by_release.iter().map(|&job| bound.own_number(job).unwrap());
        program = program.bounded_by(bound, &numbers.collect::<Vec<_>>());
    }
    let found = beam::search(&program, usize::MAX, &Budget::unlimited());
    cost(jobs, &found.better.unwrap_or(by_release))
}

fn assert_keeps_the_optimum(jobs: &[Job], optimum: f64, seed: u64) {
    let bound = raised(jobs, optimum * [1.0, 1.001][seed as usize % 2]);
    assert!(
        bound.ascent.best_value() <= optimum * (1.0 + 1e-11),
        "seed {seed}"
    );
    assert!(
        searched(jobs, Some(&bound)) <= optimum * (1.0 + 1e-9),
        "seed {seed}"
    );
}

#[test]
fn it_keeps_the_optimum_of_brute_force() {
    for seed in 0..600 {
        let jobs = random_jobs(8, seed);
        assert_keeps_the_optimum(&jobs, brute_force(&mut jobs.clone(), 0.0), seed);
    }
}

#[test]
fn it_keeps_the_optimum_of_the_search_without_it() {
    for seed in 0..150 {
        let jobs = random_jobs(22, seed);
        assert_keeps_the_optimum(&jobs, searched(&jobs, None), seed);
    }
}

/// With one ratio and one release, every order is optimal. Rounding alone tells the ratios apart.
#[test]
fn it_keeps_every_order_that_is_optimal_but_for_rounding() {
    let jobs = [(1.0, 0.1), (2.0, 0.2), (3.0, 0.3), (6.0, 0.6), (7.0, 0.7)]
        .map(|(processing, weight)| Job::new(processing, weight, 0.0).unwrap());
    let mut order = Vec::from_iter(0..jobs.len());
    let optimum = cost(&jobs, &order);
    let bound = raised(&jobs, optimum);
    let own_number = |job: usize| bound.own_number(job).unwrap();
    let mut random = solve_core::random_stream(1, 0);
    for _ in 0..200 {
        order.shuffle(&mut random);
        let mut time = 0.0;
        let mut after = None;
        for (place, &job) in order.iter().enumerate() {
            let left = order[place..].iter();
            let rewards: f64 = left.map(|&job| bound.reward(own_number(job))).sum();
            let paid = bound.paid_from(own_number(job), time, after);
            let total = cost(&jobs, &order[..place]) + rewards + paid;
            assert!(total <= optimum * (1.0 + 1e-11), "{order:?} at {place}");
            time += jobs[job].processing;
            after = Some(own_number(job));
        }
    }
}

#[test]
fn it_closes_most_of_the_lp_schedules_gap() {
    let jobs = crate::generate::Jobs::new(30, 0.7)
        .generate(1)
        .unwrap()
        .in_order_of_release();
    let optimum = searched(&jobs, None);
    let gap = optimum - raised(&jobs, optimum).ascent.best_value();
    assert!(gap < 0.25 * (optimum - crate::lp_schedule::bound_of(&jobs)));
}

#[test]
fn times_that_are_not_whole_or_too_fine_have_none() {
    for processing in [1.5, 1e9] {
        let jobs = [1.0, processing].map(|length| Job::new(length, 1.0, 0.0).unwrap());
        assert!(TimeIndexed::new(&jobs, &[0, 1]).is_none());
    }
}
