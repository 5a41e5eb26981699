//! What both facility location papers ask for in closing: instances that drive the algorithms toward their worst.

pub mod families;
mod optimum;
mod search;

use anyhow::{Result, bail, ensure};
use charts::Plot;

use self::families::{FAMILIES, Family};
use self::search::{METRIC, SCHEDULES, Space};
use super::{listed, schedule, ufl};
use crate::data::Instance;
use crate::rows::{Measurement, Selection, measured};
use crate::section::{Section, Verdict};
use crate::setting::Setting;
use crate::statistics::Sample;
use crate::study::{Run, Study};

inventory::submit!(Study {
    name: "worst-case",
    title: "Toward the worst case",
    plan,
    analyse
});

const SIZES: [usize; 6] = [4, 8, 16, 32, 64, 128];
/// Their guarantees are for the mean over their own random choices. That is taken over so many seeds in a step of
/// the search, on a family, and on what the search found.
const RANDOMISED: [(&str, [u64; 3]); 2] = [
    ("chudak", [6, 12, 1200]),
    ("random-alpha", [100, 10_000, 500_000]),
];
/// A step of most searches takes this many seconds.
const STEP: f64 = 8e-6;
/// Their steps take this many times as long, so they get that many times fewer.
const SLOW: [(&str, usize); 4] = [
    ("auto", 20),
    ("random-alpha", 20),
    ("sta", 40),
    ("chudak", 200),
];
/// The search would aim at one unlucky seed of a randomised algorithm, so it counts no seed's ratio above this.
const MOST_FROM_A_SEED: f64 = 3.0;
const ENUMERATED_SITES: usize = 12;

/// One problem's search.
struct Arena {
    case: &'static str,
    space: Space,
    /// The survey in the paper of Asano, Kamigahara and Kunori, and its ratios for the algorithms that we have.
    table: &'static str,
    proven: &'static [(&'static str, f64)],
    algorithms: fn() -> Vec<&'static str>,
}

const ARENAS: [Arena; 2] = [
    Arena {
        case: "ufl",
        space: METRIC,
        table: "Asano et al., table 1",
        proven: &ufl::PROVEN,
        algorithms: || {
            ufl_approx::Algorithm::ALL
                .iter()
                .map(|it| it.name())
                .filter(|&name| name != "mip")
                .collect()
        },
    },
    Arena {
        case: "schedule",
        space: SCHEDULES,
        table: "Asano et al., table 2",
        proven: &[
            ("greedy-interval", 3.1),
            ("random-alpha", 1.6853),
            ("delayed-swpt", 2.0),
        ],
        algorithms: || {
            online_sched::Algorithm::ALL
                .iter()
                .map(|it| it.name())
                .collect()
        },
    },
];

/// The number of searches for each algorithm, and the steps of each.
fn size(setting: &Setting) -> (usize, usize) {
    if setting.full {
        (10, 400_000)
    } else {
        (4, 50_000)
    }
}

fn plan(setting: &Setting) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for family in &FAMILIES {
        let run = |size: usize| {
            Run::new(family.target, size as f64, 0, move |seed| {
                compare(&(family.member)(size)?, seed)
            })
        };
        runs.extend(SIZES.map(|size| run(size).takes((size as f64 / 120.0).powi(3))));
    }
    let (searches, steps) = size(setting);
    for arena in &ARENAS {
        for name in (arena.algorithms)() {
            let slowness = SLOW
                .iter()
                .find(|slow| slow.0 == name)
                .map_or(1, |slow| slow.1);
            let (seconds, steps) = (steps as f64 * STEP, steps / slowness);
            let run = |repeat| {
                Run::new(arena.case, 0.0, repeat, move |seed| {
                    search(&arena.space, name, steps, seed)
                })
            };
            runs.extend((0..searches).map(|repeat| run(repeat).of(name).takes(seconds)));
        }
    }
    Ok(runs)
}

fn compare(instance: &Instance, seed: u64) -> Result<Vec<Measurement>> {
    let arena = &ARENAS[usize::from(matches!(instance, Instance::Schedule(_)))];
    let measure = |name: &&str| {
        Ok(measured(
            *name,
            "ratio",
            ratios(name, instance, seed, seeds(name)[1])?.mean(),
        ))
    };
    (arena.algorithms)().iter().map(measure).collect()
}

fn search(space: &Space, name: &str, steps: usize, seed: u64) -> Result<Vec<Measurement>> {
    let [in_search, _, afterwards] = seeds(name);
    let cap = if in_search > 1 {
        MOST_FROM_A_SEED
    } else {
        f64::INFINITY
    };
    let capped = |instance: &Instance| {
        Ok(ratios(name, instance, 0, in_search)?
            .map(|ratio| ratio.min(cap))
            .mean())
    };
    let numbers = space.climb(steps, seed, capped)?;
    let found = ratios(name, &(space.decode)(&numbers)?, in_search, afterwards)?;
    let margin = (afterwards > 1).then(|| measured(name, "margin", found.margin()));
    let numbers = (0..)
        .zip(numbers)
        .map(|(at, number)| measured(name, "number", number).at(f64::from(at)));
    Ok(numbers
        .chain([measured(name, "ratio", found.mean())])
        .chain(margin)
        .collect())
}

fn seeds(name: &str) -> [u64; 3] {
    RANDOMISED
        .iter()
        .find(|it| it.0 == name)
        .map_or([1; 3], |it| it.1)
}

