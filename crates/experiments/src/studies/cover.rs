//! The experiments that Arata, Iwata, Makino and Fujishige's paper does not have.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use charts::Plot;
use flow_cover::{Algorithm, Error, Instance, Parameters, Status, generate};

use super::{listed, untimed};
use crate::rows::{Measurement, Selection, measured};
use crate::section::{Section, Verdict};
use crate::setting::Setting;
use crate::statistics::{Sample, fitted_exponent};
use crate::study::{Run, Study};

inventory::submit!(Study {
    name: "cover",
    title: "Source location (Arata, Iwata, Makino and Fujishige)",
    plan,
    analyse,
});

/// A family of networks, from the square root of its size and a seed.
type Family = (&'static str, fn(usize, u64) -> Result<Instance, Error>);

const FAMILIES: [Family; 4] = [
    ("grid", generate::grid),
    ("geometric", |side, seed| {
        generate::geometric(side * side, seed)
    }),
    ("even grid", |side, _| generate::even_grid(side)),
    ("even ring", |side, _| generate::even_ring(side * side)),
];
const ROADS: [&str; 5] = [
    "SiouxFalls",
    "EMA",
    "Anaheim",
    "ChicagoSketch",
    "Philadelphia",
];
const PRICED: [&str; 3] = ["priced grid", "priced geometric", "knapsack"];
/// `naive` runs only up to this many nodes.
const NAIVE_NODES: usize = 1100;
const REPEATS: usize = 3;

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    let sides: &[usize] = if setting.full {
        &[11, 16, 23, 32, 64, 128, 256, 512, 1024]
    } else {
        &[11, 16, 23, 32, 64, 128, 256]
    };
    let timed = |case: &str, nodes: usize, repeat: usize, work| {
        let size = nodes as f64;
        let seconds = size / 3e5
            + if nodes <= NAIVE_NODES {
                (size / 2600.0).powi(2)
            } else {
                0.0
            };
        Run::new(case, size, repeat, work).takes(seconds).timed()
    };
    for (case, generate) in FAMILIES {
        for &side in sides {
            let work = move |seed| time(&generate(side, seed)?);
            runs.extend((0..REPEATS).map(|repeat| timed(case, side * side, repeat, work)));
        }
    }
    for name in ROADS {
        if let Some(source) = setting.public_file(&format!("networks/{name}_net.tntp"))? {
            let mut request = formats::cover::Request::default();
            request.demand = 10_000.5;
            let instance = formats::cover::read(&source, &request)?.instance;
            runs.push(
                Run::new("roads", instance.nodes() as f64, 0, move |_| {
                    time(&instance)
                })
                .takes(0.05)
                .timed(),
            );
        }
    }
    for repeat in 0..20 {
        for (case, (_, generate)) in PRICED.into_iter().zip(&FAMILIES[..2]) {
            runs.push(
                Run::new(case, 400.0, repeat, move |seed| {
                    let instance = generate::with_random_costs(generate(20, seed)?, seed)?;
                    compare(&instance, solve("auto", &instance)?)
                })
                .takes(0.02),
            );
        }
        runs.push(Run::new(PRICED[2], 51.0, repeat, |seed| {
            generate::knapsack(50, seed).map(|(instance, optimum)| compare(&instance, optimum))?
        }));
    }
    Ok(runs)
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
    let mut measurements = Vec::new();
    for name in ["auto"]
        .into_iter()
        .chain((instance.nodes() <= NAIVE_NODES).then_some("naive"))
    {
        let started = Instant::now();
        measurements.extend([
            measured(name, "sources", solve(name, instance)?),
            measured(name, "seconds", started.elapsed().as_secs_f64()),
        ]);
    }
    Ok(measurements)
}

fn compare(instance: &Instance, optimum: f64) -> Result<Vec<Measurement>> {
    let names = Algorithm::ALL
        .iter()
        .map(|algorithm| algorithm.name())
        .filter(|&name| name != "naive");
    names
        .map(|name| Ok(measured(name, "ratio", solve(name, instance)? / optimum)))
        .collect()
}

fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let mut section = Section::new(format!(
        "The paper has no experiments. Grids and geometric graphs have random capacities and demands; in the even ones, a \
         single source serves all from afar. {} Times are on one core, with the answer's check. An exponent is the slope of \
         log time on log nodes, over the four largest sizes.",
        if setting.has_public_files() {
            "The road networks have a demand of 10,000.5 at each node."
        } else {
            "Without the public files there are no road networks."
        }
    ));
    let cases: Vec<&str> = FAMILIES
        .iter()
        .map(|family| family.0)
        .chain(setting.has_public_files().then_some("roads"))
        .collect();
    let curve = |case: &str, name: &str| rows.case(case).algorithm(name).measure("seconds").curve();
    // One for each repeat.
    let exponents = |case: &str, name: &str| -> Sample {
        let rows = rows.case(case).algorithm(name).measure("seconds");
        let curves = (0..REPEATS).map(|repeat| rows.filter(|row| row.repeat == repeat).curve());
        curves
            .filter_map(|curve| curve.rchunks(4).next().map(fitted_exponent))
            .collect()
    };

    let sources = |name: &str| {
        rows.filter(|row| row.x <= NAIVE_NODES as f64)
            .algorithm(name)
            .measure("sources")
            .sample()
    };
    let differences = sources("naive").minus(&sources("auto"));
    let agreed = differences.count(|difference| difference == 0.0);
    section.claim(
        "§3 and §4",
        "Algorithm A finds the fewest sources, and so does its form with one maximum flow for each node.",
        format!("naive and auto agree on {agreed} of {} networks, and auto proves each answer.", differences.len()),
        agreed == differences.len(),
    );
    let saving = |case: &str| exponents(case, "naive").minus(&exponents(case, "auto"));
    section.claim(
        "§4",
        "That form saves a factor of n in time.",
        format!(
            "The exponent falls by: {}. The test: by over 0.5 in each.",
            listed(FAMILIES, |(case, _)| format!(
                "{case} {}",
                saving(case).interval(2)
            ))
        ),
        Verdict::of_all(FAMILIES.map(|(case, _)| saving(case).map(|saving| saving - 0.5))),
    );
    let reduced = rows.case(PRICED[2]).algorithm("auto").sample();
    let equal = reduced.count(|ratio| (ratio - 1.0).abs() < 1e-9);
    section.claim(
        "§5",
        "The knapsack problem reduces to finding the cheapest sources on a star.",
        format!(
            "The two optima are equal on {equal} of {} stars.",
            reduced.len()
        ),
        equal == reduced.len(),
    );

    let row = |(case, _): Family| {
        (
            case.to_owned(),
            ["naive", "auto"]
                .map(|name| exponents(case, name).interval(2))
                .into(),
        )
    };
    section.table(
        "Fitted exponents",
        &["networks", "naive", "auto"],
        FAMILIES.map(row),
    );
    let priced = rows.measure("ratio");
    let row = |name: &str| {
        let ratios = PRICED.map(|case| priced.case(case).algorithm(name).sample());
        (
            name.to_owned(),
            ratios
                .map(|it| format!("{} ({:.3})", it.interval(3), it.most()))
                .into(),
        )
    };
    section.table(
        "The cheapest sources: cost divided by the optimum over 20 networks, with the largest in brackets",
        &[&["algorithm"][..], &PRICED].concat(),
        priced.algorithms().into_iter().map(row),
    );
    for name in ["auto", "naive"] {
        let plot = cases.iter().fold(
            Plot::new("nodes", "seconds").log_x().log_y(),
            |plot, case| plot.line(case, curve(case, name)),
        );
        section.figure(
            name,
            format!("The time of {name} against the network's size."),
            plot,
        );
    }
    section
}
