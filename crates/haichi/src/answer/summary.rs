//! What a person reads of an answer, in the terminal or on a page.

use std::fmt;

use formats::{Notes, Spelling};
use solve_core::{Outcome, Sense, Status};

use super::table::Table;
use crate::run::Record;
use crate::words::{figure, percent, printable, rounded_down, rounded_up};

#[derive(Default)]
pub(crate) struct Summary {
    headline: String,
    pub facts: Vec<(&'static str, String)>,
    pub table: Table,
    pub spelling: Spelling,
    /// These four are for pages only.
    pub key_figures: Vec<(String, String)>,
    pub assurance: String,
    pub appendix: Option<Table>,
    pub warnings: Vec<String>,
    /// Whether the terminal shows the appendix after all.
    pub prints_appendix: bool,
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
        let bound = outcome.lower_bound().or(outcome.upper_bound());
        let Some((bound, gap)) = bound.zip(outcome.gap()) else {
            let algorithm = record.algorithm;
            self.assurance = format!(
                "This answer keeps every rule, but {algorithm} cannot tell how much better the best one is."
            );
            return self
                .key_figure("Optimality", "unknown")
                .fact("Quality", "unknown: this algorithm proves no bound");
        };
        let (improve, side, short_bound) = match outcome.sense() {
            Sense::Minimise => ("save", "below", rounded_down(bound)),
            Sense::Maximise => ("add", "above", rounded_up(bound)),
        };
        let proved = format!("for the data given, it is proved that none is {side} {short_bound}");
        let limit = format!("no solution is {side} {}", figure(bound));
        // An objective of 0 has no percentages.
        if gap.is_infinite() {
            self.assurance = format!("A better answer may exist: {proved}.");
            return self
                .key_figure("Optimality", "not proved")
                .fact("Quality", format!("not proved optimal: {limit}"));
        }
        let gap = percent(gap);
        self.assurance =
            format!("A better answer may exist, but it could {improve} at most {gap}: {proved}.");
        let quality = format!("within {gap} of optimal: {limit}");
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
        self.table.print(self.spelling, to)?;
        if let Some(appendix) = self.appendix.as_ref().filter(|_| self.prints_appendix) {
            writeln!(to)?;
            appendix.print(self.spelling, to)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::run::Run;

    #[test]
    fn a_gain_of_0_below_its_bound_has_no_gap_in_words_or_in_json() {
        let record = Run::start("mclp", Sense::Maximise, &Options::default()).record("auto");
        let outcome = Outcome::maximised((), 0.0, Some(5.0));
        let summary = Summary::default().quality(&outcome, &record);
        assert_eq!(
            summary.facts[0].1,
            "not proved optimal: no solution is above 5"
        );

        let json = serde_json::to_string(&record.solved(&outcome, ())).unwrap();
        assert!(json.contains(r#""upper_bound":5.0,"gap":null"#), "{json}");
    }
}
