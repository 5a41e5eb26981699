use crate::Error;

/// The most cells in a table, the empty ones between others included.
pub(super) const MOST_CELLS: usize = 200_000_000;

/// A file's rows as trimmed text, without the empty ones. A row ends at its last cell that has text.
#[derive(Debug)]
pub(super) struct Cells {
    /// What messages call the file, and one of its rows.
    pub name: String,
    pub unit: &'static str,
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
        let (cell_ends, row_ends) = (vec![0], vec![0]);
        Self {
            name: name.to_owned(),
            unit,
            text: String::new(),
            cell_ends,
            row_ends,
            lines: Vec::new(),
            typed: Vec::new(),
        }
    }

    /// Adds a cell to the open row, at or after its end. Empty ones take no room until one with text follows.
    pub fn put(&mut self, column: usize, text: &str, is_number: bool) -> Result<(), Error> {
        let text = text.trim_matches(|letter: char| letter.is_whitespace() || "\u{200b}\u{feff}".contains(letter));
        let at = (self.row_ends[self.rows()] as usize).saturating_add(column);
        if text.is_empty() {
            return Ok(());
        } else if at >= MOST_CELLS || self.text.len() + text.len() > u32::MAX as usize {
            return Err(self.error(None, format!("a table may have at most {MOST_CELLS} cells and 4 GB of text")));
        } else if at + 1 < self.cell_ends.len() {
            return Err(self.error(None, "its cells are out of order"));
        }
        self.cell_ends.resize(at + 1, self.text.len() as u32);
        self.text.push_str(text);
        self.cell_ends.push(self.text.len() as u32);
        self.typed.extend(is_number.then_some(at as u32));
        Ok(())
    }

    pub fn end_row(&mut self, line: usize) {
        let end = self.cell_ends.len() as u32 - 1;
        if end > self.row_ends[self.rows()] {
            self.row_ends.push(end);
            self.lines.push(line as u32);
        }
    }

    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    pub fn width(&self, row: usize) -> usize {
        (self.row_ends[row + 1] - self.row_ends[row]) as usize
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> &str {
        let at = self.row_ends[row] as usize + column;
        if column < self.width(row) {
            &self.text[self.cell_ends[at] as usize..self.cell_ends[at + 1] as usize]
        } else {
            ""
        }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.get(row, column))
    }

    pub fn is_typed(&self, row: usize, column: usize) -> bool {
        column < self.width(row) && self.typed.binary_search(&(self.row_ends[row] + column as u32)).is_ok()
    }

    pub fn line(&self, row: usize) -> usize {
        self.lines[row] as usize
    }

    pub fn error(&self, line: Option<usize>, cause: impl ToString) -> Error {
        Error::new(&self.name, line, cause).counting(self.unit)
    }
}
