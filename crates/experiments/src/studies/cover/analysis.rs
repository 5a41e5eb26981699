//! The paper's theorems against the rows.

use charts::Plot;

use super::runs::{FAMILIES, KNAPSACK, NAIVE_NODES, PRICED, REPEATS};
use crate::rows::Selection;
use crate::section::Section;
use crate::setting::Setting;
use crate::statistics::{Sample, fitted_exponent};
use crate::studies::common::{ROUNDING, listed};
use crate::verdict::Verdict;

/// An exponent is fitted to so many of the largest sizes.
const FITTED_SIZES: usize = 4;
/// A factor of n counts as saved if the exponent falls by more than this.
const LEAST_FALL: f64 = 0.5;

pub fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let roads = if setting.has_public_files() {
        "The road networks have a demand of 10,000.5 at each node."
    } else {
        "Without the public files there are no road networks."
    };
    let mut section = Section::new(format!(
        "The paper has no experiments. Grids and geometric graphs have random capacities and \
         demands; in the even ones, a single source serves all from afar. {roads} Times are on \
         one core, with the answer's check. An exponent is the slope of log time on log nodes, \
         over the four largest sizes."
    ));
    claim_agreement(rows, &mut section);
    claim_saving(rows, &mut section);
    claim_reduction(rows, &mut section);
    add_exponents(rows, &mut section);
    add_ratios(rows, &mut section);
    add_figures(rows, setting, &mut section);
    section
}

fn times(rows: &Selection, case: &str, name: &str) -> Selection {
    rows.case(case).algorithm(name).measure("seconds")
}

/// One for each repeat.
fn exponents(rows: &Selection, case: &str, name: &str) -> Sample {
    let times = times(rows, case, name);
    (0..REPEATS)
        .map(|repeat| times.filter(|row| row.repeat == repeat).curve())
        .filter_map(|curve| curve.rchunks(FITTED_SIZES).next().map(fitted_exponent))
        .collect()
}

fn claim_agreement(rows: &Selection, section: &mut Section) {
    let small = rows.filter(|row| row.x <= NAIVE_NODES as f64);
    let sources = |name: &str| small.algorithm(name).measure("sources").sample();
    let differences = sources("naive").minus(&sources("auto"));
    let networks = differences.len();
    let agreed = differences.count(|difference| difference == 0.0);
    section.claim(
        "§3 and §4",
        "Algorithm A finds the fewest sources, and so does its form with one maximum flow for \
         each node.",
        format!(
            "naive and auto agree on {agreed} of {networks} networks, and auto proves each answer."
        ),
        agreed == networks,
    );
}

fn claim_saving(rows: &Selection, section: &mut Section) {
    let fall = |case: &str| exponents(rows, case, "naive").minus(&exponents(rows, case, "auto"));
    let cases = FAMILIES.map(|family| family.case);
    let falls = listed(cases, |case| format!("{case} {}", fall(case).interval(2)));
    section.claim(
        "§4",
        "That form saves a factor of n in time.",
        format!("The exponent falls by: {falls}. The test: by over {LEAST_FALL} in each."),
        Verdict::of_all(cases.map(|case| fall(case).map(|fall| fall - LEAST_FALL))),
    );
}

fn claim_reduction(rows: &Selection, section: &mut Section) {
    let ratios = rows.case(KNAPSACK).algorithm("auto").sample();
    let stars = ratios.len();
    let equal = ratios.count(|ratio| (ratio - 1.0).abs() < ROUNDING);
    section.claim(
        "§5",
        "The knapsack problem reduces to finding the cheapest sources on a star.",
        format!("The two optima are equal on {equal} of {stars} stars."),
        equal == stars,
    );
}

fn add_exponents(rows: &Selection, section: &mut Section) {
    let table = section.table("Fitted exponents", &["networks", "naive", "auto"]);
    for family in FAMILIES {
        let exponent = |name| exponents(rows, family.case, name).interval(2);
        table.row(family.case, ["naive", "auto"].map(exponent));
    }
}

fn add_ratios(rows: &Selection, section: &mut Section) {
    let table = section.table(
        "The cheapest sources: cost divided by the optimum over 20 networks, with the largest in \
         brackets",
        &[&["algorithm"][..], &PRICED].concat(),
    );
    let priced = rows.measure("ratio");
    for name in priced.algorithms() {
        let figures = PRICED.map(|case| {
            let ratios = priced.case(case).algorithm(name).sample();
            format!("{} ({:.3})", ratios.interval(3), ratios.most())
        });
        table.row(name, figures);
    }
}

fn add_figures(rows: &Selection, setting: &Setting, section: &mut Section) {
    let mut cases = FAMILIES.map(|family| family.case).to_vec();
    if setting.has_public_files() {
        cases.push("roads");
    }
    for name in ["auto", "naive"] {
        let mut plot = Plot::new("nodes", "seconds").log_x().log_y();
        for case in &cases {
            plot = plot.line(case, times(rows, case, name).curve());
        }
        let caption = format!("The time of {name} against the network's size.");
        section.figure(name, caption, plot);
    }
}
