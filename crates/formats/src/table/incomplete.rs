//! Leaves out the rows of a table that lack a value, if the user asks for that.

use super::Table;
use super::gaps::{lacks_a_number, lacks_an_id};
use super::schema::is_key;
use crate::Error;
use crate::message::{message, switch};
use crate::quoting::{listed, quoted};

impl Table<'_> {
    /// With `skip_incomplete`, drops the rows that lack an id or a figure for one of `roles`, with a warning.
    /// Returns the ids of those rows.
    pub fn skip_incomplete(&mut self, roles: &[&str]) -> Result<Vec<String>, Error> {
        if !self.grid.dialect().skip_incomplete {
            return Ok(Vec::new());
        }
        let rows = self.incomplete_rows(roles)?;
        if rows.is_empty() {
            return Ok(Vec::new());
        }
        self.warn_of_skipping(&rows, self.grid.rows())?;
        let ids = rows.iter().map(|&row| self.id_of_row(row)).collect();
        self.grid.skip(&rows);
        Ok(ids)
    }

    /// With `skip_incomplete`, those of `rows` that lack a figure for `role`, with a warning. They stay in the
    /// table, and the caller leaves them out. `rows` ascend.
    pub fn incomplete_among(&self, rows: &[usize], role: &str) -> Result<Vec<usize>, Error> {
        if !self.grid.dialect().skip_incomplete {
            return Ok(Vec::new());
        }
        let mut incomplete = self.incomplete_rows(&[role])?;
        incomplete.retain(|row| rows.binary_search(row).is_ok());
        if !incomplete.is_empty() {
            self.warn_of_skipping(&incomplete, rows.len())?;
        }
        Ok(incomplete)
    }

    fn warn_of_skipping(&self, rows: &[usize], all_rows: usize) -> Result<(), Error> {
        if rows.len() == all_rows {
            return Err(self.grid.error_in_header(message![
                "every row lacks a value, so ",
                switch("skip_incomplete"),
                " leaves none"
            ]));
        }
        let which = listed(rows.iter().map(|&row| self.describe_row(row)));
        self.grid.warn(format!(
            "{} of {all_rows} rows left out for a missing value: {which}",
            rows.len()
        ));
        Ok(())
    }

    fn incomplete_rows(&self, roles: &[&str]) -> Result<Vec<usize>, Error> {
        let mut needed = Vec::new();
        for role in roles.iter().filter(|role| self.has(role)) {
            let lacks: fn(&str) -> bool = if is_key(role) {
                lacks_an_id
            } else {
                lacks_a_number
            };
            needed.push((self.column(role)?, lacks));
        }
        let is_incomplete = |&row: &usize| {
            needed.iter().any(|&(column, lacks)| {
                self.grid.number(row, column).is_none() && lacks(self.grid.cell(row, column))
            })
        };
        Ok((0..self.grid.rows()).filter(is_incomplete).collect())
    }

    fn id_of_row(&self, row: usize) -> String {
        match self.roles.first("id") {
            Some(column) => self.grid.cell(row, column).to_owned(),
            None => self.grid.number_of(row).to_string(),
        }
    }

    fn describe_row(&self, row: usize) -> String {
        let id = self.id_of_row(row);
        let place = self.grid.place(row);
        if self.has("id") && !self.goes_by_index() && !id.is_empty() {
            format!("{} in {place}", quoted(&id))
        } else {
            place
        }
    }
}
