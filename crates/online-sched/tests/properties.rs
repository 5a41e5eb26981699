//! The paper's worked example, and every algorithm against brute force.

use online_sched::generate::Jobs;
use online_sched::rules::{AlphaPoints, GreedyInterval};
use online_sched::{
    Algorithm, Decision, Error, Fault, Instance, Job, Machine, Options, Outcome, Parameters, Rule,
    Solution, Status, simulate,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn instance(jobs: impl IntoIterator<Item = (f64, f64, f64)>) -> Instance {
    Instance::new(
        jobs.into_iter()
            .map(|(processing, weight, release)| Job::new(processing, weight, release).unwrap())
            .collect(),
    )
}

fn run(name: &str, instance: &Instance, seed: u64) -> Outcome {
    Algorithm::named(name)
        .unwrap()
        .run(
            instance,
            &Parameters::default(),
            &Options::default().seed(seed).threads(2).iterations(8),
        )
        .unwrap()
}

fn brute_force(jobs: &mut [Job], free: f64) -> f64 {
    let count = jobs.len();
    let with_first = |first: usize| {
        jobs.swap(0, first);
        let end = jobs[0].release().max(free) + jobs[0].processing();
        let cost = jobs[0].weight() * end + brute_force(&mut jobs[1..], end);
        jobs.swap(0, first);
        cost
    };
    (0..count).map(with_first).reduce(f64::min).unwrap_or(0.0)
}

fn whole(least: u32, most: u32) -> impl Strategy<Value = f64> {
    (least..=most).prop_map(f64::from)
}

/// No job is shorter than 1.
fn ordinary() -> impl Strategy<Value = Instance> {
    prop_oneof![
        vec((whole(1, 4), whole(0, 4), whole(0, 8)), 0..9),
        vec((1.0..30.0, 0.0..9.0, 0.0..60.0), 0..9)
    ]
    .prop_map(instance)
}

fn any_instance() -> impl Strategy<Value = Instance> {
    let wild = || (-9.0..15.0).prop_map(|exponent| 10_f64.powf(exponent));
    prop_oneof![3 => ordinary(), 1 => vec((wild(), wild(), wild()), 0..8).prop_map(instance)]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn bounds_stay_below_the_optimum_and_auto_proves_it(instance in any_instance()) {
        let optimum = brute_force(&mut instance.jobs().to_vec(), 0.0);
        for name in Algorithm::ALL.iter().map(|algorithm| algorithm.name()) {
            let outcome = run(name, &instance, 0);
            prop_assert_eq!(outcome.solution().check(&instance), Ok(outcome.objective()));
            prop_assert!(outcome.lower_bound().unwrap() <= optimum * (1.0 + 1e-12), "{name}: {outcome:?} against {optimum}");
            prop_assert!(name != "auto" || outcome.status() == Status::Optimal, "{outcome:?} against {optimum}");
        }
    }

    #[test]
    fn the_rules_keep_their_ratios(instance in ordinary()) {
        let optimum = brute_force(&mut instance.jobs().to_vec(), 0.0);
        prop_assert!(run("delayed-swpt", &instance, 0).objective() <= 2.0 * optimum + 1e-9);
        prop_assert!(run("greedy-interval", &instance, 0).objective() <= 3.1 * optimum + 1e-9);
        let mean = (0..200).map(|seed| run("random-alpha", &instance, seed).objective()).sum::<f64>() / 200.0;
        prop_assert!(mean <= 1.6853 * optimum + 1e-9);
    }

    #[test]
    fn a_stream_gives_the_batch_starts_before_each_release_whatever_comes_later(past in ordinary(), future in ordinary(), now in whole(0, 60)) {
        let sorted = |mut jobs: Vec<Job>| {
            jobs.sort_by(|left, right| left.release().total_cmp(&right.release()));
            jobs
        };
        let past = sorted(past.jobs().iter().copied().filter(|job| job.release() < now).collect());
        let later = future.jobs().iter().map(|job| Job::new(job.processing(), job.weight(), now + job.release()).unwrap());
        let whole = Instance::new(past.iter().copied().chain(later).collect());
        for algorithm in &Algorithm::ALL[1..] {
            let rule = algorithm.rule(&Parameters::default(), &Options::default()).unwrap();
            let mut machine = Machine::new(rule);
            let mut streamed = Vec::new();
            past.iter().for_each(|&job| machine.submit(job, |start| streamed.push((start.number, start.time))).unwrap());
            machine.advance(now, |start| streamed.push((start.number, start.time))).unwrap();
            for instance in [&whole, &Instance::new(past.clone())] {
                let batch = run(algorithm.name(), instance, 0).into_solution();
                let early = batch.order().into_iter().map(|job| (job, batch.starts()[job])).filter(|start| start.1 < now);
                prop_assert_eq!(&streamed, &early.collect::<Vec<_>>(), "{}", algorithm.name());
            }
        }
    }
}

#[test]
fn the_worked_example_has_the_papers_values() {
    let example = instance([
        (1.0, 6.0, 5.0),
        (4.0, 16.0, 2.0),
        (3.0, 9.0, 8.0),
        (6.0, 12.0, 0.0),
    ]);
    assert!((online_sched::lp_bound(&example) - 365.0).abs() < 1e-9);
    let costs = ["greedy-interval", "delayed-swpt", "online-swpt", "auto"]
        .map(|name| run(name, &example, 0).objective());
    assert_eq!(costs, [533.0, 506.0, 416.0, 416.0]);
    // In order of arrival, the jobs are 4, 2, 1 and 3.
    let alphas = AlphaPoints::new(|number, _| [2.0 / 3.0, 0.25, 0.5, 2.0 / 3.0][number]);
    assert_eq!(simulate(&example, alphas).unwrap().objective(), 505.0);
}

#[test]
fn windows_improve_a_long_schedule_in_the_same_way_each_time() {
    let instance = Jobs::new(1000, 0.7).generate(1).unwrap();
    let solve = |iterations| {
        online_sched::solve(
            &instance,
            &Options::default().iterations(iterations).threads(2),
        )
        .unwrap()
    };
    assert!(
        solve(2).objective() < solve(0).objective()
            && solve(0).objective() <= run("online-swpt", &instance, 0).objective()
    );
    assert_eq!(solve(2), solve(2));
}

#[test]
fn a_rule_that_misbehaves_or_is_overloaded_gets_an_error() {
    struct Always(Decision);
    impl Rule for Always {
        fn release(&mut self, _: usize, _: Job) {}
        fn decide(&mut self, _: f64) -> Result<Decision, Error> {
            Ok(self.0)
        }
    }
    for decision in [
        Decision::Start(7),
        Decision::WaitUntil(0.0),
        Decision::WaitUntil(f64::NAN),
        Decision::WaitUntil(f64::INFINITY),
    ] {
        assert!(
            matches!(
                simulate(&instance([(1.0, 1.0, 0.0)]), Always(decision)),
                Err(Error::BadDecision(_))
            ),
            "{decision:?}"
        );
    }
    let crowd = instance(vec![(1.0, 1.0, 0.0); 10_001]);
    let refused = simulate(&crowd, GreedyInterval::new(0.1).unwrap());
    assert!(matches!(refused, Err(Error::TooLarge(it)) if (it.size, it.limit) == (10_001, 10_000)));
}

#[test]
fn the_check_names_each_broken_rule() {
    let fault = |starts: &[f64]| {
        Solution::new(starts.to_vec())
            .check(&instance([(2.0, 1.0, 0.0), (2.0, 1.0, 1.0)]))
            .unwrap_err()
    };
    assert_eq!(
        [fault(&[3.0, 0.5]), fault(&[0.0, 1.0])],
        [Fault::BeforeRelease(1), Fault::Overlap(1)]
    );
    assert_eq!(fault(&[0.0]), Fault::WrongCount { starts: 1, jobs: 2 });
}

#[test]
fn a_rule_on_many_jobs_gives_the_same_outcome_with_its_bound_on_another_thread() {
    let instance = Jobs::new(10_000, 0.8).generate(1).unwrap();
    let algorithm = Algorithm::named("greedy-alpha").unwrap();
    let parameters = Parameters::default();
    let options = Options::default().threads(2);
    let alone = simulate(&instance, algorithm.rule(&parameters, &options).unwrap()).unwrap();
    let beside = algorithm.run(&instance, &parameters, &options).unwrap();
    assert_eq!(
        (beside.solution(), beside.lower_bound()),
        (alone.solution(), alone.lower_bound())
    );
}
