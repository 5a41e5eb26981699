//! The short text that a person reads.

use std::fmt;
use std::time::Duration;

use formats::Notes;
use solve_core::{Outcome, Status};
use unicode_width::UnicodeWidthStr;

/// Longer tables are cut short; the output files have every row.
const MOST_ROWS: usize = 30;

/// A headline, labelled facts, and a table.
pub struct Summary {
    headline: String,
    facts: Vec<(&'static str, String)>,
    table: Vec<Vec<String>>,
    left_out: usize,
}

impl Summary {
    pub fn new(headline: String) -> Self {
        Self { headline, facts: Vec::new(), table: Vec::new(), left_out: 0 }
    }

    pub fn fact(mut self, label: &'static str, text: String) -> Self {
        self.facts.push((label, text));
        self
    }

    /// Adds how close to optimal the outcome is, what found it, and how the input was read.
    pub fn provenance<S>(mut self, outcome: &Outcome<S>, algorithm: &str, elapsed: Duration, notes: &Notes) -> Self {
        let quality = match (outcome.status(), outcome.lower_bound().zip(outcome.gap())) {
            (Status::Optimal, _) => "proved optimal".to_owned(),
            (_, Some((bound, gap))) => {
                format!("within {} of optimal: no solution is below {}", percent(gap), figure(bound))
            }
            (_, None) => "unknown: this algorithm proves no bound".to_owned(),
        };
        self =
            self.fact("Quality", quality).fact("Found by", format!("{algorithm}, in {:.2} s", elapsed.as_secs_f64()));
        notes.readings.iter().fold(self, |summary, reading| summary.fact("Input", reading.clone()))
    }

    /// The first column is aligned left, and the others right.
    pub fn table(mut self, header: &[&str], rows: impl ExactSizeIterator<Item = Vec<String>>) -> Self {
        self.left_out = rows.len().saturating_sub(MOST_ROWS);
        self.table = vec![header.iter().map(ToString::to_string).collect()];
        self.table.extend(rows.take(MOST_ROWS).map(|row| row.iter().map(|cell| printable(cell)).collect()));
        self
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(to, "{}\n", self.headline)?;
        for (label, text) in &self.facts {
            writeln!(to, "{label:10}{}", printable(text))?;
        }
        writeln!(to)?;
        let width = |column: usize| self.table.iter().map(|row| row[column].width()).max().unwrap_or(0);
        for row in &self.table {
            for (column, cell) in row.iter().enumerate() {
                let padding = " ".repeat(width(column) - cell.width());
                if column == 0 { write!(to, "{cell}{padding}") } else { write!(to, "  {padding}{cell}") }?;
            }
            writeln!(to)?;
        }
        if self.left_out > 0 {
            writeln!(to, "… and {} more; --output FILE.csv writes the whole solution", count(self.left_out))?;
        }
        Ok(())
    }
}

/// The user's text, without anything that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A number with thousands separators, and three decimals where it has any.
pub fn figure(value: f64) -> String {
    if value != 0.0 && !(1e-2..1e18).contains(&value.abs()) {
        return format!("{value:.4e}");
    }
    let text = format!("{:.3}", value.abs());
    let (whole, decimals) = text.split_at(text.len() - 4);
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!(
        "{}{}{}",
        if value < 0.0 { "-" } else { "" },
        groups.join(","),
        if decimals == ".000" { "" } else { decimals }
    )
}

pub fn count(value: usize) -> String {
    figure(value as f64)
}

/// A count with its noun, such as "1 site" or "1,300 sites".
pub fn counted(value: usize, noun: &str) -> String {
    format!("{} {noun}{}", count(value), if value == 1 { "" } else { "s" })
}

/// A gap to two significant digits, rounded up so that it claims no more than was proved.
pub fn percent(gap: f64) -> String {
    let decimals = (1.0 - (100.0 * gap).log10().floor()).clamp(0.0, 6.0);
    let unit = 10_f64.powf(decimals);
    format!("{:.*}%", decimals as usize, (100.0 * gap * unit).ceil() / unit)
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
        assert_eq!([0.04912, 0.000_012_01, 1.0].map(percent), ["5.0%", "0.0013%", "100%"]);
    }
}
