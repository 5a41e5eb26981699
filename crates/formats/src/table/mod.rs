//! The one reader behind every table.

mod grid;
mod roles;

use rustc_hash::{FxBuildHasher, FxHashMap};

pub(crate) use self::grid::DELIMITERS;
use self::grid::Grid;
pub use self::roles::Columns;
pub(crate) use self::roles::Schema;
use crate::error::quoted;
use crate::number::{parse_amount, parse_number};
use crate::{Error, Labels, Source};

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
    source: &'a Source,
    schema: Schema,
    grid: Grid,
    columns: Vec<(&'static str, usize)>,
}

impl<'a> Table<'a> {
    pub fn read(source: &'a Source, schema: Schema, chosen: &Columns) -> Result<Self, Error> {
        let grid = Grid::parse(source, |cell| schema.knows(cell, chosen))?;
        let columns = schema.find(grid.header(), chosen).map_err(|cause| source.error_at(grid.header_line(), cause))?;
        Ok(Self { source, schema, grid, columns })
    }

    pub fn len(&self) -> usize {
        self.grid.rows()
    }

    pub fn has(&self, role: &str) -> bool {
        self.column(role).is_ok()
    }

    /// Treats a role as absent.
    pub fn ignore(&mut self, role: &str) {
        self.columns.retain(|(found, _)| *found != role);
    }

    /// Warns if the table has a column that `reason` leaves without effect.
    pub fn warn_unused(&mut self, role: &str, reason: &str, notes: &mut Notes) {
        if let Ok(column) = self.column(role) {
            let header = quoted(&self.grid.header()[column]);
            notes.warnings.push(format!("{}: the column {header} is not used: {reason}", self.source.name()));
        }
        self.ignore(role);
    }

    /// Says which column serves which role.
    pub fn reading(&self) -> String {
        let described = self.columns.iter().map(|&(role, column)| match &self.grid.header()[column] {
            header if header == role => role.to_owned(),
            header => format!("{} as {role}", quoted(header)),
        });
        format!("{}: {}", self.source.name(), described.collect::<Vec<_>>().join(", "))
    }

    /// An error for a column that is needed and absent. `or` offers another way out.
    pub fn missing(&self, role: &str, or: &str) -> Error {
        let headers: Vec<String> = self.grid.header().iter().take(12).map(|header| quoted(header)).collect();
        let flag = self.schema.flag;
        let cause =
            format!("no column for {role} among {}; name one with {flag} {role}=HEADER{or}", headers.join(", "));
        self.source.error_at(self.grid.header_line(), cause)
    }

    fn column(&self, role: &str) -> Result<usize, Error> {
        self.columns
            .iter()
            .find(|(found, _)| *found == role)
            .map(|&(_, column)| column)
            .ok_or_else(|| self.missing(role, ""))
    }

    pub fn error_in_row(&self, row: usize, cause: impl ToString) -> Error {
        self.source.error_at(self.grid.line(row, self.source), cause)
    }

    /// Converts each cell of a column. `convert` ends a sentence about the cell when it fails.
    pub fn cells<'s, T>(
        &'s self,
        role: &str,
        mut convert: impl FnMut(&'s str) -> Result<T, String>,
    ) -> Result<Vec<T>, Error> {
        let column = self.column(role)?;
        let fault = |row, fault| self.error_in_row(row, format!("{} {fault}", quoted(&self.grid.header()[column])));
        (0..self.len()).map(|row| convert(self.grid.cell(row, column)).map_err(|cause| fault(row, cause))).collect()
    }

    /// A column of numbers from `-limit` to `limit`.
    pub fn numbers(&self, role: &str, limit: f64) -> Result<Vec<f64>, Error> {
        self.cells(role, |cell| match parse_number(cell)? {
            value if value.abs() > limit => Err(format!("is {cell}, which is outside -{limit} to {limit}")),
            value => Ok(value),
        })
    }

    /// A column of numbers that are not negative, if the table has it.
    pub fn amounts(&self, role: &str) -> Result<Option<Vec<f64>>, Error> {
        self.has(role).then(|| self.cells(role, parse_amount)).transpose()
    }

    /// The rows' ids, which must differ, and their names. Without an id column they count from 1.
    pub fn labels(&self) -> Result<Labels, Error> {
        let names = if self.has("name") { self.cells("name", |name| Ok(name.to_owned()))? } else { Vec::new() };
        if !self.has("id") {
            return Ok(Labels { names, ..Labels::numbered(self.len()) });
        }
        let mut rows = FxHashMap::with_capacity_and_hasher(self.len(), FxBuildHasher);
        let ids = self.cells("id", |id| match rows.insert(id, rows.len()) {
            _ if id.is_empty() => Err("is empty".into()),
            Some(first) => Err(format!("repeats {}, from line {}", quoted(id), self.grid.line(first, self.source))),
            None => Ok(id.to_owned()),
        })?;
        Ok(Labels { ids, names })
    }
}
