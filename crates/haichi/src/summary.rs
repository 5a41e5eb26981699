//! The words and figures that a person reads, in the terminal or on a page.

use std::fmt;
use std::time::Duration;

pub use charts::figure;
use formats::Notes;
use solve_core::{Outcome, Status};
use unicode_width::UnicodeWidthStr;

/// Longer tables are cut short in the terminal, and on a page. The CSV output has every row.
const MOST_PRINTED_ROWS: usize = 30;
const MOST_ROWS: usize = 5000;

#[derive(Default)]
pub struct Summary {
    pub headline: String,
    pub facts: Vec<(&'static str, String)>,
    pub table: Table,
    /// These three are for pages only.
    pub key_figures: Vec<(String, String)>,
    pub assurance: String,
    pub warnings: Vec<String>,
}

#[derive(Default)]
pub struct Table {
    pub title: &'static str,
    pub header: &'static [&'static str],
    /// How many columns, from the left, hold words and not figures.
    pub words: usize,
    pub rows: Vec<Vec<String>>,
    /// The number of rows before it was cut short.
    pub len: usize,
}

impl Summary {
    pub fn new(headline: String) -> Self {
        Self {
            headline,
            ..Self::default()
        }
    }

    pub fn fact(mut self, label: &'static str, text: String) -> Self {
        self.facts.push((label, text));
        self
    }

    pub fn key_figure(mut self, name: &str, value: String) -> Self {
        self.key_figures.push((name.to_owned(), value));
        self
    }

    /// Adds how close to optimal the outcome is, what found it, and how the input was read.
    pub fn provenance<S>(
        mut self,
        outcome: &Outcome<S>,
        algorithm: &str,
        elapsed: Duration,
        notes: &Notes,
    ) -> Self {
        let (quality, brief, assurance) = match (
            outcome.status(),
            outcome.lower_bound().zip(outcome.gap()),
        ) {
            (Status::Optimal, _) => (
                "proved optimal".to_owned(),
                "proved".to_owned(),
                "This answer is proved to be the best possible for the data given.".to_owned(),
            ),
            (_, Some((bound, gap))) => (
                format!(
                    "within {} of optimal: no solution is below {}",
                    percent(gap),
                    figure(bound)
                ),
                format!("within {}", percent(gap)),
                format!(
                    "A better answer may exist, but it could save at most {}: for the data given, it is proved that none is below {}.",
                    percent(gap),
                    shortened(bound, f64::floor),
                ),
            ),
            (_, None) => (
                "unknown: this algorithm proves no bound".to_owned(),
                "unknown".to_owned(),
                format!(
                    "This answer keeps every rule, but {algorithm} cannot tell how much better the best one is."
                ),
            ),
        };
        self.assurance = assurance;
        self.key_figure("Optimality", brief)
            .fact("Quality", quality)
            .origin(algorithm, elapsed, notes)
    }

    pub fn origin(mut self, algorithm: &str, elapsed: Duration, notes: &Notes) -> Self {
        self.warnings.clone_from(&notes.warnings);
        self = self.fact(
            "Found by",
            format!("{algorithm}, in {:.2} s", elapsed.as_secs_f64()),
        );
        notes.readings.iter().fold(self, |summary, reading| {
            summary.fact("Input", reading.clone())
        })
    }

    /// The first column holds words, and the others figures.
    pub fn table(
        self,
        title: &'static str,
        header: &'static [&'static str],
        rows: impl ExactSizeIterator<Item = Vec<String>>,
    ) -> Self {
        Self {
            table: Table {
                title,
                header,
                words: 1,
                len: rows.len(),
                rows: rows.take(MOST_ROWS).collect(),
            },
            ..self
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(to, "{}\n", self.headline)?;
        for (label, text) in &self.facts {
            writeln!(to, "{label:10}{}", printable(text))?;
        }
        writeln!(to)?;
        let Table {
            header,
            words,
            rows,
            len,
            ..
        } = &self.table;
        let mut lines: Vec<Vec<String>> = vec![header.iter().map(ToString::to_string).collect()];
        lines.extend(
            rows.iter()
                .take(MOST_PRINTED_ROWS)
                .map(|row| row.iter().map(|cell| printable(cell)).collect()),
        );
        let width = |column: usize| {
            lines
                .iter()
                .map(|row| row[column].width())
                .max()
                .unwrap_or(0)
        };
        for row in &lines {
            let aligned = row.iter().enumerate().map(|(column, cell)| {
                let padding = " ".repeat(width(column) - cell.width());
                if column < *words {
                    format!("{cell}{padding}")
                } else {
                    format!("{padding}{cell}")
                }
            });
            writeln!(to, "{}", aligned.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        if *len > MOST_PRINTED_ROWS {
            writeln!(
                to,
                "… and {} more; --output FILE.csv writes the whole solution",
                count(len - MOST_PRINTED_ROWS)
            )?;
        }
        Ok(())
    }
}

/// The user's text, without anything that a terminal would obey or that would reorder the line.
pub fn printable(text: &str) -> String {
    text.replace(
        |letter: char| {
            letter.is_control()
                || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        },
        " ",
    )
}

/// A figure with only the decimals that four significant digits need.
pub fn rounded(value: f64) -> String {
    shortened(value, f64::round)
}

fn shortened(value: f64, round: fn(f64) -> f64) -> String {
    let unit = 10_f64.powf((3.0 - value.abs().log10().floor()).clamp(0.0, 3.0));
    let text = figure(if value.abs() < 0.01 {
        value
    } else {
        round(value * unit) / unit
    });
    if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').to_owned()
    } else {
        text
    }
}

pub fn count(value: usize) -> String {
    figure(value as f64)
}

/// A count with its noun, such as "1 site" or "1,300 sites".
pub fn counted(value: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        count(value),
        if value == 1 { "" } else { "s" }
    )
}

/// A gap to two significant digits, rounded up so that it claims no more than was proved.
pub fn percent(gap: f64) -> String {
    let decimals = (1.0 - (100.0 * gap).log10().floor()).clamp(0.0, 6.0);
    let unit = 10_f64.powf(decimals);
    format!(
        "{:.*}%",
        decimals as usize,
        (100.0 * gap * unit).ceil() / unit
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_grouped_and_gaps_are_rounded_up() {
        assert_eq!(
            [6_428_340_617.965, 999.9999, 0.0, 1e-9].map(figure),
            ["6,428,340,617.965", "1,000", "0", "1.0000e-9"]
        );
        assert_eq!(
            [12_345.678, 123.456, 12.3, 0.0, 0.25, 99.999].map(rounded),
            ["12,346", "123.5", "12.3", "0", "0.25", "100"]
        );
        assert_eq!(
            [0.04912, 0.000_012_01, 1.0].map(percent),
            ["5.0%", "0.0013%", "100%"]
        );
    }
}
