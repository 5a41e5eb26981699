//! Our bounds and iterations beside the paper's.

use charts::Plot;

use super::paper::{Case, EXPERIMENTS, Experiment, SEVEN_INSTANCES};
use super::runs::{CHASE_BOUND, CHASE_ITERATIONS, HEURISTIC};
use crate::rows::Selection;
use crate::section::Section;
use crate::setting::Setting;
use crate::statistics::{Sample, Wording};
use crate::studies::common::listed;
use crate::verdict::Verdict;

/// A gap in percent may pass its target by this much through rounding.
const GAP_ROUNDING: f64 = 1e-7;

pub fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let instances = if setting.has_public_files() {
        "Cordeau's instances p01 to p07."
    } else {
        "Generated instances of the same sizes stand in for p01 to p07, so the paper's lengths do \
         not apply."
    };
    let mut section = Section::new(format!(
        "{instances} As in the paper, a gap here is divided by the lower bound. Every run has one \
         core; the paper's was a Pentium 4. An interval is over the instances."
    ));
    check_sizes(rows, setting, &mut section);
    check_printed_bounds(rows, &mut section);
    claim_guarantee(rows, &mut section);
    for experiment in &EXPERIMENTS {
        let comparison = Comparison {
            rows,
            experiment,
            is_comparable: setting.has_public_files(),
        };
        comparison.claim_gap(&mut section);
        comparison.claim_iterations(&mut section);
        comparison.claim_upper_bounds(&mut section);
        comparison.claim_lower_bounds(&mut section);
        comparison.add_table(&mut section);
    }
    add_every_algorithm(rows, &mut section);
    add_trace("p01", "p01", rows, &mut section);
    add_trace("p07", "p07", rows, &mut section);
    add_trace("p03-k8", "p03, k = 8", rows, &mut section);
    section
}

fn value(rows: &Selection, case: &Case, algorithm: &str, measure: &str) -> f64 {
    let rows = rows.case(case.name).algorithm(algorithm);
    rows.measure(measure).sample().mean()
}

/// One value for each case of each experiment.
fn on_all_cases(rows: &Selection, algorithm: &str, measure: &str) -> Sample {
    let cases = EXPERIMENTS.iter().flat_map(|experiment| experiment.cases);
    cases
        .map(|case| value(rows, case, algorithm, measure))
        .collect()
}

/// An algorithm's lengths, divided by the bounds of `auto`.
fn ratios(rows: &Selection, algorithm: &str) -> Sample {
    on_all_cases(rows, algorithm, "upper").over(&on_all_cases(rows, "auto", "lower"))
}

fn percent_above(value: &Sample, reference: &Sample) -> Sample {
    value.over(reference).map(|ratio| 100.0 * (ratio - 1.0))
}

fn check_sizes(rows: &Selection, setting: &Setting, section: &mut Section) {
    let has_printed_size = |case: &&Case| {
        value(rows, case, "auto", "customers") == case.customers as f64
            && value(rows, case, "auto", "depots") == case.depots as f64
    };
    let files = SEVEN_INSTANCES.cases.len();
    let matching = SEVEN_INSTANCES
        .cases
        .iter()
        .filter(has_printed_size)
        .count();
    section.check(
        "Tours",
        "Our seven files are the instances of the paper's figure 2.",
        format!("The files have the printed sizes in {matching} of {files}."),
        Verdict::from(matching == files).only_if(setting.has_public_files()),
    );
}

/// Stand-ins have no such rows, and stored runs may lack them.
fn check_printed_bounds(rows: &Selection, section: &mut Section) {
    let cases = Vec::from_iter(EXPERIMENTS.iter().flat_map(|experiment| experiment.cases));
    let bound = |case: &Case| value(rows, case, HEURISTIC, CHASE_BOUND);
    if cases.iter().any(|case| bound(case).is_nan()) {
        return;
    }
    let (reached, missed): (Vec<&Case>, Vec<&Case>) = cases
        .iter()
        .partition(|case| bound(case) >= case.lower_bound);
    let ours = Sample::from_iter(
        reached
            .iter()
            .map(|case| value(rows, case, HEURISTIC, CHASE_ITERATIONS)),
    );
    let printed = Sample::from_iter(reached.iter().map(|case| case.iterations));
    let mut measured = format!(
        "It does on {} of {}, in {} to {} iterations against {} to {}.",
        reached.len(),
        cases.len(),
        ours.least(),
        ours.most(),
        printed.least(),
        printed.most()
    );
    if !missed.is_empty() {
        let ends = listed(&missed, |case| {
            format!(
                "{} at {:.2} against {}",
                case.name,
                bound(case),
                case.lower_bound
            )
        });
        measured += &format!(" It ends lower on {ends}.");
    }
    section.check(
        "Tours",
        "If no gap stops it, the heuristic reaches the paper's lower bounds within the paper's iterations.",
        measured,
        missed.is_empty(),
    );
}

fn claim_guarantee(rows: &Selection, section: &mut Section) {
    let start = ratios(rows, "double-tree");
    let end = ratios(rows, HEURISTIC);
    section.claim(
        "§7",
        "The heuristic starts from double-tree, and so is within twice the optimum.",
        format!(
            "Divided by auto's bound, double-tree gives {} and at most {:.3}. The heuristic gives \
             {} and at most {:.3}.",
            start.interval(3),
            start.most(),
            end.interval(3),
            end.most(),
        ),
        start.most().max(end.most()) <= 2.0,
    );
}

