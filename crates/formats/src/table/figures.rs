//! Figures, which are numbers or times, and the row of units that may stand above them.

use super::gaps;
use crate::number::Readings;
use crate::time::Time;

pub(crate) const UNITS_FAULT: &str =
    "this row seems to hold units or a second header, so delete it";

/// Whether a cell is a number or a time.
pub(crate) fn is_figure_cell(cell: &str) -> bool {
    Readings::of(cell).is_number() || Time::parse(cell).is_some()
}

/// Whether a cell could stand among costs: a figure, or what is written for no route.
pub(crate) fn is_cost(cell: &str) -> bool {
    is_figure_cell(cell) || gaps::lacks_a_route(cell)
}

/// Whether cells that should be figures have words or the dash for no unit, and no figure among them.
pub(crate) fn holds_units<'c>(mut cells: impl Iterator<Item = &'c str> + Clone) -> bool {
    // `inf` is no unit.
    let is_word = |cell: &str| !gaps::lacks_a_number(cell) && cell.parse::<f64>().is_err();
    !cells
        .clone()
        .flat_map(str::split_whitespace)
        .any(is_figure_cell)
        && cells.any(|cell| cell == "-" || is_word(cell))
}
