use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::cells::Cells;
use super::grid::{HEADER_DEPTH, header_row};
use crate::error::{listed, quoted};
use crate::source::MOST_BYTES;
use crate::{Error, Source};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Reads the sheet that the user named with `flag`, or else the only one that could hold the table.
pub(super) fn read(source: &Source, bytes: &[u8], flag: &str, known: &impl Fn(&str) -> bool) -> Result<Cells, Error> {
    require_sound(bytes).map_err(|error| damaged(source, error))?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(source, error))?;
    let sheets: Vec<_> =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
    let all = || listed(sheets.iter().map(|sheet| quoted(&sheet.name)));
    if let Some(wanted) = &source.dialect.sheet {
        let by_name = sheets.iter().find(|sheet| sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase());
        let sheet = by_name.or_else(|| sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?));
        let sheet =
            sheet.ok_or_else(|| source.error(format!("no sheet is called {}; there are {}", quoted(wanted), all())))?;
        return read_sheet(source, &mut workbook, &sheet.name, usize::MAX);
    }
    let mut filled = Vec::new();
    for sheet in sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible) {
        let start = read_sheet(source, &mut workbook, &sheet.name, HEADER_DEPTH)?;
        if start.rows() > 0 {
            filled.push((start.row(header_row(&start, known)).filter(|cell| known(cell)).count() >= 2, &sheet.name));
        }
    }
    if filled.iter().any(|(has_header, _)| *has_header) {
        filled.retain(|(has_header, _)| *has_header);
    }
    match filled[..] {
        [] => Err(source.error("the workbook is empty")),
        [(_, name)] => read_sheet(source, &mut workbook, name, usize::MAX),
        _ => Err(source.error(format!("several sheets could hold this table; choose among {} with {flag}", all()))),
    }
}

fn damaged(source: &Source, error: impl ToString) -> Error {
    source.error(format!(
        "this cannot be read as an .xlsx workbook: {}",
        error.to_string().replace(char::is_control, " ")
    ))
}

/// Unpacks every part once without keeping it, since an archive can lie about its sizes.
fn require_sound(bytes: &[u8]) -> io::Result<()> {
    let (mut archive, mut left) = (zip::ZipArchive::new(Cursor::new(bytes))?, MOST_BYTES);
    for part in 0..archive.len() {
        let part = archive.by_index(part)?;
        let size = if part.size() > left { part.size() } else { io::copy(&mut part.take(left + 1), &mut io::sink())? };
        left = left.checked_sub(size).ok_or_else(|| io::Error::other("it unpacks to more than the limit of 2 GB"))?;
    }
    Ok(())
}

/// Streams the cells, since a sheet's stated size can be anything.
fn read_sheet(source: &Source, workbook: &mut Workbook<'_>, name: &str, most_rows: usize) -> Result<Cells, Error> {
    let mut cells = Cells::new(&format!("{}, sheet {}", source.name(), quoted(name)), "row");
    let (mut reader, mut open_row) =
        (workbook.worksheet_cells_reader(name).map_err(|error| damaged(source, error))?, 0);
    while let Some(cell) = reader.next_cell().map_err(|error| damaged(source, error))? {
        let (row, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
        if row != open_row {
            cells.end_row(std::mem::replace(&mut open_row, row));
        }
        if cells.rows() >= most_rows {
            return Ok(cells);
        }
        match cell.get_value() {
            DataRef::Int(value) => cells.put(column, &value.to_string(), true),
            DataRef::Float(value) => cells.put(column, &value.to_string(), true),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                cells.put(column, text, false)
            }
            DataRef::SharedString(text) => cells.put(column, text, false),
            DataRef::Bool(value) => cells.put(column, &value.to_string(), false),
            DataRef::DateTime(value) => cells.put(column, &format!("date or time {}", value.as_f64()), false),
            DataRef::Error(error) => cells.put(column, &error.to_string(), false),
            DataRef::Empty => Ok(()),
        }?;
    }
    cells.end_row(open_row);
    Ok(cells)
}
