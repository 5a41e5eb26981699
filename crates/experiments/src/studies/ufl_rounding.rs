//! Takada and Asano, §7: figures 3 to 5.

use anyhow::Result;
use charts::Plot;
use ufl_approx::generate::Plane;
use ufl_approx::{Alpha, Improvement, Instance, Parameters, improve, linear_bound};

use super::common::{ROUNDING, listed, untimed};
use super::ufl::{RATIO, entrants, guarantees, solve};
use crate::rows::{Measurement, Selection, measured};
use crate::section::Section;
use crate::setting::Setting;
use crate::statistics::{Sample, share, sign_test};
use crate::study::{Run, Study};
use crate::verdict::Verdict;

inventory::submit!(Study {
    name: "ufl-rounding",
    title: "Facility location: LP rounding and greedy improvement (Takada and Asano)",
    plan,
    analyse,
});

const INSTANCES: usize = 12;
const PAPERS_FOUR: [&str; 4] = ["greedy", "sta", "chudak", "charikar-guha"];
/// Those of the four that do not end with the greedy improvement.
const UNIMPROVED: [&str; 3] = ["greedy", "sta", "chudak"];
const RANDOM_ALPHA: &str = "sta, random α";
const PRINTED_DELTA: &str = "charikar-guha, δ 0.7192";

// The measures: a solution's ratio as it is, and after each kind of improvement.
const PLAIN: &str = "ratio";
const IMPROVED: &str = "ratio improved";
const WITH_DROPS: &str = "ratio improved with drops";

fn plan(_: &Setting) -> Result<Vec<Run>> {
    let run = |number| Run::new("fractional", number as f64, 0, measure).takes(0.7);
    Ok((1..=INSTANCES).map(run).collect())
}

/// An instance whose LP is fractional.
struct Fractional {
    instance: Instance,
    bound: f64,
    seed: u64,
}

fn draw_fractional(mut seed: u64) -> Result<Fractional> {
    loop {
        let instance = Plane::takada_asano().generate(seed)?;
        let lp = linear_bound(&instance, &untimed(seed))?;
        if lp.is_fractional {
            return Ok(Fractional {
                instance,
                bound: lp.value,
                seed,
            });
        }
        // A run's own seed has 32 bits, so this is no other run's.
        seed += 1 << 32;
    }
}

fn measure(first_seed: u64) -> Result<Vec<Measurement>> {
    let Fractional {
        instance,
        bound,
        seed,
    } = draw_fractional(first_seed)?;
    let mut labels = entrants(&PAPERS_FOUR);
    labels.extend([RANDOM_ALPHA, PRINTED_DELTA]);
    let mut measurements = Vec::new();
    for label in labels {
        let (name, parameters) = match label {
            RANDOM_ALPHA => ("sta", Parameters::default().alpha(Alpha::Random)),
            PRINTED_DELTA => ("charikar-guha", Parameters::default().delta(0.7192)),
            name => (name, Parameters::default()),
        };
        let plain = solve(name, &instance, parameters, seed)?;
        measurements.push(measured(label, PLAIN, plain.objective() / bound));
        for (stage, improvement) in [
            (IMPROVED, Improvement::Greedy),
            (WITH_DROPS, Improvement::GreedyDrop),
        ] {
            let improved = improve(&instance, plain.solution(), improvement, &untimed(seed))?;
            measurements.push(measured(label, stage, improved.objective() / bound));
        }
    }
    Ok(measurements)
}

fn analyse(rows: &Selection, _: &Setting) -> Section {
    let mut section = Section::new(
        "Twelve instances of 100 sites and 100 clients in a 400 × 300 rectangle, with opening \
         costs from 500 to 800, drawn until the LP is fractional. Every ratio is a cost divided by \
         the LP's value, so even the optimum is above 1.",
    );
    claim_guarantees(rows, &mut section);
    claim_ranking(rows, &mut section);
    claim_repair(rows, &mut section);
    claim_drop_step(rows, &mut section);
    add_table(rows, &mut section);
    add_figures(rows, &mut section);
    section
}

fn ratios(rows: &Selection, name: &str, stage: &str) -> Sample {
    rows.algorithm(name).measure(stage).sample()
}

