use std::cell::OnceCell;
use std::cmp::Reverse;

use super::cells::Cells;
use super::{delimited, features, workbook};
use crate::error::quoted;
use crate::number::Readings;
use crate::{Decimal, Error, Source};

const TOTAL_WORDS: [&str; 4] = ["total", "sum", "gesamt", "計"];
/// How many rows of titles and notes may stand above the header.
pub(crate) const HEADER_DEPTH: usize = 50;

/// A header and the rows below it, whatever kind of file held them.
pub(crate) struct Grid<'a> {
    source: &'a Source,
    cells: Cells,
    header: usize,
    /// Spreadsheets separate by semicolons where the comma is the decimal mark.
    has_semicolons: bool,
    /// A cell that could have been two numbers, with the one that it was taken for.
    settled: OnceCell<String>,
}

impl<'a> Grid<'a> {
    /// `known` says which cells could be headers, and `sheet_flag` is how the user names a sheet.
    pub fn parse(source: &'a Source, sheet_flag: &str, known: impl Fn(&str) -> bool) -> Result<Self, Error> {
        let (cells, header, has_semicolons) = if let Some(bytes) = &source.workbook {
            (workbook::read(source, bytes, sheet_flag, &known)?, None, false)
        } else if source.text().trim_start().starts_with('{') {
            (features::read(source)?, Some(0), false)
        } else {
            let delimiter = delimited::delimiter(source.text(), &known);
            (delimited::read(source, delimiter)?, None, delimiter == b';')
        };
        if cells.rows() == 0 {
            return Err(cells.error(None, "the file is empty"));
        }
        let header = header.unwrap_or_else(|| header_row(&cells, &known));
        let grid = Self { source, cells, header, has_semicolons, settled: OnceCell::new() };
        if grid.rows() == 0 {
            return Err(grid.error_in_header("no rows follow the header"));
        }
        let width = grid.cells.width(header);
        // In a sheet, a note beside the table shifts nothing.
        if let Some(row) = (0..grid.rows()).find(|&row| grid.cells.unit == "line" && grid.width(row) > width) {
            return Err(
                grid.error_in_row(row, format!("the row has {} cells, and the header {width}", grid.width(row)))
            );
        } else if grid.ends_in_totals() {
            return Err(grid.error_in_row(grid.rows() - 1, "this row holds the totals of the others; delete it"));
        }
        Ok(grid)
    }

    /// Whether the last row calls itself a total, and has the sum of some column.
    fn ends_in_totals(&self) -> bool {
        let (last, mut columns) = (self.rows() - 1, 0..self.width(self.rows() - 1).min(100));
        let sums = |column| {
            [Decimal::Point, Decimal::Comma].into_iter().any(|mark| {
                let number = |row| Readings::of(self.cell(row, column)).settle("", || Some(mark)).unwrap_or(f64::NAN);
                (number(last) - (0..last).map(number).sum::<f64>()).abs() < 1e-6 * number(last).abs()
            })
        };
        last >= 2 && columns.clone().any(|column| names_a_total(self.cell(last, column))) && columns.any(sums)
    }

    pub fn header(&self) -> Vec<&str> {
        self.cells.row(self.header).collect()
    }

    pub fn title(&self, column: usize) -> String {
        quoted(self.cells.get(self.header, column))
    }

    pub fn rows(&self) -> usize {
        self.cells.rows() - self.header - 1
    }

