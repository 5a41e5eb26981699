//! What the paper prints and concludes, against the rows of its own reading.

use super::paper::{
    DELAYED_SWPT, EXAMPLE_COSTS, GREEDY_ALPHA, GREEDY_INTERVAL, HALF, PRINTED, Printed,
    RANDOM_ALPHA, SIZES,
};
use super::runs::{ALPHA_ZERO, EPSILONS, RUNS_IN_A_ROUND, modified};
use crate::rows::Selection;
use crate::section::Section;
use crate::statistics::{Sample, Wording};
use crate::studies::common::{Guarantee, listed};
use crate::verdict::Verdict;

/// A cost of the example may differ by this much through rounding.
const COST_ROUNDING: f64 = 1e-6;
/// How far a mean ratio may be from the printed one.
const TOLERANCE: f64 = 0.01;
const TOLERANCE_OF_GREEDY_INTERVAL: f64 = 0.02;

fn ratios(rows: &Selection, name: &str) -> Sample {
    rows.algorithm(name).sample()
}

/// The largest ratio in each round, which holds every kind of instance once. These have an interval.
fn worst_of_rounds(rows: &Selection, name: &str) -> Sample {
    let mut worst = Vec::new();
    for row in rows.algorithm(name).iter() {
        let round = row.repeat / RUNS_IN_A_ROUND;
        worst.resize(worst.len().max(round + 1), f64::NAN);
        worst[round] = row.value.max(worst[round]);
    }
    worst.into_iter().collect()
}

pub fn of_example(rows: &Selection, section: &mut Section) {
    let worked = |name: &str| rows.algorithm(name).sample().mean();
    let printed = listed(EXAMPLE_COSTS, |(name, cost)| format!("{name} {cost}"));
    let ours = listed(EXAMPLE_COSTS, |(name, _)| {
        format!("{name} {:.0}", worked(name))
    });
    let is_equal = |&(name, cost): &(&str, f64)| (worked(name) - cost).abs() < COST_ROUNDING;
    section.claim(
        "Table 3",
        format!("The four jobs of the example cost: {printed}."),
        format!("{ours}. Nothing here is random."),
        EXAMPLE_COSTS.iter().all(is_equal),
    );
}

pub fn of_tables(rows: &Selection, section: &mut Section) {
    for printed in &PRINTED {
        let tolerance = if printed.name == GREEDY_INTERVAL.name {
            TOLERANCE_OF_GREEDY_INTERVAL
        } else {
            TOLERANCE
        };
        let (measured, verdict) = compare_means(&rows.algorithm(printed.name), printed, tolerance);
        section.claim(
            &format!("Table {}", printed.table),
            format!(
                "From 10 to 200 jobs, the mean ratio of {} goes from {:.4} to {:.4}. The largest \
                 is {:.3}.",
                printed.name,
                printed.means[0],
                printed.means[SIZES.len() - 1],
                printed.largest[0]
            ),
            measured,
            verdict,
        );
    }
}

/// One rule's rows against a table: our figures in words, and the verdict.
fn compare_means(rows: &Selection, printed: &Printed, tolerance: f64) -> (String, Verdict) {
    let ours = SIZES.map(|size| rows.at(size.into()).sample());
    let our_means: Sample = ours.iter().map(Sample::mean).collect();
    let differences = our_means.minus(&Sample::from_iter(printed.means));
    let farthest = differences.map(f64::abs).most();
    let measured = format!(
        "From {} to {}. The largest is {:.3}. The test: each size's mean is within {tolerance}; \
         the farthest is {farthest:.4} off.",
        ours[0].interval(4),
        ours[SIZES.len() - 1].interval(4),
        rows.sample().most()
    );
    (measured, (farthest <= tolerance).into())
}

/// An integer division in α = k/(j + 1) would give 0, and so might explain table 5.
pub fn check_alpha_zero(rows: &Selection, section: &mut Section) {
    let (measured, verdict) = compare_means(&rows.algorithm(ALPHA_ZERO), &GREEDY_ALPHA, TOLERANCE);
    section.check(
        "Scheduling",
        "With α = 0 for every job, greedy-alpha gives table 5.",
        measured,
        verdict,
    );
    let excess = worst_of_rounds(rows, ALPHA_ZERO).minus(&worst_of_rounds(rows, "random-alpha"));
    section.check(
        "Scheduling",
        "It is then worse than random-alpha at its worst, as §3.3 says.",
        format!(
            "A round's worst ratio {}.",
            excess.in_words(Wording::HIGHER, 4)
        ),
        excess,
    );
}

