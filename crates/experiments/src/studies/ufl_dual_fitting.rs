//! Asano, Kamigahara and Kunori, §2.2: figures 8 to 11.

use anyhow::Result;
use charts::Plot;
use ufl_approx::generate::Plane;
use ufl_approx::{Instance, MYZ_DELTA, Parameters, linear_bound};

use super::ufl::{PROVEN, RATIO, entrants, solve};
use super::{listed, untimed};
use crate::rows::{Measurement, Selection, measured};
use crate::section::{Section, Verdict};
use crate::setting::Setting;
use crate::statistics::{Sample, share};
use crate::study::{Run, Study};

inventory::submit!(Study {
    name: "ufl-dual-fitting",
    title: "Facility location: dual fitting (Asano, Kamigahara and Kunori)",
    plan,
    analyse,
});

const REPEATS: usize = 20;
const PAPERS_FOUR: [&str; 4] = ["mmsv", "jms", "myz", "myz-drop"];
const DELTAS: [f64; 11] = [1.0, 1.1, 1.2, 1.3, 1.4, MYZ_DELTA, 1.6, 1.7, 1.8, 1.9, 2.0];

/// One input of the standard instance, varied.
struct Sweep {
    case: &'static str,
    axis: &'static str,
    caption: &'static str,
    /// The quick size takes the first four.
    points: &'static [u32],
    generate: fn(u32, u64) -> Result<Instance, ufl_approx::Error>,
    seconds: fn(f64) -> f64,
}

const SWEEPS: [Sweep; 5] = [
    Sweep {
        case: "size",
        axis: "sites, and as many clients",
        caption: "Experiment 1: more sites and more clients.",
        points: &[50, 100, 200, 300, 400, 500],
        generate: |size, seed| {
            Plane::default()
                .size(size as usize, size as usize)
                .generate(seed)
        },
        seconds: |size| (size / 800.0).powi(2),
    },
    Sweep {
        case: "clients",
        axis: "clients, for 100 sites",
        caption: "Experiment 1: more clients only.",
        points: &[100, 200, 400, 600, 800, 1000],
        generate: |clients, seed| Plane::default().size(100, clients as usize).generate(seed),
        seconds: |clients| clients / 6000.0,
    },
    Sweep {
        case: "opening-cost",
        axis: "opening cost of every site",
        caption: "Figure 9, experiment 2: dearer sites.",
        points: &[100, 1000, 3000, 10_000, 300, 2000, 5000, 7500],
        generate: |cost, seed| Plane::default().opening_costs(cost..=cost).generate(seed),
        seconds: |_| 0.1,
    },
    Sweep {
        case: "side",
        axis: "side of the square",
        caption: "Figure 10, experiment 2: longer distances, with every opening cost 1,000.",
        points: &[500, 1000, 2500, 5000, 1500, 2000, 3000, 4000],
        generate: |side, seed| {
            Plane::default()
                .area(side, side)
                .opening_costs(1000..=1000)
                .generate(seed)
        },
        seconds: |_| 0.03,
    },
    Sweep {
        case: "paths",
        axis: "sites, and as many clients",
        caption: "Figure 11, experiment 3: distances are shortest paths in a random bipartite graph.",
        points: &[50, 100, 150, 200, 250, 300],
        generate: |size, seed| {
            Plane::default()
                .size(size as usize, size as usize)
                .generate_shortest_paths(seed)
        },
        seconds: |size| (size / 250.0).powi(3),
    },
];

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs: Vec<Run> = (0..REPEATS)
        .map(|repeat| Run::new("delta", 0.0, repeat, sweep_delta).takes(0.1))
        .collect();
    for sweep in &SWEEPS {
        for &point in if setting.full {
            sweep.points
        } else {
            &sweep.points[..4]
        } {
            let seconds = (sweep.seconds)(point.into());
            let work = move |seed| compare(&(sweep.generate)(point, seed)?, seed);
            runs.extend(
                (0..REPEATS)
                    .map(|repeat| Run::new(sweep.case, point.into(), repeat, work).takes(seconds)),
            );
        }
    }
    Ok(runs)
}

fn compare(instance: &Instance, seed: u64) -> Result<Vec<Measurement>> {
    let bound = linear_bound(instance, &untimed(seed))?.value;
    let ratio = |name: &&str| {
        Ok(measured(
            *name,
            "ratio",
            solve(name, instance, Parameters::default(), seed)?.objective() / bound,
        ))
    };
    entrants(&PAPERS_FOUR).iter().map(ratio).collect()
}

