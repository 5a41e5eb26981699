//! What a person reads of an answer, in the terminal or on a page.

use std::fmt;

use formats::{Notes, Spelling};
use solve_core::{Outcome, Status};

use super::table::Table;
use crate::run::Record;
use crate::words::{figure, percent, printable, rounded_down};

#[derive(Default)]
pub(crate) struct Summary {
    headline: String,
    pub facts: Vec<(&'static str, String)>,
    pub table: Table,
    spelling: Spelling,
    /// These three are for pages only.
    pub key_figures: Vec<(String, String)>,
    pub assurance: String,
    pub warnings: Vec<String>,
}

impl Summary {
    pub fn new(headline: String) -> Self {
        Self {
            headline,
            ..Self::default()
        }
    }

    pub fn title(&self) -> &str {
        self.headline.trim_end_matches('.')
    }

    pub fn fact(mut self, label: &'static str, text: impl Into<String>) -> Self {
        self.facts.push((label, text.into()));
        self
    }

    pub fn key_figure(mut self, name: &str, value: impl Into<String>) -> Self {
        self.key_figures.push((name.to_owned(), value.into()));
        self
    }

    /// Adds how close to optimal the outcome is.
    pub fn quality<S>(mut self, outcome: &Outcome<S>, record: &Record) -> Self {
        if outcome.status() == Status::Optimal {
            self.assurance =
                "This answer is proved to be the best possible for the data given.".into();
            return self
                .key_figure("Optimality", "proved")
                .fact("Quality", "proved optimal");
        }
        let Some((bound, gap)) = outcome.lower_bound().zip(outcome.gap()) else {
            let algorithm = record.algorithm;
            self.assurance = format!(
                "This answer keeps every rule, but {algorithm} cannot tell how much better the best one is."
            );
            return self
                .key_figure("Optimality", "unknown")
                .fact("Quality", "unknown: this algorithm proves no bound");
        };
        let gap = percent(gap);
        self.assurance = format!(
            "A better answer may exist, but it could save at most {gap}: for the data given, it is \
             proved that none is below {}.",
            rounded_down(bound),
        );
        let quality = format!(
            "within {gap} of optimal: no solution is below {}",
            figure(bound)
        );
        self.key_figure("Optimality", format!("within {gap}"))
            .fact("Quality", quality)
    }

    /// Adds what found the answer, and how the input was read.
    pub fn origin(mut self, record: &Record, notes: &Notes) -> Self {
        self.spelling = record.spelling;
        self.warnings.clone_from(&notes.warnings);
        let seconds = record.elapsed.as_secs_f64();
        self = self.fact(
            "Found by",
            format!("{}, in {seconds:.2} s", record.algorithm),
        );
        notes
            .readings
            .iter()
            .fold(self, |summary, reading| summary.fact("Input", reading))
    }

    pub fn table(self, table: Table) -> Self {
        Self { table, ..self }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(to, "{}\n", self.headline)?;
        for (label, text) in &self.facts {
            writeln!(to, "{label:10}{}", printable(text))?;
        }
        writeln!(to)?;
        self.table.print(self.spelling, to)
    }
}
