//! The experiments that Arata, Iwata, Makino and Fujishige's paper does not have.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use charts::Plot;
use flow_cover::{Algorithm, Error, Instance, Options, Parameters, Status, generate};

use super::listed;
use crate::rows::{Measurement, Selection, measured};
use crate::statistics::{Sample, fitted_exponent};
use crate::study::{Run, Section, Setting, Study};

pub const STUDY: Study =
    Study { name: "cover", title: "Source location (Arata, Iwata, Makino and Fujishige)", plan, analyse };

/// A family of networks, from the square root of its size and a seed.
type Family = (&'static str, fn(usize, u64) -> Result<Instance, Error>);

const FAMILIES: [Family; 4] = [
    ("grid", generate::grid),
    ("geometric", |side, seed| generate::geometric(side * side, seed)),
    ("even grid", |side, _| generate::even_grid(side)),
    ("even ring", |side, _| generate::even_ring(side * side)),
];
const ROADS: [&str; 5] = ["SiouxFalls", "EMA", "Anaheim", "ChicagoSketch", "Philadelphia"];
const PRICED: [&str; 3] = ["priced grid", "priced geometric", "knapsack"];
/// `naive` runs only up to this many nodes.
const NAIVE_NODES: usize = 1100;

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    let sides: &[usize] =
        if setting.full { &[11, 16, 23, 32, 64, 128, 256, 512, 1024] } else { &[11, 16, 23, 32, 64, 128, 256] };
    for (case, generate) in FAMILIES {
        for &side in sides {
            runs.extend(
                (0..2).map(|repeat| {
                    Run::new(case, (side * side) as f64, repeat, move |seed| time(&generate(side, seed)?))
                }),
            );
        }
    }
    for name in ROADS {
        if let Some(source) = setting.public_file(&format!("networks/{name}_net.tntp"))? {
            let mut request = formats::cover::Request::default();
            request.demand = 10_000.5;
            let instance = formats::cover::read(&source, &request)?.instance;
            runs.push(Run::new("roads", instance.nodes() as f64, 0, move |_| time(&instance)));
        }
    }
    for repeat in 0..20 {
        for (case, (_, generate)) in PRICED.into_iter().zip(&FAMILIES[..2]) {
            let priced = move |seed| generate::with_random_costs(generate(20, seed)?, seed);
            runs.push(Run::new(case, 400.0, repeat, move |seed| {
                priced(seed).map_err(Into::into).and_then(|it| compare(&it, solve("auto", &it)?))
            }));
        }
        runs.push(Run::new(PRICED[2], 51.0, repeat, |seed| {
            generate::knapsack(50, seed).map(|(instance, optimum)| compare(&instance, optimum))?
        }));
    }
    Ok(runs)
}

fn solve(name: &str, instance: &Instance) -> Result<f64> {
    let options = Options::default().threads(1).time_limit(Duration::MAX);
    let outcome =
        Algorithm::named(name).context("unknown algorithm")?.run(instance, &Parameters::default(), &options)?;
    ensure!(outcome.lower_bound().is_none() || outcome.status() == Status::Optimal, "{name} did not prove its answer");
    Ok(outcome.objective())
}

fn time(instance: &Instance) -> Result<Vec<Measurement>> {
    let mut measurements = Vec::new();
    for name in ["auto"].into_iter().chain((instance.nodes() <= NAIVE_NODES).then_some("naive")) {
        let started = Instant::now();
        measurements.extend([
            measured(name, "sources", solve(name, instance)?),
            measured(name, "seconds", started.elapsed().as_secs_f64()),
        ]);
    }
    Ok(measurements)
}

fn compare(instance: &Instance, optimum: f64) -> Result<Vec<Measurement>> {
    ["ratio", "greedy"].into_iter().map(|name| Ok(measured(name, "ratio", solve(name, instance)? / optimum))).collect()
}

fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let mut section = Section::new(format!(
        "The paper has no experiments. Grids and geometric graphs have random capacities and demands; in the even ones, a \
         single source serves all from afar. {} Times are on one core, with the answer's check. An exponent is the slope of \
         log time on log nodes, over the four largest sizes.",
        if setting.data.is_some() {
            "The road networks have a demand of 10,000.5 at each node."
        } else {
            "HAICHI_DATA is not set, so there are no road networks."
        }
    ));
    let cases: Vec<&str> =
        FAMILIES.iter().map(|family| family.0).chain(setting.data.as_ref().map(|_| "roads")).collect();
    let curve = |case: &str, name: &str| rows.case(case).algorithm(name).measure("seconds").curve();
    let exponent = |case: &str, name: &str| fitted_exponent(curve(case, name).rchunks(4).next().unwrap_or_default());

    let sources =
        |name: &str| rows.filter(|row| row.x <= NAIVE_NODES as f64).algorithm(name).measure("sources").sample();
    let differences = sources("naive").minus(&sources("auto"));
    let agreed = differences.count(|difference| difference == 0.0);
    section.claim(
        "One maximum flow for each node finds as few sources as Algorithm A does.",
        format!("They agree on {agreed} of {} networks.", differences.len()),
        agreed == differences.len(),
    );
    section.claim(
        "That saves a factor of n in time.",
        format!(
            "The exponent falls by: {}. The test: by 0.5 or more in each.",
            listed(FAMILIES, |(case, _)| format!("{case} {:.2}", exponent(case, "naive") - exponent(case, "auto")))
        ),
        FAMILIES.iter().all(|(case, _)| exponent(case, "naive") - exponent(case, "auto") >= 0.5),
    );
    let exponents =
        |case: &&str| ((*case).to_owned(), ["naive", "auto"].map(|name| format!("{:.2}", exponent(case, name))).into());
    section.table("Fitted exponents", &["networks", "naive", "auto"], cases.iter().map(exponents));
    let summarise = |ratios: Sample| [ratios.interval(3), format!("{:.3}", ratios.most())];
    let against_optimum = |case: &str| {
        (case.to_owned(), ["ratio", "greedy"].map(|name| summarise(rows.case(case).algorithm(name).sample())).concat())
    };
    let header = ["20 networks of each kind", "ratio, mean", "ratio, worst", "greedy, mean", "greedy, worst"];
    section.table("The cheapest sources: cost divided by the optimum", &header, PRICED.map(against_optimum));
    for name in ["auto", "naive"] {
        let plot = cases
            .iter()
            .fold(Plot::new("nodes", "seconds").log_x().log_y(), |plot, case| plot.line(case, curve(case, name)));
        section.figure(name, format!("The time of {name} against the network's size."), plot);
    }
    section
}