    pub fn width(&self, row: usize) -> usize {
        self.cells.width(self.header + 1 + row)
    }

    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.cells.get(self.header + 1 + row, column)
    }

    /// The file, with its sheet.
    pub fn name(&self) -> &str {
        &self.cells.name
    }

    /// Where a row is, such as "line 7".
    pub fn place(&self, row: usize) -> String {
        format!("{} {}", self.cells.unit, self.cells.line(self.header + 1 + row))
    }

    pub fn error_in_header(&self, cause: impl ToString) -> Error {
        self.cells.error(Some(self.cells.line(self.header)).filter(|&line| line > 0), cause)
    }

    pub fn error_in_row(&self, row: usize, cause: impl ToString) -> Error {
        self.cells.error(Some(self.cells.line(self.header + 1 + row)), cause)
    }

    /// `fault` ends a sentence about the cell.
    pub fn error_in_cell(&self, row: usize, column: usize, fault: String) -> Error {
        self.error_in_row(row, format!("{} {fault}", self.title(column)))
    }

    /// What was assumed about the file's encoding and numbers, each after a semicolon.
    pub fn assumptions(&self) -> String {
        let encoding = self.source.dialect.encoding.filter(|_| self.source.workbook.is_none());
        let encoding = encoding.map(|encoding| format!("read as {}", encoding.0.name()));
        encoding.iter().chain(self.settled.get()).map(|assumption| format!("; {assumption}")).collect()
    }

    /// A cell's number. `mark` is asked only if the cell is ambiguous.
    pub fn number(&self, row: usize, column: usize, mark: impl FnOnce() -> Mark) -> Result<f64, String> {
        let (cell, mut was_doubtful) = (self.cell(row, column), false);
        let value = Readings::of(cell).settle(cell, || {
            if self.cells.is_typed(self.header + 1 + row, column) {
                return Some(Decimal::Point);
            }
            was_doubtful = true;
            match mark() {
                Mark::Known(mark) => Some(mark),
                Mark::Unshown if !self.has_semicolons && !cell.contains([',', '，']) => Some(Decimal::Point),
                Mark::Fraction => Some(if cell.contains([',', '，']) { Decimal::Comma } else { Decimal::Point }),
                Mark::Unshown | Mark::Mixed => None,
            }
        })?;
        if was_doubtful && cell.parse() != Ok(value) {
            self.settled.get_or_init(|| format!("{} read as {value}", quoted(cell)));
        }
        Ok(value)
    }

    /// The decimal mark of the `own` columns: as they show it, as the user gave it, or as `others` show it.
    pub fn mark(&self, own: impl Fn(usize) -> bool, others: impl Fn(usize) -> bool) -> Mark {
        match (self.shown_mark(own), self.source.dialect.decimal) {
            (Mark::Unshown | Mark::Mixed, Some(given)) => Mark::Known(given),
            (Mark::Unshown, None) => self.shown_mark(others),
            (shown, _) => shown,
        }
    }

    fn shown_mark(&self, counts: impl Fn(usize) -> bool) -> Mark {
        let all = (0..self.rows()).flat_map(|row| (0..self.width(row)).map(move |column| (row, column)));
        let written =
            all.filter(|&(row, column)| counts(column) && !self.cells.is_typed(self.header + 1 + row, column));
        let mut shown = written.filter_map(|(row, column)| Readings::of(self.cell(row, column)).evidence());
        match shown.next() {
            None => Mark::Unshown,
            Some(first) if shown.all(|other| other == first) => Mark::Known(first),
            Some(_) => Mark::Mixed,
        }
    }
}

/// What is known of the decimal mark in some cells.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    Known(Decimal),
    Unshown,
    Mixed,
    /// The numbers are too small to have thousands.
    Fraction,
}

pub(crate) fn names_a_total(cell: &str) -> bool {
    TOTAL_WORDS.iter().any(|word| cell.to_lowercase().contains(word))
}

/// The first row with the most `known` cells. If none has two, it is the first that is about as wide as any.
pub(super) fn header_row(cells: &Cells, known: &impl Fn(&str) -> bool) -> usize {
    let rows = 0..cells.rows().min(HEADER_DEPTH);
    let matches = rows.clone().map(|row| (cells.row(row).filter(|cell| known(cell)).count(), Reverse(row))).max();
    let widest = rows.clone().map(|row| cells.width(row)).max().unwrap_or(0);
    let is_wide = |&row: &usize| {
        cells.width(row) == widest
            || (cells.width(row) + 1 == widest && cells.row(row).filter(|cell| !cell.is_empty()).count() > 1)
    };
    match matches {
        Some((matches, Reverse(row))) if matches > 1 || (matches == 1 && is_wide(&row)) => row,
        _ => rows.clone().find(is_wide).unwrap_or(0),
    }
}
