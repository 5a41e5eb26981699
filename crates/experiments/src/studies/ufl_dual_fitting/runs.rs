//! The standard instance, with one of its inputs or the scaling δ varied.

use anyhow::Result;
use ufl_approx::generate::Plane;
use ufl_approx::{Instance, MYZ_DELTA, Parameters, linear_bound};

use crate::rows::{Measurement, measured};
use crate::setting::Setting;
use crate::studies::common::untimed;
use crate::studies::ufl::{entrants, solve};
use crate::study::Run;

const REPEATS: usize = 20;
const QUICK_POINTS: usize = 4;
pub const PAPERS_FOUR: [&str; 4] = ["mmsv", "jms", "myz", "myz-drop"];
pub const DELTAS: [f64; 11] = [1.0, 1.1, 1.2, 1.3, 1.4, MYZ_DELTA, 1.6, 1.7, 1.8, 1.9, 2.0];

/// One input of the standard instance, varied.
pub struct Sweep {
    pub case: &'static str,
    pub axis: &'static str,
    pub caption: &'static str,
    /// The quick size takes the first [`QUICK_POINTS`].
    points: &'static [u32],
    generate: fn(u32, u64) -> Result<Instance, ufl_approx::Error>,
    /// An estimate for one run at a point.
    seconds: fn(f64) -> f64,
}

pub const SWEEPS: [Sweep; 5] = [
    Sweep {
        case: "size",
        axis: "sites, and as many clients",
        caption: "Experiment 1: more sites and more clients.",
        points: &[50, 100, 200, 300, 400, 500],
        generate: |size, seed| {
            Plane::default()
                .size(size as usize, size as usize)
                .generate(seed)
        },
        seconds: |size| (size / 800.0).powi(2),
    },
    Sweep {
        case: "clients",
        axis: "clients, for 100 sites",
        caption: "Experiment 1: more clients only.",
        points: &[100, 200, 400, 600, 800, 1000],
        generate: |clients, seed| Plane::default().size(100, clients as usize).generate(seed),
        seconds: |clients| clients / 6000.0,
    },
    Sweep {
        case: "opening-cost",
        axis: "opening cost of every site",
        caption: "Figure 9, experiment 2: dearer sites.",
        points: &[100, 1000, 3000, 10_000, 300, 2000, 5000, 7500],
        generate: |cost, seed| Plane::default().opening_costs(cost..=cost).generate(seed),
        seconds: |_| 0.1,
    },
    Sweep {
        case: "side",
        axis: "side of the square",
        caption: "Figure 10, experiment 2: longer distances, with every opening cost 1,000.",
        points: &[500, 1000, 2500, 5000, 1500, 2000, 3000, 4000],
        generate: |side, seed| {
            Plane::default()
                .area(side, side)
                .opening_costs(1000..=1000)
                .generate(seed)
        },
        seconds: |_| 0.03,
    },
    Sweep {
        case: "paths",
        axis: "sites, and as many clients",
        caption: "Figure 11, experiment 3: distances are shortest paths in a random bipartite graph.",
        points: &[50, 100, 150, 200, 250, 300],
        generate: |size, seed| {
            Plane::default()
                .size(size as usize, size as usize)
                .generate_shortest_paths(seed)
        },
        seconds: |size| (size / 250.0).powi(3),
    },
];

pub fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for repeat in 0..REPEATS {
        runs.push(Run::new("delta", 0.0, repeat, sweep_delta).takes(0.1));
    }
    for sweep in &SWEEPS {
        let points = if setting.full {
            sweep.points
        } else {
            &sweep.points[..QUICK_POINTS]
        };
        for &point in points {
            let x = f64::from(point);
            let seconds = (sweep.seconds)(x);
            let work = move |seed| compare(&(sweep.generate)(point, seed)?, seed);
            for repeat in 0..REPEATS {
                runs.push(Run::new(sweep.case, x, repeat, work).takes(seconds));
            }
        }
    }
    Ok(runs)
}

fn compare(instance: &Instance, seed: u64) -> Result<Vec<Measurement>> {
    let bound = linear_bound(instance, &untimed(seed))?.value;
    let mut measurements = Vec::new();
    for name in entrants(&PAPERS_FOUR) {
        let cost = solve(name, instance, Parameters::default(), seed)?.objective();
        measurements.push(measured(name, "ratio", cost / bound));
    }
    Ok(measurements)
}

/// Every δ sees the same instance, so that their differences can be paired.
fn sweep_delta(seed: u64) -> Result<Vec<Measurement>> {
    let instance = Plane::default().opening_costs(1000..=1000).generate(seed)?;
    let bound = linear_bound(&instance, &untimed(seed))?.value;
    let cost = solve("auto", &instance, Parameters::default(), seed)?.objective();
    let mut measurements = vec![measured("auto", "ratio", cost / bound)];
    for name in ["myz", "myz-drop"] {
        for delta in DELTAS {
            let parameters = Parameters::default().delta(delta);
            let cost = solve(name, &instance, parameters, seed)?.objective();
            measurements.push(measured(with_delta(name, delta), "ratio", cost / bound));
        }
    }
    Ok(measurements)
}

pub fn with_delta(name: &str, delta: f64) -> String {
    format!("{name} δ={delta}")
}
