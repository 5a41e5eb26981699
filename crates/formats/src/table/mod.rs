//! The one reader behind every table: a file becomes cells, the cells a grid under a header, and the
//! grid's columns get roles.

mod cells;
pub(crate) mod delimited;
mod features;
pub(crate) mod grid;
mod names;
mod roles;
mod workbook;

use std::cell::LazyCell;

use rustc_hash::{FxBuildHasher, FxHashMap};

use self::grid::{Grid, Mark};
pub use self::roles::Columns;
use self::roles::Match;
pub(crate) use self::roles::Schema;
use crate::error::quoted;
use crate::number::not_negative;
use crate::{Error, Labels, Source};

const TEXT_ROLES: [&str; 7] = ["id", "name", "status", "from", "to", "site", "client"];

/// What the user should know about how the input was read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notes {
    /// Which column was taken for what, and what was assumed.
    pub readings: Vec<String>,
    /// Parts of the input that had no effect.
    pub warnings: Vec<String>,
}

/// A table whose columns have been matched to roles.
pub(crate) struct Table<'a> {
    pub grid: Grid<'a>,
    pub schema: Schema,
    columns: Vec<Match>,
    /// The rows that are read from now on, if not all.
    selection: Option<Vec<usize>>,
}

impl<'a> Table<'a> {
    pub fn read(source: &'a Source, schema: Schema, chosen: &Columns) -> Result<Self, Error> {
        let grid = Grid::parse(source, &schema.flag("sheet"), |cell| schema.knows(cell, chosen))?;
        let columns = schema.find(&grid.header(), chosen).map_err(|cause| grid.error_in_header(cause))?;
        Ok(Self { grid, schema, columns, selection: None })
    }

    pub fn len(&self) -> usize {
        self.selection.as_ref().map_or(self.grid.rows(), Vec::len)
    }

    pub fn select(&mut self, rows: Vec<usize>) {
        self.selection = Some(rows);
    }

    pub fn has(&self, role: &str) -> bool {
        self.columns.iter().any(|(found, _)| *found == role)
    }

    /// Treats a role as absent.
    pub fn ignore(&mut self, role: &str) {
        self.columns.retain(|(found, _)| *found != role);
    }

    /// Takes the names as the ids if there are no others, for a table that another file refers to.
    pub fn identify_by_name(&mut self) {
        if !self.has("id") {
            self.columns.iter_mut().filter(|(role, _)| *role == "name").for_each(|(role, _)| *role = "id");
        }
    }

    /// Warns if the table has a column that `reason` leaves without effect.
    pub fn warn_unused(&mut self, role: &str, reason: &str, notes: &mut Notes) {
        for &column in self.columns.iter().filter(|(found, _)| *found == role).flat_map(|(_, columns)| columns) {
            let (file, header) = (self.grid.name(), self.grid.title(column));
            notes.warnings.push(format!("{file}: the column {header} is not used: {reason}"));
        }
        self.ignore(role);
    }

    /// Says which column serves which role.
    pub fn reading(&self) -> String {
        let headers = self.grid.header();
        let described = self.columns.iter().map(|(role, columns)| match headers[columns[0]] {
            header if header == *role => header.to_owned(),
            header => format!("{} as {role}", quoted(header)),
        });
        format!("{}: {}{}", self.grid.name(), described.collect::<Vec<_>>().join(", "), self.grid.assumptions())
    }

    /// An error for a column that is needed and absent. `or` offers another way out.
    pub fn missing(&self, role: &str, or: &str) -> Error {
        self.grid.error_in_header(self.schema.missing(role, &self.grid.header()) + or)
    }

    pub fn column(&self, role: &str) -> Result<usize, Error> {
        let found = self.columns.iter().find(|(found, _)| *found == role).ok_or_else(|| self.missing(role, ""))?;
        self.schema.only(found, &self.grid.header()).map_err(|cause| self.grid.error_in_header(cause))
    }

    fn convert<T>(&self, column: usize, mut convert: impl FnMut(usize) -> Result<T, String>) -> Result<Vec<T>, Error> {
        let rows = (0..self.len()).map(|row| self.selection.as_ref().map_or(row, |rows| rows[row]));
        rows.map(|row| convert(row).map_err(|fault| self.grid.error_in_cell(row, column, fault))).collect()
    }

    /// Converts each cell of a column. `convert` ends a sentence about the cell when it fails.
    pub fn cells<'s, T>(
        &'s self,
        role: &str,
        mut convert: impl FnMut(&'s str) -> Result<T, String>,
    ) -> Result<Vec<T>, Error> {
        let column = self.column(role)?;
        self.convert(column, |row| convert(self.grid.cell(row, column)))
    }

    /// A column of text that must not be empty.
    pub fn ids(&self, role: &str) -> Result<Vec<&str>, Error> {
        self.cells(role, |id| if id.is_empty() { Err("is empty".into()) } else { Ok(id) })
    }

    /// A column of numbers, each of which has to pass `check`.
    pub fn numbers(&self, role: &str, check: impl Fn(f64) -> Result<f64, String>) -> Result<Vec<f64>, Error> {
        let column = self.column(role)?;
        let mark = LazyCell::new(|| if ["lat", "lon"].contains(&role) { Mark::Fraction } else { self.mark(column) });
        self.convert(column, |row| self.grid.number(row, column, || *mark).and_then(&check))
    }

    pub fn mark(&self, column: usize) -> Mark {
        let numeric =
            self.columns.iter().filter(|(role, _)| !TEXT_ROLES.contains(role)).flat_map(|(_, columns)| columns.first());
        self.grid.mark(|other| other == column, |other| numeric.clone().any(|&numeric| numeric == other))
    }

    /// A column of numbers that are not negative, if the table has it.
    pub fn amounts(&self, role: &str) -> Result<Option<Vec<f64>>, Error> {
        self.has(role).then(|| self.numbers(role, not_negative)).transpose()
    }

    /// The rows' ids, which must differ, and their names. Without an id column they count from 1.
    pub fn labels(&self) -> Result<Labels, Error> {
        let names = if self.has("name") { self.cells("name", |name| Ok(name.to_owned()))? } else { Vec::new() };
        if !self.has("id") {
            return Ok(Labels { names, ..Labels::numbered(self.len()) });
        }
        // Ids that count up cannot repeat, which spares a large table a cache miss in every row.
        let count_up = self.cells("id", Ok)?.is_sorted_by(|left, right| (left.len(), left) < (right.len(), right));
        let mut rows = FxHashMap::with_capacity_and_hasher(if count_up { 0 } else { self.len() }, FxBuildHasher);
        let mut earlier_row = |id| if count_up { None } else { rows.insert(id, rows.len()) };
        let ids = self.cells("id", |id| match earlier_row(id) {
            _ if id.is_empty() => Err("is empty".into()),
            Some(first) => Err(format!("repeats {}, from {}", quoted(id), self.grid.place(first))),
            None => Ok(id.to_owned()),
        })?;
        Ok(Labels { ids, names, ..Labels::default() })
    }
}
