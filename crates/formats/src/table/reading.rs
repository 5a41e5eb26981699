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
        let start = source.text().trim_start();
        let table = Self::read_unfenced(source, schema, chosen);
        // An opening fence alone is a title like any other, but it explains what else goes wrong.
        if table.is_err() && start.starts_with(FENCE) {
            return Err(source.error_at(source.line_holding(start), FENCE_FAULT));
        }
        table
    }

    fn read_unfenced(source: &'a Source, schema: Schema, chosen: &Columns) -> Result<Self, Error> {
        let known = |cell: &str| schema.knows(cell, chosen);
        let heading = if source.dialect.no_header && chosen.has_numbers() {
            Heading::Absent
        } else {
            Heading::Known(&known)
        };
        let grid = Grid::parse(source, &schema.sheet_option(), &heading)?;
        let suits_role = |role: &str, column: usize| suits(&grid, role, column);
        let roles = Roles::find(schema, &grid.header(), chosen, suits_role)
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
