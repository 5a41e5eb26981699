//! Takada and Asano, §7: figures 3 to 5.

use anyhow::Result;
use charts::Plot;
use ufl_approx::generate::Plane;
use ufl_approx::{Alpha, Improvement, Parameters, improve, linear_bound};

use super::ufl::{PROVEN, RATIO, entrants, solve};
use super::{listed, untimed};
use crate::rows::{Measurement, Selection, measured};
use crate::section::{Section, Verdict};
use crate::setting::Setting;
use crate::statistics::{Sample, share};
use crate::study::{Run, Study};

inventory::submit!(Study {
    name: "ufl-rounding",
    title: "Facility location: LP rounding and greedy improvement (Takada and Asano)",
    plan,
    analyse,
});

const PAPERS_FOUR: [&str; 4] = ["greedy", "sta", "chudak", "charikar-guha"];
const RANDOM_ALPHA: &str = "sta, random α";
const PRINTED_DELTA: &str = "charikar-guha, δ 0.7192";
const STAGES: [&str; 3] = ["ratio", "ratio improved", "ratio improved with drops"];

fn plan(_: &Setting) -> Result<Vec<Run>> {
    Ok((1..=12)
        .map(|number| Run::new("fractional", f64::from(number), 0, run).takes(0.7))
        .collect())
}

fn run(mut seed: u64) -> Result<Vec<Measurement>> {
    let (instance, bound) = loop {
        let instance = Plane::takada_asano().generate(seed)?;
        let lp = linear_bound(&instance, &untimed(seed))?;
        if lp.is_fractional {
            break (instance, lp.value);
        }
        seed += 1 << 32;
    };
    let mut measurements = Vec::new();
    for label in entrants(&PAPERS_FOUR)
        .into_iter()
        .chain([RANDOM_ALPHA, PRINTED_DELTA])
    {
        let (name, parameters) = match label {
            RANDOM_ALPHA => ("sta", Parameters::default().alpha(Alpha::Random)),
            PRINTED_DELTA => ("charikar-guha", Parameters::default().delta(0.7192)),
            name => (name, Parameters::default()),
        };
        let plain = solve(name, &instance, parameters, seed)?;
        measurements.push(measured(label, STAGES[0], plain.objective() / bound));
        for (stage, improvement) in STAGES[1..]
            .iter()
            .zip([Improvement::Greedy, Improvement::GreedyDrop])
        {
            let improved = improve(&instance, plain.solution(), improvement, &untimed(seed))?;
            measurements.push(measured(label, stage, improved.objective() / bound));
        }
    }
    Ok(measurements)
}

fn analyse(rows: &Selection, _: &Setting) -> Section {
    let mut section = Section::new(
        "Twelve instances of 100 sites and 100 clients in a 400 × 300 rectangle, with opening costs from 500 to 800, drawn \
         until the LP is fractional. Every ratio is a cost divided by the LP's value, so even the optimum is above 1.",
    );
    let ratios = |name: &str, stage: usize| rows.algorithm(name).measure(STAGES[stage]).sample();

    let proven = &PROVEN[..3];
    let largest = listed(proven, |(name, limit)| {
        format!("{name} {:.4} against {limit}", ratios(name, 0).most())
    });
    section.claim(
        "Figure 3",
        "The proven ratios are always met.",
        format!("The largest ratios: {largest}."),
        proven
            .iter()
            .all(|&(name, limit)| ratios(name, 0).most() <= limit),
    );
    let lead = |name: &str| ratios(name, 0).minus(&ratios("charikar-guha", 0));
    section.claim(
        "§8",
        "charikar-guha does best of the four, as it includes the greedy improvement.",
        format!(
            "Its mean ratio is {}. The others' are higher by: {}.",
            ratios("charikar-guha", 0).interval(4),
            listed(&PAPERS_FOUR[..3], |name| format!(
                "{name} {}",
                lead(name).interval(4)
            ))
        ),
        Verdict::of_all(PAPERS_FOUR[..3].iter().map(|name| lead(name))),
    );
    let upsets = lead("chudak").count(|excess| excess > 1e-9);
    section.claim(
        "§8",
        "A worse guarantee need not mean a worse result.",
        format!(
            "charikar-guha (1.8526) beats chudak (1.736) on {}. The test: on any.",
            share(upsets, 12)
        ),
        upsets > 0,
    );
    let worst = |stage: usize| {
        Sample::pointwise(
            &[0, 1, 2].map(|at| ratios(PAPERS_FOUR[at], stage)),
            Sample::most,
        )
    };
    section.claim(
        "Figure 4",
        "Greedy improvement repairs the poor solutions to a large degree.",
        format!(
            "An instance's worst ratio of greedy, sta and chudak falls from {} to {}. The test: its excess over 1 is halved.",
            worst(0).interval(4),
            worst(1).interval(4)
        ),
        worst(0).map(|ratio| (ratio + 1.0) / 2.0).minus(&worst(1)),
    );
    let changed = |sign: f64| -> usize {
        PAPERS_FOUR
            .iter()
            .map(|name| {
                ratios(name, 1)
                    .minus(&ratios(name, 2))
                    .count(|gain| sign * gain > 1e-9)
            })
            .sum()
    };
    section.claim(
        "Figure 5",
        "Adding the drop step makes more results better than worse.",
        format!(
            "Better: {}. Worse: {}. The test: the counts.",
            share(changed(1.0), 48),
            share(changed(-1.0), 48)
        ),
        changed(1.0) > changed(-1.0),
    );

    let row = |name: &str| {
        (
            name.to_owned(),
            (0..STAGES.len())
                .map(|stage| ratios(name, stage).interval(4))
                .collect(),
        )
    };
    section.table(
        "Mean ratio",
        &["algorithm", "plain", "improved", "improved with drops"],
        rows.algorithms().into_iter().map(row),
    );
    let figures = [
        ("figure-3", "Figure 3: the algorithms as they are."),
        ("figure-4", "Figure 4: after greedy improvement."),
        (
            "figure-5",
            "Figure 5: after greedy improvement with the drop step.",
        ),
    ];
    for (stage, (name, caption)) in STAGES.iter().zip(figures) {
        let add = |plot: Plot, label: &&str| {
            plot.marks(label, rows.measure(stage).algorithm(label).curve())
        };
        section.figure(
            name,
            caption,
            rows.algorithms()
                .iter()
                .fold(Plot::new("instance", RATIO).whole_x(), add),
        );
    }
    section
}
