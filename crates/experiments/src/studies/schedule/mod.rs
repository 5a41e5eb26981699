//! Asano, Kamigahara and Kunori, §3.2 and §3.3: tables 4 to 6 and figures 15 to 17.

mod claims;

use anyhow::{Context, Result, ensure};
use charts::Plot;
use online_sched::generate::{Distribution, Jobs};
use online_sched::rules::AlphaPoints;
use online_sched::{Algorithm, Instance, Job, Outcome, Parameters, Status, lp_bound, simulate};

use self::claims::{PAPER, Printed};
use super::{listed, untimed};
use crate::rows::{Measurement, Selection, measured};
use crate::section::Section;
use crate::setting::Setting;
use crate::statistics::Sample;
use crate::study::{Run, Study};

inventory::submit!(Study {
    name: "schedule",
    title: "Online scheduling (Asano, Kamigahara and Kunori)",
    plan,
    analyse,
});

const SIZES: [u32; 5] = [10, 20, 50, 100, 200];
const SPREADS: [f64; 7] = [0.2, 0.4, 0.6, 0.8, 1.0, 1.25, 1.5];
const EPSILONS: [f64; 9] = [0.015625, 0.03125, 0.0625, 0.125, 0.25, 0.5, 1.0, 2.0, 4.0];
/// The two readings of the paper's 25 and 5, with the standard deviations that they give.
const READINGS: [(&str, f64, f64); 2] = [("deviations", 25.0, 5.0), ("variances", 5.0, 2.236_068)];
/// For each size, a round has one instance for each spread and each pair of distributions.
const RUNS_IN_A_ROUND: usize = SPREADS.len() * 9;
const ROUNDS: usize = 20;
/// The costs that the paper works out for its four jobs.
const EXAMPLE: [(&str, f64); 4] = [
    ("LP bound", 365.0),
    ("greedy-interval", 533.0),
    ("random-alpha", 505.0),
    ("delayed-swpt", 506.0),
];

fn plan(_: &Setting) -> Result<Vec<Run>> {
    let mut runs = vec![Run::new("example", 4.0, 0, work_example)];
    for (reading, wide, narrow) in READINGS {
        let kinds = [
            Distribution::Uniform,
            Distribution::Normal(wide),
            Distribution::Bimodal(narrow),
        ];
        for size in SIZES {
            for repeat in 0..ROUNDS * RUNS_IN_A_ROUND {
                let jobs = Jobs::new(size as usize, SPREADS[repeat % 7])
                    .distributions(kinds[repeat / 7 % 3], kinds[repeat / 21 % 3]);
                let run = Run::new(reading, size.into(), repeat, move |seed| {
                    compare(&jobs.generate(seed)?, seed)
                });
                runs.push(run.takes(f64::from(size) / 2e5));
            }
        }
    }
    Ok(runs)
}

fn modified(epsilon: f64) -> String {
    format!("modified-swpt ε={epsilon}")
}

pub fn solve(
    name: &str,
    instance: &Instance,
    parameters: Parameters,
    seed: u64,
) -> Result<Outcome> {
    let algorithm =
        Algorithm::named(name).with_context(|| format!("there is no algorithm {name}"))?;
    Ok(algorithm.run(instance, &parameters, &untimed(seed).iterations(10))?)
}

/// Each job is its processing time, weight and release time.
pub fn instance(jobs: &[[f64; 3]]) -> Result<Instance> {
    let jobs = jobs
        .iter()
        .map(|&[processing, weight, release]| Job::new(processing, weight, release));
    Ok(Instance::new(jobs.collect::<Result<_, _>>()?))
}

fn work_example(seed: u64) -> Result<Vec<Measurement>> {
    // In order of release, with the α of figure 13.
    let jobs = instance(&[
        [6.0, 12.0, 0.0],
        [4.0, 16.0, 2.0],
        [1.0, 6.0, 5.0],
        [3.0, 9.0, 8.0],
    ])?;
    let alphas = [2.0 / 3.0, 0.25, 0.5, 2.0 / 3.0];
    let cost = |name: &str| match name {
        "LP bound" => anyhow::Ok(lp_bound(&jobs)),
        "random-alpha" => {
            Ok(simulate(&jobs, AlphaPoints::new(|number, _| alphas[number]))?.objective())
        }
        _ => Ok(solve(name, &jobs, Parameters::default(), seed)?.objective()),
    };
    EXAMPLE
        .iter()
        .map(|&(name, _)| Ok(measured(name, "cost", cost(name)?)))
        .collect()
}

fn compare(instance: &Instance, seed: u64) -> Result<Vec<Measurement>> {
    let (bound, mut measurements) = (lp_bound(instance), Vec::new());
    let ratio = |name: &str, parameters| {
        anyhow::Ok(solve(name, instance, parameters, seed)?.objective() / bound)
    };
    for name in Algorithm::ALL
        .iter()
        .map(|it| it.name())
        .filter(|name| !["auto", "modified-swpt"].contains(name))
    {
        measurements.push(measured(name, "ratio", ratio(name, Parameters::default())?));
    }
    for epsilon in EPSILONS {
        let ratio = ratio("modified-swpt", Parameters::default().epsilon(epsilon))?;
        measurements.push(measured(modified(epsilon), "ratio", ratio));
    }
    if instance.jobs().len() <= 20 {
        let optimum = solve("auto", instance, Parameters::default(), seed)?;
        ensure!(
            optimum.status() == Status::Optimal,
            "the optimum was not proved"
        );
        measurements.push(measured("auto", "ratio", optimum.objective() / bound));
    }
    Ok(measurements)
}

