//! From a source to a table whose columns have roles.

use super::figures::is_figure_cell;
use super::grid::Grid;
use super::heading::{FENCE, FENCE_FAULT, Heading};
use super::roles::Roles;
use super::schema::{Schema, is_figure};
use super::status::is_status;
use super::{Columns, Table, ids};
use crate::{Error, Source};

/// How many rows show what kind of cells a column has.
const SAMPLED_ROWS: usize = 1000;

impl<'a> Table<'a> {
    pub fn read(source: &'a Source, schema: Schema, chosen: &Columns) -> Result<Self, Error> {
        Self::read_deferring(&[], source, schema, chosen)
    }

    /// Reads as if the `deferred` roles were not there, so that their columns bear on nothing: not on where the
    /// header is, on the decimal mark, or on which rows are totals. [`admit`](Self::admit) finds them later.
    pub fn read_deferring(
        deferred: &[&str],
        source: &'a Source,
        schema: Schema,
        chosen: &Columns,
    ) -> Result<Self, Error> {
        let start = source.text().trim_start();
        let table = Self::read_unfenced(deferred, source, schema, chosen);
        // An opening fence alone is a title like any other, but it explains what else goes wrong.
        if table.is_err() && start.starts_with(FENCE) {
            return Err(source.error_at(source.line_holding(start), FENCE_FAULT));
        }
        table
    }

    /// Gives a column to each of the `deferred` roles that has one, unless the user has settled the role.
    pub fn admit(&mut self, deferred: &[&'static str], chosen: &Columns) {
        let mut open_roles = deferred.to_vec();
        open_roles.retain(|role| chosen.header(role).is_none());
        let suits_role = |role: &str, column: usize| suits(&self.grid, role, column);
        self.roles.take_free(&open_roles, suits_role);
    }

    fn read_unfenced(
        deferred: &[&str],
        source: &'a Source,
        schema: Schema,
        chosen: &Columns,
    ) -> Result<Self, Error> {
        let known = |cell: &str| schema.knows_without(deferred, cell, chosen);
        let heading = if source.dialect.no_header && chosen.has_numbers() {
            Heading::Absent
        } else {
            Heading::Known(&known)
        };
        let grid = Grid::parse(source, &schema.sheet_option(), &heading)?;
        let suits_role = |role: &str, column: usize| suits(&grid, role, column);
        let roles = Roles::find(
            schema,
            &grid.header(),
            &chosen.closing(deferred),
            suits_role,
        )
        .map_err(|cause| grid.error_in_header(cause))?;
        let mut table = Self::new(grid, schema, roles);
        table.skip_totals();
        table.settle_ids();
        Ok(table)
    }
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
