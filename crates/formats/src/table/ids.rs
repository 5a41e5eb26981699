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
    /// Decides what a table without a column of ids goes by, as far as the table alone can.
    pub(super) fn settle_ids(&mut self) {
        // Row numbers are hard to follow once rows are left out.
        if !self.has("id")
            && self.grid.dialect().skip_incomplete
            && let Some(column) = self.distinct_names()
        {
            self.roles.assign("id", column);
        }
    }

    /// Finds ids for a table that another file refers to: its names, or else a column that looks like ids.
    pub fn identify(&mut self) {
        if self.has("id") {
            return;
        }
        let sure_name = self
            .roles
            .first("name")
            .filter(|_| !self.roles.is_guessed("name"));
        let hinted = self.roles.hinted("id").first().copied();
        if let Some(column) = sure_name.or(hinted).or_else(|| self.distinct_names()) {
            self.roles.assign("id", column);
        }
    }

    /// The column of names, if they could be ids.
    fn distinct_names(&self) -> Option<usize> {
        let column = self.roles.first("name")?;
        could_be_ids(self.whole_column(column)).then_some(column)
    }

    /// The end of a message about an unknown id, if another column than the ids has it.
    pub fn other_column_with(&self, id: &str) -> Message {
        let headers = self.grid.header();
        let taken = self.roles.columns_serving(|role| role != "name");
        let mut others = (0..headers.len())
            .filter(|column| !headers[*column].is_empty() && !taken.contains(column));
        match others.find(|&column| self.whole_column(column).any(|cell| cell == id)) {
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
        let ids = if self.has("id") {
            self.distinct_ids()?
        } else {
            let numbers = (0..self.len()).map(|row| self.grid.number_of(row));
            numbers.map(|number| number.to_string()).collect()
        };
        Ok(Labels {
            ids,
            names,
            ..Labels::default()
        })
    }

    fn distinct_ids(&self) -> Result<Vec<String>, Error> {
        // Ids that count up cannot repeat, which spares a large table a cache miss in every row.
        let count_up = self
            .whole_column(self.column("id")?)
            .is_sorted_by(|left, right| (left.len(), left) < (right.len(), right));
        let capacity = if count_up { 0 } else { self.len() };
        let mut rows = FxHashMap::with_capacity_and_hasher(capacity, FxBuildHasher);
        self.cells("id", |cell| {
            let id = gaps::id(cell)?;
            if !count_up && let Some(first) = rows.insert(id, rows.len()) {
                let place = self.grid.place(first);
                return Err(message!["repeats ", quoted(id), ", from ", place]);
            }
            Ok(id.to_owned())
        })
    }
}
