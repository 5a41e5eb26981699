//! Haneda, §7: figures 3 and 4.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Result;
use charts::Plot;
use rccp_lagrange::generate::Plane;
use rccp_lagrange::{Instance, Options};

use crate::rows::{Measurement, Selection, measured};
use crate::statistics::Sample;
use crate::study::{Run, Section, Setting, Study};

pub const STUDY: Study =
    Study { name: "tours", title: "Tours from several depots: a Lagrangian heuristic (Haneda)", plan, analyse };

/// The heuristic gives up here if it has not reached its gap.
const MOST_ITERATIONS: u64 = 20_000;

struct Case {
    name: &'static str,
    /// Customers, depots and tours.
    size: [usize; 3],
    /// Where the paper stops, as a part of the lower bound.
    gap: f64,
    /// Its upper bound, lower bound, iterations and seconds.
    paper: [f64; 4],
}

const fn case(name: &'static str, size: [usize; 3], gap: f64, paper: [f64; 4]) -> Case {
    Case { name, size, gap, paper }
}

const CASES: [Case; 12] = [
    case("p01", [50, 4, 4], 0.1, [451.63, 411.39, 1208.0, 108.79]),
    case("p02", [50, 4, 2], 0.1, [444.89, 406.00, 1252.0, 107.25]),
    case("p03", [75, 5, 3], 0.1, [570.50, 521.57, 1767.0, 726.70]),
    case("p04", [100, 2, 8], 0.1, [742.43, 677.59, 1999.0, 2785.70]),
    case("p05", [100, 2, 5], 0.1, [697.89, 639.60, 3364.0, 4264.64]),
    case("p06", [100, 3, 6], 0.1, [686.06, 623.85, 4838.0, 6125.06]),
    case("p07", [100, 4, 4], 0.1, [696.93, 633.71, 5237.0, 6504.75]),
    case("p03, k = 2", [75, 5, 2], 0.05, [559.49, 532.94, 2296.0, 907.62]),
    case("p03, k = 3", [75, 5, 3], 0.05, [558.33, 531.92, 1986.0, 843.90]),
    case("p03, k = 5", [75, 5, 5], 0.05, [565.01, 543.81, 4542.0, 1846.51]),
    case("p03, k = 6", [75, 5, 6], 0.05, [560.65, 538.71, 1904.0, 811.50]),
    case("p03, k = 8", [75, 5, 8], 0.05, [586.99, 559.28, 2076.0, 970.87]),
];

fn instance(case: &Case, setting: &Setting) -> Result<Instance> {
    let (file, [customers, depots, tours]) = (&case.name[..3], case.size);
    let Some(source) = setting.public_file(&format!("tours/{file}"))? else {
        return Ok(Plane::new(customers, depots, tours).generate(file[1..].parse()?)?);
    };
    let mut request = formats::tours::Request::default();
    request.tours = Some(tours);
    Ok(formats::tours::read(&source, &request)?.instance)
}

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let run = |case: &'static Case| {
        instance(case, setting)
            .map(|instance| Run::new(case.name, 0.0, 0, move |seed| compare(&instance, case.gap, seed)))
    };
    CASES.iter().map(run).collect()
}

