//! What tells a table's rows apart.

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::framed::INDEX_COLUMN;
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
        if self.has("id") {
            return;
        }
        if self.schema.roles.contains(&"id") && self.grid.index().is_some() {
            // The hints stay, since `identify` may prefer one of them.
            self.roles.insert("id", vec![INDEX_COLUMN]);
        } else if self.grid.dialect().skip_incomplete
            && let Some(column) = self.distinct_names()
        {
            // Row numbers are hard to follow once rows are left out.
            self.roles.assign("id", column);
        }
    }

    pub(super) fn goes_by_index(&self) -> bool {
        self.grid.index().is_some() && self.roles.first("id") == Some(INDEX_COLUMN)
    }

    /// Whether the ids are those of an index that only counts the rows. Another table's are the same by chance.
    pub fn has_counted_ids(&self) -> bool {
        self.goes_by_index() && self.grid.has_automatic_index()
    }

    /// Finds ids for a table that another file refers to: its names, or else a column that looks like ids. An index
    /// gives way to those only if the other file `may_mention` them.
    pub fn identify(&mut self, may_mention: impl Fn(&str) -> bool) {
        if self.has("id") && !self.goes_by_index() {
            return;
        }
        let sure_name = self
            .roles
            .first("name")
            .filter(|_| !self.roles.is_guessed("name"));
        let hinted = self.roles.hinted("id").first().copied();
        let Some(column) = sure_name.or(hinted).or_else(|| self.distinct_names()) else {
            return;
        };
        if !self.goes_by_index() || self.is_meant(column, may_mention) {
            self.roles.assign("id", column);
        }
    }

    /// Whether the other file refers to this column, and not to the index, as far as three rows show.
    fn is_meant(&self, column: usize, may_mention: impl Fn(&str) -> bool) -> bool {
        let last = self.grid.rows() - 1;
        let sample = |column| [0, last / 2, last].map(|row| self.grid.cell(row, column));
        let is_mentioned = |id: &&str| !id.is_empty() && may_mention(id);
        let ids = sample(column);
        // A whole number may be there by chance, as a cost or as a label of the index.
        if ids.iter().all(|id| id.parse::<i64>().is_ok()) {
            return ids.iter().all(is_mentioned) && !sample(INDEX_COLUMN).iter().all(is_mentioned);
        }
        ids.iter().any(is_mentioned)
    }

    /// The column of names, if they could be ids.
    fn distinct_names(&self) -> Option<usize> {
        let column = self.roles.first("name")?;
        could_be_ids(self.grid.column_cells(column)).then_some(column)
    }

    /// The end of a message about an unknown id, if another column than the ids has it.
    pub fn other_column_with(&self, id: &str) -> Message {
        let headers = self.grid.header();
        let taken = self.roles.columns_serving(|role| role != "name");
        let mut others = (0..headers.len())
            .filter(|column| !headers[*column].is_empty() && !taken.contains(column));
        match others.find(|&column| self.grid.column_cells(column).any(|cell| cell == id)) {
            Some(column) => message![
                format!("; if the ids are in {}, give ", self.grid.title(column)),
                self.schema.choice("id", headers[column])
            ],
            None => Message::default(),
        }
    }

    /// A column of ids that may repeat.
    pub fn ids(&self, role: &str) -> Result<Vec<&str>, Error> {
        let plain = self.convert_plain(role, |row, column| {
            gaps::id(self.grid.cell(row, column)).ok()
        });
        plain.map_or_else(|| self.cells(role, gaps::id), Ok)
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
            kind: self
                .roles
                .first("id")
                .and_then(|column| self.grid.id_kind(column)),
            ..Labels::default()
        })
    }

    fn distinct_ids(&self) -> Result<Vec<String>, Error> {
        // Ids that count up cannot repeat, which spares a large table a cache miss in every row.
        let count_up = self
            .grid
            .column_cells(self.column("id")?)
            .is_sorted_by(|left, right| (left.len(), left) < (right.len(), right));
        let owned = |row, column| Some(gaps::id(self.grid.cell(row, column)).ok()?.to_owned());
        if count_up && let Some(ids) = self.convert_plain("id", owned) {
            return Ok(ids);
        }
        let capacity = if count_up { 0 } else { self.len() };
        let mut rows = FxHashMap::with_capacity_and_hasher(capacity, FxBuildHasher);
        self.cells("id", |cell| {
            let id = gaps::id(cell)?;
            if !count_up && let Some(first) = rows.insert(id, rows.len()) {
                if self.goes_by_index() {
                    return Err(message![
                        "repeats ",
                        quoted(id),
                        ", and serves as the id; reset_index() makes a new one"
                    ]);
                }
                let place = self.grid.place(first);
                return Err(message!["repeats ", quoted(id), ", from ", place]);
            }
            Ok(id.to_owned())
        })
    }
}