pub fn of_guarantees(rows: &Selection, section: &mut Section) {
    let percent_used = |guarantee: &Guarantee| {
        let allowed = guarantee.ratio - 1.0;
        ratios(rows, guarantee.name).map(|ratio| 100.0 * (ratio - 1.0) / allowed)
    };
    let used = listed([RANDOM_ALPHA, DELAYED_SWPT, GREEDY_INTERVAL], |it| {
        format!("{} {}%", it.name, percent_used(&it).interval(1))
    });
    let lead = |rule| percent_used(&GREEDY_INTERVAL).minus(&percent_used(&rule));
    section.claim(
        "§3.2.2",
        "random-alpha and delayed-swpt do far better than their guarantees; greedy-interval falls \
         somewhat short of them.",
        format!(
            "Of the excess that its guarantee allows, each uses: {used}. The test: the first two \
             use less than the third."
        ),
        Verdict::of_all([RANDOM_ALPHA, DELAYED_SWPT].map(lead)),
    );
}

pub fn of_growth(rows: &Selection, section: &mut Section) {
    let at = |name: &str, size: u32| rows.algorithm(name).at(size.into()).sample();
    let fall = |name: &str, from: u32, to: u32| at(name, from).minus(&at(name, to));
    let always_falls =
        |name: &str| Verdict::of_all(SIZES.windows(2).map(|sizes| fall(name, sizes[0], sizes[1])));
    let converging = ["random-alpha", "delayed-swpt"];
    let falls = listed(converging, |name| {
        format!("{name} {}", fall(name, 10, 200).interval(4))
    });
    section.claim(
        "§3.2.2",
        "With more jobs, the ratios of random-alpha and delayed-swpt approach 1.",
        format!("From 10 to 200 jobs they fall by: {falls}. The test: they fall with each size."),
        Verdict::of_all(converging.map(always_falls)),
    );
    section.claim_positive(
        "§3.2.2",
        "With more jobs, the mean ratio of greedy-interval rises slowly.",
        "From 10 to 200 jobs it",
        Wording::RISES,
        at("greedy-interval", 200).minus(&at("greedy-interval", 10)),
    );
}

pub fn of_heuristics(rows: &Selection, section: &mut Section) {
    let mut better_on_average = |better: &str, than: &str| {
        section.claim_positive(
            "§3.3",
            format!("On average, {better} is better than {than}."),
            "Its ratio",
            Wording::LOWER,
            ratios(rows, than).minus(&ratios(rows, better)),
        );
    };
    better_on_average("greedy-alpha", "random-alpha");
    better_on_average("online-swpt", "delayed-swpt");
    better_on_average(HALF, "delayed-swpt");

    let mut worse_at_worst = |worse: &str, how: &str, than: &str| {
        section.claim_positive(
            "§3.3",
            format!("At its worst, {worse} is {how} worse than {than}."),
            "A round's worst ratio",
            Wording::HIGHER,
            worst_of_rounds(rows, worse).minus(&worst_of_rounds(rows, than)),
        );
    };
    worse_at_worst("greedy-alpha", "much", "random-alpha");
    worse_at_worst("online-swpt", "a little", "delayed-swpt");
}

pub fn of_modified_swpt(rows: &Selection, section: &mut Section) {
    let large = rows.filter(|row| row.x >= 50.0);
    section.claim_positive(
        "§3.3",
        format!("From 50 jobs on, {HALF} is better than delayed-swpt at its worst too."),
        "A round's worst ratio",
        Wording::LOWER,
        worst_of_rounds(&large, "delayed-swpt").minus(&worst_of_rounds(&large, HALF)),
    );
    let ascending = ["online-swpt", HALF, "delayed-swpt"];
    let means = listed(ascending, |name| {
        format!("{name} {}", ratios(rows, name).interval(4))
    });
    let rise = |pair: &[&str]| ratios(rows, pair[1]).minus(&ratios(rows, pair[0]));
    section.claim(
        "Figure 16",
        format!("{HALF} lies between online-swpt and delayed-swpt."),
        format!("The means: {means}."),
        Verdict::of_all(ascending.windows(2).map(rise)),
    );
}

pub fn of_epsilon(rows: &Selection, section: &mut Section) {
    let smallest = EPSILONS[0];
    let worst = |epsilon: f64| worst_of_rounds(rows, &modified(epsilon));
    let shown = listed([smallest, 0.25, 0.5, 1.0, 2.0], |epsilon| {
        format!("{} at {epsilon}", worst(epsilon).interval(3))
    });
    section.claim(
        "Figure 17",
        "The worst case of modified-swpt is least for an ε near ½.",
        format!(
            "A round's worst ratio: {shown}. The test: lower at ½ than at the smallest ε and at 2."
        ),
        Verdict::of_all([smallest, 2.0].map(|epsilon| worst(epsilon).minus(&worst(0.5)))),
    );

    let online = ratios(rows, "online-swpt");
    let distance = |epsilon: f64| {
        ratios(rows, &modified(epsilon))
            .minus(&online)
            .map(f64::abs)
    };
    section.claim(
        "Figure 17",
        "As ε falls, modified-swpt approaches online-swpt.",
        format!(
            "Their ratios differ by {} at ½, and by {} at 1/64. The test: by less at each halving.",
            distance(0.5).interval(5),
            distance(smallest).interval(5)
        ),
        EPSILONS.map(|epsilon| distance(epsilon).mean()).is_sorted(),
    );
}
