use std::fmt;
use std::ops::Range;

use super::named::Body;
use crate::message::Message;
use crate::quoting::quoted;
use crate::system::System;
use crate::{Column, Error};

/// The most cells in a table, the empty ones between others included.
pub(super) const MOST_CELLS: usize = 200_000_000;

/// A rectangle of this many cells is held, however few of them the file fills.
pub(crate) const CELLS_ALWAYS_ALLOWED: usize = 4_000_000;
/// The line of a header that the source does not hold as a row.
pub(super) const NO_LINE: usize = 0;

/// Why the value that a workbook stores for a formula cannot be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    Uncomputed,
    /// Libraries that write workbooks store 0, and ask the spreadsheet to recalculate.
    Placeholder,
}

impl fmt::Display for Flaw {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match self {
            Self::Uncomputed => "is a formula without a stored value",
            Self::Placeholder => {
                "is a formula whose stored 0 may be a placeholder, as the workbook asks to be recalculated"
            }
        };
        write!(
            to,
            "{fault}; recalculate the file in a spreadsheet, and save it"
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct FlawedCell {
    pub line: usize,
    pub column: usize,
    pub flaw: Flaw,
}

/// A file's rows as trimmed text. A row ends at its last cell that has text.
#[derive(Debug)]
pub(super) struct Cells {
    /// What messages call the file, and one of its rows.
    pub name: String,
    pub unit: &'static str,
    /// What stands between the cells, if the file is text.
    pub delimiter: Option<u8>,
    /// The coordinate system that the file names.
    pub system: Option<System>,
    pub flaws: Vec<FlawedCell>,
    /// The rows of a frame, which follow the first and count from 1. All rows are then as wide as the frame.
    pub body: Option<Body>,
    text: String,
    /// Where each cell ends in `text`, and each row among the cells. Both start with a 0.
    cell_ends: Vec<u32>,
    row_ends: Vec<u32>,
    /// Each row's number in the file.
    lines: Vec<u32>,
    /// The cells that the file itself stores as numbers, in ascending order.
    typed: Vec<u32>,
}

impl Cells {
    pub fn new(name: &str, unit: &'static str) -> Self {
        Self {
            name: name.to_owned(),
            unit,
            delimiter: None,
            system: None,
            flaws: Vec::new(),
            body: None,
            text: String::new(),
            cell_ends: vec![0],
            row_ends: vec![0],
            lines: Vec::new(),
            typed: Vec::new(),
        }
    }

    /// Adds a cell to the open row, at or after its end. Empty ones take no room until one with text follows.
    pub fn put(&mut self, column: usize, text: &str, is_number: bool) -> Result<(), Error> {
        let text = trimmed(text);
        let at = (self.row_ends[self.rows()] as usize).saturating_add(column);
        if text.is_empty() {
            return Ok(());
        } else if at >= MOST_CELLS || self.text.len() + text.len() > u32::MAX as usize {
            return Err(self.too_large());
        } else if at + 1 < self.cell_ends.len() {
            return Err(self.error(None, "its cells are out of order"));
        }
        self.cell_ends.resize(at + 1, self.text.len() as u32);
        self.text.push_str(text);
        self.cell_ends.push(self.text.len() as u32);
        self.typed.extend(is_number.then_some(at as u32));
        Ok(())
    }

    /// These rows, and then the `later` ones. Both are of delimited text.
    pub fn followed_by(mut self, later: &Self) -> Result<Self, Error> {
        if self.cell_ends.len() + later.cell_ends.len() > MOST_CELLS
            || self.text.len() + later.text.len() > u32::MAX as usize
        {
            return Err(self.too_large());
        }
        let cells = self.count();
        let letters = self.text.len() as u32;
        self.text.push_str(&later.text);
        self.cell_ends
            .extend(later.cell_ends[1..].iter().map(|end| letters + end));
        self.row_ends
            .extend(later.row_ends[1..].iter().map(|end| cells + end));
        self.lines.extend(&later.lines);
        Ok(self)
    }

    fn too_large(&self) -> Error {
        self.error(
            None,
            format!("a table may have at most {MOST_CELLS} cells and 4 GB of text"),
        )
    }

    /// Ends the open row, unless it is empty.
    pub fn end_row(&mut self, line: usize) {
        if self.count() > self.row_ends[self.rows()] {
            self.keep_row(line);
        }
    }

    /// Ends the open row, even if it is empty.
    pub fn keep_row(&mut self, line: usize) {
        self.row_ends.push(self.count());
        self.lines.push(line as u32);
    }

    fn count(&self) -> u32 {
        self.cell_ends.len() as u32 - 1
    }

    pub fn rows(&self) -> usize {
        self.lines.len() + self.body.as_ref().map_or(0, |body| body.frame.rows())
    }

    /// The frame's body if the row is in it, and the row's place there.
    #[inline]
    fn in_body(&self, row: usize) -> Option<(&Body, usize)> {
        self.body.as_ref().zip(row.checked_sub(1))
    }

    pub fn width(&self, row: usize) -> usize {
        match &self.body {
            Some(body) => body.frame.columns.len(),
            None => self.width_of_text(row),
        }
    }

    fn width_of_text(&self, row: usize) -> usize {
        (self.row_ends[row + 1] - self.row_ends[row]) as usize
    }

    pub fn widest(&self, rows: Range<usize>) -> usize {
        rows.map(|row| self.width(row)).max().unwrap_or(0)
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> &str {
        if let Some((body, row)) = self.in_body(row) {
            return body.text(row, column);
        }
        let at = self.row_ends[row] as usize + column;
        if column < self.width_of_text(row) {
            &self.text[self.cell_ends[at] as usize..self.cell_ends[at + 1] as usize]
        } else {
            ""
        }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.get(row, column))
    }

    /// A frame's number, which need not be read from its text.
    #[inline]
    pub fn number(&self, row: usize, column: usize) -> Option<f64> {
        let (body, row) = self.in_body(row)?;
        body.number(row, column)
    }

    pub fn is_typed(&self, row: usize, column: usize) -> bool {
        if self.body.is_some() {
            return self.number(row, column).is_some();
        }
        column < self.width(row)
            && self
                .typed
                .binary_search(&(self.row_ends[row] + column as u32))
                .is_ok()
    }

    pub fn line(&self, row: usize) -> usize {
        self.lines.get(row).map_or(row, |&line| line as usize)
    }

    /// Where a line is, such as "line 7". A frame's row goes by its index.
    pub fn place(&self, line: usize) -> String {
        let unit = self.unit;
        let frame = self.body.as_ref().map(|body| &body.frame);
        match frame.filter(|frame| frame.index.is_some()) {
            Some(frame) if matches!(frame.columns[0].1, Column::Text(_)) => {
                format!("{unit} {}", quoted(self.get(line, 0)))
            }
            Some(_) => format!("{unit} {}", self.get(line, 0)),
            None => format!("{unit} {line}"),
        }
    }

    pub fn error(&self, line: Option<usize>, cause: impl Into<Message>) -> Error {
        let line = line.filter(|&line| line != NO_LINE);
        Error::new(&self.name, line, cause).placed(|line| self.place(line))
    }
}

/// A cell without the spaces around it, those of no width included.
#[inline]
pub(super) fn trimmed(text: &str) -> &str {
    let is_bare = |end: Option<&u8>| end.is_some_and(u8::is_ascii_graphic);
    if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(|letter: char| letter.is_whitespace() || "\u{200b}\u{feff}".contains(letter))
}
