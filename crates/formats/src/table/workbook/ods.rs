//! What calamine does not tell of an OpenDocument spreadsheet: its merged cells, and how far its values reach.

use std::collections::HashMap;
use std::io::{self, BufReader, Cursor};

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::table::cells::CELLS_ALWAYS_ALLOWED;

/// The merged cells of each sheet. Fails if a few far-off cells would take much memory.
pub(super) fn merged_cells(bytes: &[u8]) -> io::Result<HashMap<String, Vec<Dimensions>>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    let mut reader =
        quick_xml::Reader::from_reader(BufReader::new(archive.by_name("content.xml")?));
    let mut sheets: Vec<Walk> = Vec::new();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader
            .read_event_into(&mut buffer)
            .map_err(io::Error::other)?
        {
            Event::Start(tag) if tag.name().as_ref() == "table:table" => {
                sheets.push(Walk {
                    name: attribute(&tag, "table:name").unwrap_or_default(),
                    ..Walk::default()
                });
            }
            Event::Start(tag) | Event::Empty(tag) => sheets
                .last_mut()
                .into_iter()
                .for_each(|sheet| sheet.visit(&tag)),
            Event::Eof => break,
            _ => {}
        }
    }
    let cells = sheets
        .iter()
        .map(|sheet| u64::from(sheet.height) * u64::from(sheet.width))
        .fold(0, u64::saturating_add);
    // A sheet is held as a rectangle, which may have a cell for each byte of the XML.
    if cells > reader.buffer_position().max(CELLS_ALWAYS_ALLOWED as u64) {
        return Err(io::Error::other(too_spread(cells)));
    }
    Ok(sheets
        .into_iter()
        .map(|sheet| (sheet.name, sheet.merged))
        .collect())
}

pub(super) fn too_spread(cells: u64) -> String {
    format!("its few values are spread over {cells} cells; save it as .xlsx or .csv")
}

/// A walk through a sheet's rows and cells, any of which may stand for several alike.
#[derive(Default)]
struct Walk {
    name: String,
    row: u32,
    next_row: u32,
    column: u32,
    /// How far the values reach.
    height: u32,
    width: u32,
    merged: Vec<Dimensions>,
}

impl Walk {
    fn visit(&mut self, tag: &BytesStart<'_>) {
        let count =
            |name: &str| attribute(tag, name).map_or(1, |text| text.parse().unwrap_or(u32::MAX));
        match tag.name().as_ref() {
            "table:table-row" => {
                self.row = self.next_row;
                self.next_row = self.row.saturating_add(count("table:number-rows-repeated"));
                self.column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let rows = count("table:number-rows-spanned");
                let next_column = self
                    .column
                    .saturating_add(count("table:number-columns-repeated"));
                if rows > 1 {
                    let end = (self.row.saturating_add(rows - 1), self.column);
                    self.merged.push(Dimensions {
                        start: (self.row, self.column),
                        end,
                    });
                }
                let gives_a_value =
                    |name: &str| name.starts_with("office:") || name == "table:formula";
                if tag
                    .attributes()
                    .flatten()
                    .any(|found| gives_a_value(found.key.as_ref()))
                {
                    self.height = self.next_row;
                    self.width = self.width.max(next_column);
                }
                self.column = next_column;
            }
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = tag.try_get_attribute(name).ok()??;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}
