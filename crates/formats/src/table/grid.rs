use std::cell::RefCell;
use std::cmp::Reverse;

use super::cells::{Cells, Flaw, FlawedCell, NO_LINE};
use super::{delimited, features, named, workbook};
use crate::message::{Message, message, option_noun, switch};
use crate::notes::Notebook;
use crate::number::Readings;
use crate::quoting::quoted;
use crate::source::Content;
use crate::system::System;
use crate::{Decimal, Dialect, Error, Source};

/// How many rows of titles and notes may stand above the header.
pub(crate) const HEADER_DEPTH: usize = 50;

pub(crate) const FENCE: &str = "```";
pub(crate) const FENCE_FAULT: &str =
    "this is a Markdown fence (```), and no part of a table; delete it";

pub(crate) fn no_header_advice() -> Message {
    message![
        "the header looks like data; if the file has none, ",
        switch("no_header"),
        " lets a column ",
        option_noun(),
        " give ROLE=NUMBER"
    ]
}

/// Where a table's header is.
pub(crate) enum Heading<'k> {
    /// In the row with the most cells of which this says that they could be headers.
    Known(&'k dyn Fn(&str) -> bool),
    /// Nowhere: the columns go by their numbers.
    Absent,
}

/// A header and the rows below it, whatever kind of file held them.
pub(crate) struct Grid<'a> {
    source: &'a Source,
    cells: Cells,
    header: Vec<String>,
    /// The header's row in `cells`, if the file has one.
    header_row: Option<usize>,
    /// The first row of `cells` that is data.
    top: usize,
    /// The rows of `cells` that are data, if some below the header are not.
    kept: Option<Vec<u32>>,
    /// What was assumed so far, as parts of a sentence, and the warnings.
    notes: RefCell<Notebook>,
}

impl<'a> Grid<'a> {
    /// `sheet_option` is how the user names a sheet.
    pub fn parse(
        source: &'a Source,
        sheet_option: &str,
        heading: &Heading<'_>,
    ) -> Result<Self, Error> {
        let known = match heading {
            Heading::Known(known) => *known,
            Heading::Absent => &|_: &str| false,
        };
        let is_geojson = source.text().trim_start().starts_with('{');
        let cells = match &source.content {
            Content::Workbook(bytes) => workbook::read(source, bytes, sheet_option, known)?,
            Content::Columns(columns) => named::read(source, columns)?,
            Content::Text(_) if is_geojson => features::read(source)?,
            Content::Text(text) => delimited::read(source, delimited::delimiter(text, known))?,
        };
        let header_row = match (heading, &source.content) {
            _ if is_geojson => Some(0),
            (Heading::Known(_), Content::Columns(_)) => Some(0),
            (Heading::Known(_), _) => Some(header_row(&cells, known)),
            (Heading::Absent, _) => None,
        };
        Self::new(source, cells, header_row)
    }

    /// Text whose cells have only spaces between them, without a header.
    pub fn parse_spaced(source: &'a Source) -> Result<Self, Error> {
        Self::new(source, delimited::read_spaced(source)?, None)
    }

    fn new(source: &'a Source, cells: Cells, header_row: Option<usize>) -> Result<Self, Error> {
        if cells.rows() == 0 {
            return Err(cells.error(None, "the file is empty"));
        }
        let header = match header_row {
            Some(row) => cells.row(row).map(str::to_owned).collect(),
            None => {
                let widest = (0..cells.rows())
                    .map(|row| cells.width(row))
                    .max()
                    .unwrap_or(0);
                (1..=widest).map(|number| number.to_string()).collect()
            }
        };
        let top = header_row.map_or(0, |row| row + 1);
        let mut grid = Self {
            source,
            cells,
            header,
            header_row,
            top,
            kept: None,
            notes: RefCell::default(),
        };
        if grid.rows() > 1 && grid.is_markdown_rule(0) {
            grid.top += 1;
        }
        grid.require_rows()
            .map_err(|error| grid.doubting_header(error))?;
        if let Some(line) = grid.header_line().filter(|_| header_row > Some(0)) {
            grid.assume(format!(
                "what stands above the header in {} {line} is not read",
                grid.cells.unit
            ));
        }
        Ok(grid)
    }

    /// Whether a row is the line of dashes under a Markdown table's header.
    fn is_markdown_rule(&self, row: usize) -> bool {
        let is_dashes = |cell: &str| {
            cell.is_empty() || (cell.contains('-') && cell.trim_matches(['-', ':']).is_empty())
        };
        self.has_header()
            && self.cells.delimiter == Some(b'|')
            && self.cells.row(self.top + row).all(is_dashes)
    }

