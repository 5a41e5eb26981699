//! One side of the pairs, and the rows that its ids refer to.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::message::{message, switch};
use crate::quoting::quoted;
use crate::table::Table;
use crate::table::grid::Grid;
use crate::{Error, IdKind, Labels};

/// The rows that one side of the pairs refers to.
pub(crate) struct KnownRows<'a> {
    /// What they are, such as "clients".
    pub kind: &'a str,
    pub table: &'a Table<'a>,
    pub labels: &'a Labels,
    /// The ids of those that were left out.
    pub skipped: &'a [String],
}

/// What the ids on one side stand for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Naming {
    #[default]
    Labels,
    /// A frame's labels that count from 0, as automatic ones do.
    Counting,
    /// The rows of the other table, in their order.
    Positions,
}

/// The ids on one side of the pairs, in the order of their first mention.
#[derive(Default)]
pub(crate) struct Side<'a> {
    pub ids: Vec<&'a str>,
    /// Where they stand in the file, for a person to read.
    pub place: String,
    pub naming: Naming,
    /// Whether they are the rows or the columns of a frame's matrix.
    pub(super) is_edge: bool,
    /// What they were in a frame.
    pub kind: Option<IdKind>,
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
        if self.naming == Naming::Positions {
            return self.rows_by_position(known, grid);
        }
        let rows = known.labels.rows();
        let skipped: FxHashSet<&str> = known.skipped.iter().map(String::as_str).collect();
        let find = |(number, id): (usize, &&str)| match rows.get(id) {
            None if !skipped.contains(id) => Err(self.unknown(number, known, grid)),
            row => Ok(row.copied()),
        };
        self.ids.iter().enumerate().map(find).collect()
    }

    /// A warning if labels and positions would give different `rows`, and one of the two tables has no labels of its own.
    pub fn doubt_of_order(
        &self,
        known: &KnownRows<'_>,
        rows: &[Option<usize>],
        grid: &Grid<'_>,
    ) -> Option<String> {
        let may_be_positions =
            self.naming == Naming::Counting || (self.is_edge && known.table.has_counted_ids());
        let is_shuffled =
            rows.len() == known.labels.ids.len() && !rows.iter().flatten().is_sorted();
        (may_be_positions && is_shuffled).then(|| format!(
            "{}: the {} are matched to {} by label, and stand in another order; an array goes by position",
            grid.name(), known.kind, self.place
        ))
    }

    fn rows_by_position(
        &self,
        known: &KnownRows<'_>,
        grid: &Grid<'_>,
    ) -> Result<Vec<Option<usize>>, Error> {
        let mut rows = known.table.grid.rows_by_position();
        // The depots follow the customers.
        rows.extend((known.table.grid.rows()..known.labels.ids.len()).map(Some));
        if rows.len() == self.ids.len() {
            return Ok(rows);
        }
        let is_rows = self.first_rows.first().is_some_and(Option::is_some);
        let (these, others) = match is_rows {
            true => ("rows", grid.header().len().saturating_sub(1)),
            false => ("columns", grid.rows()),
        };
        let error = grid.error_in_header(format!(
            "the matrix has {} {these}, and there are {} {}",
            self.ids.len(),
            rows.len(),
            known.kind
        ));
        if others == rows.len() {
            return Err(error.with_advice(message![switch("transpose"), " turns it"]));
        }
        Err(error)
    }

    fn unknown(&self, number: usize, known: &KnownRows<'_>, grid: &Grid<'_>) -> Error {
        let id = self.ids[number];
        let cause = message![
            format!("{} in {}", quoted(id), self.place),
            format!(" is not among the {}", known.kind),
            known.labels.near_miss(id),
            known.table.other_column_with(id),
            if self.naming == Naming::Counting {
                "; an array goes by position"
            } else {
                ""
            },
        ];
        match self.first_rows[number] {
            Some(row) => grid.error_in_row(row, cause),
            None => grid.error_in_header(cause),
        }
    }
}
