//! Every rule on the paper's example and on its random instances.

use anyhow::{Context, Result, ensure};
use online_sched::generate::{Distribution, Jobs};
use online_sched::rules::AlphaPoints;
use online_sched::{Algorithm, Instance, Job, Outcome, Parameters, Status, lp_bound, simulate};

use super::paper::{
    AS_DEVIATIONS, AS_VARIANCES, EXAMPLE_ALPHAS, EXAMPLE_COSTS, EXAMPLE_JOBS, Reading, SIZES,
    SPREADS,
};
use crate::rows::{Measurement, measured};
use crate::setting::Setting;
use crate::studies::common::untimed;
use crate::study::Run;

pub const EPSILONS: [f64; 9] = [0.015625, 0.03125, 0.0625, 0.125, 0.25, 0.5, 1.0, 2.0, 4.0];
pub const ALPHA_ZERO: &str = "greedy-alpha, α = 0";
const DISTRIBUTIONS: usize = 3;
/// For each size, a round has one instance for each spread and each pair of distributions.
pub const RUNS_IN_A_ROUND: usize = SPREADS.len() * DISTRIBUTIONS * DISTRIBUTIONS;
const ROUNDS: usize = 20;
/// Up to this many jobs, the optimum is proved too.
const MOST_JOBS_TO_PROVE: usize = 20;
/// In place of a time limit, so that the rows do not depend on the machine.
const ITERATIONS: u64 = 10;
/// For a run's estimated time.
const JOBS_PER_SECOND: f64 = 2e5;

pub fn plan(_: &Setting) -> Result<Vec<Run>> {
    let mut runs = vec![Run::new(
        "example",
        EXAMPLE_JOBS.len() as f64,
        0,
        work_example,
    )];
    for reading in [AS_DEVIATIONS, AS_VARIANCES] {
        for size in SIZES {
            for repeat in 0..ROUNDS * RUNS_IN_A_ROUND {
                let jobs = generator(&reading, size as usize, repeat);
                let work = move |seed| compare(&jobs.generate(seed)?, seed);
                let run = Run::new(reading.case, size.into(), repeat, work);
                runs.push(run.takes(f64::from(size) / JOBS_PER_SECOND));
            }
        }
    }
    Ok(runs)
}

/// From one repeat to the next, the spread changes fastest and the weights' distribution slowest.
fn generator(reading: &Reading, size: usize, repeat: usize) -> Jobs {
    let distributions: [Distribution; DISTRIBUTIONS] = [
        Distribution::Uniform,
        Distribution::Normal(reading.normal),
        Distribution::Bimodal(reading.bimodal),
    ];
    let spread = SPREADS[repeat % SPREADS.len()];
    let pair = repeat / SPREADS.len();
    let processing = distributions[pair % DISTRIBUTIONS];
    let weight = distributions[pair / DISTRIBUTIONS % DISTRIBUTIONS];
    Jobs::new(size, spread).distributions(processing, weight)
}

pub fn modified(epsilon: f64) -> String {
    format!("modified-swpt ε={epsilon}")
}

pub fn solve(
    name: &str,
    instance: &Instance,
    parameters: Parameters,
    seed: u64,
) -> Result<Outcome> {
    let algorithm =
        Algorithm::named(name).with_context(|| format!("there is no algorithm {name}"))?;
    Ok(algorithm.run(instance, &parameters, &untimed(seed).iterations(ITERATIONS))?)
}

/// Each job is its processing time, weight and release time.
pub fn instance(jobs: &[[f64; 3]]) -> Result<Instance> {
    let jobs = jobs
        .iter()
        .map(|&[processing, weight, release]| Job::new(processing, weight, release));
    Ok(Instance::new(jobs.collect::<Result<_, _>>()?))
}

fn work_example(seed: u64) -> Result<Vec<Measurement>> {
    let jobs = instance(&EXAMPLE_JOBS)?;
    let mut measurements = Vec::new();
    for (name, _) in EXAMPLE_COSTS {
        let cost = match name {
            "LP bound" => lp_bound(&jobs),
            "random-alpha" => {
                let rule = AlphaPoints::new(|number, _| EXAMPLE_ALPHAS[number]);
                simulate(&jobs, rule)?.objective()
            }
            _ => solve(name, &jobs, Parameters::default(), seed)?.objective(),
        };
        measurements.push(measured(name, "cost", cost));
    }
    Ok(measurements)
}

fn compare(instance: &Instance, seed: u64) -> Result<Vec<Measurement>> {
    let bound = lp_bound(instance);
    let mut measurements = Vec::new();
    let names = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
    for name in names.filter(|name| !["auto", "modified-swpt"].contains(name)) {
        let cost = solve(name, instance, Parameters::default(), seed)?.objective();
        measurements.push(measured(name, "ratio", cost / bound));
    }
    let cost = simulate(instance, AlphaPoints::new(|_, _| 0.0))?.objective();
    measurements.push(measured(ALPHA_ZERO, "ratio", cost / bound));
    for epsilon in EPSILONS {
        let parameters = Parameters::default().epsilon(epsilon);
        let cost = solve("modified-swpt", instance, parameters, seed)?.objective();
        measurements.push(measured(modified(epsilon), "ratio", cost / bound));
    }
    if instance.jobs().len() <= MOST_JOBS_TO_PROVE {
        let optimum = solve("auto", instance, Parameters::default(), seed)?;
        ensure!(
            optimum.status() == Status::Optimal,
            "the optimum was not proved"
        );
        measurements.push(measured("auto", "ratio", optimum.objective() / bound));
    }
    Ok(measurements)
}
