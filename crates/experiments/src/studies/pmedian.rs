//! Miyake et al., §5: tables 1 and 2.

use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use charts::Plot;
use cpmp_kopt::generate::Plane;
use cpmp_kopt::{Algorithm, Instance, Parameters};

use super::{listed, untimed};
use crate::rows::{Selection, measured};
use crate::section::{Section, Verdict};
use crate::setting::Setting;
use crate::statistics::Sample;
use crate::study::{Run, Study};

inventory::submit!(Study {
    name: "pmedian",
    title: "The capacitated p-median: k-opt local search (Miyake et al.)",
    plan,
    analyse,
});

const PAPERS_FOUR: [&str; 4] = ["kopt-mls", "best-mls", "kopt-ga", "best-ga"];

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

/// The last lines of the paper's tables.
const AVERAGES: [[f64; 2]; 4] = [[1.85, 2.90], [2.34, 3.12], [0.14, 0.51], [0.18, 0.54]];

/// The number of runs, and the part of p seconds that each gets.
fn size(setting: &Setting) -> (usize, f64) {
    if setting.full { (10, 1.0) } else { (3, 0.04) }
}

fn instance(case: &Case, setting: &Setting) -> Result<Instance> {
    Ok(
        match setting.public_file(&format!("pmedian/{}.dat", case.name))? {
            Some(source) => {
                formats::pmedian::read(&source, &formats::pmedian::Request::default())?.instance
            }
            None => Plane::new(case.points, case.count)
                .fill(case.fill)
                .generate(1)?,
        },
    )
}

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let (repeats, share) = size(setting);
    let mut runs = Vec::new();
    for case in &CASES {
        let (instance, seconds) = (
            Arc::new(instance(case, setting)?),
            share * case.count as f64,
        );
        for &algorithm in Algorithm::ALL
            .iter()
            .filter(|algorithm| algorithm.name() != "mip")
        {
            for repeat in 0..repeats {
                let instance = Arc::clone(&instance);
                let run = Run::new(case.name, case.points as f64, repeat, move |seed| {
                    let options = untimed(seed).time_limit(Duration::from_secs_f64(seconds));
                    let outcome = algorithm.run(&instance, &Parameters::default(), &options)?;
                    Ok(vec![measured(
                        algorithm.name(),
                        "cost",
                        outcome.objective(),
                    )])
                });
                runs.push(run.of(algorithm.name()).takes(seconds).timed());
            }
        }
    }
    Ok(runs)
}

/// An algorithm's gaps in percent, on each instance.
type Gaps = [Sample; 6];

fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let (repeats, share) = size(setting);
    let mut section = Section::new(format!(
        "{} Each algorithm ran {repeats} times on one core for {share} × p seconds; the paper ran 10 times for p seconds. \
         The interval of a mean gap is over the repeats, and that of a best gap is over the instances.",
        if setting.has_public_files() {
            "The six SJC instances of Lorena and Senne. A gap is in percent above the best known value."
        } else {
            "Generated instances of the same sizes stand in for the six SJC instances, so the paper's figures are for \
             comparison only. A gap is in percent above the best value that any run found."
        }
    ));
    let gaps = |name: &str| -> Gaps {
        CASES.each_ref().map(|case| {
            let rows = rows.case(case.name);
            let reference = if setting.has_public_files() {
                case.best_known
            } else {
                rows.sample().least()
            };
            rows.algorithm(name)
                .sample()
                .map(|cost| (100.0 * (cost / reference - 1.0)).max(0.0))
        })
    };
    for (table, frame) in [(1, "multi-start"), (2, "the genetic algorithm")] {
        let pair = [2 * table - 2, 2 * table - 1].map(|at| (at, gaps(PAPERS_FOUR[at])));
        add_claims(
            &mut section,
            &format!("Table {table}"),
            frame,
            &pair,
            setting.has_public_files() && setting.full,
        );
        let row = |(number, case): (usize, &Case)| {
            let figures = pair.iter().flat_map(|(at, gaps)| {
                let ([best, mean], ours) = (case.paper[*at], &gaps[number]);
                [
                    format!("{:.2} ({best:.2})", ours.least()),
                    format!("{} ({mean:.2})", ours.interval(2)),
                ]
            });
            (case.name.to_owned(), figures.collect())
        };
        section.table(
            format!("Table {table}: gaps in percent under {frame}, with the paper's in brackets"),
            &[
                "instance",
                "k-opt, best",
                "k-opt, mean",
                "best improvement, best",
                "best improvement, mean",
            ],
            CASES.iter().enumerate().map(row),
        );
    }
    let names = rows.algorithms();
    let row = |name: &&str| {
        (
            name.to_string(),
            gaps(name).map(|gaps| gaps.interval(2)).into(),
        )
    };
    let header = [&["algorithm"][..], &CASES.each_ref().map(|case| case.name)].concat();
    section.table(
        "The mean gap of every algorithm, in percent",
        &header,
        names.iter().map(row),
    );
    let add = |plot: Plot, name: &&str| {
        plot.marks(
            name,
            (1..).map(f64::from).zip(gaps(name).map(|gaps| gaps.mean())),
        )
    };
    let axes = Plot::new("instance, from SJC1 to SJC4b", "mean gap (%)").whole_x();
    section.figure(
        "gaps",
        "The mean gap of each algorithm.",
        names.iter().fold(axes, add),
    );
    section
}

/// `pair` is k-opt and best improvement, each with its place in [`PAPERS_FOUR`].
fn add_claims(
    section: &mut Section,
    place: &str,
    frame: &str,
    pair: &[(usize, Gaps); 2],
    is_comparable: bool,
) {
    let papers_best = |at: usize| {
        CASES
            .iter()
            .map(|case| case.paper[at][0])
            .collect::<Sample>()
    };
    let best = |gaps: &Gaps| gaps.iter().map(Sample::least).collect::<Sample>();
    for (column, word) in ["best", "mean"].into_iter().enumerate() {
        let ours = |gaps: &Gaps| {
            if column == 0 {
                best(gaps)
            } else {
                Sample::pointwise(gaps, Sample::mean)
            }
        };
        let lead = |(at, gaps): &(usize, Gaps)| {
            if column == 0 {
                papers_best(*at).minus(&ours(gaps))
            } else {
                ours(gaps).map(|gap| AVERAGES[*at][1] - gap)
            }
        };
        section.claim(
            place,
            format!(
                "Under {frame} the {word} gaps average: {}.",
                listed(pair, |(at, _)| format!(
                    "{} {:.2}%",
                    PAPERS_FOUR[*at], AVERAGES[*at][column]
                ))
            ),
            format!(
                "{}. The test, on the SJC instances at the full size: ours are no worse.",
                listed(pair, |(at, gaps)| format!(
                    "{} {}%",
                    PAPERS_FOUR[*at],
                    ours(gaps).interval(2)
                ))
            ),
            Verdict::of_all(pair.iter().map(lead)).only_if(is_comparable),
        );
        let advantage = ours(&pair[1].1).minus(&ours(&pair[0].1));
        section.claim(
            "§5",
            format!("Under {frame}, k-opt has smaller {word} gaps than best improvement."),
            format!("They are smaller by {} points.", advantage.interval(2)),
            advantage,
        );
    }
}
