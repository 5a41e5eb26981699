//! A solution as a table: for a spreadsheet, or for a data frame.

use std::io::{self, Write};

use csv::{QuoteStyle, WriterBuilder};

use crate::IdKind;

/// A solution as a table.
pub struct Rows<'a> {
    header: Vec<&'static str>,
    rows: Box<dyn Iterator<Item = Vec<Cell<'a>>> + 'a>,
}

/// The cells of one column are of one kind. Empty text and NaN are missing values.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Cell<'a> {
    Text(&'a str),
    Id(&'a str, IdKind),
    Number(f64),
    Count(Option<usize>),
    Flag(bool),
}

/// A column of [`Rows`]. Empty text and NaN are missing values.
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub enum Values<'a> {
    Text(Vec<&'a str>),
    Numbers(Vec<f64>),
    Integers(Vec<Option<i64>>),
    Flags(Vec<bool>),
}

impl<'a> Rows<'a> {
    #[doc(hidden)]
    pub fn new(header: &[&'static str], rows: impl Iterator<Item = Vec<Cell<'a>>> + 'a) -> Self {
        Self {
            header: header.to_vec(),
            rows: Box::new(rows),
        }
    }

    /// Writes UTF-8 with a byte-order mark, without which Excel garbles names that are not ASCII.
    ///
    /// # Errors
    /// If `to` fails.
    pub fn write_csv(mut self, to: &mut dyn Write) -> io::Result<()> {
        to.write_all("\u{feff}".as_bytes())?;
        let mut writer = WriterBuilder::new()
            .quote_style(QuoteStyle::Never)
            .from_writer(to);
        writer.write_record(&self.header)?;
        self.rows
            .try_for_each(|row| writer.write_record(row.into_iter().map(Cell::written)))?;
        writer.flush()
    }

    /// Each column under its name, with ids of the kind that the input had.
    #[doc(hidden)]
    pub fn into_columns(self) -> Vec<(&'static str, Values<'a>)> {
        let mut rows = self.rows.peekable();
        let mut columns: Vec<Values<'a>> = match rows.peek() {
            Some(first) => first.iter().map(Values::for_cells_like).collect(),
            None => vec![Values::Text(Vec::new()); self.header.len()],
        };
        for row in rows {
            for (column, cell) in columns.iter_mut().zip(row) {
                column.push(cell);
            }
        }
        self.header.into_iter().zip(columns).collect()
    }
}

impl<'a> Values<'a> {
    fn for_cells_like(cell: &Cell<'_>) -> Self {
        match cell {
            Cell::Text(_) | Cell::Id(_, IdKind::Text) => Self::Text(Vec::new()),
            Cell::Number(_) | Cell::Id(_, IdKind::Numbers) => Self::Numbers(Vec::new()),
            Cell::Count(_) | Cell::Id(_, IdKind::Integers) => Self::Integers(Vec::new()),
            Cell::Flag(_) => Self::Flags(Vec::new()),
        }
    }

    fn push(&mut self, cell: Cell<'a>) {
        match (self, cell) {
            (Self::Text(texts), Cell::Text(text) | Cell::Id(text, _)) => texts.push(text),
            (Self::Numbers(numbers), Cell::Number(number)) => numbers.push(number),
            (Self::Numbers(ids), Cell::Id(id, _)) => ids.push(id.parse().unwrap_or(f64::NAN)),
            (Self::Integers(counts), Cell::Count(count)) => {
                counts.push(count.map(|count| count as i64));
            }
            (Self::Integers(ids), Cell::Id(id, _)) => ids.push(id.parse().ok()),
            (Self::Flags(flags), Cell::Flag(flag)) => flags.push(flag),
            _ => unreachable!("the cells of one column are of one kind"),
        }
    }
}

impl Cell<'_> {
    /// A number that is missing.
    pub const NO_NUMBER: Self = Self::Number(f64::NAN);

    /// As a CSV file has it.
    fn written(self) -> String {
        match self {
            Self::Text(text) | Self::Id(text, _) => quoted_if_needed(guarded(text)),
            Self::Number(number) if number.is_nan() => String::new(),
            Self::Number(number) => number.to_string(),
            Self::Count(count) => count.map(|count| count.to_string()).unwrap_or_default(),
            Self::Flag(flag) => flag.to_string(),
        }
    }
}

/// What a spreadsheet may split a line at, beside the comma.
const OTHER_DELIMITERS: [char; 2] = [';', '\t'];

/// The user's text, which a spreadsheet must not take for a formula.
fn guarded(text: &str) -> String {
    // A spreadsheet that splits at semicolons ignores a quote inside a line, so that a piece between two
    // of them is a cell of its own.
    let last = text.matches(OTHER_DELIMITERS).count();
    let guard = |(number, piece): (usize, &str)| {
        let is_cell = number == 0 || number < last;
        if is_cell && is_formula(piece) {
            format!("'{piece}")
        } else {
            piece.to_owned()
        }
    };
    text.split_inclusive(OTHER_DELIMITERS)
        .enumerate()
        .map(guard)
        .collect()
}

fn is_formula(cell: &str) -> bool {
    cell.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        && !cell.parse().is_ok_and(f64::is_finite)
}

/// The CSV writer would quote only for its own delimiter.
fn quoted_if_needed(cell: String) -> String {
    if cell.bytes().any(|byte| b",;\t\"\n\r".contains(&byte)) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell
    }
}
