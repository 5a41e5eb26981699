//! The worst ratios that were found, against the proven ones.

use charts::Plot;

use super::families::{FAMILIES, Family};
use super::runs::{Effort, PROBLEMS, Problem};
use crate::rows::Selection;
use crate::section::Section;
use crate::setting::Setting;
use crate::studies::common::{Guarantee, ROUNDING, listed};
use crate::verdict::Verdict;

/// A family's ratio may differ from its formula by this part.
const FORMULA_TOLERANCE: f64 = 1e-6;
/// An algorithm whose ratio never passes this counts as optimal, and is not drawn.
const OPTIMAL: f64 = 1.001;

pub fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let Effort { searches, steps } = Effort::of(setting);
    let mut section = Section::new(format!(
        "Both facility location papers close by asking for instances that reach the worst case. A \
         ratio here is a cost divided by the exact optimum, and for a randomised algorithm a mean \
         over its seeds. Four families each aim at one algorithm. Then {searches} searches of \
         {steps} steps for each algorithm change a metric instance of 6 sites and 6 clients, or a \
         list of 5 jobs, to raise its ratio; the slower algorithms get fewer. A search shows how \
         bad an algorithm can be, and never how good it is."
    ));
    for problem in &PROBLEMS {
        let rows = rows.case(problem.case);
        claim_guarantees(problem, &rows, &mut section);
        add_table(problem, &rows, &mut section);
        add_instances(problem, &rows, &mut section);
    }
    for family in &FAMILIES {
        let rows = rows.case(family.target);
        check_formula(family, &rows, &mut section);
        add_figure(family, &rows, &mut section);
    }
    section
}

/// The search that found an algorithm's highest ratio.
struct Worst {
    ratio: f64,
    /// Of a randomised algorithm's mean.
    margin: Option<f64>,
    numbers: Vec<f64>,
}

impl Worst {
    fn of(name: &str, rows: &Selection) -> Self {
        let rows = rows.algorithm(name);
        let ratios = rows.measure("ratio");
        let ratio = ratios.sample().most();
        let highest = ratios.iter().find(|row| row.value == ratio);
        let repeat = highest.map(|row| row.repeat);
        let search = rows.filter(|row| Some(row.repeat) == repeat);
        Self {
            ratio,
            margin: search.measure("margin").sample().values().first().copied(),
            numbers: search.measure("number").sample().values().to_vec(),
        }
    }

    fn shown(&self) -> String {
        match self.margin {
            Some(margin) => format!("{:.3} ± {margin:.3}", self.ratio),
            None => format!("{:.3}", self.ratio),
        }
    }
}

fn claim_guarantees(problem: &Problem, rows: &Selection, section: &mut Section) {
    let proven = listed(problem.proven, |it| format!("{} {}", it.name, it.ratio));
    let found = listed(problem.proven, |it| {
        format!("{} {}", it.name, Worst::of(it.name, rows).shown())
    });
    let verdict = |guarantee: &Guarantee| {
        let worst = Worst::of(guarantee.name, rows);
        let room = guarantee.ratio + ROUNDING - worst.ratio;
        Verdict::of_positive(room, worst.margin.unwrap_or(0.0))
    };
    section.claim(
        problem.source,
        format!("No instance has a ratio above: {proven}."),
        format!("The worst that the search found: {found}."),
        Verdict::of_all(problem.proven.iter().map(verdict)),
    );
}

fn add_table(problem: &Problem, rows: &Selection, section: &mut Section) {
    let case = problem.case;
    let table = section.table(
        format!("The search, with its instances in worst-case/{case}-*.csv"),
        &[
            "algorithm",
            "proven ratio",
            "worst found",
            "by the least lucky search",
        ],
    );
    for name in rows.algorithms() {
        let guarantee = problem.proven.iter().find(|it| it.name == name);
        let proven = guarantee.map_or("none".into(), |it| it.ratio.to_string());
        let worst = Worst::of(name, rows).shown();
        let least = rows.algorithm(name).measure("ratio").sample().least();
        table.row(name, [proven, worst, format!("{least:.3}")]);
    }
}

fn add_instances(problem: &Problem, rows: &Selection, section: &mut Section) {
    for name in rows.algorithms() {
        if let Ok(instance) = (problem.space.decode)(&Worst::of(name, rows).numbers) {
            let stem = format!("worst-case/{}-{name}", problem.case);
            section.files.extend(instance.to_files(&stem).tables);
        }
    }
}

fn check_formula(family: &Family, rows: &Selection, section: &mut Section) {
    let name = family.target;
    let curve = rows.algorithm(name).curve();
    let is_as_expected = |&(size, ratio): &(f64, f64)| {
        (ratio / (family.expected)(size) - 1.0).abs() < FORMULA_TOLERANCE
    };
    let expected = match family.limit {
        Some(limit) => format!("The ratio {limit} of {name} is tight."),
        None => format!("The ratio of {name} has no limit."),
    };
    let (largest_size, ratio) = curve[curve.len() - 1];
    section.check(
        "Families",
        expected,
        format!(
            "At k = {largest_size} its ratio is {ratio:.3}. The test: at each k, it equals the \
             ratio worked out on paper."
        ),
        curve.iter().all(is_as_expected),
    );
}

fn add_figure(family: &Family, rows: &Selection, section: &mut Section) {
    let mut plot = Plot::new("k, the size of the instance", "cost / optimum").log_x();
    if family.limit.is_none() {
        plot = plot.log_y();
    }
    for name in rows.algorithms() {
        let ratios = rows.algorithm(name);
        if name == "auto" || ratios.sample().most() > OPTIMAL {
            plot = plot.line(name, ratios.curve());
        }
    }
    let caption = format!(
        "{} An algorithm that is not drawn is optimal throughout.",
        family.description
    );
    section.figure(family.target, caption, plot);
}