    fn require_rows(&self) -> Result<(), Error> {
        // Such a header is empty, so that its column would go unnoticed.
        let is_in_header =
            |at: &&FlawedCell| at.flaw == Flaw::Uncomputed && Some(at.line) == self.header_line();
        if let Some(at) = self.cells.flaws.iter().find(is_in_header) {
            return Err(self.describe_flaw(at));
        } else if self.rows() == 0 {
            self.require_values(|_| true)?;
            return Err(self.error_in_header("no rows follow the header"));
        }
        // In a sheet, a note beside the table shifts nothing.
        if self.cells.delimiter.is_none() {
            return Ok(());
        }
        let width = self.header.len();
        for row in 0..self.rows() {
            if self.width(row) > width {
                return Err(self.error_in_row(
                    row,
                    format!(
                        "the row has {} cells, and the header {width}",
                        self.width(row)
                    ),
                ));
            } else if self.width(row) == 1 && self.cell(row, 0).starts_with(FENCE) {
                return Err(self.error_in_row(row, FENCE_FAULT));
            }
        }
        Ok(())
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

    /// Whether spaces alone part the cells, so that a title has several.
    pub fn is_spaced(&self) -> bool {
        self.cells.delimiter == Some(b' ')
    }

    pub fn has_header(&self) -> bool {
        self.header_row.is_some()
    }

    /// Whether the source is named columns. Without a header, their names are the first row.
    pub fn is_named(&self) -> bool {
        matches!(self.source.content, Content::Columns(_))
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
        if header.is_empty() {
            format!("column {}", column + 1)
        } else {
            quoted(header)
        }
    }

    /// The table's left edge. In a file, that is the first column that the first row has anything in.
    pub fn first_column(&self) -> usize {
        if self.is_named() {
            return 0;
        }
        (0..self.width(0))
            .find(|&column| !self.cell(0, column).is_empty())
            .unwrap_or(0)
    }

    pub fn rows(&self) -> usize {
        self.kept
            .as_ref()
            .map_or(self.cells.rows() - self.top, Vec::len)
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
        format!(
            "{} {}",
            self.cells.unit,
            self.cells.line(self.row_of_cells(row))
        )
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
        self.cells
            .error(Some(self.cells.line(self.row_of_cells(row))), cause)
    }

    /// `fault` ends a sentence about the cell.
    pub fn error_in_cell(&self, row: usize, column: usize, fault: Message) -> Error {
        self.error_in_row(row, message![self.title(column), " ", fault])
    }

    /// Adds a clause to the grid's reading.
    pub fn assume(&self, assumption: impl Into<Message>) {
        self.notes.borrow_mut().read(assumption);
    }

    pub fn warn(&self, warning: impl Into<Message>) {
        self.push_warning(message![self.name(), ": ", warning]);
    }

    pub fn warn_at(&self, row: usize, warning: impl Into<Message>) {
        self.push_warning(self.error_in_row(row, warning).message());
    }

    fn push_warning(&self, warning: Message) {
        let warnings = &mut self.notes.borrow_mut().warnings;
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// Hands over the warnings, and a reading: what the file holds, then what was assumed about it.
    pub fn report(&self, contents: &str, notes: &mut Notebook) {
        let own = self.notes.take();
        let mut clauses = vec![Message::from(contents)];
        if let Some(encoding) = self.dialect().encoding
            && self.source.is_text()
        {
            clauses.push(message!["read as ", encoding.0.name()]);
        }
        clauses.extend(own.readings);
        notes.read(message![self.name(), ": ", Message::join(clauses, "; ")]);
        if let Some(doubt) = self.system().and_then(System::doubt) {
            notes.warn(format!("{}: {doubt}", self.name()));
        }
        notes.warnings.extend(own.warnings);
    }
}

/// The first row with the most `known` cells. If none has two, it is the first that is about as wide as any.
pub(super) fn header_row(cells: &Cells, known: &dyn Fn(&str) -> bool) -> usize {
    let rows = 0..cells.rows().min(HEADER_DEPTH);
    let matches = rows
        .clone()
        .map(|row| {
            (
                cells.row(row).filter(|cell| known(cell)).count(),
                Reverse(row),
            )
        })
        .max();
    let widest = rows.clone().map(|row| cells.width(row)).max().unwrap_or(0);
    let is_wide = |&row: &usize| {
        cells.width(row) == widest
            || (cells.width(row) + 1 == widest
                && cells.row(row).filter(|cell| !cell.is_empty()).count() > 1)
    };
    match matches {
        Some((matches, Reverse(row))) if matches > 1 || (matches == 1 && is_wide(&row)) => row,
        _ => rows.clone().find(is_wide).unwrap_or(0),
    }
}
