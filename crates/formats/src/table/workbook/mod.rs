//! Workbooks: the choice of a sheet, and its cells as text.

mod archive;
mod book;
mod filling;
mod merged;
mod ods;

use std::panic::{self, AssertUnwindSafe};

use calamine::{Sheet, SheetVisible};

use self::book::Book;
use super::cells::Cells;
use super::heading::{HEADER_DEPTH, header_row};
use crate::message::{mention, message, option};
use crate::quoting::{listed, quoted};
use crate::spelling::Value;
use crate::{Error, Source};

/// A row with this many known cells is taken for the table's header.
const TELLING_HEADERS: usize = 2;

/// Reads the sheet that the user named with `sheet_option`, or else the only one that could hold the table.
pub(super) fn read(
    source: &Source,
    bytes: &[u8],
    sheet_option: &str,
    known: &dyn Fn(&str) -> bool,
) -> Result<Cells, Error> {
    // calamine panics at some damaged records.
    let attempt = AssertUnwindSafe(|| read_sheet(source, bytes, sheet_option, known));
    panic::catch_unwind(attempt)
        .unwrap_or_else(|_| Err(book::damaged(source, "a record is damaged")))
}

fn read_sheet(
    source: &Source,
    bytes: &[u8],
    sheet_option: &str,
    known: &dyn Fn(&str) -> bool,
) -> Result<Cells, Error> {
    let mut book = Book::open(source, bytes)?;
    let sheets = book.sheets();
    let name = match &source.dialect.sheet {
        Some(wanted) => named(&sheets, wanted).map_err(|cause| source.error(cause))?,
        None => fitting(source, &mut book, &sheets, sheet_option, known)?,
    };
    let cells = book.cells(name, usize::MAX)?;
    merged::fill_down(cells, book.merged_cells(name)?)
}

fn named<'a>(sheets: &'a [Sheet], wanted: &str) -> Result<&'a str, String> {
    let by_name = sheets
        .iter()
        .find(|sheet| sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase());
    let sheet = by_name.or_else(|| sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?));
    let name = sheet.map(|sheet| sheet.name.as_str());
    name.ok_or_else(|| {
        format!(
            "no sheet is called {}; there are {}",
            quoted(wanted),
            describe(sheets)
        )
    })
}

/// A hidden sheet is often an old copy, so it is only read when it is asked for.
fn fitting<'a>(
    source: &Source,
    book: &mut Book<'_>,
    sheets: &'a [Sheet],
    sheet_option: &str,
    known: &dyn Fn(&str) -> bool,
) -> Result<&'a str, Error> {
    let (visible, hidden): (Vec<&Sheet>, Vec<&Sheet>) =
        sheets.iter().partition(|sheet| !is_hidden(sheet));
    let mut candidates = Vec::new();
    for sheet in visible {
        candidates.extend(known_headers(book, sheet, known)?.map(|headers| (sheet, headers)));
    }
    let most_headers = candidates
        .iter()
        .map(|(_, headers)| *headers)
        .max()
        .unwrap_or(0);
    if most_headers >= TELLING_HEADERS {
        candidates.retain(|(_, headers)| *headers >= TELLING_HEADERS);
    } else if most_headers == 0 {
        for sheet in hidden {
            if known_headers(book, sheet, known)?.is_some_and(|headers| headers >= TELLING_HEADERS)
            {
                let name = quoted(&sheet.name);
                return Err(source.error(message![
                    format!("only the hidden sheet {name} has this table's headers; "),
                    mention(sheet_option, Value::Text(sheet.name.clone())),
                    " reads it"
                ]));
            }
        }
    }
    match candidates[..] {
        [] if sheets.iter().any(is_hidden) => Err(source.error(message![
            "no visible sheet holds anything; choose among ",
            describe(sheets),
            " with ",
            option(sheet_option)
        ])),
        [] => Err(source.error("the workbook is empty")),
        [(sheet, _)] => Ok(&sheet.name),
        _ => Err(source.error(message![
            "several sheets could hold this table; choose among ",
            describe(sheets),
            " with ",
            option(sheet_option)
        ])),
    }
}

/// How many of a sheet's headers are known; none if it is empty.
fn known_headers(
    book: &mut Book<'_>,
    sheet: &Sheet,
    known: &dyn Fn(&str) -> bool,
) -> Result<Option<usize>, Error> {
    let start = book.cells(&sheet.name, HEADER_DEPTH)?;
    if start.rows() == 0 {
        return Ok(None);
    }
    let header = start.row(header_row(&start, known));
    Ok(Some(header.filter(|cell| known(cell)).count()))
}

fn is_hidden(sheet: &Sheet) -> bool {
    sheet.visible != SheetVisible::Visible
}

fn describe(sheets: &[Sheet]) -> String {
    let describe = |sheet: &Sheet| {
        let remark = if is_hidden(sheet) { " (hidden)" } else { "" };
        quoted(&sheet.name) + remark
    };
    listed(sheets.iter().map(describe))
}
