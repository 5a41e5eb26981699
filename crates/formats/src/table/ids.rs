//! What tells a table's rows apart.

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Table, gaps};
use crate::message::{Message, message};
use crate::quoting::quoted;
use crate::{Error, Labels};

/// Whether cells differ, and none is a gap.
pub(super) fn could_be_ids<'c>(mut cells: impl Iterator<Item = &'c str>) -> bool {
    let mut seen = FxHashSet::default();
    cells.all(|cell| !gaps::lacks_an_id(cell) && seen.insert(cell))
}

impl Table<'_> {
    fn whole_column(&self, column: usize) -> impl Iterator<Item = &str> {
        (0..self.grid.rows()).map(move |row| self.grid.cell(row, column))
    }

    /// Decides what a table without a column of ids goes by, as far as the table alone can.
    pub(super) fn settle_ids(&mut self) {
        if self.has("id") {
            return;
        }
        // Row numbers are hard to follow once rows are left out.
        let names = self
            .roles
            .columns("name")
            .first()
            .copied()
            .filter(|_| self.grid.dialect().skip_incomplete);
        if let Some(column) = names.filter(|&column| could_be_ids(self.whole_column(column))) {
            self.roles.assign("id", column);
        }
    }

    /// Whether a column only numbers the rows, as they are numbered without it.
    pub(super) fn counts_rows(&self, column: usize) -> bool {
        self.whole_column(column)
            .zip(1_usize..)
            .all(|(cell, number)| cell.parse() == Ok(number))
    }

    /// Finds ids for a table that another file refers to: its names, or else a column that looks like ids.
    pub fn identify(&mut self) {
        if self.has("id") {
            return;
        }
        let name = self.roles.columns("name").first().copied();
        let sure_name = name.filter(|_| !self.roles.is_guessed("name"));
        let hinted = self.roles.hinted("id").first().copied();
        if let Some(column) = sure_name
            .or(hinted)
            .or(name.filter(|&column| could_be_ids(self.whole_column(column))))
        {
            self.roles.assign("id", column);
        }
    }

    /// The end of a message about an unknown id, if another column than the ids has it.
    pub fn other_column_with(&self, id: &str) -> Message {
        let headers = self.grid.header();
        let figures: Vec<usize> = self
            .roles
            .served()
            .filter(|(role, _)| *role != "name")
            .map(|(_, column)| column)
            .collect();
        let has_it = |&column: &usize| {
            !figures.contains(&column) && self.whole_column(column).any(|cell| cell == id)
        };
        match (0..headers.len())
            .filter(|&column| !headers[column].is_empty())
            .find(has_it)
        {
            Some(column) => message![
                format!("; if the ids are in {}, give ", self.grid.title(column)),
                self.schema.choice("id", headers[column])
            ],
            None => Message::default(),
        }
    }

    /// A column of ids that may repeat.
    pub fn ids(&self, role: &str) -> Result<Vec<&str>, Error> {
        self.cells(role, gaps::id)
    }

    /// The rows' ids, which must differ, and their names. Without an id column they count from 1.
    pub fn labels(&self) -> Result<Labels, Error> {
        let names = if self.has("name") {
            self.cells("name", |name| Ok(name.to_owned()))?
        } else {
            Vec::new()
        };
        if !self.has("id") {
            return Ok(Labels {
                names,
                ..Labels::from_ids((0..self.len()).map(|row| self.grid.number_of(row)))
            });
        }
        // Ids that count up cannot repeat, which spares a large table a cache miss in every row.
        let column = self.column("id")?;
        let count_up = self
            .whole_column(column)
            .is_sorted_by(|left, right| (left.len(), left) < (right.len(), right));
        let mut rows = FxHashMap::with_capacity_and_hasher(
            if count_up { 0 } else { self.len() },
            FxBuildHasher,
        );
        let mut earlier_row = |id| {
            if count_up {
                None
            } else {
                rows.insert(id, rows.len())
            }
        };
        let ids = self.cells("id", |cell| match earlier_row(gaps::id(cell)?) {
            Some(first) => {
                Err(format!("repeats {}, from {}", quoted(cell), self.grid.place(first)).into())
            }
            None => Ok(cell.to_owned()),
        })?;
        Ok(Labels {
            ids,
            names,
            ..Labels::default()
        })
    }
}
