//! The ids and the costs of a square matrix whose layout is known.

use rustc_hash::FxHashMap;

use super::layout::Layout;
use crate::costs::CostCells;
use crate::message::{message, option};
use crate::quoting::quoted;
use crate::table::grid::Grid;
use crate::table::numbers::Numbers;
use crate::table::{CELLS_ALWAYS_ALLOWED, gaps};
use crate::{Error, Labels};

/// A large matrix may have this many cells for each that its rows reach. A triangle has two.
const MOST_CELLS_PER_WRITTEN: usize = 16;

/// The ids in the order of the rows, and for each column the row with its id.
pub(super) fn labels(grid: &Grid<'_>, layout: &Layout) -> Result<(Labels, Vec<usize>), Error> {
    let Layout {
        size, top, left, ..
    } = *layout;
    let above: Option<Vec<&str>> = layout.ids_above.map(|first| {
        let columns = first..first + size;
        columns.map(|column| grid.cell(top - 1, column)).collect()
    });
    let beside: Option<Vec<&str>> = layout.has_ids_beside.then(|| {
        let rows = top..top + size;
        rows.map(|row| grid.cell(row, left - 1)).collect()
    });
    let Some(ids) = beside.as_ref().or(above.as_ref()) else {
        return Ok((Labels::numbered(size), (0..size).collect()));
    };
    let mut nodes = FxHashMap::default();
    for (node, id) in ids.iter().enumerate() {
        let row = if beside.is_some() {
            top + node
        } else {
            top - 1
        };
        gaps::id(id).map_err(|fault| grid.error_in_row(row, message!["an id ", fault]))?;
        if nodes.insert(*id, node).is_some() {
            return Err(grid.error_in_row(row, format!("the id {} is repeated", quoted(id))));
        }
    }
    let column_ids = above.as_ref().unwrap_or(ids);
    let node_of_column = column_ids.iter().map(|id| nodes[id]).collect();
    let kind = beside.as_ref().and_then(|_| grid.id_kind(left - 1));
    Ok((Labels::from_ids(ids).of_kind(kind), node_of_column))
}

/// The costs, with the columns in the order of the rows. A pair that cannot be used is infinite.
pub(super) fn costs(
    grid: &Grid<'_>,
    layout: &Layout,
    node_of_column: &[usize],
) -> Result<Vec<Vec<f64>>, Error> {
    let Layout {
        size, top, left, ..
    } = *layout;
    require_filled(grid, layout)?;
    let is_triangle = is_triangle(grid, layout, node_of_column);
    let mut cells = CostCells::new(grid, Numbers::new(grid, left..left + size, Vec::new()));
    let mut rows = Vec::new();
    for from in 0..size {
        let mut row = vec![f64::INFINITY; size];
        for (column, &to) in node_of_column.iter().enumerate() {
            let cell = || layout.cell(grid, from, column);
            if to == from && gaps::lacks_a_route(cell()) {
                row[to] = 0.0;
            } else if !(is_triangle && cell().is_empty()) {
                row[to] = cells
                    .get(top + from, left + column)?
                    .unwrap_or(f64::INFINITY);
            }
        }
        rows.push(row);
    }
    cells.finish();
    if is_triangle {
        mirror(&mut rows);
        grid.assume("its one triangle serves both ways");
    }
    Ok(rows)
}

/// The matrix is held whole, so that ids with hardly any costs would take memory by their square.
fn require_filled(grid: &Grid<'_>, layout: &Layout) -> Result<(), Error> {
    let size = layout.size;
    let written: usize = (layout.top..layout.top + size)
        .map(|row| grid.width(row))
        .sum();
    let allowed = written
        .saturating_mul(MOST_CELLS_PER_WRITTEN)
        .max(CELLS_ALWAYS_ALLOWED);
    if size.saturating_mul(size) <= allowed {
        return Ok(());
    }
    Err(grid.error_in_header(message![
        format!("this matrix of {size} rows is almost empty; give its pairs as a list with "),
        option("costs")
    ]))
}

/// Whether all cells above the diagonal are empty, or all below it.
fn is_triangle(grid: &Grid<'_>, layout: &Layout, node_of_column: &[usize]) -> bool {
    let is_empty_where = |is_on_side: fn(usize, usize) -> bool| {
        (0..layout.size).all(|from| {
            (0..layout.size)
                .filter(|&column| is_on_side(from, node_of_column[column]))
                .all(|column| layout.cell(grid, from, column).is_empty())
        })
    };
    is_empty_where(|from, to| from < to) || is_empty_where(|from, to| from > to)
}

/// Gives both directions of each pair the lesser cost: that of the triangle which is not empty.
fn mirror(rows: &mut [Vec<f64>]) {
    for row in 1..rows.len() {
        let (earlier, later) = rows.split_at_mut(row);
        for (column, other) in earlier.iter_mut().enumerate() {
            let cost = later[0][column].min(other[row]);
            later[0][column] = cost;
            other[row] = cost;
        }
    }
}