fn compare(instance: &Instance, gap: f64, seed: u64) -> Result<Vec<Measurement>> {
    let options = Options::default().threads(1).seed(seed);
    let trace = Arc::new(Mutex::new(Vec::new()));
    let recorder = Arc::clone(&trace);
    let traced = options
        .clone()
        .listener(move |progress| recorder.lock().unwrap_or_else(PoisonError::into_inner).push(progress));
    let runs = [
        ("lagrangian", traced.gap(gap / (1.0 + gap)).iterations(MOST_ITERATIONS)),
        ("auto", options.time_limit(Duration::from_secs(20))),
    ];
    let mut measurements = Vec::new();
    for (name, options) in runs {
        let started = Instant::now();
        let outcome = if name == "auto" {
            rccp_lagrange::solve(instance, &options)
        } else {
            rccp_lagrange::lagrangian(instance, &options)
        }?;
        let figures = [
            ("seconds", started.elapsed().as_secs_f64()),
            ("upper", outcome.objective()),
            ("lower", outcome.lower_bound().unwrap_or(0.0)),
        ];
        measurements.extend(figures.map(|(measure, value)| measured(name, measure, value)));
    }
    let trace = trace.lock().unwrap_or_else(PoisonError::into_inner);
    measurements.push(measured("lagrangian", "iterations", trace.len() as f64));
    for (iteration, progress) in (1..).zip(trace.iter()).step_by(trace.len() / 200 + 1) {
        for (measure, value) in [("upper so far", progress.objective), ("lower so far", progress.lower_bound)] {
            measurements.extend(
                value.map(|value| Measurement {
                    x: Some(f64::from(iteration)),
                    ..measured("lagrangian", measure, value)
                }),
            );
        }
    }
    Ok(measurements)
}

fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let mut section = Section::new(format!(
        "{} As in the paper, a gap here is divided by the lower bound. Every run has one core; the paper's was a Pentium 4.",
        match setting.data {
            Some(_) => "Cordeau's instances p01 to p07.",
            None =>
                "HAICHI_DATA is not set, so generated instances of the same sizes stand in for p01 to p07, and the paper's lengths do not apply to them.",
        }
    ));
    let value =
        |case: &Case, name: &str, measure: &str| rows.case(case.name).algorithm(name).measure(measure).sample().mean();
    let gap = |case: &Case, name: &str| value(case, name, "upper") / value(case, name, "lower") - 1.0;

    for (figure, cases) in [(3, &CASES[..7]), (4, &CASES[7..])] {
        let ours: Sample = cases.iter().map(|case| value(case, "lagrangian", "iterations")).collect();
        let papers: Sample = cases.iter().map(|case| case.paper[2]).collect();
        let reached = cases.iter().filter(|case| gap(case, "lagrangian") <= case.gap + 1e-9).count();
        section.claim(
            format!("Figure {figure}: the heuristic reaches a gap of {}%, in {} to {} iterations.", 100.0 * cases[0].gap, papers.least(), papers.most()),
            format!("It does on {reached} of {}, in {} to {} iterations. The test: on all, in no more than the paper's most.", cases.len(), ours.least(), ours.most()),
            reached == cases.len() && ours.most() <= papers.most(),
        );
        let row = |case: &Case| {
            let beside = |measure: &str, at: usize, decimals: usize| {
                format!("{:.decimals$} ({:.decimals$})", value(case, "lagrangian", measure), case.paper[at])
            };
            let auto = [value(case, "auto", "upper"), 100.0 * gap(case, "auto"), value(case, "auto", "seconds")]
                .map(|it| format!("{it:.2}"));
            (
                case.name.to_owned(),
                [
                    &[
                        beside("upper", 0, 1),
                        beside("lower", 1, 1),
                        beside("iterations", 2, 0),
                        format!("{:.2} ({:.0})", value(case, "lagrangian", "seconds"), case.paper[3]),
                    ][..],
                    &auto,
                ]
                .concat(),
            )
        };
        let header =
            ["instance", "upper bound", "lower bound", "iterations", "seconds", "auto", "its gap (%)", "its seconds"];
        section.table(
            format!("Figure {figure}: the heuristic, with the paper's figures in brackets"),
            &header,
            cases.iter().map(row),
        );
    }
    for (name, case) in [("p01", &CASES[0]), ("p07", &CASES[6]), ("p03-k8", &CASES[11])] {
        let curve = |measure: &str| rows.case(case.name).measure(measure).curve();
        let level = [1.0, value(case, "lagrangian", "iterations")].map(|x| (x, value(case, "auto", "upper")));
        let plot = Plot::new("iteration", "length")
            .line("upper bound", curve("upper so far"))
            .line("lower bound", curve("lower so far"));
        section.figure(name, format!("Both bounds on {}.", case.name), plot.line("auto", level));
    }
    section
}
