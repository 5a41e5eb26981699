use std::collections::BTreeMap;

use calamine::Dimensions;

use crate::Error;
use crate::table::cells::Cells;

/// Gives the value of each merged cell to all its rows. A row that has nothing of its own stays out, and a
/// value does not spread sideways, so that a title does not become a header.
pub(super) fn fill_down(cells: Cells, mut merged: Vec<Dimensions>) -> Result<Cells, Error> {
    merged.retain(|area| area.end.0 > area.start.0);
    if merged.is_empty() {
        return Ok(cells);
    }
    merged.sort_by_key(|area| area.start);
    let mut waiting = merged.into_iter().peekable();
    let mut filled = Cells::new(&cells.name, cells.unit);
    let mut covering: BTreeMap<usize, Cover> = BTreeMap::new();
    for row in 0..cells.rows() {
        let line = cells.line(row);
        covering.retain(|_, cover| cover.last_line >= line);
        while let Some(area) = waiting.next_if(|area| (area.start.0 as usize) < line) {
            if area.start.0 as usize + 1 == line {
                covering.insert(
                    area.start.1 as usize,
                    Cover {
                        first_row: row,
                        last_line: area.end.0 as usize + 1,
                    },
                );
            }
        }
        let covered_width = covering.keys().next_back().map_or(0, |column| column + 1);
        for column in 0..cells.width(row).max(covered_width) {
            let from = covering.get(&column).map_or(row, |cover| cover.first_row);
            filled.put(
                column,
                cells.get(from, column),
                cells.is_typed(from, column),
            )?;
        }
        filled.end_row(line);
    }
    filled.flaws = cells.flaws;
    Ok(filled)
}

/// A merged cell that reaches down to the current row.
struct Cover {
    first_row: usize,
    last_line: usize,
}
