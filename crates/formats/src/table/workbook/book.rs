//! The three kinds of workbook behind one face.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{
    Data, DataRef, Dimensions, ExcelDateTime, Ods, Range, Reader, Sheet, SheetType, Xls, Xlsx,
};

use super::archive::{Survey, survey};
use super::ods;
use crate::quoting::quoted;
use crate::source::XLS_SIGNATURE;
use crate::table::cells::{Cells, Flaw, FlawedCell};
use crate::{Error, Source};

type Bytes<'a> = Cursor<&'a [u8]>;

/// A time cell of up to this many days is a length of time, and no date in 1900.
const MOST_DAYS_OF_A_DURATION: f64 = 366.0;

enum Kind<'a> {
    Xlsx(Box<Xlsx<Bytes<'a>>>, Survey),
    Xls(Box<Xls<Bytes<'a>>>),
    /// With each sheet's merged cells.
    Ods(Box<Ods<Bytes<'a>>>, HashMap<String, Vec<Dimensions>>),
}

pub(super) struct Book<'a> {
    source: &'a Source,
    kind: Kind<'a>,
}

impl<'a> Book<'a> {
    pub fn open(source: &'a Source, bytes: &'a [u8]) -> Result<Self, Error> {
        let file = Cursor::new(bytes);
        if bytes.starts_with(XLS_SIGNATURE) {
            // An .xlsx file with a password is wrapped as an .xls file is.
            let advice = "if it has a password, save it without one";
            let book =
                Xls::new(file).map_err(|error| damaged(source, error).with_advice(advice))?;
            return Ok(Self {
                source,
                kind: Kind::Xls(Box::new(book)),
            });
        }
        let survey = survey(bytes).map_err(|error| damaged(source, error))?;
        let kind = if survey.is_open_document {
            let merged = ods::merged_cells(bytes).map_err(|error| damaged(source, error))?;
            Kind::Ods(
                Box::new(Ods::new(file).map_err(|error| damaged(source, error))?),
                merged,
            )
        } else {
            Kind::Xlsx(
                Box::new(Xlsx::new(file).map_err(|error| damaged(source, error))?),
                survey,
            )
        };
        Ok(Self { source, kind })
    }

    /// The sheets of cells, and not those of charts or macros.
    pub fn sheets(&self) -> Vec<Sheet> {
        let all = match &self.kind {
            Kind::Xlsx(book, _) => book.sheets_metadata(),
            Kind::Xls(book) => book.sheets_metadata(),
            Kind::Ods(book, _) => book.sheets_metadata(),
        };
        all.iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .cloned()
            .collect()
    }

    pub fn merged_cells(&mut self, sheet: &str) -> Result<Vec<Dimensions>, Error> {
        let source = self.source;
        match &mut self.kind {
            Kind::Xlsx(_, survey) if !survey.has_merged_cells => Ok(Vec::new()),
            Kind::Xlsx(book, _) => book
                .merge_cells_by_sheet_name(sheet)
                .map_err(|error| damaged(source, error)),
            Kind::Xls(book) => book
                .merge_cells_by_sheet_name(sheet)
                .map_err(|error| damaged(source, error)),
            Kind::Ods(_, merged) => Ok(merged.remove(sheet).unwrap_or_default()),
        }
    }

    /// A sheet's cells, down to about `most_rows` rows.
    pub fn cells(&mut self, sheet: &str, most_rows: usize) -> Result<Cells, Error> {
        let source = self.source;
        let name = format!("{}, sheet {}", source.name(), quoted(sheet));
        let mut filling = Filling {
            cells: Cells::new(&name, "row"),
            open_line: 0,
            most_rows,
        };
        match &mut self.kind {
            // The cells are streamed, since a sheet's stated size can be anything.
            Kind::Xlsx(book, survey) => {
                let mut reader = book
                    .worksheet_cells_reader(sheet)
                    .map_err(|error| damaged(source, error))?;
                while let Some(cell) = reader
                    .next_cell_with_formula_metadata()
                    .map_err(|error| damaged(source, error))?
                {
                    if filling.is_full() {
                        break;
                    } else if cell.formula.is_some() {
                        filling.check_formula(cell.pos, &cell.value, survey.asks_to_recalculate);
                    }
                    filling.put(cell.pos, &cell.value)?;
                }
            }
            Kind::Xls(book) => filling.put_all(
                &book
                    .worksheet_range(sheet)
                    .map_err(|error| damaged(source, error))?,
            )?,
            Kind::Ods(book, _) => {
                let values = book
                    .worksheet_range(sheet)
                    .map_err(|error| damaged(source, error))?;
                let formulas = book
                    .worksheet_formula(sheet)
                    .map_err(|error| damaged(source, error))?;
                for (position, _) in positioned(&formulas) {
                    filling.check_formula(
                        position,
                        &values.get_value(position).map_or(DataRef::Empty, borrowed),
                        false,
                    );
                }
                filling.put_all(&values)?;
            }
        }
        filling.cells.end_row(filling.open_line);
        Ok(filling.cells)
    }
}

pub(super) fn damaged(source: &Source, error: impl ToString) -> Error {
    source.error(format!(
        "this cannot be read as a workbook: {}",
        error.to_string().replace(char::is_control, " ")
    ))
}

/// A row and a column, counted from 0.
type Position = (u32, u32);

/// Cells as they are filled, row by row.
struct Filling {
    cells: Cells,
    open_line: usize,
    most_rows: usize,
}

impl Filling {
    fn is_full(&self) -> bool {
        self.cells.rows() >= self.most_rows
    }

    fn check_formula(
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

    fn put_all(&mut self, values: &Range<Data>) -> Result<(), Error> {
        for (position, value) in positioned(values) {
            if self.is_full() {
                break;
            }
            self.put(position, &borrowed(value))?;
        }
        Ok(())
    }

    fn put(&mut self, (row, column): Position, value: &DataRef<'_>) -> Result<(), Error> {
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
