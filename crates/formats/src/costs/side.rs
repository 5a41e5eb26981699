//! One side of the pairs, and the rows that its ids refer to.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::message::message;
use crate::quoting::quoted;
use crate::table::Table;
use crate::table::grid::Grid;
use crate::{Error, Labels};

/// The rows that one side of the pairs refers to.
pub(crate) struct KnownRows<'a> {
    /// What they are, such as "clients".
    pub kind: &'a str,
    pub table: &'a Table<'a>,
    pub labels: &'a Labels,
    /// The ids of those that were left out.
    pub skipped: &'a [String],
}

/// The ids on one side of the pairs, in the order of their first mention.
#[derive(Default)]
pub(crate) struct Side<'a> {
    pub ids: Vec<&'a str>,
    /// Where they stand in the file, for a person to read.
    pub place: String,
    /// The row of each first mention; none for the header.
    first_rows: Vec<Option<usize>>,
    numbers: FxHashMap<&'a str, u32>,
}

impl<'a> Side<'a> {
    /// An id's place among the `ids`, to which it is added if it is new.
    pub(super) fn number(&mut self, id: &'a str, row: Option<usize>) -> u32 {
        *self.numbers.entry(id).or_insert_with(|| {
            self.ids.push(id);
            self.first_rows.push(row);
            self.ids.len() as u32 - 1
        })
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.numbers.contains_key(id)
    }

    /// Each id's row among the `known`; none for a row that was skipped.
    pub fn rows_among(
        &self,
        known: &KnownRows<'_>,
        grid: &Grid<'_>,
    ) -> Result<Vec<Option<usize>>, Error> {
        let rows = known.labels.rows();
        let skipped: FxHashSet<&str> = known.skipped.iter().map(String::as_str).collect();
        let find = |(number, id): (usize, &&str)| match rows.get(id) {
            None if !skipped.contains(id) => Err(self.unknown(number, known, grid)),
            row => Ok(row.copied()),
        };
        self.ids.iter().enumerate().map(find).collect()
    }

    fn unknown(&self, number: usize, known: &KnownRows<'_>, grid: &Grid<'_>) -> Error {
        let id = self.ids[number];
        let cause = message![
            format!("{} in {}", quoted(id), self.place),
            format!(" is not among the {}", known.kind),
            known.labels.near_miss(id),
            known.table.other_column_with(id),
        ];
        match self.first_rows[number] {
            Some(row) => grid.error_in_row(row, cause),
            None => grid.error_in_header(cause),
        }
    }
}
