//! Named columns as a table: their names are its first row.

use super::cells::{Cells, NO_LINE};
use crate::{Column, Error, Source};

/// The columns are equally long.
pub(super) fn read(source: &Source, columns: &[(String, Column)]) -> Result<Cells, Error> {
    let mut cells = Cells::new(source.name(), "row");
    for (column, (name, _)) in columns.iter().enumerate() {
        cells.put(column, name, false)?;
    }
    cells.keep_row(NO_LINE);
    let rows = columns.first().map_or(0, |(_, values)| values.len());
    for row in 0..rows {
        for (column, (_, values)) in columns.iter().enumerate() {
            // A number's text has the digits that give the very same number back.
            match values {
                Column::Text(texts) => cells.put(column, &texts[row], false)?,
                Column::Numbers(numbers) if numbers[row].is_nan() => {}
                Column::Numbers(numbers) => cells.put(column, &numbers[row].to_string(), true)?,
                Column::Integers(numbers) => cells.put(column, &numbers[row].to_string(), true)?,
            }
        }
        cells.keep_row(row + 1);
    }
    Ok(cells)
}
