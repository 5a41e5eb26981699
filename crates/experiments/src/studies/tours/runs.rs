//! Every algorithm once on every instance, and a trace of the heuristic's bounds.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Result;
use rccp_lagrange::generate::Plane;
use rccp_lagrange::{Algorithm, Instance, Parameters};
use solve_core::{Interrupt, Progress};

use super::paper::{Case, EXPERIMENTS};
use crate::rows::{Measurement, measured};
use crate::setting::Setting;
use crate::studies::common::untimed;
use crate::study::Run;

pub const HEURISTIC: &str = "lagrangian";
/// The measures of a second run of the heuristic, which stops at the paper's lower bound or its iterations.
pub const CHASE_ITERATIONS: &str = "iterations toward the printed bound";
pub const CHASE_BOUND: &str = "lower toward the printed bound";
/// The heuristic gives up here if it has not reached its gap.
const MOST_ITERATIONS: u64 = 10_000;
/// For every other algorithm.
const TIME_LIMIT: Duration = Duration::from_secs(20);
/// A trace is thinned to at most this many points.
const TRACE_POINTS: usize = 200;

pub fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for experiment in EXPERIMENTS {
        for case in experiment.cases {
            let instance = Arc::new(instance(case, setting)?);
            for &algorithm in Algorithm::ALL {
                let instance = Arc::clone(&instance);
                let chases = algorithm.name() == HEURISTIC && setting.has_public_files();
                let work = move |seed| {
                    let mut measurements = measure(algorithm, &instance, experiment.gap, seed)?;
                    if chases {
                        measurements.extend(chase_printed_bound(case, &instance, seed)?);
                    }
                    Ok(measurements)
                };
                let run = Run::new(case.name, 0.0, 0, work);
                runs.push(run.of(algorithm.name()).takes(0.3).timed());
            }
        }
    }
    Ok(runs)
}

fn instance(case: &Case, setting: &Setting) -> Result<Instance> {
    let file = case.file();
    let Some(source) = setting.public_file(&format!("tours/{file}"))? else {
        let seed = file.trim_start_matches('p').parse()?;
        return Ok(Plane::new(case.customers, case.depots, case.tours).generate(seed)?);
    };
    let mut request = formats::tours::Request::default();
    request.tours = Some(case.tours);
    Ok(formats::tours::read(&source, &request)?.instance)
}

fn measure(
    algorithm: Algorithm,
    instance: &Instance,
    gap: f64,
    seed: u64,
) -> Result<Vec<Measurement>> {
    let name = algorithm.name();
    let trace = Arc::new(Mutex::new(Vec::new()));
    let options = if name == HEURISTIC {
        let recorder = Arc::clone(&trace);
        let record = move |progress| {
            let mut trace = recorder.lock().unwrap_or_else(PoisonError::into_inner);
            trace.push(progress);
        };
        // The paper divides by the lower bound, and the solver by the upper:
        // (U − L) / L ≤ g exactly when (U − L) / U ≤ g / (1 + g).
        untimed(seed)
            .listener(record)
            .gap(gap / (1.0 + gap))
            .iterations(MOST_ITERATIONS)
    } else {
        untimed(seed).time_limit(TIME_LIMIT)
    };
    let started = Instant::now();
    let outcome = algorithm.run(instance, &Parameters::default(), &options)?;
    let mut measurements = vec![
        measured(name, "seconds", started.elapsed().as_secs_f64()),
        measured(name, "upper", outcome.objective()),
        measured(name, "customers", instance.customers() as f64),
        measured(name, "depots", instance.depots() as f64),
    ];
    if let Some(bound) = outcome.lower_bound() {
        measurements.push(measured(name, "lower", bound));
    }
    let trace = trace.lock().unwrap_or_else(PoisonError::into_inner);
    if !trace.is_empty() {
        measurements.extend(of_trace(name, &trace));
    }
    Ok(measurements)
}

/// Better tours close the gap sooner. This shows how the bound rises, apart from that.
fn chase_printed_bound(case: &Case, instance: &Instance, seed: u64) -> Result<[Measurement; 2]> {
    let printed = Some(case.lower_bound);
    let iterations = Arc::new(AtomicU32::new(0));
    let counter = Arc::clone(&iterations);
    let interrupt = Interrupt::default();
    let options = untimed(seed)
        .iterations(case.iterations as u64)
        .interrupt(interrupt.clone())
        .listener(move |progress| {
            counter.fetch_add(1, Ordering::Relaxed);
            if progress.lower_bound >= printed {
                interrupt.raise();
            }
        });
    let bound = rccp_lagrange::lagrangian(instance, &options)?.lower_bound();
    Ok([
        measured(
            HEURISTIC,
            CHASE_ITERATIONS,
            iterations.load(Ordering::Relaxed).into(),
        ),
        measured(HEURISTIC, CHASE_BOUND, bound.unwrap_or(0.0)),
    ])
}

fn of_trace(name: &str, trace: &[Progress]) -> Vec<Measurement> {
    let mut measurements = vec![measured(name, "iterations", trace.len() as f64)];
    let step = trace.len() / TRACE_POINTS + 1;
    for (iteration, progress) in (1..).map(f64::from).zip(trace).step_by(step) {
        if let Some(objective) = progress.objective {
            measurements.push(measured(name, "upper so far", objective).at(iteration));
        }
        if let Some(bound) = progress.lower_bound {
            measurements.push(measured(name, "lower so far", bound).at(iteration));
        }
    }
    measurements
}
