//! From any kind of source to a grid whose rows fit its header.

use super::cells::Cells;
use super::grid::Grid;
use super::heading::{FENCE, FENCE_FAULT, Heading, header_row};
use super::{delimited, features, named, workbook};
use crate::source::Content;
use crate::{Error, Source};

impl<'a> Grid<'a> {
    /// `sheet_option` is the name of the option that chooses a sheet.
    pub fn parse(
        source: &'a Source,
        sheet_option: &str,
        heading: &Heading<'_>,
    ) -> Result<Self, Error> {
        let known = match heading {
            Heading::Known(known) => *known,
            Heading::Absent => &|_: &str| false,
        };
        let is_geojson = source.text().trim_start().starts_with('{');
        let cells = match &source.content {
            Content::Workbook(bytes) => workbook::read(source, bytes, sheet_option, known)?,
            Content::Frame(frame) => named::read(source, frame)?,
            Content::Text(_) if is_geojson => features::read(source)?,
            Content::Text(text) => delimited::read(source, delimited::delimiter(text, known))?,
        };
        let header_row = match (heading, &source.content) {
            _ if is_geojson => Some(0),
            (Heading::Known(_), Content::Frame(_)) => Some(0),
            (Heading::Known(_), _) => Some(header_row(&cells, known)),
            (Heading::Absent, _) => None,
        };
        Self::checked(source, cells, header_row)
    }

    /// Text whose cells have only spaces between them, without a header.
    pub fn parse_spaced(source: &'a Source) -> Result<Self, Error> {
        Self::checked(source, delimited::read_spaced(source)?, None)
    }

    fn checked(source: &'a Source, cells: Cells, header_row: Option<usize>) -> Result<Self, Error> {
        let grid = Self::new(source, cells, header_row)?;
        grid.require_rows()
            .map_err(|error| grid.doubting_header(error))?;
        Ok(grid)
    }

    fn require_rows(&self) -> Result<(), Error> {
        self.require_header_values()?;
        if self.rows() == 0 {
            self.require_values(|_| true)?;
            return Err(self.error_in_header("no rows follow the header"));
        }
        // In a sheet, a note beside the table shifts nothing.
        if !self.is_delimited() {
            return Ok(());
        }
        let header_width = self.header().len();
        for row in 0..self.rows() {
            let width = self.width(row);
            if width > header_width {
                let cause = format!("the row has {width} cells, and the header {header_width}");
                return Err(self.error_in_row(row, cause));
            }
            if width == 1 && self.cell(row, 0).starts_with(FENCE) {
                return Err(self.error_in_row(row, FENCE_FAULT));
            }
        }
        Ok(())
    }
}
