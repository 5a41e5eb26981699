//! Asano, Kamigahara and Kunori, §3.2 and §3.3: tables 4 to 6 and figures 15 to 17.

use anyhow::{Context, Result, ensure};
use charts::Plot;
use online_sched::generate::{Distribution, Jobs};
use online_sched::{Algorithm, Instance, Options, Parameters, Status, lp_bound};

use super::listed;
use crate::rows::{Measurement, Selection, measured};
use crate::statistics::Sample;
use crate::study::{Run, Section, Setting, Study};

pub const STUDY: Study =
    Study { name: "schedule", title: "Online scheduling (Asano, Kamigahara and Kunori)", plan, analyse };

const SIZES: [u32; 5] = [10, 20, 50, 100, 200];
const SPREADS: [f64; 7] = [0.2, 0.4, 0.6, 0.8, 1.0, 1.25, 1.5];
const EPSILONS: [f64; 9] = [0.015625, 0.03125, 0.0625, 0.125, 0.25, 0.5, 1.0, 2.0, 4.0];
/// The two readings of the paper's 25 and 5, with the standard deviations that they give.
const READINGS: [(&str, f64, f64); 2] = [("deviations", 25.0, 5.0), ("variances", 5.0, 2.236_068)];

/// A rule, with the paper's mean and largest ratio for each size.
struct Printed(&'static str, [f64; 5], [f64; 5]);

#[rustfmt::skip]
const PAPER: [Printed; 7] = [
    Printed("greedy-interval", [1.36524, 1.36525, 1.37721, 1.38915, 1.39713], [1.76611, 1.70256, 1.71783, 1.67192, 1.66524]),
    Printed("random-alpha", [1.16099, 1.10476, 1.05667, 1.03419, 1.02007], [1.41672, 1.37430, 1.14670, 1.09962, 1.04565]),
    Printed("delayed-swpt", [1.08506, 1.04630, 1.02091, 1.01103, 1.00572], [1.31914, 1.17816, 1.07958, 1.04772, 1.01803]),
    Printed("greedy-alpha", [1.09516, 1.06273, 1.03664, 1.02152, 1.01279], [1.72783, 1.38715, 1.24911, 1.12016, 1.05883]),
    Printed("online-swpt", [1.05554, 1.03321, 1.01605, 1.00853, 1.00440], [1.38804, 1.18807, 1.09354, 1.03477, 1.01782]),
    Printed("modified-swpt ε=0.25", [1.05589, 1.03278, 1.01614, 1.00860, 1.00445], [1.38804, 1.21947, 1.08839, 1.03485, 1.01914]),
    Printed("modified-swpt ε=0.5", [1.06056, 1.03555, 1.01693, 1.00905, 1.00463], [1.33937, 1.17953, 1.07023, 1.03833, 1.01674]),
];

fn plan(_: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for (reading, wide, narrow) in READINGS {
        let kinds = [Distribution::Uniform, Distribution::Normal(wide), Distribution::Bimodal(narrow)];
        for size in SIZES {
            for repeat in 0..SPREADS.len() * 9 * 20 {
                let jobs = Jobs::new(size as usize, SPREADS[repeat % 7])
                    .distributions(kinds[repeat / 7 % 3], kinds[repeat / 21 % 3]);
                runs.push(Run::new(reading, size.into(), repeat, move |seed| compare(&jobs.generate(seed)?, seed)));
            }
        }
    }
    Ok(runs)
}

fn modified(epsilon: f64) -> String {
    format!("modified-swpt ε={epsilon}")
}

fn compare(instance: &Instance, seed: u64) -> Result<Vec<Measurement>> {
    let (bound, options) = (lp_bound(instance), Options::default().threads(1).seed(seed).iterations(10));
    let run = |name: &str, parameters| {
        anyhow::Ok(Algorithm::named(name).context("unknown algorithm")?.run(instance, &parameters, &options)?)
    };
    let mut measurements = Vec::new();
    for Printed(name, ..) in &PAPER[..5] {
        measurements.push(measured(*name, "ratio", run(name, Parameters::default())?.objective() / bound));
    }
    for epsilon in EPSILONS {
        measurements.push(measured(
            modified(epsilon),
            "ratio",
            run("modified-swpt", Parameters::default().epsilon(epsilon))?.objective() / bound,
        ));
    }
    if instance.jobs().len() <= 20 {
        let optimum = run("auto", Parameters::default())?;
        ensure!(optimum.status() == Status::Optimal, "the optimum was not proved");
        measurements.push(measured("auto", "ratio", optimum.objective() / bound));
    }
    Ok(measurements)
}

fn analyse(all: &Selection, _: &Setting) -> Section {
    let mut section = Section::new(
        "All 6,300 instances: 10 to 200 jobs, three distributions each for processing times and weights, and seven spreads of \
         the release times. A ratio is a cost divided by the LP bound. The paper calls its 25 and 5 variances; they are read \
         here as standard deviations, and one table shows the other reading.",
    );
    let rows = all.case(READINGS[0].0);
    let by_size = |rows: &Selection, name: &str| {
        let of_rule = rows.algorithm(name);
        SIZES.map(|size| of_rule.at(size.into()).sample())
    };
    for Printed(name, means, _) in &PAPER {
        let (ours, allowed) = (by_size(&rows, name), if *name == "greedy-interval" { 0.02 } else { 0.01 });
        let farthest =
            ours.iter().zip(means).map(|(ours, paper)| (ours.mean() - paper).abs()).collect::<Sample>().most();
        section.claim(
            format!("From 10 to 200 jobs, the mean ratio of {name} goes from {:.4} to {:.4}.", means[0], means[4]),
            format!(
                "From {} to {}. No size differs by more than {farthest:.4}. The test: {allowed}.",
                ours[0].interval(4),
                ours[4].interval(4)
            ),
            farthest <= allowed,
        );
    }
    let sweep = |statistic: fn(&Sample) -> f64| {
        EPSILONS.map(|epsilon| (epsilon, statistic(&rows.algorithm(&modified(epsilon)).sample())))
    };
    let worst = sweep(Sample::most);
    let safest = worst.iter().min_by(|left, right| left.1.total_cmp(&right.1)).map_or(f64::NAN, |point| point.0);
    section.claim(
        "The worst case of modified-swpt is least for an ε near ½.",
        format!(
            "The largest ratios: {}. The test: least from ¼ to 1.",
            listed(&worst[3..8], |(epsilon, ratio)| format!("{ratio:.3} at {epsilon}"))
        ),
        (0.25..=1.0).contains(&safest),
    );

    let header = ["rule", "10 jobs", "20", "50", "100", "200"];
    let mut table =
        |caption: &str, rows: &Selection, statistic: fn(&Sample) -> f64, printed: fn(&Printed) -> [f64; 5]| {
            let cells = |rule: &Printed| {
                by_size(rows, rule.0)
                    .iter()
                    .zip(printed(rule))
                    .map(|(ours, paper)| format!("{:.4} ({paper:.4})", statistic(ours)))
                    .collect()
            };
            section.table(caption, &header, PAPER.iter().map(|rule| (rule.0.to_owned(), cells(rule))));
        };
    table("Tables 4 to 6: the mean ratio, with the paper's in brackets", &rows, Sample::mean, |rule| rule.1);
    table("Tables 4 to 6: the largest ratio, with the paper's in brackets", &rows, Sample::most, |rule| rule.2);
    table(
        "The mean ratio if 25 and 5 are variances, with the paper's in brackets",
        &all.case(READINGS[1].0),
        Sample::mean,
        |rule| rule.1,
    );
    let optimum = by_size(&rows, "auto");
    let against_optimum = |name: &str| {
        let ours = by_size(&rows, name);
        (
            name.to_owned(),
            [0, 1]
                .into_iter()
                .flat_map(|size| [ours[size].interval(4), ours[size].over(&optimum[size]).interval(4)])
                .collect(),
        )
    };
    let header = ["rule", "10 jobs, to the bound", "to the optimum", "20 jobs, to the bound", "to the optimum"];
    section.table(
        "How much of each ratio is the bound's weakness",
        &header,
        PAPER.iter().map(|rule| rule.0).chain(["auto"]).map(against_optimum),
    );

    let distribution = |names: &[&str], step: f64| {
        names.iter().fold(Plot::new("cost / LP bound", &format!("instances in each {step}")), |plot, name| {
            let ratios = rows.algorithm(name).sample();
            plot.line(
                name,
                (0..40).map(f64::from).map(|bin| {
                    (1.0 + (bin + 0.5) * step, ratios.count(|ratio| ((ratio - 1.0) / step).floor() == bin) as f64)
                }),
            )
        })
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
    let plot = Plot::new("ε", "cost / LP bound").log_x().line("mean", sweep(Sample::mean)).line("largest", worst);
    section.figure("figure-17", "Figure 17: modified-swpt against its ε.", plot);
    section
}
