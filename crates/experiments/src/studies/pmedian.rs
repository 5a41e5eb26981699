//! Miyake et al., §5: tables 1 and 2.

use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};
use charts::Plot;
use cpmp_kopt::generate::Plane;
use cpmp_kopt::{Algorithm, Instance, Options, Parameters};

use super::listed;
use crate::rows::{Selection, measured};
use crate::statistics::Sample;
use crate::study::{Run, Section, Setting, Study, Verdict};

pub const STUDY: Study =
    Study { name: "pmedian", title: "The capacitated p-median: k-opt local search (Miyake et al.)", plan, analyse };

const ALGORITHMS: [&str; 5] = ["kopt-mls", "best-mls", "kopt-ga", "best-ga", "auto"];

struct Case {
    name: &'static str,
    points: usize,
    count: usize,
    /// The part of the capacity that the demand fills.
    fill: f64,
    best_known: f64,
    /// The paper's best and mean gap in percent, for each of its algorithms.
    paper: [[f64; 2]; 4],
}

#[rustfmt::skip]
const CASES: [Case; 6] = [
    Case { name: "SJC1", points: 100, count: 10, fill: 0.81, best_known: 17288.993, paper: [[0.00, 0.40], [0.79, 1.06], [0.00, 0.00], [0.00, 0.00]] },
    Case { name: "SJC2", points: 200, count: 15, fill: 0.74, best_known: 33270.944, paper: [[0.49, 0.92], [0.69, 1.17], [0.00, 0.17], [0.00, 0.09]] },
    Case { name: "SJC3a", points: 300, count: 25, fill: 0.61, best_known: 45335.16, paper: [[2.00, 2.87], [2.37, 3.20], [0.01, 0.33], [0.06, 0.54]] },
    Case { name: "SJC3b", points: 300, count: 30, fill: 0.51, best_known: 40635.90, paper: [[2.34, 3.65], [2.29, 3.44], [0.11, 0.28], [0.21, 0.68]] },
    Case { name: "SJC4a", points: 402, count: 30, fill: 0.63, best_known: 61925.51, paper: [[3.06, 4.80], [4.43, 5.20], [0.28, 1.33], [0.66, 1.08]] },
    Case { name: "SJC4b", points: 402, count: 40, fill: 0.48, best_known: 52458.02, paper: [[3.18, 4.76], [3.48, 4.63], [0.45, 0.92], [0.13, 0.87]] },
];

/// The number of runs, and the part of p seconds that each gets.
fn size(setting: &Setting) -> (usize, f64) {
    if setting.full { (10, 1.0) } else { (3, 0.04) }
}

fn instance(case: &Case, setting: &Setting) -> Result<Instance> {
    Ok(match setting.public_file(&format!("pmedian/{}.dat", case.name))? {
        Some(source) => formats::pmedian::read(&source, &formats::pmedian::Request::default())?.instance,
        None => Plane::new(case.points, case.count).fill(case.fill).generate(1)?,
    })
}

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let (repeats, share) = size(setting);
    let mut runs = Vec::new();
    for case in &CASES {
        let (instance, limit) =
            (Arc::new(instance(case, setting)?), Duration::from_secs_f64(share * case.count as f64));
        for repeat in 0..repeats {
            let instance = Arc::clone(&instance);
            runs.push(Run::new(case.name, case.points as f64, repeat, move |seed| {
                let options = Options::default().time_limit(limit).threads(1).seed(seed);
                let cost = |name: &&str| {
                    let outcome = Algorithm::named(name).context("unknown algorithm")?.run(
                        &instance,
                        &Parameters::default(),
                        &options,
                    )?;
                    Ok(measured(*name, "cost", outcome.objective()))
                };
                ALGORITHMS.iter().map(cost).collect()
            }));
        }
    }
    Ok(runs)
}

fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let (repeats, share) = size(setting);
    let public = setting.data.is_some();
    let mut section = Section::new(format!(
        "{} Each algorithm ran {repeats} times on one core for {share} × p seconds; the paper ran 10 times for p seconds.",
        if public {
            "The six SJC instances of Lorena and Senne. A gap is in percent above the best known value."
        } else {
            "HAICHI_DATA is not set, so generated instances of the same sizes stand in for the six SJC instances, and the \
             paper's figures are for comparison only. A gap is in percent above the best value that any run found."
        }
    ));
    let gaps = |case: &Case, name: &str| {
        let reference = if public { case.best_known } else { rows.case(case.name).sample().least() };
        rows.case(case.name).algorithm(name).sample().map(|cost| (100.0 * (cost / reference - 1.0)).max(0.0))
    };
    // One value for each seed, so that the intervals show the noise between seeds and not between instances.
    let overall = |name: &str| Sample::pointwise_mean(&CASES.each_ref().map(|case| gaps(case, name)));
    let papers_mean = |algorithm: usize| CASES.iter().map(|case| case.paper[algorithm][1]).collect::<Sample>().mean();

    for (frame, first) in [("multi-start", 0), ("the genetic algorithm", 2)] {
        let pair = [first, first + 1];
        section.claim(
            format!(
                "Under {frame} the mean gaps are: {}.",
                listed(pair, |at| format!("{} {:.2}%", ALGORITHMS[at], papers_mean(at)))
            ),
            format!(
                "{}. The test, on the SJC instances at the full size: ours are no worse.",
                listed(pair, |at| format!("{} {}%", ALGORITHMS[at], overall(ALGORITHMS[at]).interval(2)))
            ),
            if public && setting.full {
                pair.iter().all(|&at| overall(ALGORITHMS[at]).mean() <= papers_mean(at)).into()
            } else {
                Verdict::Untested
            },
        );
        let advantage = overall(ALGORITHMS[first + 1]).minus(&overall(ALGORITHMS[first]));
        section.claim(
            format!("Under {frame}, k-opt does better on average than best improvement."),
            format!(
                "Its mean gap is smaller by {} points. The test: that exceeds the noise between seeds.",
                advantage.interval(2)
            ),
            advantage,
        );

        let figures = |case: &Case| {
            let of_paper = pair.map(|at| {
                let ours = gaps(case, ALGORITHMS[at]);
                [
                    format!("{:.2} ({:.2})", ours.least(), case.paper[at][0]),
                    format!("{:.2} ({:.2})", ours.mean(), case.paper[at][1]),
                ]
            });
            let auto = gaps(case, "auto");
            (
                case.name.to_owned(),
                [of_paper.concat(), vec![format!("{:.2}", auto.least()), format!("{:.2}", auto.mean())]].concat(),
            )
        };
        let header = [
            "instance",
            "k-opt, best",
            "k-opt, mean",
            "best improvement, best",
            "best improvement, mean",
            "auto, best",
            "auto, mean",
        ];
        section.table(
            format!("Table {}: gaps in percent under {frame}, with the paper's in brackets", first / 2 + 1),
            &header,
            CASES.iter().map(figures),
        );
    }
    let curve = |name: &str| {
        (1..).zip(&CASES).map(|(number, case)| (f64::from(number), gaps(case, name).mean())).collect::<Vec<_>>()
    };
    let plot = ALGORITHMS
        .iter()
        .fold(Plot::new("instance, from SJC1 to SJC4b", "mean gap (%)"), |plot, name| plot.marks(name, curve(name)));
    section.figure("gaps", "The mean gap of each algorithm.", plot);
    section
}
