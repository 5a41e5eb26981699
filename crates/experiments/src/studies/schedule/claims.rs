//! What the paper prints and concludes, against the rows of its own reading.

use super::{EPSILONS, RUNS_IN_A_ROUND, SIZES, modified};
use crate::rows::Selection;
use crate::section::{Section, Verdict};
use crate::statistics::Sample;
use crate::studies::listed;

/// A rule, with the paper's mean and largest ratio for each size.
pub struct Printed(pub &'static str, pub [f64; 5], pub [f64; 5]);

#[rustfmt::skip]
pub const PAPER: [Printed; 7] = [
    Printed("greedy-interval", [1.36524, 1.36525, 1.37721, 1.38915, 1.39713], [1.76611, 1.70256, 1.71783, 1.67192, 1.66524]),
    Printed("random-alpha", [1.16099, 1.10476, 1.05667, 1.03419, 1.02007], [1.41672, 1.37430, 1.14670, 1.09962, 1.04565]),
    Printed("delayed-swpt", [1.08506, 1.04630, 1.02091, 1.01103, 1.00572], [1.31914, 1.17816, 1.07958, 1.04772, 1.01803]),
    Printed("greedy-alpha", [1.09516, 1.06273, 1.03664, 1.02152, 1.01279], [1.72783, 1.38715, 1.24911, 1.12016, 1.05883]),
    Printed("online-swpt", [1.05554, 1.03321, 1.01605, 1.00853, 1.00440], [1.38804, 1.18807, 1.09354, 1.03477, 1.01782]),
    Printed("modified-swpt ε=0.25", [1.05589, 1.03278, 1.01614, 1.00860, 1.00445], [1.38804, 1.21947, 1.08839, 1.03485, 1.01914]),
    Printed("modified-swpt ε=0.5", [1.06056, 1.03555, 1.01693, 1.00905, 1.00463], [1.33937, 1.17953, 1.07023, 1.03833, 1.01674]),
];

const HALF: &str = PAPER[6].0;

/// The largest ratio in each round, which holds every kind of instance once. These have an interval.
fn worst_of_rounds(rows: &Selection) -> Sample {
    let mut worst = Vec::new();
    for row in rows.iter() {
        let round = row.repeat / RUNS_IN_A_ROUND;
        worst.resize(worst.len().max(round + 1), f64::NAN);
        worst[round] = row.value.max(worst[round]);
    }
    worst.into_iter().collect()
}

pub fn of_tables(rows: &Selection, section: &mut Section) {
    for (Printed(name, means, largest), table) in PAPER.iter().zip([4, 4, 4, 5, 6, 6, 6]) {
        let (rows, allowed) = (
            rows.algorithm(name),
            if *name == "greedy-interval" {
                0.02
            } else {
                0.01
            },
        );
        let ours = SIZES.map(|size| rows.at(size.into()).sample());
        let distances = ours
            .iter()
            .zip(means)
            .map(|(ours, paper)| (ours.mean() - paper).abs());
        let (farthest, all) = (distances.collect::<Sample>().most(), rows.sample());
        section.claim(
            &format!("Table {table}"),
            format!(
                "From 10 to 200 jobs, the mean ratio of {name} goes from {:.4} to {:.4}. The largest is {:.3}.",
                means[0], means[4], largest[0]
            ),
            format!(
                "From {} to {}. The largest is {:.3}. The test: each size's mean is within {allowed}; the farthest is {farthest:.4} off.",
                ours[0].interval(4),
                ours[4].interval(4),
                all.most()
            ),
            farthest <= allowed,
        );
    }
}

pub fn of_guaranteed_rules(rows: &Selection, section: &mut Section) {
    let ratios = |name: &str| rows.algorithm(name).sample();
    let part_used = [
        ("random-alpha", 1.6853),
        ("delayed-swpt", 2.0),
        ("greedy-interval", 3.1),
    ]
    .map(|(name, limit)| {
        (
            name,
            ratios(name).map(|ratio| 100.0 * (ratio - 1.0) / (limit - 1.0)),
        )
    });
    section.claim(
        "§3.2.2",
        "random-alpha and delayed-swpt do far better than their guarantees; greedy-interval falls somewhat short of them.",
        format!(
            "Of the excess that its guarantee allows, each uses: {}. The test: the first two use less than the third.",
            listed(&part_used, |(name, used)| format!("{name} {}%", used.interval(1)))
        ),
        Verdict::of_all([0, 1].map(|at| part_used[2].1.minus(&part_used[at].1))),
    );
    let at = |name: &str, size: u32| rows.algorithm(name).at(size.into()).sample();
    let falls = |name: &'static str| {
        SIZES
            .windows(2)
            .map(move |sizes| at(name, sizes[0]).minus(&at(name, sizes[1])))
    };
    let converging = ["random-alpha", "delayed-swpt"];
    section.claim(
        "§3.2.2",
        "With more jobs, the ratios of random-alpha and delayed-swpt approach 1.",
        format!(
            "From 10 to 200 jobs they fall by: {}. The test: they fall with each size.",
            listed(converging, |name| format!(
                "{name} {}",
                at(name, 10).minus(&at(name, 200)).interval(4)
            ))
        ),
        Verdict::of_all(converging.into_iter().flat_map(falls)),
    );
    section.claim_positive(
        "§3.2.2",
        "With more jobs, the mean ratio of greedy-interval rises slowly.",
        "From 10 to 200 jobs it rises by",
        at("greedy-interval", 200).minus(&at("greedy-interval", 10)),
    );
}

