//! Asano, Kamigahara and Kunori, §2.2: figures 8 to 11.

use anyhow::Result;
use charts::Plot;
use ufl_approx::generate::Plane;
use ufl_approx::{Instance, MYZ_DELTA, Parameters, linear_bound};

use super::listed;
use super::ufl::{ratio_curves, solve, untimed};
use crate::rows::{Measurement, Selection, measured};
use crate::statistics::Sample;
use crate::study::{Run, Section, Setting, Study};

pub const STUDY: Study = Study {
    name: "ufl-dual-fitting",
    title: "Facility location: dual fitting (Asano, Kamigahara and Kunori)",
    plan,
    analyse,
};

const REPEATS: usize = 20;
const ALGORITHMS: [&str; 5] = ["mmsv", "jms", "myz", "myz-drop", "auto"];
const DELTAS: [f64; 11] = [1.0, 1.1, 1.2, 1.3, 1.4, MYZ_DELTA, 1.6, 1.7, 1.8, 1.9, 2.0];

/// One input of the standard instance, varied.
struct Sweep {
    case: &'static str,
    axis: &'static str,
    caption: &'static str,
    /// The quick size takes the first four.
    points: &'static [u32],
    generate: fn(u32, u64) -> Result<Instance, ufl_approx::Error>,
}

const SWEEPS: [Sweep; 5] = [
    Sweep {
        case: "size",
        axis: "sites, and as many clients",
        caption: "Experiment 1: more sites and more clients.",
        points: &[50, 100, 200, 300, 400, 500],
        generate: |size, seed| Plane::default().size(size as usize, size as usize).generate(seed),
    },
    Sweep {
        case: "clients",
        axis: "clients, for 100 sites",
        caption: "Experiment 1: more clients only.",
        points: &[100, 200, 400, 600, 800, 1000],
        generate: |clients, seed| Plane::default().size(100, clients as usize).generate(seed),
    },
    Sweep {
        case: "opening-cost",
        axis: "opening cost of every site",
        caption: "Figure 9, experiment 2: dearer sites.",
        points: &[100, 1000, 3000, 10_000, 300, 2000, 5000, 7500],
        generate: |cost, seed| Plane::default().opening_costs(cost..=cost).generate(seed),
    },
    Sweep {
        case: "side",
        axis: "side of the square",
        caption: "Figure 10, experiment 2: longer distances, with every opening cost 1,000.",
        points: &[500, 1000, 2500, 5000, 1500, 2000, 3000, 4000],
        generate: |side, seed| Plane::default().area(side, side).opening_costs(1000..=1000).generate(seed),
    },
    Sweep {
        case: "paths",
        axis: "sites, and as many clients",
        caption: "Figure 11, experiment 3: distances are shortest paths in a random bipartite graph.",
        points: &[50, 100, 150, 200, 250, 300],
        generate: |size, seed| Plane::default().size(size as usize, size as usize).generate_shortest_paths(seed),
    },
];

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs: Vec<Run> = (0..REPEATS).map(|repeat| Run::new("delta", 0.0, repeat, sweep_delta)).collect();
    for sweep in &SWEEPS {
        for &point in if setting.full { sweep.points } else { &sweep.points[..4] } {
            let work = move |seed| compare(&(sweep.generate)(point, seed)?, seed);
            runs.extend((0..REPEATS).map(|repeat| Run::new(sweep.case, point.into(), repeat, work)));
        }
    }
    Ok(runs)
}

fn compare(instance: &Instance, seed: u64) -> Result<Vec<Measurement>> {
    let bound = linear_bound(instance, &untimed(seed))?.value;
    let ratio = |name: &&str| {
        Ok(measured(*name, "ratio", solve(name, instance, Parameters::default(), seed)?.objective() / bound))
    };
    ALGORITHMS.iter().map(ratio).collect()
}

/// Every δ sees the same instance, so that their differences can be paired.
fn sweep_delta(seed: u64) -> Result<Vec<Measurement>> {
    let instance = Plane::default().opening_costs(1000..=1000).generate(seed)?;
    let bound = linear_bound(&instance, &untimed(seed))?.value;
    let mut measurements =
        vec![measured("auto", "ratio", solve("auto", &instance, Parameters::default(), seed)?.objective() / bound)];
    for name in ["myz", "myz-drop"] {
        for delta in DELTAS {
            let outcome = solve(name, &instance, Parameters::default().delta(delta), seed)?;
            measurements.push(measured(with_delta(name, delta), "ratio", outcome.objective() / bound));
        }
    }
    Ok(measurements)
}

fn with_delta(name: &str, delta: f64) -> String {
    format!("{name} δ={delta}")
}