fn analyse(all: &Selection, _: &Setting) -> Section {
    let mut section = Section::new(
        "All 6,300 instances: 10 to 200 jobs, three distributions each for processing times and weights, and seven spreads of \
         the release times. A ratio is a cost divided by the LP bound. The paper calls its 25 and 5 variances; they are read \
         here as standard deviations, and one table shows the other reading. A round is a twentieth of the instances, \
         with one of each kind.",
    );
    let worked = |name: &str| all.case("example").algorithm(name).sample().mean();
    section.claim(
        "Table 3",
        format!(
            "The four jobs of the example cost: {}.",
            listed(EXAMPLE, |(name, cost)| format!("{name} {cost}"))
        ),
        format!(
            "{}. Nothing here is random.",
            listed(EXAMPLE, |(name, _)| format!("{name} {:.0}", worked(name)))
        ),
        EXAMPLE
            .iter()
            .all(|(name, cost)| (worked(name) - cost).abs() < 1e-6),
    );
    let rows = all.case(READINGS[0].0);
    claims::of_tables(&rows, &mut section);
    claims::of_guaranteed_rules(&rows, &mut section);
    claims::of_heuristics(&rows, &mut section);
    add_tables(&rows, &all.case(READINGS[1].0), &mut section);
    add_figures(&rows, &mut section);
    section
}

fn add_tables(rows: &Selection, other_reading: &Selection, section: &mut Section) {
    let by_size = |rows: &Selection, name: &str| {
        let of_rule = rows.algorithm(name);
        SIZES.map(|size| of_rule.at(size.into()).sample())
    };
    let mut table = |caption: &str, rows: &Selection, of_means: bool| {
        let pair = |Printed(name, means, largest): &Printed| {
            let figure = |ours: Sample| {
                if of_means {
                    ours.interval(4)
                } else {
                    format!("{:.4}", ours.most())
                }
            };
            let printed = if of_means { means } else { largest }.map(|ratio| format!("{ratio:.4}"));
            [
                (name.to_string(), by_size(rows, name).map(figure).into()),
                ("in the paper".into(), printed.into()),
            ]
        };
        section.table(
            caption,
            &["rule", "10 jobs", "20", "50", "100", "200"],
            PAPER.iter().flat_map(pair),
        );
    };
    table("Tables 4 to 6: the mean ratio", rows, true);
    table("Tables 4 to 6: the largest ratio", rows, false);
    table(
        "The mean ratio if 25 and 5 are variances",
        other_reading,
        true,
    );

    let optimum = by_size(rows, "auto");
    let row = |name: &str| {
        let ours = by_size(rows, name);
        let both = |size: usize| {
            [
                ours[size].interval(4),
                ours[size].over(&optimum[size]).interval(4),
            ]
        };
        (name.to_owned(), [both(0), both(1)].concat())
    };
    let is_shown = |name: &&str| {
        !name.starts_with("modified-swpt") || PAPER.iter().any(|rule| rule.0 == *name)
    };
    section.table(
        "Every rule, and how much of its ratio is the bound's weakness",
        &[
            "rule",
            "10 jobs, to the bound",
            "to the optimum",
            "20 jobs, to the bound",
            "to the optimum",
        ],
        rows.algorithms().into_iter().filter(is_shown).map(row),
    );
}

fn add_figures(rows: &Selection, section: &mut Section) {
    let distribution = |names: &[&str], step: f64| {
        names.iter().fold(
            Plot::new(
                "cost / LP bound",
                &format!("instances for each {step} of the ratio"),
            ),
            |plot, name| {
                let ratios = rows.algorithm(name).sample();
                plot.line(
                    name,
                    (0..40).map(f64::from).map(|bin| {
                        (
                            1.0 + (bin + 0.5) * step,
                            ratios.count(|ratio| ((ratio - 1.0) / step).floor() == bin) as f64,
                        )
                    }),
                )
            },
        )
    };
    section.figure(
        "figure-15",
        "Figure 15: the ratios of the three rules with a guarantee.",
        distribution(&[PAPER[0].0, PAPER[1].0, PAPER[2].0], 0.02),
    );
    section.figure(
        "figure-16",
        "Figure 16: the ratios of the SWPT rules.",
        distribution(&[PAPER[4].0, PAPER[6].0, PAPER[2].0], 0.004),
    );
    let sweep = |statistic: fn(&Sample) -> f64| {
        EPSILONS.map(|epsilon| {
            (
                epsilon,
                statistic(&rows.algorithm(&modified(epsilon)).sample()),
            )
        })
    };
    let plot = Plot::new("ε", "cost / LP bound")
        .log_x()
        .line("mean", sweep(Sample::mean));
    section.figure(
        "figure-17",
        "Figure 17: modified-swpt against its ε.",
        plot.line("largest", sweep(Sample::most)),
    );
}