pub fn of_heuristics(rows: &Selection, section: &mut Section) {
    let means = |name: &str| rows.algorithm(name).sample();
    let worst = |name: &str| worst_of_rounds(&rows.algorithm(name));
    for (better, than) in [
        ("greedy-alpha", "random-alpha"),
        ("online-swpt", "delayed-swpt"),
        (HALF, "delayed-swpt"),
    ] {
        let claim = format!("On average, {better} is better than {than}.");
        section.claim_positive(
            "§3.3",
            claim,
            "Its ratio is lower by",
            means(than).minus(&means(better)),
        );
    }
    for (worse, how, than) in [
        ("greedy-alpha", "much", "random-alpha"),
        ("online-swpt", "a little", "delayed-swpt"),
    ] {
        let claim = format!("At its worst, {worse} is {how} worse than {than}.");
        section.claim_positive(
            "§3.3",
            claim,
            "A round's worst ratio is higher by",
            worst(worse).minus(&worst(than)),
        );
    }
    let large = rows.filter(|row| row.x >= 50.0);
    section.claim_positive(
        "§3.3",
        format!("From 50 jobs on, {HALF} is better than delayed-swpt at its worst too."),
        "A round's worst ratio is lower by",
        worst_of_rounds(&large.algorithm("delayed-swpt"))
            .minus(&worst_of_rounds(&large.algorithm(HALF))),
    );
    let between = ["online-swpt", HALF, "delayed-swpt"];
    section.claim(
        "Figure 16",
        format!("{HALF} lies between online-swpt and delayed-swpt."),
        format!(
            "The means: {}.",
            listed(between, |name| format!(
                "{name} {}",
                means(name).interval(4)
            ))
        ),
        Verdict::of_all(
            between
                .windows(2)
                .map(|pair| means(pair[1]).minus(&means(pair[0]))),
        ),
    );

    let shown = [EPSILONS[0], 0.25, 0.5, 1.0, 2.0];
    section.claim(
        "Figure 17",
        "The worst case of modified-swpt is least for an ε near ½.",
        format!(
            "A round's worst ratio: {}. The test: lower at ½ than at the smallest ε and at 2.",
            listed(shown, |epsilon| format!(
                "{} at {epsilon}",
                worst(&modified(epsilon)).interval(3)
            ))
        ),
        Verdict::of_all(
            [shown[0], 2.0].map(|epsilon| worst(&modified(epsilon)).minus(&worst(HALF))),
        ),
    );
    let distance = |epsilon: f64| {
        means(&modified(epsilon))
            .minus(&means("online-swpt"))
            .map(f64::abs)
    };
    section.claim(
        "Figure 17",
        "As ε falls, modified-swpt approaches online-swpt.",
        format!(
            "Their ratios differ by {} at ½, and by {} at 1/64. The test: by less at each halving.",
            distance(0.5).interval(5),
            distance(EPSILONS[0]).interval(5)
        ),
        EPSILONS
            .windows(2)
            .all(|pair| distance(pair[0]).mean() <= distance(pair[1]).mean()),
    );
}
