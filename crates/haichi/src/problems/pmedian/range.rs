//! The p-median for each p of a range.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use charts::{Block, Plot};
use cpmp_kopt::{Outcome, Status};
use formats::location::NamedPlan;
use formats::pmedian::Input as Instance;
use formats::{Report, Rows, Shapes};
use serde_json::value::RawValue;

use crate::Error;
use crate::answer::{Figures, Forms, Presented, Summary, Table, write_json};
use crate::problems::location::{self, Reach};
use crate::run::{Failure, Record, Run};
use crate::words::{count, percent, rounded};

/// The widest bar of the curve in the terminal, in letters.
const CURVE_WIDTH: f64 = 24.0;
/// The curve's axis takes the first of these units that its top holds at least twice.
const UNITS: [(f64, &str); 3] = [
    (1e12, "cost, in trillions"),
    (1e9, "cost, in billions"),
    (1e6, "cost, in millions"),
];

/// What one p gave.
struct Step {
    count: usize,
    record: Record,
    result: Result<Plan, Failure>,
}

struct Plan {
    outcome: Outcome,
    reach: Reach,
    certificate: Option<Box<RawValue>>,
}

impl Step {
    fn outcome(&self) -> Option<&Outcome> {
        self.result.as_ref().ok().map(|plan| &plan.outcome)
    }

    fn cost(&self) -> Option<f64> {
        self.outcome().map(Outcome::objective)
    }

    fn report<'a>(&'a self, input: &'a Instance) -> Report<NamedPlan<'a>> {
        let mut report = match &self.result {
            Ok(plan) => self
                .record
                .solved(&plan.outcome, input.name(plan.outcome.solution())),
            Err(failure) => self.record.failed(failure),
        };
        report.count = Some(self.count);
        report.certificate = self
            .result
            .as_ref()
            .ok()
            .and_then(|plan| plan.certificate.clone());
        report
    }

    fn csv_row(&self) -> Vec<String> {
        let status = match &self.result {
            Ok(plan) if plan.outcome.status() == Status::Optimal => "optimal",
            Ok(_) => "feasible",
            Err(Failure::Infeasible(_)) => "infeasible",
            Err(Failure::Unknown(_)) => "unknown",
        };
        let figures = self
            .result
            .as_ref()
            .map_or([None; 4], |Plan { outcome, reach, .. }| {
                [
                    Some(outcome.objective()),
                    outcome.lower_bound(),
                    Some(reach.mean),
                    Some(reach.longest),
                ]
            });
        let figures =
            figures.map(|figure| figure.map(|figure| figure.to_string()).unwrap_or_default());
        [self.count.to_string(), status.to_owned()]
            .into_iter()
            .chain(figures)
            .collect()
    }

    /// `dearest` is the cost of the longest bar.
    fn summary_row(&self, previous_cost: Option<f64>, dearest: f64) -> Vec<String> {
        let Ok(Plan { outcome, reach, .. }) = &self.result else {
            return [&count(self.count), "", "none", "", "", "", ""]
                .map(String::from)
                .into();
        };
        let cost = outcome.objective();
        let bar = "█".repeat((CURVE_WIDTH * cost / dearest).round() as usize);
        let saving = previous_cost
            .map(|previous| rounded(previous - cost))
            .unwrap_or_default();
        let gap = match outcome.gap() {
            _ if outcome.status() == Status::Optimal => "optimal".into(),
            Some(gap) => percent(gap),
            None => "unknown".into(),
        };
        vec![
            count(self.count),
            bar,
            rounded(cost),
            saving,
            gap,
            rounded(reach.mean),
            rounded(reach.longest),
        ]
    }
}

/// The steps of a range, of which at least one has a solution.
pub(crate) struct Range {
    input: Instance,
    steps: Vec<Step>,
}

impl Range {
    /// `attempt` solves for the instance's own number of sites. An interrupt ends the range.
    pub fn solve(
        counts: &RangeInclusive<usize>,
        algorithm: &'static str,
        mut input: Instance,
        run: &mut Run,
        attempt: impl Fn(&Instance, &Run) -> Result<Result<Outcome, Failure>, Error>,
    ) -> Result<Self, Error> {
        let first = *counts.start();
        let sites = input.instance.sites();
        let last = sites.clamp(first, *counts.end());
        if last < *counts.end() {
            run.warn(format!(
                "the range stops at {last}, since there are only {sites} sites"
            ));
        }
        let mut steps = Vec::new();
        for count in first..=last {
            if count > first {
                if run.is_interrupted() {
                    break;
                }
                run.restart(count);
            }
            input.instance = input.instance.with_count(count).map_err(Error::solver)?;
            let result = attempt(&input, run)?.map(|outcome| Plan {
                reach: Reach::of(input.name(outcome.solution()).allocation()),
                outcome,
                certificate: None,
            });
            steps.push(Step {
                count,
                record: run.record(algorithm),
                result,
            });
        }
        let range = Self { input, steps };
        match range.failure() {
            Some(failure) => Err(failure.error(&range.reports())),
            None => Ok(range),
        }
    }

