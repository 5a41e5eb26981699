use super::framed::INDEX_COLUMN;
use super::grid::{Grid, no_header_advice};
use super::roles::Roles;
use super::schema::Schema;
use crate::Error;
use crate::message::{Message, message};
use crate::notes::Notebook;
use crate::quoting::listed;

/// A table whose columns have been matched to roles.
pub(crate) struct Table<'a> {
    pub grid: Grid<'a>,
    pub schema: Schema,
    pub roles: Roles,
    /// The rows that are read from now on, if not all.
    selection: Option<Vec<usize>>,
}

impl<'a> Table<'a> {
    pub(super) fn new(grid: Grid<'a>, schema: Schema, roles: Roles) -> Self {
        Self {
            grid,
            schema,
            roles,
            selection: None,
        }
    }

    /// The grid's row that is read in this place.
    #[inline]
    pub(super) fn selected_row(&self, place: usize) -> usize {
        self.selection.as_ref().map_or(place, |rows| rows[place])
    }

    pub fn len(&self) -> usize {
        self.selection.as_ref().map_or(self.grid.rows(), Vec::len)
    }

    pub fn select(&mut self, rows: Vec<usize>) {
        self.selection = Some(rows);
    }

    pub fn has(&self, role: &str) -> bool {
        self.roles.has(role)
    }

    /// Warns if the table has a column that `reason` leaves without effect.
    pub fn warn_unused(&mut self, role: &str, reason: impl Into<Message>) {
        let reason = reason.into();
        for &column in self.roles.columns(role) {
            let title = self.grid.title(column);
            self.grid.warn(message![
                "the column ",
                title,
                " is not used: ",
                reason.clone()
            ]);
        }
        self.roles.ignore(role);
    }

    /// An error for a column that is needed and absent. `or` offers another way out.
    pub fn missing(&self, role: &str, or: impl Into<Message>) -> Error {
        let error = self.grid.error_in_header(self.roles.missing(role).and(or));
        self.grid.doubting_header(error)
    }

    /// The column of a role, whose values are about to be read.
    pub fn column(&self, role: &str) -> Result<usize, Error> {
        if !self.has(role) {
            return Err(self.missing(role, ""));
        }
        let column = self
            .roles
            .column(role)
            .map_err(|cause| self.grid.error_in_header(cause))?;
        self.grid.require_values(|other| other == column)?;
        Ok(column)
    }

    /// Says which column serves which role, which are not used, and what was assumed or is in doubt.
    pub fn report(&self, notes: &mut Notebook) {
        let mut roles = self.roles.clone();
        let hinted_ids = self.roles.hinted("id");
        if self.goes_by_index() || hinted_ids.iter().any(|&column| self.counts_rows(column)) {
            roles.ignore_hints("id");
        }
        for doubt in roles.doubts() {
            self.grid.warn(doubt);
        }
        if roles.served().next().is_none() && self.grid.header_may_be_data() {
            self.grid.warn(no_header_advice());
        }
        self.grid.report(&self.describe_columns(), notes);
    }

    /// Whether a column only numbers the rows, as they are numbered without it.
    fn counts_rows(&self, column: usize) -> bool {
        self.grid
            .column_cells(column)
            .zip(1_usize..)
            .all(|(cell, number)| cell.parse() == Ok(number))
    }

    /// The header of a frame's only column beside its index, if that has numbers and no role.
    pub fn lone_unused_column(&self) -> Option<&str> {
        let only = INDEX_COLUMN + 1;
        let is_lone = self.grid.index().is_some() && self.grid.header().len() == only + 1;
        let is_unused =
            || self.roles.free_columns().contains(&only) && self.roles.hinted("weight").is_empty();
        (is_lone && self.grid.holds_only_numbers(only) && is_unused())
            .then(|| self.roles.header(only))
    }

    fn describe_columns(&self) -> String {
        let headers = self.grid.header();
        let describe = |(role, column): (&str, usize)| {
            if headers[column] == role {
                role.to_owned()
            } else {
                format!("{} as {role}", self.grid.title(column))
            }
        };
        let used: Vec<String> = self.roles.served().map(describe).collect();
        let mut description = if used.is_empty() {
            format!("{} rows", self.grid.rows())
        } else {
            used.join(", ")
        };
        let unused = self.roles.free_columns();
        if !unused.is_empty() {
            let titles = unused.into_iter().map(|column| self.grid.title(column));
            description += &format!("; not used: {}", listed(titles));
        }
        description
    }
}
