//! Every algorithm on the families, and searches for each algorithm's worst instance.

use anyhow::{Result, bail, ensure};

use super::families::FAMILIES;
use super::optimum;
use super::search::{METRIC, SCHEDULES, Space};
use crate::instance::Instance;
use crate::rows::{Measurement, measured};
use crate::setting::Setting;
use crate::statistics::Sample;
use crate::studies::common::{Guarantee, ROUNDING};
use crate::studies::{schedule, ufl};
use crate::study::Run;

const SIZES: [usize; 6] = [4, 8, 16, 32, 64, 128];
/// For a run's estimated time: a family's member of this size takes about a second.
const SIZE_OF_A_SECOND: f64 = 120.0;
/// A step of most searches takes this many seconds.
const STEP_SECONDS: f64 = 8e-6;
/// The search would aim at one unlucky seed of a randomised algorithm, so it counts no seed's
/// ratio above this.
const MOST_FROM_A_SEED: f64 = 3.0;
/// With more sites than this, the optimum comes from `mip`.
const ENUMERATED_SITES: usize = 12;

pub struct Problem {
    pub case: &'static str,
    pub space: Space,
    /// Where the papers state the ratios.
    pub source: &'static str,
    /// Those ratios, for the algorithms that we have.
    pub proven: &'static [Guarantee],
    algorithms: fn() -> Vec<&'static str>,
}

const LOCATION: Problem = Problem {
    case: "ufl",
    space: METRIC,
    source: "Asano et al., table 1; for the two local searches, Takada and Asano, §6.1 and §6.2",
    proven: &ufl::PROVEN,
    algorithms: || {
        let names = ufl_approx::Algorithm::ALL.iter().map(|it| it.name());
        names.filter(|&name| name != "mip").collect()
    },
};
const SCHEDULING: Problem = Problem {
    case: "schedule",
    space: SCHEDULES,
    source: "Asano et al., table 2",
    proven: &schedule::paper::PROVEN,
    algorithms: || {
        let names = online_sched::Algorithm::ALL.iter().map(|it| it.name());
        names.collect()
    },
};
pub const PROBLEMS: [Problem; 2] = [LOCATION, SCHEDULING];

pub struct Effort {
    /// For each algorithm.
    pub searches: usize,
    pub steps: usize,
}

impl Effort {
    pub fn of(setting: &Setting) -> Self {
        if setting.full {
            Self {
                searches: 10,
                steps: 400_000,
            }
        } else {
            Self {
                searches: 4,
                steps: 50_000,
            }
        }
    }
}

/// An algorithm whose step takes this many times as long gets that many times fewer.
fn slowness(name: &str) -> usize {
    match name {
        "auto" | "random-alpha" => 20,
        "sta" => 40,
        "chudak" => 200,
        _ => 1,
    }
}

/// A randomised algorithm's guarantee is for its mean, which is taken over so many seeds.
struct Seeds {
    in_a_step: u64,
    on_a_family: u64,
    on_what_was_found: u64,
}

impl Seeds {
    fn of(name: &str) -> Self {
        match name {
            "chudak" => Self {
                in_a_step: 6,
                on_a_family: 12,
                on_what_was_found: 1200,
            },
            "random-alpha" => Self {
                in_a_step: 100,
                on_a_family: 10_000,
                on_what_was_found: 500_000,
            },
            _ => Self {
                in_a_step: 1,
                on_a_family: 1,
                on_what_was_found: 1,
            },
        }
    }

    fn is_randomised(&self) -> bool {
        self.in_a_step > 1
    }
}

pub fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for family in &FAMILIES {
        for size in SIZES {
            let work = move |seed| compare(&(family.member)(size)?, seed);
            let seconds = (size as f64 / SIZE_OF_A_SECOND).powi(3);
            runs.push(Run::new(family.target, size as f64, 0, work).takes(seconds));
        }
    }
    let effort = Effort::of(setting);
    let seconds = effort.steps as f64 * STEP_SECONDS;
    for problem in &PROBLEMS {
        for name in (problem.algorithms)() {
            let steps = effort.steps / slowness(name);
            let work = move |seed| search(&problem.space, name, steps, seed);
            for repeat in 0..effort.searches {
                let run = Run::new(problem.case, 0.0, repeat, work);
                runs.push(run.of(name).takes(seconds));
            }
        }
    }
    Ok(runs)
}

fn compare(instance: &Instance, seed: u64) -> Result<Vec<Measurement>> {
    let problem = match instance {
        Instance::Schedule(_) => SCHEDULING,
        _ => LOCATION,
    };
    let mut measurements = Vec::new();
    for name in (problem.algorithms)() {
        let ratios = ratios(name, instance, seed, Seeds::of(name).on_a_family)?;
        measurements.push(measured(name, "ratio", ratios.mean()));
    }
    Ok(measurements)
}

/// Gives the numbers that describe the worst instance found, and its ratio.
fn search(space: &Space, name: &str, steps: usize, seed: u64) -> Result<Vec<Measurement>> {
    let seeds = Seeds::of(name);
    let cap = if seeds.is_randomised() {
        MOST_FROM_A_SEED
    } else {
        f64::INFINITY
    };
    let capped_mean = |instance: &Instance| {
        let ratios = ratios(name, instance, 0, seeds.in_a_step)?;
        Ok(ratios.map(|ratio| ratio.min(cap)).mean())
    };
    let numbers = space.climb(steps, seed, capped_mean)?;

    // The search has fitted the instance to its own seeds, so other seeds measure it.
    let worst = (space.decode)(&numbers)?;
    let found = ratios(name, &worst, seeds.in_a_step, seeds.on_what_was_found)?;
    let mut measurements = Vec::new();
    for (place, number) in numbers.into_iter().enumerate() {
        measurements.push(measured(name, "number", number).at(place as f64));
    }
    measurements.push(measured(name, "ratio", found.mean()));
    if seeds.is_randomised() {
        measurements.push(measured(name, "margin", found.margin()));
    }
    Ok(measurements)
}

/// The algorithm's cost divided by the optimum, for each of some seeds.
fn ratios(name: &str, instance: &Instance, first_seed: u64, seeds: u64) -> Result<Sample> {
    let optimum = match instance {
        Instance::Ufl(it) if it.sites() <= ENUMERATED_SITES => optimum::of_sites(it),
        Instance::Schedule(it) => optimum::of_jobs(&mut it.jobs().to_vec(), 0.0),
        _ => solve("mip", instance, 0)?.cost,
    };
    let ratio = |seed: u64| {
        let Answer { cost, bound } = solve(name, instance, first_seed + seed)?;
        ensure!(
            bound <= Some(optimum * (1.0 + ROUNDING)),
            "{name} has the bound {bound:?}, above the optimum {optimum}"
        );
        // With an optimum of 0 there is no ratio to find.
        Ok(if optimum > 0.0 { cost / optimum } else { 1.0 })
    };
    (0..seeds).map(ratio).collect()
}

struct Answer {
    cost: f64,
    bound: Option<f64>,
}

fn solve(name: &str, instance: &Instance, seed: u64) -> Result<Answer> {
    match instance {
        Instance::Ufl(instance) => {
            let outcome = ufl::solve(name, instance, Default::default(), seed)?;
            Ok(Answer {
                cost: outcome.objective(),
                bound: outcome.lower_bound(),
            })
        }
        Instance::Schedule(instance) => {
            let outcome = schedule::runs::solve(name, instance, Default::default(), seed)?;
            Ok(Answer {
                cost: outcome.objective(),
                bound: outcome.lower_bound(),
            })
        }
        _ => bail!("this problem has no worst-case study"),
    }
}
