//! Times for the fewest sources, and ratios for the cheapest.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use flow_cover::{Algorithm, Error, Instance, Parameters, Status, generate};

use crate::rows::{Measurement, measured};
use crate::setting::Setting;
use crate::studies::common::untimed;
use crate::study::Run;

#[derive(Clone, Copy)]
pub struct Family {
    pub case: &'static str,
    /// Makes a network from the square root of its size and a seed.
    generate: fn(usize, u64) -> Result<Instance, Error>,
}

pub const FAMILIES: [Family; 4] = [
    Family {
        case: "grid",
        generate: generate::grid,
    },
    Family {
        case: "geometric",
        generate: |side, seed| generate::geometric(side * side, seed),
    },
    Family {
        case: "even grid",
        generate: |side, _| generate::even_grid(side),
    },
    Family {
        case: "even ring",
        generate: |side, _| generate::even_ring(side * side),
    },
];
const QUICK_SIDES: &[usize] = &[11, 16, 23, 32, 64, 128, 256];
const FULL_SIDES: &[usize] = &[11, 16, 23, 32, 64, 128, 256, 512, 1024];
pub const REPEATS: usize = 3;
/// `naive` runs only up to this many nodes.
pub const NAIVE_NODES: usize = 1100;

const ROADS: [&str; 5] = [
    "SiouxFalls",
    "EMA",
    "Anaheim",
    "ChicagoSketch",
    "Philadelphia",
];
const ROAD_DEMAND: f64 = 10_000.5;

pub const KNAPSACK: &str = "knapsack";
/// The first two of [`FAMILIES`] with random costs, and the paper's reduction.
pub const PRICED: [&str; 3] = ["priced grid", "priced geometric", KNAPSACK];
const PRICED_REPEATS: usize = 20;
const PRICED_SIDE: usize = 20;
const KNAPSACK_ITEMS: usize = 50;

pub fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = on_families(setting);
    runs.extend(on_roads(setting)?);
    runs.extend(with_costs());
    Ok(runs)
}

fn on_families(setting: &Setting) -> Vec<Run> {
    let sides = if setting.full {
        FULL_SIDES
    } else {
        QUICK_SIDES
    };
    let mut runs = Vec::new();
    for family in FAMILIES {
        for &side in sides {
            let nodes = side * side;
            let work = move |seed| time(&(family.generate)(side, seed)?);
            for repeat in 0..REPEATS {
                let run = Run::new(family.case, nodes as f64, repeat, work);
                runs.push(run.takes(estimated_seconds(nodes)).timed());
            }
        }
    }
    runs
}

fn estimated_seconds(nodes: usize) -> f64 {
    // The sizes at which each algorithm takes about a second.
    const FOR_AUTO: f64 = 3e5;
    const FOR_NAIVE: f64 = 2600.0;
    let mut seconds = nodes as f64 / FOR_AUTO;
    if nodes <= NAIVE_NODES {
        seconds += (nodes as f64 / FOR_NAIVE).powi(2);
    }
    seconds
}

fn on_roads(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for name in ROADS {
        let Some(source) = setting.public_file(&format!("networks/{name}_net.tntp"))? else {
            continue;
        };
        let mut request = formats::cover::Request::default();
        request.demand = ROAD_DEMAND;
        let instance = formats::cover::read(&source, &request)?.instance;
        let nodes = instance.nodes() as f64;
        let run = Run::new("roads", nodes, 0, move |_| time(&instance));
        runs.push(run.takes(0.05).timed());
    }
    Ok(runs)
}

fn with_costs() -> Vec<Run> {
    let mut runs = Vec::new();
    for repeat in 0..PRICED_REPEATS {
        for (case, family) in PRICED[..2].iter().zip(FAMILIES) {
            let work = move |seed| {
                let network = (family.generate)(PRICED_SIDE, seed)?;
                let instance = generate::with_random_costs(network, seed)?;
                compare(&instance, solve("auto", &instance)?)
            };
            let nodes = PRICED_SIDE * PRICED_SIDE;
            runs.push(Run::new(case, nodes as f64, repeat, work).takes(0.02));
        }
        let work = |seed| {
            let (star, optimum) = generate::knapsack(KNAPSACK_ITEMS, seed)?;
            compare(&star, optimum)
        };
        let nodes = KNAPSACK_ITEMS + 1;
        runs.push(Run::new(KNAPSACK, nodes as f64, repeat, work));
    }
    runs
}

fn solve(name: &str, instance: &Instance) -> Result<f64> {
    let algorithm = Algorithm::named(name).context("unknown algorithm")?;
    let outcome = algorithm.run(instance, &Parameters::default(), &untimed(0))?;
    ensure!(
        name != "auto" || outcome.status() == Status::Optimal,
        "auto did not prove its answer"
    );
    Ok(outcome.objective())
}

fn time(instance: &Instance) -> Result<Vec<Measurement>> {
    let mut names = vec!["auto"];
    if instance.nodes() <= NAIVE_NODES {
        names.push("naive");
    }
    let mut measurements = Vec::new();
    for name in names {
        let started = Instant::now();
        measurements.extend([
            measured(name, "sources", solve(name, instance)?),
            measured(name, "seconds", started.elapsed().as_secs_f64()),
        ]);
    }
    Ok(measurements)
}

fn compare(instance: &Instance, optimum: f64) -> Result<Vec<Measurement>> {
    let names = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
    names
        .filter(|&name| name != "naive")
        .map(|name| Ok(measured(name, "ratio", solve(name, instance)? / optimum)))
        .collect()
}
