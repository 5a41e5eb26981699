//! The rows of a table that are no data: totals, and on request those with a gap.

use super::Table;
use super::gaps::{lacks_a_number, lacks_an_id};
use super::grid::Grid;
use super::schema::{PLACE_ROLES, is_figure, is_key};
use super::totals::{Sum, Written, is_word_for_a_total, names_a_total};
use crate::message::{message, switch};
use crate::quoting::{listed, quoted};
use crate::{Decimal, Error};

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
            self.grid
                .skip(&totals.iter().map(|found| found.row).collect::<Vec<_>>());
        }
    }

    fn labelled_rows(&self) -> Vec<Labelled> {
        let grid = &self.grid;
        let labels = self
            .roles
            .served()
            .filter(|(role, _)| is_key(role) || *role == "name");
        let mut columns: Vec<usize> = labels
            .map(|(_, column)| column)
            .chain([grid.first_column()])
            .collect();
        columns.sort_unstable();
        columns.dedup();
        let last_row = grid.rows() - 1;
        let label_of = |row: usize| {
            let is_label = |&column: &usize| names_a_total(grid.cell(row, column));
            let anywhere = 0..if row == last_row { grid.width(row) } else { 0 };
            columns.iter().copied().chain(anywhere).find(is_label)
        };
        (0..grid.rows())
            .filter_map(|row| {
                Some(Labelled {
                    row,
                    column: label_of(row)?,
                    is_total: false,
                })
            })
            .collect()
    }

    /// The amounts if there are any, else the coordinates, else all.
    fn summed_columns(&self) -> Vec<usize> {
        let figures = self.roles.served().filter(|(role, _)| is_figure(role));
        let (places, amounts): (Vec<_>, Vec<_>) =
            figures.partition(|(role, _)| PLACE_ROLES.contains(role));
        match [amounts, places]
            .into_iter()
            .find(|roles| !roles.is_empty())
        {
            Some(roles) => roles.into_iter().map(|(_, column)| column).collect(),
            None => (0..self.grid.header().len().min(MOST_SUMMED_COLUMNS)).collect(),
        }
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
            let has = |role: &&str| {
                self.roles
                    .columns(role)
                    .iter()
                    .any(|&at| !grid.cell(found.row, at).is_empty())
            };
            let may_be_rounded = !PLACE_ROLES.iter().any(has);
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

    /// With `--skip-incomplete`, drops the rows that lack an id or a figure for one of `roles`, with a warning.
    /// Returns the ids of those rows.
    pub fn skip_incomplete(&mut self, roles: &[&str]) -> Result<Vec<String>, Error> {
        if !self.grid.dialect().skip_incomplete {
            return Ok(Vec::new());
        }
        let mut needed = Vec::new();
        for role in roles.iter().filter(|role| self.has(role)) {
            let lacks: fn(&str) -> bool = if is_key(role) {
                lacks_an_id
            } else {
                lacks_a_number
            };
            needed.push((self.column(role)?, lacks));
        }
        let grid = &self.grid;
        let is_incomplete = |&row: &usize| {
            needed
                .iter()
                .any(|(column, lacks)| lacks(grid.cell(row, *column)))
        };
        let rows: Vec<usize> = (0..grid.rows()).filter(is_incomplete).collect();
        if rows.is_empty() {
            return Ok(Vec::new());
        } else if rows.len() == grid.rows() {
            return Err(grid.error_in_header(message![
                "every row lacks a value, so ",
                switch("skip_incomplete"),
                " leaves none"
            ]));
        }
        let id = |row: usize| match self.roles.columns("id").first() {
            Some(&column) => grid.cell(row, column).to_owned(),
            None => grid.number_of(row).to_string(),
        };
        let describe = |&row: &usize| match id(row) {
            id if self.has("id") && !id.is_empty() => {
                format!("{} in {}", quoted(&id), grid.place(row))
            }
            _ => grid.place(row),
        };
        let which = listed(rows.iter().map(describe));
        grid.warn(format!(
            "{} of {} rows left out for a missing value: {which}",
            rows.len(),
            grid.rows()
        ));
        let ids = rows.iter().map(|&row| id(row)).collect();
        self.grid.skip(&rows);
        Ok(ids)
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