/// The algorithm's cost divided by the optimum, for each of some seeds.
fn ratios(name: &str, instance: &Instance, first_seed: u64, seeds: u64) -> Result<Sample> {
    let solve = |name: &str, seed: u64| match instance {
        Instance::Ufl(it) => ufl::solve(name, it, Default::default(), seed)
            .map(|it| (it.objective(), it.lower_bound())),
        Instance::Schedule(it) => schedule::solve(name, it, Default::default(), seed)
            .map(|it| (it.objective(), it.lower_bound())),
        _ => bail!("this problem has no worst-case study"),
    };
    let optimum = match instance {
        Instance::Ufl(it) if it.sites() <= ENUMERATED_SITES => optimum::of_sites(it),
        Instance::Schedule(it) => optimum::of_jobs(&mut it.jobs().to_vec(), 0.0),
        _ => solve("mip", 0)?.0,
    };
    let ratio = |seed: u64| {
        let (cost, bound) = solve(name, first_seed + seed)?;
        ensure!(
            bound <= Some(optimum * (1.0 + 1e-9)),
            "{name} has the bound {bound:?}, above the optimum {optimum}"
        );
        // With an optimum of 0 there is no ratio to find.
        Ok(if optimum > 0.0 { cost / optimum } else { 1.0 })
    };
    (0..seeds).map(ratio).collect()
}

fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let (searches, steps) = size(setting);
    let mut section = Section::new(format!(
        "Both facility location papers close by asking for instances that reach the worst case. A ratio here is a cost \
         divided by the exact optimum, and for a randomised algorithm a mean over its seeds. Four families each aim at \
         one algorithm. Then {searches} searches of {steps} steps for each algorithm change a metric instance of 6 sites \
         and 6 clients, or a list of 5 jobs, to raise its ratio; the slower algorithms get fewer. A search \
         shows how bad an algorithm can be, and never how good it is."
    ));
    ARENAS
        .iter()
        .for_each(|arena| add_search(arena, &rows.case(arena.case), &mut section));
    FAMILIES
        .iter()
        .for_each(|family| add_family(family, &rows.case(family.target), &mut section));
    section
}

fn add_search(arena: &Arena, rows: &Selection, section: &mut Section) {
    let ratios = |name: &str| rows.algorithm(name).measure("ratio").sample();
    // The rows of the search that found the highest ratio.
    let worst = |name: &str| {
        let (rows, most) = (rows.algorithm(name), ratios(name).most());
        let repeat = rows
            .iter()
            .find(|row| row.measure == "ratio" && row.value == most)
            .map(|row| row.repeat);
        rows.filter(|row| Some(row.repeat) == repeat)
    };
    let margin = |name: &str| {
        worst(name)
            .measure("margin")
            .iter()
            .next()
            .map(|row| row.value)
    };
    let shown = |name: &str| {
        format!(
            "{:.3}{}",
            ratios(name).most(),
            margin(name)
                .map(|it| format!(" ± {it:.3}"))
                .unwrap_or_default()
        )
    };
    let verdict = |&(name, limit): &(&str, f64)| {
        Verdict::of_positive(
            limit + 1e-9 - ratios(name).most(),
            margin(name).unwrap_or(0.0),
        )
    };
    section.claim(
        arena.table,
        format!(
            "No instance has a ratio above: {}.",
            listed(arena.proven, |(name, limit)| format!("{name} {limit}"))
        ),
        format!(
            "The worst that the search found: {}.",
            listed(arena.proven, |(name, _)| format!("{name} {}", shown(name)))
        ),
        Verdict::of_all(arena.proven.iter().map(verdict)),
    );
    let mut table = Vec::new();
    for name in rows.algorithms() {
        let numbers = worst(name).measure("number").sample();
        if let Ok(instance) = (arena.space.decode)(numbers.values()) {
            section.files.extend(
                instance
                    .to_files(&format!("worst-case/{}-{name}", arena.case))
                    .tables,
            );
        }
        let proven = arena
            .proven
            .iter()
            .find(|it| it.0 == name)
            .map_or("none".into(), |it| it.1.to_string());
        table.push((
            name.to_owned(),
            vec![proven, shown(name), format!("{:.3}", ratios(name).least())],
        ));
    }
    let caption = format!(
        "The search, with its instances in worst-case/{}-*.csv",
        arena.case
    );
    section.table(
        caption,
        &[
            "algorithm",
            "proven ratio",
            "worst found",
            "by the least lucky search",
        ],
        table,
    );
}

fn add_family(family: &Family, rows: &Selection, section: &mut Section) {
    let (name, curve) = (family.target, rows.algorithm(family.target).curve());
    let is_as_expected = curve
        .iter()
        .all(|&(size, ratio)| (ratio / (family.expected)(size) - 1.0).abs() < 1e-6);
    let (largest, ratio) = curve[curve.len() - 1];
    section.claim(
        "Families",
        match family.limit {
            Some(limit) => {
                format!("The ratio {limit} of {name} is tight; that is known, though not from these papers.")
            }
            None => format!("The papers give {name} no guarantee."),
        },
        format!(
            "At k = {largest} its ratio is {ratio:.3}. The test: at each k, it equals the ratio worked out on paper."
        ),
        is_as_expected,
    );
    let is_shown = |other: &&str| *other == "auto" || rows.algorithm(other).sample().most() > 1.001;
    let axes = Plot::new("k, the size of the instance", "cost / optimum").log_x();
    let axes = if family.limit.is_some() {
        axes
    } else {
        axes.log_y()
    };
    let add = |plot: Plot, other: &str| plot.line(other, rows.algorithm(other).curve());
    let caption = format!(
        "{} An algorithm that is not drawn is optimal throughout.",
        family.description
    );
    section.figure(
        name,
        caption,
        rows.algorithms()
            .into_iter()
            .filter(is_shown)
            .fold(axes, add),
    );
}
