//! The three kinds of workbook behind one face.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Dimensions, Ods, Reader, Sheet, SheetType, Xls, XlsError, XlsOptions, Xlsx};

use super::archive::{Survey, survey};
use super::filling::Filling;
use super::ods;
use crate::quoting::quoted;
use crate::source::XLS_SIGNATURE;
use crate::table::cells::{CELLS_ALWAYS_ALLOWED, Cells};
use crate::{Error, Source};

type Bytes<'a> = Cursor<&'a [u8]>;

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
        if bytes.starts_with(XLS_SIGNATURE) {
            return Ok(Self {
                source,
                kind: Kind::Xls(Box::new(open_xls(source, bytes)?)),
            });
        }
        let file = Cursor::new(bytes);
        let survey = survey(bytes).map_err(|error| damaged(source, error))?;
        let kind = if survey.is_open_document {
            let merged = ods::merged_cells(bytes).map_err(|error| damaged(source, error))?;
            let book = Ods::new(file).map_err(|error| damaged(source, error))?;
            Kind::Ods(Box::new(book), merged)
        } else {
            let book = Xlsx::new(file).map_err(|error| damaged(source, error))?;
            Kind::Xlsx(Box::new(book), survey)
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
        let mut filling = Filling::new(&name, most_rows);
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
            Kind::Xls(book) => {
                let values = book
                    .worksheet_range(sheet)
                    .map_err(|error| damaged(source, error))?;
                filling.put_all(&values)?;
            }
            Kind::Ods(book, _) => {
                let values = book
                    .worksheet_range(sheet)
                    .map_err(|error| damaged(source, error))?;
                let formulas = book
                    .worksheet_formula(sheet)
                    .map_err(|error| damaged(source, error))?;
                filling.check_formulas(&formulas, &values);
                filling.put_all(&values)?;
            }
        }
        Ok(filling.finish())
    }
}

fn open_xls<'a>(source: &Source, bytes: &'a [u8]) -> Result<Xls<Bytes<'a>>, Error> {
    let mut options = XlsOptions::default();
    // A sheet is held as a rectangle, which may have a cell for each byte of the file.
    options.max_cells = CELLS_ALWAYS_ALLOWED.max(bytes.len());
    Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { requested, .. } => {
            damaged(source, ods::too_spread(requested as u64))
        }
        // An .xlsx file with a password is wrapped as an .xls file is.
        _ => damaged(source, error).with_advice("if it has a password, save it without one"),
    })
}

pub(super) fn damaged(source: &Source, error: impl ToString) -> Error {
    source.error(format!(
        "this cannot be read as a workbook: {}",
        error.to_string().replace(char::is_control, " ")
    ))
}
