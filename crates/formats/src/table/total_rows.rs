//! Finds the rows of a table that hold totals, and leaves them out.

use super::Table;
use super::grid::Grid;
use super::schema::{PLACE_ROLES, is_amount, is_figure, is_key};
use super::totals::{Sum, Written, is_word_for_a_total, names_a_total};
use crate::Decimal;
use crate::quoting::{listed, quoted};

/// How many columns of a table without roles, such as a matrix, are added up.
const MOST_SUMMED_COLUMNS: usize = 100;

/// A row with a word for a total.
struct Labelled {
    row: usize,
    column: usize,
    is_total: bool,
}

impl Table<'_> {
    /// Drops the rows that hold the totals of others, with a warning.
    pub(super) fn skip_totals(&mut self) {
        let mut labelled = self.labelled_rows();
        if labelled.is_empty() {
            return;
        }
        for column in self.summed_columns() {
            for mark in [Decimal::Point, Decimal::Comma] {
                self.find_totals(&mut labelled, column, mark);
            }
        }
        let grid = &self.grid;
        let label = |found: &Labelled| grid.cell(found.row, found.column);
        let describe =
            |found: &Labelled| format!("{} in {}", quoted(label(found)), grid.place(found.row));
        let (totals, others): (Vec<Labelled>, Vec<Labelled>) =
            labelled.into_iter().partition(|found| found.is_total);
        if let Some(found) = others
            .iter()
            .find(|found| is_word_for_a_total(label(found)))
        {
            let doubt =
                "is not the sum of other rows, and is read as data; if it is a total, delete it";
            grid.warn(format!("{} {doubt}", describe(found)));
        }
        if !totals.is_empty() {
            grid.warn(format!(
                "left out as the total of other rows: {}",
                listed(totals.iter().map(describe))
            ));
            let rows: Vec<usize> = totals.iter().map(|found| found.row).collect();
            self.grid.skip(&rows);
        }
    }

    fn labelled_rows(&self) -> Vec<Labelled> {
        let grid = &self.grid;
        let mut columns = self
            .roles
            .columns_serving(|role| is_key(role) || role == "name");
        columns.push(grid.first_column());
        columns.retain(|&column| !grid.holds_only_numbers(column));
        columns.sort_unstable();
        columns.dedup();
        let last_row = grid.rows() - 1;
        let labelled = |row: usize| {
            // The last row may have its label in any column.
            let anywhere = if row == last_row {
                0..grid.width(row)
            } else {
                0..0
            };
            let mut candidates = columns.iter().copied().chain(anywhere);
            let column = candidates.find(|&column| names_a_total(grid.cell(row, column)))?;
            Some(Labelled {
                row,
                column,
                is_total: false,
            })
        };
        (0..grid.rows()).filter_map(labelled).collect()
    }

    /// The amounts if there are any, else the coordinates, else all.
    fn summed_columns(&self) -> Vec<usize> {
        let mut columns = self.roles.columns_serving(is_amount);
        if columns.is_empty() {
            columns = self.roles.columns_serving(is_figure);
        }
        if columns.is_empty() {
            columns.extend(0..self.grid.header().len().min(MOST_SUMMED_COLUMNS));
        }
        columns
    }

    /// Marks the rows whose figure in this column is the sum of the rows next to them, or of all.
    fn find_totals(&self, labelled: &mut [Labelled], column: usize, mark: Decimal) {
        let grid = &self.grid;
        let figure = |row: usize| {
            let is_exact = grid.is_named() && grid.is_typed(row, column);
            let mark = if is_exact { Decimal::Point } else { mark };
            Written::read(grid.cell(row, column), mark)
        };
        let sums = Sums::new(grid, labelled, figure);
        for (number, found) in labelled.iter_mut().enumerate() {
            let Some(total) = figure(found.row) else {
                continue;
            };
            // A row with a place of its own, such as a filling station called Total, has to match closely.
            let may_be_rounded = !self.has_place(found.row);
            let label = grid.cell(found.row, found.column);
            let candidates = [
                sums.between[number],
                sums.between[number + 1],
                sums.above[number],
                sums.all,
            ];
            found.is_total |= candidates
                .iter()
                .any(|sum| sum.is_given_by(label, total, may_be_rounded));
        }
    }

    fn has_place(&self, row: usize) -> bool {
        let mut columns = PLACE_ROLES.iter().flat_map(|role| self.roles.columns(role));
        columns.any(|&column| !self.grid.cell(row, column).is_empty())
    }
}

/// The sums of a column, without its labelled rows.
struct Sums {
    /// Of the rows just above each labelled row, and then of those below the last.
    between: Vec<Sum>,
    /// Of all rows above each labelled row.
    above: Vec<Sum>,
    all: Sum,
}

impl Sums {
    fn new(
        grid: &Grid<'_>,
        labelled: &[Labelled],
        figure: impl Fn(usize) -> Option<Written>,
    ) -> Self {
        let mut sums = Self {
            between: vec![Sum::default(); labelled.len() + 1],
            above: Vec::new(),
            all: Sum::default(),
        };
        for row in 0..grid.rows() {
            let passed = sums.above.len();
            if labelled.get(passed).is_some_and(|next| next.row == row) {
                sums.above.push(sums.all);
            } else if let Some(part) = figure(row) {
                sums.between[passed].add(part);
                sums.all.add(part);
            }
        }
        sums
    }
}