fn claim_guarantees(rows: &Selection, section: &mut Section) {
    let proven = guarantees(&PAPERS_FOUR);
    let most = |name: &str| ratios(rows, name, PLAIN).most();
    let largest = listed(&proven, |it| {
        format!("{} {:.4} against {}", it.name, most(it.name), it.ratio)
    });
    section.claim(
        "Figure 3",
        "The proven ratios are always met.",
        format!("The largest ratios: {largest}."),
        proven.iter().all(|it| most(it.name) <= it.ratio),
    );
}

fn claim_ranking(rows: &Selection, section: &mut Section) {
    let best = ratios(rows, "charikar-guha", PLAIN);
    let excess = |name: &str| ratios(rows, name, PLAIN).minus(&best);
    let excesses = listed(UNIMPROVED, |name| {
        format!("{name} {}", excess(name).interval(4))
    });
    section.claim(
        "§8",
        "charikar-guha does best of the four, as it includes the greedy improvement.",
        format!(
            "Its mean ratio is {}. The others' are higher by: {excesses}.",
            best.interval(4)
        ),
        Verdict::of_all(UNIMPROVED.map(excess)),
    );
    let upsets = excess("chudak").count(|excess| excess > ROUNDING);
    section.claim(
        "§8",
        "A worse guarantee need not mean a worse result.",
        format!(
            "charikar-guha (1.8526) beats chudak (1.736) on {}. The test: on any.",
            share(upsets, INSTANCES)
        ),
        upsets > 0,
    );
}

fn claim_repair(rows: &Selection, section: &mut Section) {
    let worst = |stage: &str| {
        let of_each = UNIMPROVED.map(|name| ratios(rows, name, stage));
        Sample::pointwise(&of_each, Sample::most)
    };
    let before = worst(PLAIN);
    let after = worst(IMPROVED);
    let halfway_to_one = before.map(|ratio| (ratio + 1.0) / 2.0);
    section.claim(
        "Figure 4",
        "Greedy improvement repairs the poor solutions to a large degree.",
        format!(
            "An instance's worst ratio of greedy, sta and chudak falls from {} to {}. The test: \
             its excess over 1 is halved.",
            before.interval(4),
            after.interval(4)
        ),
        halfway_to_one.minus(&after),
    );
}

fn claim_drop_step(rows: &Selection, section: &mut Section) {
    let mut better = 0;
    let mut worse = 0;
    for name in PAPERS_FOUR {
        let gains = ratios(rows, name, IMPROVED).minus(&ratios(rows, name, WITH_DROPS));
        better += gains.count(|gain| gain > ROUNDING);
        worse += gains.count(|gain| gain < -ROUNDING);
    }
    let results = PAPERS_FOUR.len() * INSTANCES;
    section.claim(
        "Figure 5",
        "Adding the drop step makes more results better than worse.",
        format!(
            "Of {results} results, {better} are better and {worse} worse. The test: the sign test, \
             which gives p = {:.2}.",
            sign_test(better, worse)
        ),
        Verdict::of_signs(better, worse),
    );
}

fn add_table(rows: &Selection, section: &mut Section) {
    let header = ["algorithm", "plain", "improved", "improved with drops"];
    let table = section.table("Mean ratio", &header);
    for name in rows.algorithms() {
        let mean = |stage| ratios(rows, name, stage).interval(4);
        table.row(name, [PLAIN, IMPROVED, WITH_DROPS].map(mean));
    }
}

fn add_figures(rows: &Selection, section: &mut Section) {
    let plot = |stage: &str| {
        let mut plot = Plot::new("instance", RATIO).whole_x();
        for name in rows.algorithms() {
            plot = plot.marks(name, rows.measure(stage).algorithm(name).curve());
        }
        plot
    };
    section.figure(
        "figure-3",
        "Figure 3: the algorithms as they are.",
        plot(PLAIN),
    );
    section.figure(
        "figure-4",
        "Figure 4: after greedy improvement.",
        plot(IMPROVED),
    );
    section.figure(
        "figure-5",
        "Figure 5: after greedy improvement with the drop step.",
        plot(WITH_DROPS),
    );
}