/// Every δ sees the same instance, so that their differences can be paired.
fn sweep_delta(seed: u64) -> Result<Vec<Measurement>> {
    let instance = Plane::default().opening_costs(1000..=1000).generate(seed)?;
    let bound = linear_bound(&instance, &untimed(seed))?.value;
    let mut measurements = vec![measured(
        "auto",
        "ratio",
        solve("auto", &instance, Parameters::default(), seed)?.objective() / bound,
    )];
    for name in ["myz", "myz-drop"] {
        for delta in DELTAS {
            let outcome = solve(name, &instance, Parameters::default().delta(delta), seed)?;
            measurements.push(measured(
                with_delta(name, delta),
                "ratio",
                outcome.objective() / bound,
            ));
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
    let names = rows.algorithms();
    let row = |sweep: &Sweep| {
        let of_sweep = rows.case(sweep.case);
        (
            sweep.case.to_owned(),
            names
                .iter()
                .map(|name| of_sweep.algorithm(name).sample().interval(4))
                .collect(),
        )
    };
    section.table(
        "Mean ratio",
        &[&["varied"], &names[..]].concat(),
        SWEEPS.iter().map(row),
    );
    for sweep in &SWEEPS {
        let add = |plot: Plot, name: &&str| {
            plot.line(name, rows.case(sweep.case).algorithm(name).curve())
        };
        section.figure(
            sweep.case,
            sweep.caption,
            names.iter().fold(Plot::new(sweep.axis, RATIO), add),
        );
    }
    section
}

fn analyse_delta(rows: &Selection, section: &mut Section) {
    let ratios = |name: &str, delta: f64| rows.algorithm(&with_delta(name, delta)).sample();
    for (name, delta) in [("myz", 1.3), ("myz-drop", 1.0)] {
        let gain = ratios(name, MYZ_DELTA).minus(&ratios(name, delta));
        let claim = format!("{name} does better with δ = {delta} than with the analysis's 1.504.");
        section.claim_positive("Figure 8", claim, "Its ratio falls by", gain);
    }
    let unit = ratios("myz", MYZ_DELTA).mean();
    let curve = |name: &str| DELTAS.map(|delta| (delta, ratios(name, delta).mean() / unit));
    let auto = DELTAS.map(|delta| (delta, rows.algorithm("auto").sample().mean() / unit));
    let plot = Plot::new("δ", "ratio / that of myz at δ = 1.504")
        .line("myz", curve("myz"))
        .line("myz-drop", curve("myz-drop"));
    section.figure(
        "delta",
        "Figure 8: the scaling δ, with every opening cost 1,000.",
        plot.line("auto", auto),
    );
}

fn analyse_experiments(rows: &Selection, section: &mut Section) {
    // From a sweep's first point to its last.
    let rise = |case: &str, name: &str| {
        let (rows, xs) = (rows.case(case).algorithm(name), rows.case(case).xs());
        rows.at(xs[xs.len() - 1])
            .sample()
            .minus(&rows.at(xs[0]).sample())
    };
    section.claim_positive(
        "Experiment 1",
        "With more clients, mmsv gets slightly worse.",
        "From the fewest clients to the most, its ratio rises by",
        rise("clients", "mmsv"),
    );
    let rises = |case: &str| {
        listed(&PAPERS_FOUR[1..], |name| {
            format!("{name} {}", rise(case, name).interval(4))
        })
    };
    let all_rises = PAPERS_FOUR[1..]
        .iter()
        .flat_map(|name| ["size", "clients"].map(|case| rise(case, name)));
    section.claim(
        "Experiment 1",
        "The other algorithms are not affected by size.",
        format!(
            "With more of both, the ratios rise by: {}. With more clients: {}. The test: within 0.01.",
            rises("size"),
            rises("clients")
        ),
        Verdict::of_all(all_rises.map(|rise| Verdict::near_zero(&rise, 0.01))),
    );
    // The four algorithms' mean ratio, where it is highest against where it is lowest.
    let influence = |case: &str| {
        let rows = rows.case(case);
        let at = |x: f64| {
            Sample::pointwise(
                &PAPERS_FOUR.map(|name| rows.at(x).algorithm(name).sample()),
                Sample::mean,
            )
        };
        let mut points: Vec<Sample> = rows.xs().into_iter().map(at).collect();
        points.sort_by(|left, right| left.mean().total_cmp(&right.mean()));
        points[points.len() - 1].minus(&points[0])
    };
    section.claim(
        "Figures 9 and 10",
        "Opening costs affect the ratio more than connection costs do.",
        format!(
            "The four algorithms' mean varies by {} with the opening cost, and by {} with the square's side.",
            influence("opening-cost").interval(4),
            influence("side").interval(4)
        ),
        influence("opening-cost").minus(&influence("side")),
    );
    let on_paths = |name: &str| rows.case("paths").algorithm(name).sample();
    section.claim(
        "Figure 11",
        "With shortest-path distances, mmsv is much worse, as it cannot change a connection.",
        format!(
            "mmsv {}, jms {}. The test: worse by over 0.01.",
            on_paths("mmsv").interval(4),
            on_paths("jms").interval(4)
        ),
        on_paths("mmsv")
            .minus(&on_paths("jms"))
            .map(|loss| loss - 0.01),
    );
}

fn analyse_conclusions(rows: &Selection, section: &mut Section) {
    let ratios = |name: &str| rows.algorithm(name).sample();
    let proven = &PROVEN[6..];
    section.claim(
        "§2.2.2",
        "The ratios are far better than the proven ones.",
        format!(
            "The largest: {}. The test: under half of the proven excess.",
            listed(proven, |(name, limit)| format!(
                "{name} {:.3} against {limit}",
                ratios(name).most()
            ))
        ),
        proven
            .iter()
            .all(|&(name, limit)| ratios(name).most() - 1.0 < (limit - 1.0) / 2.0),
    );
    let leads = PAPERS_FOUR[..3]
        .iter()
        .map(|name| ratios(name).minus(&ratios("myz-drop")));
    section.claim(
        "§2.2.2",
        "myz-drop is clearly the best of the four, and optimal or nearly.",
        format!(
            "Over all points: {}. The test: below each other one, and under 1.01.",
            listed(PAPERS_FOUR, |name| format!(
                "{name} {}",
                ratios(name).interval(4)
            ))
        ),
        Verdict::of_all(leads.chain([ratios("myz-drop").map(|ratio| 1.01 - ratio)])),
    );
    let excess = ratios("myz").minus(&ratios("jms"));
    let worse = excess.count(|excess| excess > 1e-9);
    section.claim(
        "§2.2.2",
        "myz is sometimes worse than jms, despite its better guarantee.",
        format!(
            "It is worse on {}. The test: on any.",
            share(worse, excess.len())
        ),
        worse > 0,
    );
}
