//! The paper's tables and figures, made from our rows.

use charts::Plot;

use super::paper::{GREEDY_ALPHA, HALF, PRINTED, PROVEN, SIZES};
use super::runs::{ALPHA_ZERO, EPSILONS, modified};
use crate::rows::Selection;
use crate::section::Section;
use crate::statistics::Sample;

const BY_SIZE: [&str; 6] = ["rule", "10 jobs", "20", "50", "100", "200"];
const BINS: u32 = 40;

pub fn add_tables(rows: &Selection, other_reading: &Selection, section: &mut Section) {
    add_means("Tables 4 to 6: the mean ratio", rows, section);
    add_largest(rows, section);
    add_means(
        "The mean ratio if 25 and 5 are variances",
        other_reading,
        section,
    );
    add_ratios_to_the_optimum(rows, section);
}

pub fn add_alpha_zero(rows: &Selection, section: &mut Section) {
    let table = section.table("Table 5 under two readings: the mean ratio", &BY_SIZE);
    for name in [GREEDY_ALPHA.name, ALPHA_ZERO] {
        table.row(name, by_size(rows, name).map(|ratios| ratios.interval(4)));
    }
    table.row("in the paper", GREEDY_ALPHA.means.map(shown));
}

fn by_size(rows: &Selection, name: &str) -> [Sample; 5] {
    let rows = rows.algorithm(name);
    SIZES.map(|size| rows.at(size.into()).sample())
}

fn shown(ratio: f64) -> String {
    format!("{ratio:.4}")
}

fn add_means(caption: &str, rows: &Selection, section: &mut Section) {
    let table = section.table(caption, &BY_SIZE);
    for rule in PRINTED {
        let ours = by_size(rows, rule.name);
        table.row(rule.name, ours.map(|ratios| ratios.interval(4)));
        table.row("in the paper", rule.means.map(shown));
    }
}

fn add_largest(rows: &Selection, section: &mut Section) {
    let table = section.table("Tables 4 to 6: the largest ratio", &BY_SIZE);
    for rule in PRINTED {
        let ours = by_size(rows, rule.name);
        table.row(rule.name, ours.map(|ratios| shown(ratios.most())));
        table.row("in the paper", rule.largest.map(shown));
    }
}

fn add_ratios_to_the_optimum(rows: &Selection, section: &mut Section) {
    let table = section.table(
        "Every rule, and how much of its ratio is the bound's weakness",
        &[
            "rule",
            "10 jobs, to the bound",
            "to the optimum",
            "20 jobs, to the bound",
            "to the optimum",
        ],
    );
    let is_shown = |name: &&str| {
        !name.starts_with("modified-swpt") || PRINTED.iter().any(|rule| rule.name == *name)
    };
    let [optimum_of_10, optimum_of_20, ..] = by_size(rows, "auto");
    for name in rows.algorithms().into_iter().filter(is_shown) {
        let [of_10, of_20, ..] = by_size(rows, name);
        let figures = [
            of_10.interval(4),
            of_10.over(&optimum_of_10).interval(4),
            of_20.interval(4),
            of_20.over(&optimum_of_20).interval(4),
        ];
        table.row(name, figures);
    }
}

pub fn add_figures(rows: &Selection, section: &mut Section) {
    section.figure(
        "figure-15",
        "Figure 15: the ratios of the three rules with a guarantee.",
        histograms(rows, &PROVEN.map(|rule| rule.name), 0.02),
    );
    section.figure(
        "figure-16",
        "Figure 16: the ratios of the SWPT rules.",
        histograms(rows, &["online-swpt", HALF, "delayed-swpt"], 0.004),
    );
    let ratios = |epsilon| rows.algorithm(&modified(epsilon)).sample();
    let means = EPSILONS.map(|epsilon| (epsilon, ratios(epsilon).mean()));
    let largest = EPSILONS.map(|epsilon| (epsilon, ratios(epsilon).most()));
    let plot = Plot::new("ε", "cost / LP bound")
        .log_x()
        .line("mean", means)
        .line("largest", largest);
    section.figure("figure-17", "Figure 17: modified-swpt against its ε.", plot);
}

/// The bins start at a ratio of 1.
fn histograms(rows: &Selection, names: &[&str], bin_width: f64) -> Plot {
    let y_label = format!("instances for each {bin_width} of the ratio");
    let mut plot = Plot::new("cost / LP bound", &y_label);
    for name in names {
        let ratios = rows.algorithm(name).sample();
        let points = (0..BINS).map(f64::from).map(|bin| {
            let middle = 1.0 + (bin + 0.5) * bin_width;
            let count = ratios.count(|ratio| ((ratio - 1.0) / bin_width).floor() == bin);
            (middle, count as f64)
        });
        plot = plot.line(name, points);
    }
    plot
}
