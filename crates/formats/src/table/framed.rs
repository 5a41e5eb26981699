//! What a grid knows of the frame that it was made from, if it was.

use super::figures::is_cost;
use super::grid::Grid;
use super::{Columns, Schema, header};
use crate::IdKind;
use crate::frame::Index;

pub(crate) const INDEX_COLUMN: usize = 0;

/// What people write in a matrix's corner. pandas calls an empty one `Unnamed: 0`.
const CORNERS: Schema = Schema {
    roles: &["id", "name"],
    local_names: &[("id", "client customer site facility store unnamed0")],
    option_prefix: "",
};

pub(crate) fn is_corner(header: &str) -> bool {
    CORNERS.knows(header, &Columns::default())
}

impl Grid<'_> {
    pub fn is_array(&self) -> bool {
        self.source.is_array()
    }

    /// Whether the frame's rows are only numbered from 0.
    pub fn has_automatic_index(&self) -> bool {
        matches!(self.index(), Some(Index::Counting | Index::Positions))
    }

    /// Whether a frame's column has only the numbers of its rows, from 0 or from 1.
    pub fn numbers_its_rows(&self, column: usize) -> bool {
        let values = self
            .source
            .frame()
            .and_then(|frame| frame.columns.get(column));
        values.is_some_and(|(_, values)| values.counts_from(0) || values.counts_from(1))
    }

    pub(crate) fn index(&self) -> Option<Index> {
        self.source.frame()?.index
    }

    /// What the ids in a column were. A file does not say.
    pub fn id_kind(&self, column: usize) -> Option<IdKind> {
        Some(self.source.frame()?.columns.get(column)?.1.id_kind())
    }

    pub(super) fn holds_only_numbers(&self, column: usize) -> bool {
        matches!(
            self.id_kind(column),
            Some(IdKind::Numbers | IdKind::Integers)
        )
    }

    /// The index, unless the column after it has the rows' ids, as in a matrix that was read from a file.
    pub(super) fn first_column_of_frame(&self) -> usize {
        let next = INDEX_COLUMN + 1;
        let header = self.cells.get(0, next);
        let is_called_id = || {
            let last_word = header::words(header).pop().unwrap_or_default();
            is_corner(header) || ["id", "index"].contains(&last_word.as_str())
        };
        let has_ids =
            || !is_cost(self.cells.get(1, next)) || (self.has_automatic_index() && is_called_id());
        if self.index().is_some() && self.cells.rows() > 1 && has_ids() {
            next
        } else {
            INDEX_COLUMN
        }
    }

    /// For each row that the source has, its place among those that were not left out.
    pub fn rows_by_position(&self) -> Vec<Option<usize>> {
        let mut rows = vec![None; self.rows_before_skipping()];
        for row in 0..self.rows() {
            rows[self.number_of(row) - 1] = Some(row);
        }
        rows
    }
}
