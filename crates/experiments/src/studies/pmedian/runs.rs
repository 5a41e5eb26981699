//! Every heuristic on every instance, for a time that grows with p.

use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use cpmp_kopt::generate::Plane;
use cpmp_kopt::{Algorithm, Instance, Parameters};

use super::paper::{CASES, Case};
use crate::rows::{Measurement, measured};
use crate::setting::Setting;
use crate::studies::common::untimed;
use crate::study::Run;

pub struct Effort {
    pub repeats: usize,
    pub seconds_per_median: f64,
}

impl Effort {
    pub fn of(setting: &Setting) -> Self {
        if setting.full {
            Self {
                repeats: 10,
                seconds_per_median: 1.0,
            }
        } else {
            Self {
                repeats: 3,
                seconds_per_median: 0.04,
            }
        }
    }
}

pub fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let effort = Effort::of(setting);
    let mut runs = Vec::new();
    for case in &CASES {
        let instance = Arc::new(instance(case, setting)?);
        let seconds = effort.seconds_per_median * case.count as f64;
        for &algorithm in Algorithm::ALL.iter().filter(|it| it.name() != "mip") {
            for repeat in 0..effort.repeats {
                let instance = Arc::clone(&instance);
                let work = move |seed| measure(algorithm, &instance, seconds, seed);
                let run = Run::new(case.name, case.points as f64, repeat, work);
                runs.push(run.of(algorithm.name()).takes(seconds).timed());
            }
        }
    }
    Ok(runs)
}

fn instance(case: &Case, setting: &Setting) -> Result<Instance> {
    let Some(source) = setting.public_file(&format!("pmedian/{}.dat", case.name))? else {
        let stand_in = Plane::new(case.points, case.count).fill(case.fill);
        return Ok(stand_in.generate(1)?);
    };
    let request = formats::pmedian::Request::default();
    Ok(formats::pmedian::read(&source, &request)?.instance)
}

fn measure(
    algorithm: Algorithm,
    instance: &Instance,
    seconds: f64,
    seed: u64,
) -> Result<Vec<Measurement>> {
    let options = untimed(seed).time_limit(Duration::from_secs_f64(seconds));
    let cost = algorithm
        .run(instance, &Parameters::default(), &options)?
        .objective();
    Ok(vec![measured(algorithm.name(), "cost", cost)])
}
