use std::fmt;

use formats::Spelling;
use unicode_width::UnicodeWidthStr;

use crate::words::{count, printable};

/// Longer tables are cut short in the terminal, and on a page. The CSV output has every row.
const MOST_PRINTED_ROWS: usize = 30;
const MOST_ROWS: usize = 5000;

/// The table of a summary.
#[derive(Default)]
pub(crate) struct Table {
    pub title: &'static str,
    pub header: Vec<&'static str>,
    /// How many columns, from the left, hold words and not figures.
    pub word_columns: usize,
    pub rows: Vec<Vec<String>>,
    /// The number of rows before it was cut short.
    pub len: usize,
}

impl Table {
    /// The first column holds words, and the others figures.
    pub fn new(
        title: &'static str,
        header: &[&'static str],
        rows: impl ExactSizeIterator<Item = Vec<String>>,
    ) -> Self {
        Self {
            title,
            header: header.to_vec(),
            word_columns: 1,
            len: rows.len(),
            rows: rows.take(MOST_ROWS).collect(),
        }
    }

    pub fn with_word_columns(self, word_columns: usize) -> Self {
        Self {
            word_columns,
            ..self
        }
    }

    /// Writes aligned columns, for a terminal.
    pub fn print(&self, spelling: Spelling, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines: Vec<Vec<String>> =
            vec![self.header.iter().map(ToString::to_string).collect()];
        for row in self.rows.iter().take(MOST_PRINTED_ROWS) {
            lines.push(row.iter().map(|cell| printable(cell)).collect());
        }
        let width = |column: usize| {
            lines
                .iter()
                .map(|row| row[column].width())
                .max()
                .unwrap_or(0)
        };
        let aligned = |(column, cell): (usize, &String)| {
            let padding = " ".repeat(width(column) - cell.width());
            if column < self.word_columns {
                format!("{cell}{padding}")
            } else {
                format!("{padding}{cell}")
            }
        };
        for row in &lines {
            let cells: Vec<String> = row.iter().enumerate().map(aligned).collect();
            writeln!(to, "{}", cells.join("  ").trim_end())?;
        }
        if self.len > MOST_PRINTED_ROWS {
            let how = match spelling {
                Spelling::Flags => "--output FILE.csv",
                _ => "write(\"FILE.csv\")",
            };
            writeln!(
                to,
                "… and {} more; {how} writes the whole solution",
                count(self.len - MOST_PRINTED_ROWS)
            )?;
        }
        Ok(())
    }
}
