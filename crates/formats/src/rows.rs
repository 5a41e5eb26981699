use std::io::{self, Write};

use csv::{QuoteStyle, WriterBuilder};

/// A solution as a table.
pub struct Rows<'a> {
    header: Vec<&'static str>,
    rows: Box<dyn Iterator<Item = Vec<String>> + 'a>,
}

impl<'a> Rows<'a> {
    /// The user's text must have gone through [`text`](Self::text).
    #[doc(hidden)]
    pub fn new(header: &[&'static str], rows: impl Iterator<Item = Vec<String>> + 'a) -> Self {
        Self {
            header: header.to_vec(),
            rows: Box::new(rows),
        }
    }

    /// A cell for the user's text, which a spreadsheet must not take for a formula.
    #[doc(hidden)]
    pub fn text(text: &str) -> String {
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
            .try_for_each(|row| writer.write_record(row.into_iter().map(quoted_if_needed)))?;
        writer.flush()
    }
}

/// What a spreadsheet may split a line at, beside the comma.
const OTHER_DELIMITERS: [char; 2] = [';', '\t'];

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