/// One of the paper's experiments, and our rows for it.
struct Comparison<'a> {
    rows: &'a Selection,
    experiment: &'a Experiment,
    /// Whether ours were the paper's instances.
    is_comparable: bool,
}

impl Comparison<'_> {
    fn ours(&self, algorithm: &str, measure: &str) -> Sample {
        let cases = self.experiment.cases.iter();
        cases
            .map(|case| value(self.rows, case, algorithm, measure))
            .collect()
    }

    fn printed(&self, column: fn(&Case) -> f64) -> Sample {
        self.experiment.cases.iter().map(column).collect()
    }

    /// In percent.
    fn gaps(&self, algorithm: &str) -> Sample {
        percent_above(
            &self.ours(algorithm, "upper"),
            &self.ours(algorithm, "lower"),
        )
    }

    /// In percent.
    fn target_gap(&self) -> f64 {
        100.0 * self.experiment.gap
    }

    fn claim_gap(&self, section: &mut Section) {
        let target = self.target_gap();
        let gaps = self.gaps(HEURISTIC);
        section.claim(
            self.experiment.figure,
            format!("The heuristic reaches a gap of {target}% on each instance."),
            format!(
                "Its gaps are {}%, and at most {:.2}%.",
                gaps.interval(2),
                gaps.most()
            ),
            Verdict::from(gaps.most() <= target + GAP_ROUNDING).only_if(self.is_comparable),
        );
    }

    fn claim_iterations(&self, section: &mut Section) {
        let ours = self.ours(HEURISTIC, "iterations");
        let printed = self.printed(|case| case.iterations);
        let halvings = printed.over(&ours).map(f64::log2);
        section.claim(
            self.experiment.figure,
            format!("That takes {:.0} iterations on average.", printed.mean()),
            format!(
                "It takes {}. The test: each instance's ratio, on a log scale.",
                ours.interval(0)
            ),
            Verdict::of_printed_figure(halvings).only_if(self.is_comparable),
        );
    }

    fn claim_upper_bounds(&self, section: &mut Section) {
        let printed = self.printed(|case| case.upper_bound);
        let excess = percent_above(&self.ours(HEURISTIC, "upper"), &printed);
        let lead = excess.map(|percent| -percent);
        self.claim_bounds("upper", &printed, Wording::LOWER, lead, section);
    }

    fn claim_lower_bounds(&self, section: &mut Section) {
        let printed = self.printed(|case| case.lower_bound);
        let lead = percent_above(&self.ours(HEURISTIC, "lower"), &printed);
        self.claim_bounds("lower", &printed, Wording::HIGHER, lead, section);
    }

    /// `lead` is by how many percent ours are tighter, and `wording` says which way that is.
    fn claim_bounds(
        &self,
        kind: &str,
        printed: &Sample,
        wording: Wording,
        lead: Sample,
        section: &mut Section,
    ) {
        section.claim(
            self.experiment.figure,
            format!("The {kind} bounds average {:.1}.", printed.mean()),
            format!("Where it stops, ours {}%.", lead.in_words(wording, 2)),
            Verdict::of_printed_figure(lead).only_if(self.is_comparable),
        );
    }

    fn add_table(&self, section: &mut Section) {
        let figure = self.experiment.figure;
        let table = section.table(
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
        );
        let gaps_of_auto = self.gaps("auto");
        for (case, gap_of_auto) in self.experiment.cases.iter().zip(gaps_of_auto.values()) {
            let heuristic = |measure| value(self.rows, case, HEURISTIC, measure);
            let auto = |measure| value(self.rows, case, "auto", measure);
            let figures = [
                format!("{:.2} ({})", heuristic("upper"), case.upper_bound),
                format!("{:.2} ({})", heuristic("lower"), case.lower_bound),
                format!("{:.0} ({})", heuristic("iterations"), case.iterations),
                format!("{:.2} ({})", heuristic("seconds"), case.seconds),
                format!("{:.2}", auto("upper")),
                format!("{gap_of_auto:.2}"),
                format!("{:.2}", auto("seconds")),
            ];
            table.row(case.name, figures);
        }
    }
}

fn add_every_algorithm(rows: &Selection, section: &mut Section) {
    let header = ["algorithm", "length / auto's bound", "seconds"];
    let table = section.table("Every algorithm, on all twelve", &header);
    for name in rows.algorithms() {
        let seconds = on_all_cases(rows, name, "seconds");
        table.row(name, [ratios(rows, name).interval(4), seconds.interval(2)]);
    }
}

fn add_trace(figure: &str, case: &str, rows: &Selection, section: &mut Section) {
    let rows = rows.case(case);
    let best = rows.algorithm("auto").measure("upper").sample().mean();
    let iterations = rows.measure("iterations").sample().mean();
    let plot = Plot::new("iteration", "length, in the coordinates' unit")
        .line("upper bound", rows.measure("upper so far").curve())
        .line("lower bound", rows.measure("lower so far").curve())
        .line("auto", [(1.0, best), (iterations, best)]);
    section.figure(figure, format!("The heuristic's bounds on {case}."), plot);
}