    /// Why there is no solution, if no step has one.
    fn failure(&self) -> Option<&Failure> {
        let failures: Vec<&Failure> = self
            .steps
            .iter()
            .map(|step| step.result.as_ref().err())
            .collect::<Option<_>>()?;
        // One p that was not ruled out means that a solution may exist.
        let undecided = failures
            .iter()
            .find(|failure| matches!(failure, Failure::Unknown(_)));
        undecided.or(failures.last()).copied()
    }

    fn reports(&self) -> Vec<Report<NamedPlan<'_>>> {
        self.steps
            .iter()
            .map(|step| step.report(&self.input))
            .collect()
    }

    /// The number of sites and the outcome of each step that has a solution.
    fn solved(&self) -> impl DoubleEndedIterator<Item = (usize, &Outcome)> {
        self.steps
            .iter()
            .filter_map(|step| Some((step.count, step.outcome()?)))
    }

    fn dearest(&self) -> f64 {
        self.steps.iter().filter_map(Step::cost).fold(0.0, f64::max)
    }

    pub fn present(mut self, with_certificates: bool, run: &mut Run) -> Presented {
        let mut figures = Vec::new();
        for step in &mut self.steps {
            let Ok(plan) = &mut step.result else { continue };
            plan.certificate = location::certificate(
                with_certificates,
                &self.input.name(plan.outcome.solution()),
                run,
            );
            figures.push(Figures {
                p: Some(step.count),
                ..Figures::of(&plan.outcome)
            });
        }
        Presented::new(figures, self)
    }
}

impl Forms for Range {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        write_json(to, &self.reports())
    }

    fn summary(&self) -> Summary {
        let steps = &self.steps;
        let dearest = self.dearest();
        let rows = (0..steps.len()).map(|at| {
            let previous_cost = at
                .checked_sub(1)
                .and_then(|previous| steps[previous].cost());
            steps[at].summary_row(previous_cost, dearest)
        });
        let header = &[
            "p",
            "",
            "cost",
            "saving",
            "gap",
            "mean distance",
            "farthest",
        ];
        let mut whole = steps[0].record;
        whole.elapsed = steps.iter().map(|step| step.record.elapsed).sum();
        let first = count(steps[0].count);
        let last = count(steps[steps.len() - 1].count);
        let mut summary = Summary::new(format!("The cost of opening {first} to {last} sites."))
            .origin(&whole, &self.input.notes)
            .table(Table::new("Each number of sites", header, rows).with_word_columns(2));
        summary.assurance =
            "The gap is the most that a better answer with as many sites could save.".into();

        let mut solved = self.solved();
        for (sites, outcome) in [solved.next(), solved.next_back()].into_iter().flatten() {
            summary =
                summary.key_figure(&format!("Cost with {sites}"), rounded(outcome.objective()));
        }
        let last_failure = steps
            .iter()
            .rev()
            .find_map(|step| Some((step.count, step.result.as_ref().err()?)));
        if let Some((sites, failure)) = last_failure {
            summary = summary.fact(
                "Note",
                format!(
                    "with {sites}, {}",
                    failure.message().spelled(whole.spelling)
                ),
            );
        }
        summary
    }

    fn rows(&self) -> Rows<'_> {
        let header = &[
            "p",
            "status",
            "cost",
            "lower_bound",
            "mean_distance",
            "farthest",
        ];
        Rows::new(header, self.steps.iter().map(Step::csv_row))
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        None
    }

    fn pictures(&self) -> Vec<Block> {
        let fitting = UNITS
            .into_iter()
            .find(|&(unit, _)| self.dearest() >= 2.0 * unit);
        let (unit, label) = fitting.unwrap_or((1.0, "cost"));
        let costs = self
            .solved()
            .map(|(count, outcome)| (count as f64, outcome.objective() / unit));
        let mut plot = Plot::new("open sites, p", label)
            .whole_x()
            .line("best found", costs);
        let has_gap = |outcome: &Outcome| {
            outcome.status() != Status::Optimal && outcome.lower_bound().is_some()
        };
        if self.solved().any(|(_, outcome)| has_gap(outcome)) {
            let bounds = self
                .solved()
                .filter_map(|(count, outcome)| Some((count as f64, outcome.lower_bound()? / unit)));
            plot = plot.line("lower bound", bounds);
        }
        let caption = "The cost against the number of open sites.".into();
        Vec::from_iter(plot.to_svg().ok().map(|svg| Block::Figure { svg, caption }))
    }
}
