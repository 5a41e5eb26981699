//! A frame as a table: the names of its columns are the first row.

use std::fmt::Write;
use std::sync::Arc;
use std::sync::OnceLock;

use super::cells::{Cells, NO_LINE, trimmed};
use crate::{Column, Error, Frame, Source};

/// Numbers become text in blocks of so many rows. Fewer waste less where a reader looks at one row of a wide
/// matrix, and more take less room where it looks at none.
const BLOCK_ROWS: usize = 64;

pub(super) fn read(source: &Source, frame: &Arc<Frame>) -> Result<Cells, Error> {
    let mut cells = Cells::new(source.name(), "row");
    for (column, (name, _)) in frame.columns.iter().enumerate() {
        cells.put(column, name, false)?;
    }
    cells.keep_row(NO_LINE);
    cells.system.clone_from(&frame.system);
    cells.body = Some(Body::new(frame));
    Ok(cells)
}

/// The rows below the names. Their numbers stay numbers, unless a reader asks for their text.
#[derive(Debug)]
pub(super) struct Body {
    pub frame: Arc<Frame>,
    /// For each column, for each block of rows.
    blocks: Vec<Vec<OnceLock<Box<Block>>>>,
}

#[derive(Clone, Debug)]
struct Block {
    text: String,
    /// Where each cell ends in `text`. It starts with a 0.
    ends: Vec<u32>,
}

impl Body {
    fn new(frame: &Arc<Frame>) -> Self {
        let unwritten = vec![OnceLock::new(); frame.rows().div_ceil(BLOCK_ROWS)];
        Self {
            frame: Arc::clone(frame),
            blocks: vec![unwritten; frame.columns.len()],
        }
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        match self.frame.columns.get(column) {
            None => "",
            Some((_, Column::Text(texts))) => trimmed(&texts[row]),
            Some((_, numbers)) => {
                let within = row % BLOCK_ROWS;
                let block = self.blocks[column][row / BLOCK_ROWS]
                    .get_or_init(|| Box::new(Block::of(numbers, row - within)));
                &block.text[block.ends[within] as usize..block.ends[within + 1] as usize]
            }
        }
    }

    /// None for text, and for a missing value.
    #[inline]
    pub fn number(&self, row: usize, column: usize) -> Option<f64> {
        match &self.frame.columns.get(column)?.1 {
            Column::Text(_) => None,
            Column::Numbers(numbers) => Some(numbers[row]).filter(|number| !number.is_nan()),
            Column::Integers(numbers) => Some(numbers[row] as f64),
        }
    }
}

impl Block {
    fn of(numbers: &Column, first_row: usize) -> Self {
        let mut text = String::new();
        let mut ends = Vec::with_capacity(BLOCK_ROWS + 1);
        ends.push(0);
        for row in (first_row..numbers.len()).take(BLOCK_ROWS) {
            let _ = write!(text, "{}", numbers.display(row));
            ends.push(text.len() as u32);
        }
        Self { text, ends }
    }
}
