//! The answer for a range.

use std::io::{self, Write};

use charts::Block;
use formats::{Cell, Labels, Rows, Shapes};
use solve_core::{Sense, Status};

use super::Counted;
use super::steps::{Range, Step};
use crate::answer::{Figures, Forms, Presented, Summary, Table, write_json};
use crate::run::Failure;
use crate::words::{capitalised, count, percent, rounded};

/// The widest bar of the curve in the terminal, in letters.
const CURVE_WIDTH: f64 = 24.0;

impl<I: Counted> Range<I> {
    pub fn present(self) -> Presented {
        let figures = self.solved().map(|(count, outcome)| Figures {
            p: Some(count),
            ..Figures::of(outcome)
        });
        Presented::new(figures.collect(), self)
    }

    fn csv_row(&self, step: &Step<I>) -> Vec<Cell<'static>> {
        let status = match &step.result {
            Ok(outcome) if outcome.status() == Status::Optimal => "optimal",
            Ok(_) => "feasible",
            Err(Failure::Infeasible(_)) => "infeasible",
            Err(Failure::Unknown(_)) => "unknown",
        };
        let mut row = vec![Cell::Count(Some(step.count)), Cell::Text(status)];
        if let Ok(outcome) = &step.result {
            let bound = outcome.lower_bound().or(outcome.upper_bound());
            row.push(Cell::Number(outcome.objective()));
            row.push(bound.map_or(Cell::NO_NUMBER, Cell::Number));
            let details = self.input.details(outcome.solution());
            row.extend(details.iter().map(|detail| Cell::Number(detail.value)));
        }
        row.resize(self.input.wording().csv_header.len(), Cell::NO_NUMBER);
        row
    }

    /// `largest` is the objective with the longest bar.
    fn summary_row(&self, at: usize, largest: f64) -> Vec<String> {
        let step = &self.steps[at];
        let Ok(outcome) = &step.result else {
            let mut row = vec![count(step.count), String::new(), "none".into()];
            row.resize(self.input.wording().header.len(), String::new());
            return row;
        };
        let objective = outcome.objective();
        let bar = "█".repeat((CURVE_WIDTH * objective / largest).round() as usize);
        let previous = self.steps[..at].last().map(|step| &step.result);
        let change = match (previous, outcome.sense()) {
            (Some(Ok(previous)), Sense::Minimise) => rounded(previous.objective() - objective),
            (Some(Ok(previous)), Sense::Maximise) => rounded(objective - previous.objective()),
            _ => String::new(),
        };
        let gap = match outcome.gap() {
            _ if outcome.status() == Status::Optimal => "optimal".into(),
            Some(gap) if gap.is_finite() => percent(gap),
            _ => "unknown".into(),
        };
        let mut row = vec![count(step.count), bar, rounded(objective), change, gap];
        let details = self.input.details(outcome.solution());
        row.extend(details.into_iter().map(|detail| detail.shown));
        row
    }
}

impl<I: Counted> Forms for Range<I> {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        write_json(to, &self.reports())
    }

    fn summary(&self) -> Summary {
        let steps = &self.steps;
        let wording = self.input.wording();
        let largest = self.largest_objective();
        let rows = (0..steps.len()).map(|at| self.summary_row(at, largest));
        let mut whole = steps[0].record;
        whole.elapsed = steps.iter().map(|step| step.record.elapsed).sum();
        let first = count(steps[0].count);
        let last = count(steps[steps.len() - 1].count);
        let mut summary = Summary::new(format!("{} {first} to {last} sites.", wording.headline))
            .origin(&whole, self.input.notes())
            .table(Table::new("Each number of sites", wording.header, rows).with_word_columns(2));
        let improve = match whole.sense {
            Sense::Minimise => "save",
            Sense::Maximise => "add",
        };
        summary.assurance =
            format!("The gap is the most that a better answer with as many sites could {improve}.");

        let mut solved = self.solved();
        for (sites, outcome) in [solved.next(), solved.next_back()].into_iter().flatten() {
            let name = format!("{} with {sites}", capitalised(wording.objective));
            summary =
                summary.key_figure(&name, rounded(outcome.objective()) + self.objective_unit());
        }
        let last_failure = steps
            .iter()
            .rev()
            .find_map(|step| Some((step.count, step.result.as_ref().err()?)));
        if let Some((sites, failure)) = last_failure {
            let reason = failure.message().spelled(whole.spelling);
            summary = summary.fact("Note", format!("with {sites}, {reason}"));
        }
        match self.solved().next_back() {
            Some((_, outcome)) => self.input.remark(summary, outcome.solution(), self.unit),
            None => summary,
        }
    }

    fn labels(&self) -> [&Labels; 2] {
        self.input.labels()
    }

    fn rows(&self) -> Rows<'_> {
        let rows = self.steps.iter().map(|step| self.csv_row(step));
        Rows::new(self.input.wording().csv_header, rows)
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        None
    }

    fn pictures(&self) -> Vec<Block> {
        Vec::from_iter(self.curve())
    }
}
