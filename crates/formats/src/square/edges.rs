//! The ids in a matrix's first row and first column.

use rustc_hash::FxHashSet;

use crate::Error;
use crate::quoting::quoted;
use crate::table::figures::is_cost;
use crate::table::grid::Grid;

/// One word on both edges may be chance.
const LEAST_SHARED_WORDS: usize = 2;

/// Whether a table's header names its rows.
pub(crate) fn has_ids_on_both_edges(grid: &Grid<'_>) -> bool {
    let edge = grid.first_column();
    let above = grid.header().into_iter().skip(edge + 1);
    grid.rows() > 1 && above.len() == grid.rows() && are_same_ids(above, grid.column_cells(edge))
}

/// Names an id that one edge lacks, if the first row and the first column have mostly the same words.
pub(super) fn uneven_edges(grid: &Grid<'_>) -> Option<Error> {
    let edge = grid.first_filled(grid.rows() - 1)?;
    let above: Vec<&str> = (edge + 1..grid.width(0))
        .map(|column| grid.cell(0, column))
        .collect();
    // More rows than twice the ids above cannot be mostly those ids.
    let beside: Vec<&str> = (1..grid.rows())
        .take(2 * above.len())
        .map(|row| grid.cell(row, edge))
        .collect();
    let words: FxHashSet<String> = above
        .iter()
        .filter(|id| !is_cost(id))
        .map(|id| id.to_lowercase())
        .collect();
    let shared = beside
        .iter()
        .filter(|id| words.contains(&id.to_lowercase()))
        .count();
    if shared < LEAST_SHARED_WORDS || 2 * shared <= beside.len() {
        return None;
    }
    let (row, id) = match first_not_among(&above, &beside) {
        Some(place) => (0, above[place]),
        None => {
            let place = first_not_among(&beside, &above)?;
            (place + 1, beside[place])
        }
    };
    let id = quoted(id);
    let cause = format!("this looks like a square matrix, but only one of its edges has {id}");
    Some(grid.error_in_row(row, cause))
}

fn first_not_among(ids: &[&str], others: &[&str]) -> Option<usize> {
    let others: FxHashSet<&str> = others.iter().copied().collect();
    ids.iter().position(|id| !others.contains(id))
}

pub(super) fn are_same_ids<'a>(
    one: impl Iterator<Item = &'a str>,
    other: impl Iterator<Item = &'a str>,
) -> bool {
    one.collect::<FxHashSet<_>>() == other.collect()
}
