//! The values in a role's column, and what to say of a cell that has none.

use rayon::prelude::*;
use siting::SiteStatus;

use super::figures::{UNITS_FAULT, holds_units, is_figure_cell};
use super::numbers::{Numbers, plain_number};
use super::schema::{is_figure, is_key};
use super::status::parse_status;
use super::{Table, gaps};
use crate::message::{Message, message};
use crate::number::not_negative;
use crate::{Error, threads};

impl Table<'_> {
    /// Converts each row of a role's column. `convert` ends a sentence about the cell when it fails.
    pub fn convert<T>(
        &self,
        role: &str,
        mut convert: impl FnMut(usize, usize) -> Result<T, Message>,
    ) -> Result<Vec<T>, Error> {
        let column = self.column(role)?;
        let mut values = Vec::with_capacity(self.len());
        for place in 0..self.len() {
            let row = self.selected_row(place);
            match convert(row, column) {
                Ok(value) => values.push(value),
                Err(fault) => return Err(self.refusal(role, row, column, fault)),
            }
        }
        Ok(values)
    }

    /// A long column on all threads, if `convert` has nothing to say of any row. Otherwise it is to be read in order.
    pub(super) fn convert_plain<T: Send>(
        &self,
        role: &str,
        convert: impl Fn(usize, usize) -> Option<T> + Sync,
    ) -> Option<Vec<T>> {
        let column = threads::shares(self.len()).then(|| self.column(role).ok())??;
        let places = (0..self.len()).into_par_iter();
        places
            .map(|place| convert(self.selected_row(place), column))
            .collect()
    }

    /// Converts each cell of a column. `convert` ends a sentence about the cell when it fails.
    pub fn cells<'s, T>(
        &'s self,
        role: &str,
        mut convert: impl FnMut(&'s str) -> Result<T, Message>,
    ) -> Result<Vec<T>, Error> {
        self.convert(role, |row, column| convert(self.grid.cell(row, column)))
    }

    pub fn statuses(&self) -> Result<Vec<SiteStatus>, Error> {
        self.cells("status", |cell| parse_status(cell, self.schema))
    }

    /// A reader for the numbers of a role's column.
    pub fn number_reader(&self, role: &str) -> Result<Numbers<'_>, Error> {
        let column = self.column(role)?;
        let mut others = self.roles.columns_serving(is_figure);
        others.sort_unstable();
        let numbers = Numbers::new(&self.grid, column..column + 1, others);
        Ok(if ["lat", "lon"].contains(&role) {
            numbers.small()
        } else {
            numbers
        })
    }

    /// A column of numbers, each of which has to pass `check`.
    pub fn numbers(
        &self,
        role: &str,
        check: impl Fn(f64) -> Result<f64, Message> + Sync,
    ) -> Result<Vec<f64>, Error> {
        let plain = |row, column| check(plain_number(&self.grid, row, column)?).ok();
        if let Some(values) = self.convert_plain(role, plain) {
            return Ok(values);
        }
        let mut numbers = self.number_reader(role)?;
        let values = self.convert(role, |row, column| {
            numbers.get(row, column).and_then(&check)
        })?;
        numbers.finish();
        Ok(values)
    }

    /// A column of numbers that are not negative, if the table has it.
    pub fn amounts(&self, role: &str) -> Result<Option<Vec<f64>>, Error> {
        self.has(role)
            .then(|| self.numbers(role, not_negative))
            .transpose()
    }

    /// A column of numbers that may have blanks. `settle` gets each other cell, and the number in it.
    pub fn numbers_or_blanks<T>(
        &self,
        role: &str,
        settle: impl Fn(&str, Result<f64, Message>) -> Result<T, Message>,
    ) -> Result<Vec<Option<T>>, Error> {
        let column = self.column(role)?;
        let mut numbers = self.number_reader(role)?;
        let mut values = Vec::with_capacity(self.len());
        for row in (0..self.len()).map(|place| self.selected_row(place)) {
            let cell = self.grid.cell(row, column);
            let value = (!gaps::is_blank(cell)).then(|| settle(cell, numbers.get(row, column)));
            values.push(value.transpose().map_err(|fault| {
                let error = self.grid.error_in_cell(row, column, fault);
                self.doubting_guess(role, self.explain_units(row, error))
            })?);
        }
        numbers.finish();
        Ok(values)
    }

    /// An error in a cell, with the way on.
    fn refusal(&self, role: &str, row: usize, column: usize, fault: Message) -> Error {
        let mut error = self.explain_units(row, self.grid.error_in_cell(row, column, fault));
        let cell = self.grid.cell(row, column);
        let is_gap = if is_key(role) {
            gaps::lacks_an_id(cell)
        } else {
            is_figure(role) && gaps::lacks_a_number(cell)
        };
        if is_gap && !self.grid.dialect().skip_incomplete {
            error = error.with_advice(gaps::way_on());
        }
        self.doubting_guess(role, error)
    }

    /// Adds to an error in a column that was only guessed how to ignore it.
    fn doubting_guess(&self, role: &str, error: Error) -> Error {
        if self.roles.is_guessed(role) && is_figure(role) {
            let no_column = self.schema.choice(role, "");
            return error.with_advice(message![no_column, " ignores the column"]);
        }
        error
    }

    /// Adds to an error in a row that it is one of units, if it is.
    pub fn explain_units(&self, row: usize, error: Error) -> Error {
        if row == 0 && self.starts_with_units() {
            error.with_advice(UNITS_FAULT)
        } else {
            error
        }
    }

    /// Whether the first row has words and no figure where the second has figures.
    fn starts_with_units(&self) -> bool {
        let columns = self.roles.columns_serving(is_figure);
        let figures_of = |row: usize| {
            columns
                .iter()
                .map(move |&column| self.grid.cell(row, column))
        };
        self.grid.rows() > 1 && holds_units(figures_of(0)) && figures_of(1).any(is_figure_cell)
    }
}
