//! Jobs so short, at times so late, that start + length == start.

use online_sched::{Algorithm, Fault, Instance, Job, Machine, Options, Parameters, Solution};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LATE: f64 = 2e9;
const TINY: f64 = 1e-9;

/// Jobs of these lengths and of weight 1.
fn released_at(release: f64, lengths: impl IntoIterator<Item = f64>) -> Instance {
    Instance::new(
        lengths
            .into_iter()
            .map(|length| Job::new(length, 1.0, release).unwrap())
            .collect(),
    )
}

#[test]
fn a_tiny_job_may_stand_at_either_end_of_another_but_not_inside_it() {
    for (offset, is_inside) in [
        (0.0, false),
        (0.001, true),
        (50.0, true),
        (99.999, true),
        (100.0, false),
    ] {
        let tiny_last =
            Solution::new(vec![LATE, LATE + offset]).faults(&released_at(LATE, [100.0, TINY]));
        let tiny_first =
            Solution::new(vec![LATE + offset, LATE]).faults(&released_at(LATE, [TINY, 100.0]));
        assert_eq!(
            tiny_last,
            Vec::from_iter(is_inside.then_some(Fault::Overlap(1))),
            "{offset}"
        );
        assert_eq!(
            tiny_first,
            Vec::from_iter(is_inside.then_some(Fault::Overlap(0))),
            "{offset}"
        );
    }
}

#[test]
fn a_typed_start_may_follow_a_tiny_job_by_a_rounding_error() {
    let instance = released_at(0.0, [0.2, 1e-30, 5.0]);
    assert_eq!(
        Solution::new(vec![0.1, 0.1 + 0.2, 0.3]).faults(&instance),
        []
    );
}

#[test]
fn a_tiny_job_is_listed_before_the_job_that_shares_its_start() {
    let solution = online_sched::solve(&released_at(LATE, [100.0, TINY]), &Options::default())
        .unwrap()
        .into_solution();
    assert_eq!(solution.order(), [1, 0]);
    assert_eq!(solution, Solution::new(vec![LATE, LATE]));
}

#[test]
fn negative_starts_come_first_and_missing_ones_last() {
    assert_eq!(
        Solution::new(vec![-f64::NAN, 1.0, 0.0, -0.0, -2.0, -3.0]).order(),
        [5, 4, 2, 3, 1, 0]
    );
}

/// Lengths lie on both sides of the clock's step, which is 2.4e-7.
fn late_jobs() -> impl Strategy<Value = Vec<Job>> {
    let length = prop_oneof![Just(TINY), 1e-8..3e-6, 0.5..4.0];
    let job = (length, 0.0..4.0, 0..6_u8).prop_map(|(length, weight, delay)| {
        Job::new(length, weight, LATE + f64::from(delay)).unwrap()
    });
    vec(job, 0..10)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_algorithm_passes_the_check_and_lists_each_job_after_the_last_is_done(jobs in late_jobs()) {
        let instance = Instance::new(jobs.clone());
        let options = Options::default().threads(1).iterations(3);
        for algorithm in Algorithm::ALL {
            let solution = algorithm.run(&instance, &Parameters::default(), &options).unwrap().into_solution();
            let starts = solution.starts();
            prop_assert_eq!(Solution::new(starts.to_vec()).faults(&instance), []);
            let mut order = solution.order();
            let follows = |pair: &[usize]| starts[pair[0]] + jobs[pair[0]].processing() <= starts[pair[1]];
            prop_assert!(order.windows(2).all(follows), "{}: {solution:?}", algorithm.name());
            order.sort_unstable();
            prop_assert!(order.into_iter().eq(0..jobs.len()));
        }
    }

    #[test]
    fn a_rule_lists_its_jobs_as_a_stream_starts_them(mut jobs in late_jobs()) {
        jobs.sort_by(|left, right| left.release().total_cmp(&right.release()));
        let instance = Instance::new(jobs.clone());
        for algorithm in &Algorithm::ALL[1..] {
            let rule = || algorithm.rule(&Parameters::default(), &Options::default()).unwrap();
            let mut machine = Machine::new(rule());
            let mut streamed = Vec::new();
            jobs.iter().for_each(|&job| machine.submit(job, |start| streamed.push(start.number)).unwrap());
            machine.finish(|start| streamed.push(start.number)).unwrap();
            prop_assert_eq!(online_sched::simulate(&instance, rule()).unwrap().solution().order(), streamed);
        }
    }

    /// A length of 0 stands for a tiny job.
    #[test]
    fn the_check_fails_just_if_some_pair_overlaps(spans in vec((0..12_u8, 0..4_u8), 0..6)) {
        let overlap = |(start, length): (u8, u8), (other, other_length): (u8, u8)| {
            start < other + other_length && other < start + length
        };
        let overlaps_any = |job: usize| (0..spans.len()).any(|other| other != job && overlap(spans[job], spans[other]));
        let instance = released_at(LATE, spans.iter().map(|&(_, length)| f64::from(length).max(TINY)));
        let starts = spans.iter().map(|&(start, _)| LATE + f64::from(start)).collect();
        let faults = Solution::new(starts).faults(&instance);
        prop_assert_eq!(faults.is_empty(), !(0..spans.len()).any(overlaps_any));
        for fault in faults {
            prop_assert!(matches!(fault, Fault::Overlap(job) if overlaps_any(job)), "{fault}");
        }
    }
}
