//! The one reader behind every table: a file becomes cells, the cells a grid under a header, and the
//! grid's columns get roles.

mod cells;
mod columns;
pub(crate) mod delimited;
mod features;
pub(crate) mod gaps;
pub(crate) mod grid;
pub(crate) mod header;
mod ids;
mod named;
mod names;
pub(crate) mod numbers;
pub(crate) mod roles;
pub(crate) mod schema;
mod skipping;
mod status;
pub(crate) mod totals;
mod workbook;

use siting::SiteStatus;

pub use self::columns::Columns;
use self::grid::{FENCE, FENCE_FAULT, Grid, Heading, no_header_advice};
use self::numbers::Numbers;
use self::roles::Roles;
pub(crate) use self::schema::Schema;
use self::schema::{is_figure, is_key};
use self::status::{is_status, parse_status};
use crate::message::{Message, message};
use crate::notes::Notebook;
use crate::number::{Readings, not_negative};
use crate::quoting::listed;
use crate::time::Time;
use crate::{Error, Source};

/// How many rows show what kind of cells a column has.
const SAMPLED_ROWS: usize = 1000;

pub(crate) const UNITS_FAULT: &str =
    "this row seems to hold units or a second header, so delete it";

/// A table whose columns have been matched to roles.
pub(crate) struct Table<'a> {
    pub grid: Grid<'a>,
    pub schema: Schema,
    pub roles: Roles,
    /// The rows that are read from now on, if not all.
    selection: Option<Vec<usize>>,
}

impl<'a> Table<'a> {
    pub fn read(source: &'a Source, schema: Schema, chosen: &Columns) -> Result<Self, Error> {
        if source.text().trim_start().starts_with(FENCE) {
            // An opening fence alone is a title like any other, but it explains what else goes wrong.
            let line = source.line_holding(source.text().trim_start());
            return Self::read_unfenced(source, schema, chosen)
                .map_err(|_| source.error_at(line, FENCE_FAULT));
        }
        Self::read_unfenced(source, schema, chosen)
    }

    fn read_unfenced(source: &'a Source, schema: Schema, chosen: &Columns) -> Result<Self, Error> {
        let known = |cell: &str| schema.knows(cell, chosen);
        let heading = if source.dialect.no_header && chosen.has_numbers() {
            Heading::Absent
        } else {
            Heading::Known(&known)
        };
        let grid = Grid::parse(source, &schema.sheet_option(), &heading)?;
        let roles = Roles::find(schema, &grid.header(), chosen, |role, column| {
            suits(&grid, role, column)
        });
        let roles = roles.map_err(|cause| grid.error_in_header(cause))?;
        let mut table = Self {
            grid,
            schema,
            roles,
            selection: None,
        };
        table.skip_totals();
        table.settle_ids();
        Ok(table)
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

    /// Says which column serves which role, which are not used, and what was assumed or is in doubt.
    pub fn report(&self, notes: &mut Notebook) {
        let headers = self.grid.header();
        let describe = |(role, column): (&str, usize)| match headers[column] {
            header if header == role => header.to_owned(),
            _ => format!("{} as {role}", self.grid.title(column)),
        };
        let mut contents = self
            .roles
            .served()
            .map(describe)
            .collect::<Vec<_>>()
            .join(", ");
        if contents.is_empty() {
            contents = format!("{} rows", self.grid.rows());
        }
        let unused = self.roles.free_columns();
        if !unused.is_empty() {
            contents += &format!(
                "; not used: {}",
                listed(unused.into_iter().map(|column| self.grid.title(column)))
            );
        }
        let mut roles = self.roles.clone();
        if roles
            .hinted("id")
            .iter()
            .any(|&column| self.counts_rows(column))
        {
            roles.ignore_hints("id");
        }
        roles.doubts().for_each(|doubt| self.grid.warn(doubt));
        if self.roles.served().next().is_none() && self.grid.header_may_be_data() {
            self.grid.warn(no_header_advice());
        }
        self.grid.report(&contents, notes);
    }

    /// An error for a column that is needed and absent. `or` offers another way out.
    pub fn missing(&self, role: &str, or: impl Into<Message>) -> Error {
        self.grid
            .doubting_header(self.grid.error_in_header(self.roles.missing(role).and(or)))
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

    /// Converts each row of a role's column. `convert` ends a sentence about the cell when it fails.
    pub fn convert<T>(
        &self,
        role: &str,
        mut convert: impl FnMut(usize, usize) -> Result<T, Message>,
    ) -> Result<Vec<T>, Error> {
        let column = self.column(role)?;
        let mut values = Vec::with_capacity(self.len());
        for number in 0..self.len() {
            let row = self.selection.as_ref().map_or(number, |rows| rows[number]);
            values.push(
                convert(row, column).map_err(|fault| self.refusal(role, row, column, fault))?,
            );
        }
        Ok(values)
    }

    /// An error in a cell, with the way on.
    pub fn refusal(&self, role: &str, row: usize, column: usize, fault: Message) -> Error {
        let error = self.explain_units(row, self.grid.error_in_cell(row, column, fault));
        let cell = self.grid.cell(row, column);
        let is_gap = if is_key(role) {
            gaps::lacks_an_id(cell)
        } else {
            is_figure(role) && gaps::lacks_a_number(cell)
        };
        let error = if is_gap && !self.grid.dialect().skip_incomplete {
            error.with_advice(gaps::way_on())
        } else {
            error
        };
        if self.roles.is_guessed(role) && is_figure(role) {
            return error.with_advice(message![
                self.schema.choice(role, ""),
                " ignores the column"
            ]);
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
        let columns = self
            .roles
            .served()
            .filter(|(role, _)| is_figure(role))
            .map(|(_, column)| column);
        self.grid.rows() > 1
            && holds_units(columns.clone().map(|column| self.grid.cell(0, column)))
            && columns
                .clone()
                .any(|column| is_figure_cell(self.grid.cell(1, column)))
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
        let figures = self.roles.served().filter(|(role, _)| is_figure(role));
        let mut others: Vec<usize> = figures.map(|(_, column)| column).collect();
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
        check: impl Fn(f64) -> Result<f64, Message>,
    ) -> Result<Vec<f64>, Error> {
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
}

/// Whether a cell is a number or a time.
pub(crate) fn is_figure_cell(cell: &str) -> bool {
    Readings::of(cell).is_number() || Time::parse(cell).is_some()
}

/// Whether cells that should be figures have words or the dash for no unit, and no figure among them.
pub(crate) fn holds_units<'c>(mut cells: impl Iterator<Item = &'c str> + Clone) -> bool {
    !cells
        .clone()
        .flat_map(str::split_whitespace)
        .any(is_figure_cell)
        && cells.any(|cell| cell == "-" || !gaps::lacks_a_number(cell))
}

/// Whether a column's first cells are of the kind that a role has.
fn suits(grid: &Grid<'_>, role: &str, column: usize) -> bool {
    let mut cells = (0..grid.rows().min(SAMPLED_ROWS)).map(|row| grid.cell(row, column));
    match role {
        "id" => ids::could_be_ids(cells),
        "status" => cells.any(is_status),
        _ if is_figure(role) => cells.any(is_figure_cell) || grid.has_uncomputed(column),
        _ => true,
    }
}
