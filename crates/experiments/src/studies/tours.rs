//! Haneda, §7: figures 3 and 4.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Result;
use charts::Plot;
use rccp_lagrange::generate::Plane;
use rccp_lagrange::{Algorithm, Instance, Parameters};

use super::untimed;
use crate::rows::{Measurement, Selection, measured};
use crate::section::{Section, Verdict};
use crate::setting::Setting;
use crate::statistics::Sample;
use crate::study::{Run, Study};

inventory::submit!(Study {
    name: "tours",
    title: "Tours from several depots: a Lagrangian heuristic (Haneda)",
    plan,
    analyse,
});

/// The heuristic gives up here if it has not reached its gap.
const MOST_ITERATIONS: u64 = 10_000;
/// For every other algorithm.
const TIME_LIMIT: Duration = Duration::from_secs(20);

struct Case {
    name: &'static str,
    /// Customers, depots and tours.
    size: [usize; 3],
    /// Where the paper stops, as a part of the lower bound.
    gap: f64,
    /// Its upper bound, lower bound, iterations and seconds.
    paper: [f64; 4],
}

const fn case(name: &'static str, size: [usize; 3], gap: f64, paper: [f64; 4]) -> Case {
    Case {
        name,
        size,
        gap,
        paper,
    }
}

const CASES: [Case; 12] = [
    case("p01", [50, 4, 4], 0.1, [451.63, 411.39, 1208.0, 108.79]),
    case("p02", [50, 4, 2], 0.1, [444.89, 406.00, 1252.0, 107.25]),
    case("p03", [75, 5, 3], 0.1, [570.50, 521.57, 1767.0, 726.70]),
    case("p04", [100, 2, 8], 0.1, [742.43, 677.59, 1999.0, 2785.70]),
    case("p05", [100, 2, 5], 0.1, [697.89, 639.60, 3364.0, 4264.64]),
    case("p06", [100, 3, 6], 0.1, [686.06, 623.85, 4838.0, 6125.06]),
    case("p07", [100, 4, 4], 0.1, [696.93, 633.71, 5237.0, 6504.75]),
    case(
        "p03, k = 2",
        [75, 5, 2],
        0.05,
        [559.49, 532.94, 2296.0, 907.62],
    ),
    case(
        "p03, k = 3",
        [75, 5, 3],
        0.05,
        [558.33, 531.92, 1986.0, 843.90],
    ),
    case(
        "p03, k = 5",
        [75, 5, 5],
        0.05,
        [565.01, 543.81, 4542.0, 1846.51],
    ),
    case(
        "p03, k = 6",
        [75, 5, 6],
        0.05,
        [560.65, 538.71, 1904.0, 811.50],
    ),
    case(
        "p03, k = 8",
        [75, 5, 8],
        0.05,
        [586.99, 559.28, 2076.0, 970.87],
    ),
];

fn instance(case: &Case, setting: &Setting) -> Result<Instance> {
    let (file, [customers, depots, tours]) = (&case.name[..3], case.size);
    let Some(source) = setting.public_file(&format!("tours/{file}"))? else {
        return Ok(Plane::new(customers, depots, tours).generate(file[1..].parse()?)?);
    };
    let mut request = formats::tours::Request::default();
    request.tours = Some(tours);
    Ok(formats::tours::read(&source, &request)?.instance)
}

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for case in &CASES {
        let instance = Arc::new(instance(case, setting)?);
        for &algorithm in Algorithm::ALL {
            let instance = Arc::clone(&instance);
            let run = Run::new(case.name, 0.0, 0, move |seed| {
                measure(algorithm, &instance, case.gap, seed)
            });
            runs.push(run.of(algorithm.name()).takes(0.3).timed());
        }
    }
    Ok(runs)
}

fn measure(
    algorithm: Algorithm,
    instance: &Instance,
    gap: f64,
    seed: u64,
) -> Result<Vec<Measurement>> {
    let (name, trace) = (algorithm.name(), Arc::new(Mutex::new(Vec::new())));
    let options = if name == "lagrangian" {
        let recorder = Arc::clone(&trace);
        let record = move |progress| {
            recorder
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push(progress)
        };
        untimed(seed)
            .listener(record)
            .gap(gap / (1.0 + gap))
            .iterations(MOST_ITERATIONS)
    } else {
        untimed(seed).time_limit(TIME_LIMIT)
    };
    let started = Instant::now();
    let outcome = algorithm.run(instance, &Parameters::default(), &options)?;
    let mut measurements = vec![
        measured(name, "seconds", started.elapsed().as_secs_f64()),
        measured(name, "upper", outcome.objective()),
        measured(name, "customers", instance.customers() as f64),
        measured(name, "depots", instance.depots() as f64),
    ];
    measurements.extend(
        outcome
            .lower_bound()
            .map(|bound| measured(name, "lower", bound)),
    );
    let trace = trace.lock().unwrap_or_else(PoisonError::into_inner);
    measurements
        .extend((!trace.is_empty()).then(|| measured(name, "iterations", trace.len() as f64)));
    for (iteration, progress) in (1..).zip(trace.iter()).step_by(trace.len() / 200 + 1) {
        for (measure, value) in [
            ("upper so far", progress.objective),
            ("lower so far", progress.lower_bound),
        ] {
            measurements
                .extend(value.map(|value| measured(name, measure, value).at(f64::from(iteration))));
        }
    }
    Ok(measurements)
}

fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let mut section = Section::new(format!(
        "{} As in the paper, a gap here is divided by the lower bound. Every run has one core; the paper's was a \
         Pentium 4. An interval is over the instances.",
        if setting.has_public_files() {
            "Cordeau's instances p01 to p07."
        } else {
            "Generated instances of the same sizes stand in for p01 to p07, so the paper's lengths do not apply."
        }
    ));
    let auto = |measure: &str| column(rows, &CASES, "auto", measure);
    let (customers, depots) = (auto("customers"), auto("depots"));
    let fits = |at: &usize| {
        [customers.values()[*at], depots.values()[*at]]
            == [0, 1].map(|it| CASES[*at].size[it] as f64)
    };
    let matching = (0..7).filter(fits).count();
    section.claim(
        "Figure 2",
        "The seven instances have 50 to 100 customers and 2 to 5 depots.",
        format!("The files have the printed sizes in {matching} of 7."),
        Verdict::from(matching == 7).only_if(setting.has_public_files()),
    );
    let to_optimum = |name: &str| column(rows, &CASES, name, "upper").over(&auto("lower"));
    section.claim(
        "§7",
        "The heuristic starts from double-tree, and so is within twice the optimum.",
        format!(
            "Divided by auto's bound, double-tree gives {} and at most {:.3}. The heuristic gives {} and at most {:.3}.",
            to_optimum("double-tree").interval(3),
            to_optimum("double-tree").most(),
            to_optimum("lagrangian").interval(3),
            to_optimum("lagrangian").most(),
        ),
        to_optimum("double-tree").most().max(to_optimum("lagrangian").most()) <= 2.0,
    );
    add_table("Figure 3", &CASES[..7], rows, setting, &mut section);
    add_table("Figure 4", &CASES[7..], rows, setting, &mut section);
    let row = |name: &str| {
        (
            name.to_owned(),
            vec![
                to_optimum(name).interval(4),
                column(rows, &CASES, name, "seconds").interval(2),
            ],
        )
    };
    let header = ["algorithm", "length / auto's bound", "seconds"];
    section.table(
        "Every algorithm, on all twelve",
        &header,
        rows.algorithms().into_iter().map(row),
    );

    for (name, case) in [
        ("p01", &CASES[0]),
        ("p07", &CASES[6]),
        ("p03-k8", &CASES[11]),
    ] {
        let rows = rows.case(case.name);
        let best = rows.algorithm("auto").measure("upper").sample().mean();
        let plot = Plot::new("iteration", "length, in the coordinates' unit")
            .line("upper bound", rows.measure("upper so far").curve())
            .line("lower bound", rows.measure("lower so far").curve())
            .line(
                "auto",
                [
                    (1.0, best),
                    (rows.measure("iterations").sample().mean(), best),
                ],
            );
        section.figure(
            name,
            format!("The heuristic's bounds on {}.", case.name),
            plot,
        );
    }
    section
}

/// One value for each case.
fn column(rows: &Selection, cases: &[Case], algorithm: &str, measure: &str) -> Sample {
    let rows = rows.algorithm(algorithm).measure(measure);
    cases
        .iter()
        .map(|case| rows.case(case.name).sample().mean())
        .collect()
}

fn add_table(
    figure: &str,
    cases: &[Case],
    rows: &Selection,
    setting: &Setting,
    section: &mut Section,
) {
    let ours = ["upper", "lower", "iterations", "seconds"]
        .map(|measure| column(rows, cases, "lagrangian", measure));
    let papers = [0, 1, 2, 3].map(|at| cases.iter().map(|case| case.paper[at]).collect::<Sample>());
    let percent_above =
        |left: &Sample, right: &Sample| left.over(right).map(|ratio| 100.0 * (ratio - 1.0));
    let (target, gaps) = (100.0 * cases[0].gap, percent_above(&ours[0], &ours[1]));
    section.claim(
        figure,
        format!("The heuristic reaches a gap of {target}% on each instance."),
        format!(
            "Its gaps are {}%, and at most {:.2}%.",
            gaps.interval(2),
            gaps.most()
        ),
        Verdict::from(gaps.most() <= target + 1e-7).only_if(setting.has_public_files()),
    );
    let doublings = ours[2].over(&papers[2]).map(f64::log2);
    section.claim(
        figure,
        format!("That takes {:.0} iterations on average.", papers[2].mean()),
        format!(
            "It takes {}. The test, on Cordeau's instances: within a factor of 2.",
            ours[2].interval(0)
        ),
        Verdict::near_zero(&doublings, 1.0).only_if(setting.has_public_files()),
    );
    let differences = [0, 1].map(|at| percent_above(&ours[at], &papers[at]));
    section.claim(
        figure,
        format!("The upper bounds average {:.1}, and the lower bounds {:.1}.", papers[0].mean(), papers[1].mean()),
        format!(
            "Ours differ by {}% and {}%. The test, on Cordeau's instances: by under half the gap at which it stops.",
            differences[0].interval(2),
            differences[1].interval(2)
        ),
        Verdict::of_all(differences.iter().map(|it| Verdict::near_zero(it, target / 2.0)))
            .only_if(setting.has_public_files()),
    );

    let auto = ["upper", "lower", "seconds"].map(|measure| column(rows, cases, "auto", measure));
    let auto = [&auto[0], &percent_above(&auto[0], &auto[1]), &auto[2]];
    let row = |(at, case): (usize, &Case)| {
        let beside = |(it, decimals): (usize, usize)| {
            format!("{:.decimals$} ({})", ours[it].values()[at], case.paper[it])
        };
        let figures = [2, 2, 0, 2].into_iter().enumerate().map(beside);
        (
            case.name.to_owned(),
            figures
                .chain(auto.iter().map(|it| format!("{:.2}", it.values()[at])))
                .collect(),
        )
    };
    section.table(
        format!("{figure}: the heuristic, with the paper's figures in brackets"),
        &[
            "instance",
            "upper bound",
            "lower bound",
            "iterations",
            "seconds",
            "auto",
            "its gap (%)",
            "its seconds",
        ],
        cases.iter().enumerate().map(row),
    );
}
