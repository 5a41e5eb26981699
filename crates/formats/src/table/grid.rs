use std::sync::{Mutex, MutexGuard, PoisonError};

use super::cells::{Cells, Flaw, FlawedCell, NO_LINE};
use super::framed::INDEX_COLUMN;
use super::heading::has_markdown_rule;
use crate::message::{Message, message, option_noun, switch};
use crate::notes::Notebook;
use crate::number::Readings;
use crate::quoting::quoted;
use crate::system::System;
use crate::{Decimal, Dialect, Error, Source};

pub(crate) fn no_header_advice() -> Message {
    message![
        "the header looks like data; if the file has none, ",
        switch("no_header"),
        " lets a column ",
        option_noun(),
        " give ROLE=NUMBER"
    ]
}

/// A header and the rows below it, whatever kind of file held them.
pub(crate) struct Grid<'a> {
    pub(super) source: &'a Source,
    pub(super) cells: Cells,
    header: Vec<String>,
    /// The header's row in `cells`, if the file has one.
    header_row: Option<usize>,
    /// The first row of `cells` that is data.
    top: usize,
    /// The rows of `cells` that are data, if some below the header are not.
    kept: Option<Vec<u32>>,
    /// What was assumed so far, as parts of a sentence, and the warnings.
    notes: Mutex<Notebook>,
}

impl<'a> Grid<'a> {
    /// The data starts below `header_row`. Without one, the columns go by their numbers.
    pub(super) fn new(
        source: &'a Source,
        cells: Cells,
        header_row: Option<usize>,
    ) -> Result<Self, Error> {
        if cells.rows() == 0 {
            return Err(cells.error(None, "the file is empty"));
        }
        let header = match header_row {
            Some(row) => cells.row(row).map(str::to_owned).collect(),
            None => (1..=cells.widest(0..cells.rows()))
                .map(|number| number.to_string())
                .collect(),
        };
        let top = header_row.map_or(0, |row| {
            row + 1 + usize::from(has_markdown_rule(&cells, row))
        });
        let grid = Self {
            source,
            cells,
            header,
            header_row,
            top,
            kept: None,
            notes: Mutex::default(),
        };
        if header_row > Some(0)
            && let Some(line) = grid.header_line()
        {
            let unit = grid.cells.unit;
            grid.assume(format!(
                "what stands above the header in {unit} {line} is not read"
            ));
        }
        Ok(grid)
    }

    /// Refuses a formula without a value in the header. It is empty, so its column would go unnoticed.
    pub(super) fn require_header_values(&self) -> Result<(), Error> {
        let is_in_header =
            |at: &&FlawedCell| at.flaw == Flaw::Uncomputed && Some(at.line) == self.header_line();
        match self.cells.flaws.iter().find(is_in_header) {
            Some(at) => Err(self.describe_flaw(at)),
            None => Ok(()),
        }
    }

    /// Refuses a formula without a value in these columns, and warns of one whose value may be a placeholder.
    pub fn require_values(&self, columns: impl Fn(usize) -> bool) -> Result<(), Error> {
        let below_header = |line: usize| self.header_line().is_none_or(|header| line > header);
        let mut flaws = self
            .cells
            .flaws
            .iter()
            .filter(|at| columns(at.column) && below_header(at.line));
        if let Some(at) = flaws.clone().find(|at| at.flaw == Flaw::Uncomputed) {
            return Err(self.describe_flaw(at));
        } else if let Some(at) = flaws.next() {
            self.push_warning(self.describe_flaw(at).message());
        }
        Ok(())
    }

    pub fn has_uncomputed(&self, column: usize) -> bool {
        self.cells
            .flaws
            .iter()
            .any(|at| at.column == column && at.flaw == Flaw::Uncomputed)
    }

    fn describe_flaw(&self, at: &FlawedCell) -> Error {
        self.cells.error(
            Some(at.line),
            format!("{} {}", self.title(at.column), at.flaw),
        )
    }

    pub fn dialect(&self) -> &Dialect {
        &self.source.dialect
    }

    /// The coordinate system that the file names.
    pub fn system(&self) -> Option<&System> {
        self.cells.system.as_ref()
    }

    /// Spreadsheets separate by semicolons where the comma is the decimal mark.
    pub fn customary_decimal(&self) -> Decimal {
        if self.cells.delimiter == Some(b';') {
            Decimal::Comma
        } else {
            Decimal::Point
        }
    }

    pub(super) fn is_delimited(&self) -> bool {
        self.cells.delimiter.is_some()
    }

    /// Whether spaces alone part the cells, so that a title has several.
    pub fn is_spaced(&self) -> bool {
        self.cells.delimiter == Some(b' ')
    }

    fn has_header(&self) -> bool {
        self.header_row.is_some()
    }

    /// Whether the source is named columns. Without a header, their names are the first row.
    pub fn is_named(&self) -> bool {
        self.source.frame().is_some()
    }

    pub fn header_may_be_data(&self) -> bool {
        self.has_header()
            && !self.is_named()
            && self
                .header
                .iter()
                .any(|header| Readings::of(header).is_number())
    }

    /// Adds the way on to an error that may come from a missing header.
    pub fn doubting_header(&self, error: Error) -> Error {
        if self.header_may_be_data() {
            error.with_advice(no_header_advice())
        } else {
            error
        }
    }