fn analyse(rows: &Selection, _: &Setting) -> Section {
    let mut section = Section::new(
        "The standard instance has 100 sites and 100 clients in a square of side 500, with opening costs from 1 to 1,000. \
         Each point is the mean of 20 instances' cost divided by their LP's value. The paper's text does not give the \
         ranges of its figures, so those are ours.",
    );
    analyse_delta(&rows.case("delta"), &mut section);
    let rows = rows.filter(|row| row.case != "delta");
    analyse_experiments(&rows, &mut section);
    analyse_conclusions(&rows, &mut section);
    let row = |sweep: &Sweep| {
        (
            sweep.case.to_owned(),
            ALGORITHMS.map(|name| rows.case(sweep.case).algorithm(name).sample().interval(4)).into(),
        )
    };
    section.table("Mean ratio", &[&["varied"], &ALGORITHMS[..]].concat(), SWEEPS.iter().map(row));
    for sweep in &SWEEPS {
        section.figure(sweep.case, sweep.caption, ratio_curves(&rows.case(sweep.case), sweep.axis, &ALGORITHMS));
    }
    section
}

fn analyse_delta(rows: &Selection, section: &mut Section) {
    let ratios = |name: &str, delta: f64| rows.algorithm(&with_delta(name, delta)).sample();
    for (name, delta) in [("myz", 1.3), ("myz-drop", 1.0)] {
        let gain = ratios(name, MYZ_DELTA).minus(&ratios(name, delta));
        section.claim(
            format!("{name} does better with δ = {delta} than with the analysis's 1.504."),
            format!("Its ratio falls by {}. The test: the interval is above 0.", gain.interval(4)),
            gain,
        );
    }
    let unit = ratios("myz", MYZ_DELTA).mean();
    let curve = |name: &str| DELTAS.map(|delta| (delta, ratios(name, delta).mean() / unit));
    let auto = DELTAS.map(|delta| (delta, rows.algorithm("auto").sample().mean() / unit));
    let plot = Plot::new("δ", "ratio / that of myz at δ = 1.504")
        .line("myz", curve("myz"))
        .line("myz-drop", curve("myz-drop"));
    section.figure("delta", "Figure 8: the scaling δ, with every opening cost 1,000.", plot.line("auto", auto));
}

fn analyse_experiments(rows: &Selection, section: &mut Section) {
    let means = |case: &str, name: &str| {
        rows.case(case).algorithm(name).curve().into_iter().map(|(_, mean)| mean).collect::<Sample>()
    };
    let spread = |case: &str, name: &str| means(case, name).most() - means(case, name).least();

    let clients = rows.case("clients").algorithm("mmsv");
    let growth =
        clients.at(clients.xs().last().copied().unwrap_or(f64::NAN)).sample().minus(&clients.at(100.0).sample());
    section.claim(
        "With more clients, mmsv gets slightly worse.",
        format!(
            "From the fewest clients to the most, its ratio rises by {}. The test: the interval is above 0.",
            growth.interval(4)
        ),
        growth,
    );
    let by_size = |name: &str| spread("size", name).max(spread("clients", name));
    section.claim(
        "The other algorithms are not affected by size.",
        format!(
            "Across sizes the means vary by: {}. The test: under 0.01.",
            listed(&ALGORITHMS[1..4], |name| format!("{name} {:.4}", by_size(name)))
        ),
        ALGORITHMS[1..4].iter().all(|name| by_size(name) < 0.01),
    );
    let influence = |case: &str| ALGORITHMS[..4].iter().map(|name| spread(case, name)).collect::<Sample>().mean();
    section.claim(
        "Opening costs affect the ratio more than connection costs do.",
        format!("An algorithm's mean varies on average by {:.4} with the opening cost, and by {:.4} with the square's side.", influence("opening-cost"), influence("side")),
        influence("opening-cost") > influence("side"),
    );
    let on_paths = |name: &str| rows.case("paths").algorithm(name).sample();
    let loss = on_paths("mmsv").minus(&on_paths("jms"));
    section.claim(
        "With shortest-path distances, mmsv is much worse, as it cannot change a connection.",
        format!(
            "mmsv {}, jms {}. The test: the difference is clearly above 0.01.",
            on_paths("mmsv").interval(4),
            on_paths("jms").interval(4)
        ),
        loss.mean() - loss.margin() > 0.01,
    );
}

fn analyse_conclusions(rows: &Selection, section: &mut Section) {
    let ratios = |name: &str| rows.algorithm(name).sample();
    let proven = [("mmsv", 1.861), ("jms", 1.61), ("myz", 1.52)];
    section.claim(
        "The ratios are far better than the proven ones.",
        format!(
            "The largest: {}. The test: under half of the proven excess.",
            listed(proven, |(name, limit)| format!("{name} {:.3} against {limit}", ratios(name).most()))
        ),
        proven.iter().all(|&(name, limit)| ratios(name).most() - 1.0 < (limit - 1.0) / 2.0),
    );
    section.claim(
        "myz-drop is clearly the best of the four, and optimal or nearly.",
        format!(
            "Over all points: {}. The test: clearly below each other one, and under 1.01.",
            listed(ALGORITHMS, |name| format!("{name} {}", ratios(name).interval(4)))
        ),
        ratios("myz-drop").mean() < 1.01
            && ALGORITHMS[..3].iter().all(|name| ratios(name).minus(&ratios("myz-drop")).is_clearly_positive()),
    );
    let excess = ratios("myz").minus(&ratios("jms"));
    let worse = excess.count(|excess| excess > 1e-9);
    section.claim(
        "myz is sometimes worse than jms, despite its better guarantee.",
        format!("It is worse on {worse} of {} instances.", excess.len()),
        worse > 0,
    );
}
