//! Where a square matrix lies in a grid without a header, and which of its edges have ids.

use super::edges::are_same_ids;
use crate::table::figures::{is_cost, is_figure_cell};
use crate::table::grid::Grid;
use crate::table::heading::HEADER_DEPTH;

pub(super) struct Layout {
    pub size: usize,
    /// The row and the column of its first cost.
    pub top: usize,
    pub left: usize,
    /// The column of the first id in the row above, if that row has ids.
    pub ids_above: Option<usize>,
    pub has_ids_beside: bool,
}

impl Layout {
    pub fn find(grid: &Grid<'_>) -> Option<Self> {
        if grid.is_named() {
            return Self::under_names(grid);
        }
        // Titles may stand above the matrix, so each of the first rows is tried as its start.
        for start in 0..grid.rows().saturating_sub(1).min(HEADER_DEPTH) {
            let found = Self::starting_at(grid, start);
            if found.is_some() || !is_title(grid, start) {
                return found;
            }
        }
        None
    }

    /// The names of columns are always ids. The rows' ids may stand in a column before those.
    fn under_names(grid: &Grid<'_>) -> Option<Self> {
        let size = grid.rows() - 1;
        let width = grid.header().len();
        let left = width.checked_sub(size)?;
        let edge = grid.first_column();
        let first_column = |column| (1..=size).map(move |row| grid.cell(row, column));
        let header = (left..width).map(|column| grid.cell(0, column));
        let has_ids_beside = left == edge + 1 && are_same_ids(header, first_column(edge));
        // An index that only counts the rows is no edge.
        let is_bare = left == usize::from(grid.has_automatic_index());
        let is_square = has_ids_beside || (is_bare && first_column(left).all(is_cost));
        (is_square && size > 0).then_some(Self {
            size,
            top: 1,
            left,
            ids_above: Some(left),
            has_ids_beside,
        })
    }

    /// The layout whose ids or costs fill all rows from `start` on.
    fn starting_at(grid: &Grid<'_>, start: usize) -> Option<Self> {
        let rows = start..grid.rows();
        let height = rows.len();
        let edge = rows
            .clone()
            .filter_map(|row| grid.first_filled(row))
            .min()?;
        let width = rows.map(|row| grid.width(row)).max()? - edge;
        let first_row =
            |from: usize| (from..grid.width(start)).map(move |column| grid.cell(start, column));
        let below_corner = || (start + 1..grid.rows()).map(|row| grid.cell(row, edge));
        let names_the_rows = |from: usize| {
            width <= height
                && first_row(from).len() + 1 == height
                && are_same_ids(first_row(from), below_corner())
        };
        let has_words_beside = below_corner().any(|id| !is_cost(id));

        let bare = Self {
            size: height,
            top: start,
            left: edge,
            ids_above: None,
            has_ids_beside: false,
        };
        let with_both_edges = |first_id: usize| Self {
            size: height - 1,
            top: start + 1,
            left: edge + 1,
            ids_above: Some(first_id),
            has_ids_beside: true,
        };
        // A bare symmetric matrix also has the same cells in its first row and its first column.
        let may_be_bare = || {
            !has_words_beside
                && (is_figure_cell(grid.cell(start, edge)) || bare.has_even_diagonal(grid))
        };

        if names_the_rows(edge + 1) && !may_be_bare() {
            Some(with_both_edges(edge + 1))
        } else if width == height && names_the_rows(edge) {
            // R leaves the corner out.
            Some(with_both_edges(edge))
        } else if width == height && first_row(edge).all(is_cost) && !has_words_beside {
            Some(bare)
        } else if width + 1 == height && first_row(edge).len() == width && !has_words_beside {
            Some(Self {
                size: width,
                top: start + 1,
                ids_above: Some(edge),
                ..bare
            })
        } else if width == height + 1 && first_row(edge + 1).all(is_cost) {
            Some(Self {
                left: edge + 1,
                has_ids_beside: true,
                ..bare
            })
        } else {
            None
        }
    }

    /// A cell among the costs, counted from the first.
    pub fn cell<'g>(&self, grid: &'g Grid<'_>, row: usize, column: usize) -> &'g str {
        grid.cell(self.top + row, self.left + column)
    }

    fn has_even_diagonal(&self, grid: &Grid<'_>) -> bool {
        (0..self.size).all(|node| self.cell(grid, node, node) == self.cell(grid, 0, 0))
    }

    /// A table or a damaged benchmark file may be square by chance.
    pub fn is_unmistakable(&self, grid: &Grid<'_>) -> bool {
        let has_both_edges = self.ids_above.is_some() && self.has_ids_beside;
        self.size > 1 && (has_both_edges || self.has_even_diagonal(grid))
    }
}

/// Whether a row starts with a word, and has no other cell unless spaces part the cells.
fn is_title(grid: &Grid<'_>, row: usize) -> bool {
    let mut filled = (0..grid.width(row))
        .map(|column| grid.cell(row, column))
        .filter(|cell| !cell.is_empty());
    let starts_with_word = filled.next().is_some_and(|cell| !is_cost(cell));
    starts_with_word && (grid.is_spaced() || filled.next().is_none())
}