    pub fn header(&self) -> Vec<&str> {
        self.header.iter().map(String::as_str).collect()
    }

    /// What messages call a column.
    pub fn title(&self, column: usize) -> String {
        let header = match self.header_row {
            Some(row) => self.cells.get(row, column),
            None if self.is_named() => self.cells.get(0, column),
            None => "",
        };
        if self.index().is_some() && column == INDEX_COLUMN {
            "the index".into()
        } else if header.is_empty() {
            format!("column {}", column + 1)
        } else {
            quoted(header)
        }
    }

    /// The table's left edge. In a file, that is the first column that the first row has anything in.
    pub fn first_column(&self) -> usize {
        if self.is_named() {
            return self.first_column_of_frame();
        }
        self.first_filled(0).unwrap_or(0)
    }

    /// The first column that a row has anything in.
    pub fn first_filled(&self, row: usize) -> Option<usize> {
        (0..self.width(row)).find(|&column| !self.cell(row, column).is_empty())
    }

    pub fn rows(&self) -> usize {
        self.kept
            .as_ref()
            .map_or(self.rows_before_skipping(), Vec::len)
    }

    pub fn rows_before_skipping(&self) -> usize {
        self.cells.rows() - self.top
    }

    #[inline]
    fn row_of_cells(&self, row: usize) -> usize {
        self.kept
            .as_ref()
            .map_or(self.top + row, |kept| kept[row] as usize)
    }

    /// A row's number from 1, which skipped rows do not shift.
    pub fn number_of(&self, row: usize) -> usize {
        self.row_of_cells(row) - self.top + 1
    }

    /// Leaves out some rows, given in ascending order.
    pub fn skip(&mut self, rows: &[usize]) {
        let kept = (0..self.rows()).filter(|row| rows.binary_search(row).is_err());
        self.kept = Some(kept.map(|row| self.row_of_cells(row) as u32).collect());
    }

    pub fn width(&self, row: usize) -> usize {
        self.cells.width(self.row_of_cells(row))
    }

    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.cells.get(self.row_of_cells(row), column)
    }

    pub fn column_cells(&self, column: usize) -> impl Iterator<Item = &str> {
        (0..self.rows()).map(move |row| self.cell(row, column))
    }

    /// A frame's number, which need not be read from its text.
    #[inline]
    pub fn number(&self, row: usize, column: usize) -> Option<f64> {
        self.cells.number(self.row_of_cells(row), column)
    }

    /// Whether the file itself stores a cell as a number.
    pub fn is_typed(&self, row: usize, column: usize) -> bool {
        self.cells.is_typed(self.row_of_cells(row), column)
    }

    /// The file, with its sheet.
    pub fn name(&self) -> &str {
        &self.cells.name
    }

    /// Where a row is, such as "line 7".
    pub fn place(&self, row: usize) -> String {
        self.cells.place(self.line(row))
    }

    fn line(&self, row: usize) -> usize {
        self.cells.line(self.row_of_cells(row))
    }

    fn header_line(&self) -> Option<usize> {
        self.header_row
            .map(|row| self.cells.line(row))
            .filter(|&line| line != NO_LINE)
    }

    pub fn error_in_header(&self, cause: impl Into<Message>) -> Error {
        self.cells.error(self.header_line(), cause)
    }

    pub fn error_in_row(&self, row: usize, cause: impl Into<Message>) -> Error {
        self.cells.error(Some(self.line(row)), cause)
    }

    /// `fault` ends a sentence about the cell.
    pub fn error_in_cell(&self, row: usize, column: usize, fault: Message) -> Error {
        self.error_in_row(row, message![self.title(column), " ", fault])
    }

    fn notes(&self) -> MutexGuard<'_, Notebook> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds a clause to the grid's reading.
    pub fn assume(&self, assumption: impl Into<Message>) {
        self.notes().read(assumption);
    }

    pub fn warn(&self, warning: impl Into<Message>) {
        self.push_warning(message![self.name(), ": ", warning]);
    }

    pub fn warn_at(&self, row: usize, warning: impl Into<Message>) {
        self.push_warning(self.error_in_row(row, warning).message());
    }

    fn push_warning(&self, warning: Message) {
        let warnings = &mut self.notes().warnings;
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// Hands over the warnings, and a reading: what the file holds, then what was assumed about it.
    pub fn report(&self, contents: &str, notes: &mut Notebook) {
        let own = std::mem::take(&mut *self.notes());
        let mut clauses = vec![Message::from(contents)];
        if let Some(encoding) = self.dialect().encoding
            && self.source.is_text()
        {
            clauses.push(message!["read as ", encoding.0.name()]);
        }
        clauses.extend(own.readings);
        if let Some(system) = self.system().filter(|system| !system.is_geographic())
            && self.is_named()
        {
            clauses.push(format!("x and y are in the unit of {system}").into());
        }
        notes.read(message![self.name(), ": ", Message::join(clauses, "; ")]);
        if let Some(doubt) = self.system().and_then(System::doubt) {
            notes.warn(format!("{}: {doubt}", self.name()));
        }
        notes.warnings.extend(own.warnings);
    }
}
