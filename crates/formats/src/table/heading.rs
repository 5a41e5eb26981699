//! Which row of a file is its table's header.

use std::cmp::Reverse;

use super::cells::Cells;

/// How many rows of titles and notes may stand above the header.
pub(crate) const HEADER_DEPTH: usize = 50;

pub(crate) const FENCE: &str = "```";
pub(crate) const FENCE_FAULT: &str =
    "this is a Markdown fence (```), and no part of a table; delete it";

/// Where a table's header is.
pub(crate) enum Heading<'k> {
    /// In the row with the most cells of which this says that they could be headers.
    Known(&'k dyn Fn(&str) -> bool),
    /// Nowhere: the columns go by their numbers.
    Absent,
}

/// The first row with the most `known` cells. If none has two, it is the first that is about as wide as any.
pub(super) fn header_row(cells: &Cells, known: &dyn Fn(&str) -> bool) -> usize {
    let mut rows = 0..cells.rows().min(HEADER_DEPTH);
    let widest = cells.widest(rows.clone());
    let is_wide = |row: usize| {
        let filled = cells.row(row).filter(|cell| !cell.is_empty()).count();
        cells.width(row) == widest || (cells.width(row) + 1 == widest && filled > 1)
    };
    let known_cells = |row: usize| cells.row(row).filter(|cell| known(cell)).count();
    let best = rows
        .clone()
        .map(|row| (known_cells(row), Reverse(row)))
        .max();
    match best {
        Some((matches, Reverse(row))) if matches > 1 || (matches == 1 && is_wide(row)) => row,
        _ => rows.find(|&row| is_wide(row)).unwrap_or(0),
    }
}

/// Whether a Markdown table's line of dashes stands between the header and some data.
pub(super) fn has_markdown_rule(cells: &Cells, header_row: usize) -> bool {
    let is_dashes = |cell: &str| {
        cell.is_empty() || (cell.contains('-') && cell.trim_matches(['-', ':']).is_empty())
    };
    let rule = header_row + 1;
    cells.delimiter == Some(b'|') && rule + 1 < cells.rows() && cells.row(rule).all(is_dashes)
}
