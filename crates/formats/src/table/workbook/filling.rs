//! A sheet's values as the text of cells.

use calamine::{Data, DataRef, ExcelDateTime, Range};

use crate::Error;
use crate::table::cells::{Cells, Flaw, FlawedCell};

/// A time cell of up to this many days is a length of time, and no date in 1900.
const MOST_DAYS_OF_A_DURATION: f64 = 366.0;

/// A row and a column, counted from 0.
type Position = (u32, u32);

/// Cells as they are filled, row by row.
pub(super) struct Filling {
    cells: Cells,
    open_line: usize,
    most_rows: usize,
}

impl Filling {
    pub fn new(name: &str, most_rows: usize) -> Self {
        Self {
            cells: Cells::new(name, "row"),
            open_line: 0,
            most_rows,
        }
    }

    pub fn finish(mut self) -> Cells {
        self.cells.end_row(self.open_line);
        self.cells
    }

    pub fn check_formulas(&mut self, formulas: &Range<String>, values: &Range<Data>) {
        for (position, _) in positioned(formulas) {
            let value = values.get_value(position).map_or(DataRef::Empty, borrowed);
            self.check_formula(position, &value, false);
        }
    }

    pub fn is_full(&self) -> bool {
        self.cells.rows() >= self.most_rows
    }

    pub fn check_formula(
        &mut self,
        (row, column): Position,
        value: &DataRef<'_>,
        asks_to_recalculate: bool,
    ) {
        let is_zero = match value {
            DataRef::Int(number) => *number == 0,
            DataRef::Float(number) => *number == 0.0,
            DataRef::DateTime(time) => time.as_f64() == 0.0,
            _ => false,
        };
        let flaw = match value {
            DataRef::Empty => Flaw::Uncomputed,
            _ if is_zero && asks_to_recalculate => Flaw::Placeholder,
            _ => return,
        };
        self.cells.flaws.push(FlawedCell {
            line: row as usize + 1,
            column: column as usize,
            flaw,
        });
    }

    pub fn put_all(&mut self, values: &Range<Data>) -> Result<(), Error> {
        for (position, value) in positioned(values) {
            if self.is_full() {
                break;
            }
            self.put(position, &borrowed(value))?;
        }
        Ok(())
    }

    pub fn put(&mut self, (row, column): Position, value: &DataRef<'_>) -> Result<(), Error> {
        let line = row as usize + 1;
        let column = column as usize;
        let cells = &mut self.cells;
        if line != self.open_line {
            cells.end_row(std::mem::replace(&mut self.open_line, line));
        }
        match value {
            DataRef::Int(number) => cells.put(column, &number.to_string(), true),
            DataRef::Float(number) => cells.put(column, &number.to_string(), true),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                cells.put(column, text, false)
            }
            DataRef::SharedString(text) => cells.put(column, text, false),
            DataRef::Bool(truth) => cells.put(column, &truth.to_string(), false),
            DataRef::DateTime(time) => cells.put(column, &time_as_text(time), false),
            DataRef::Error(error) => cells.put(column, &error.to_string(), false),
            DataRef::Empty => Ok(()),
        }
    }
}

fn positioned<T: calamine::CellType>(range: &Range<T>) -> impl Iterator<Item = (Position, &T)> {
    let (top, left) = range.start().unwrap_or_default();
    range
        .used_cells()
        .map(move |(row, column, value)| ((top + row as u32, left + column as u32), value))
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => {
            DataRef::SharedString(text)
        }
        Data::Bool(truth) => DataRef::Bool(*truth),
        Data::DateTime(time) => DataRef::DateTime(*time),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::Empty => DataRef::Empty,
    }
}

/// A time cell as a person would write it, to the millisecond.
fn time_as_text(time: &ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_465.0;
    const MILLISECONDS_IN_A_DAY: f64 = 86_400_000.0;
    let days = time.as_f64();
    if !(0.0..=LAST_DAY).contains(&days) {
        return format!("date or time {days}");
    } else if time.is_duration() || days <= MOST_DAYS_OF_A_DURATION {
        return clock_text((days * MILLISECONDS_IN_A_DAY).round() as u64);
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let seconds = 3600 * u64::from(hour) + 60 * u64::from(minute) + u64::from(second);
    format!(
        "{year}-{month:02}-{day:02} {}",
        clock_text(1000 * seconds + u64::from(milli))
    )
}

fn clock_text(milliseconds: u64) -> String {
    let seconds = milliseconds / 1000;
    let whole = format!(
        "{:02}:{:02}:{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60
    );
    match milliseconds % 1000 {
        0 => whole,
        rest => format!("{whole}.{rest:03}"),
    }
}
