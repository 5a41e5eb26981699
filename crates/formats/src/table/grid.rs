use csv::{Reader, ReaderBuilder, StringRecord};

use crate::{Error, Source};

pub(crate) const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
const TOTAL_WORDS: [&str; 4] = ["total", "sum", "gesamt", "計"];
/// How many rows of titles and notes may stand above the header.
const HEADER_DEPTH: usize = 20;

/// The cells of a delimited file, without its titles and empty rows.
pub(super) struct Grid {
    header: Vec<String>,
    header_line: usize,
    /// All rows end to end, each as wide as the header.
    cells: StringRecord,
    /// Where the parser stood before each row.
    offsets: Vec<usize>,
}

impl Grid {
    /// The header is the first row with the most cells that are `known`, under any delimiter.
    pub fn parse(source: &Source, known: impl Fn(&str) -> bool) -> Result<Self, Error> {
        let mut best = (0, DELIMITERS[0], 0);
        for delimiter in DELIMITERS {
            for (row, record) in
                reader(source, delimiter).records().map_while(Result::ok).take(HEADER_DEPTH).enumerate()
            {
                let matches = record.iter().filter(|cell| known(cell.trim())).count();
                if matches > best.0 {
                    best = (matches, delimiter, row);
                }
            }
        }
        let (_, delimiter, header_row) = best;

        let (mut reader, mut record) = (reader(source, delimiter), StringRecord::new());
        let mut next = |record: &mut StringRecord| {
            let offset = reader.position().byte() as usize;
            let found =
                reader.read_record(record).map_err(|error| source.error_at(line_after(offset, source), error))?;
            Ok(found.then_some(offset))
        };
        let mut header_offset = 0;
        for _ in 0..=header_row {
            header_offset = next(&mut record)?.ok_or_else(|| source.error("the file is empty"))?;
        }
        let header: Vec<String> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        let mut grid = Self {
            header,
            header_line: line_after(header_offset, source),
            cells: StringRecord::new(),
            offsets: Vec::new(),
        };
        while let Some(offset) = next(&mut record)? {
            grid.push(&record, offset).map_err(|cause| source.error_at(line_after(offset, source), cause))?;
        }
        if grid.offsets.is_empty() {
            return Err(source.error_at(grid.header_line, "no rows follow the header"));
        }
        // The parser lets a quote that never closes swallow the rest of the file.
        let last = grid.offsets[grid.offsets.len() - 1];
        if source.text()[last..].matches('"').count() % 2 == 1
            && grid.cells.iter().rev().take(grid.header.len()).any(|cell| cell.contains('\n'))
        {
            return Err(source.error_at(line_after(last, source), "a quote opens and never closes"));
        }
        if grid.ends_in_totals() {
            return Err(source.error_at(line_after(last, source), "this row holds the totals of the others; delete it"));
        }
        Ok(grid)
    }

    /// Whether the last row calls itself a total, and has the sum of some column.
    fn ends_in_totals(&self) -> bool {
        let (last, mut columns) = (self.rows() - 1, 0..self.header.len());
        let labelled = |column| TOTAL_WORDS.iter().any(|word| self.cell(last, column).to_lowercase().contains(word));
        let sums = |column| {
            let number = |row| self.cell(row, column).parse::<f64>().unwrap_or(f64::NAN);
            (number(last) - (0..last).map(number).sum::<f64>()).abs() < 1e-6 * number(last).abs()
        };
        last >= 2 && columns.clone().any(labelled) && columns.any(sums)
    }

    fn push(&mut self, record: &StringRecord, offset: usize) -> Result<(), String> {
        let width = self.header.len();
        if record.iter().skip(width).any(|cell| !cell.trim().is_empty()) {
            return Err(format!("the row has {} cells, and the header {width}", record.len()));
        }
        if record.iter().any(|cell| !cell.trim().is_empty()) {
            (0..width).for_each(|column| self.cells.push_field(record.get(column).map_or("", str::trim)));
            self.offsets.push(offset);
        }
        Ok(())
    }

    pub fn header(&self) -> &[String] {
        &self.header
    }

    pub fn header_line(&self) -> usize {
        self.header_line
    }

    pub fn rows(&self) -> usize {
        self.offsets.len()
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        &self.cells[row * self.header.len() + column]
    }

    pub fn line(&self, row: usize, source: &Source) -> usize {
        line_after(self.offsets[row], source)
    }
}

fn reader(source: &Source, delimiter: u8) -> Reader<&[u8]> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(source.text().as_bytes())
}

/// The first line from `offset` on that is not empty: the parser skips the others.
fn line_after(offset: usize, source: &Source) -> usize {
    source.line_of(offset + source.text().bytes().skip(offset).take_while(|&byte| byte == b'\n').count())
}
