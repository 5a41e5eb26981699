//! One pass over the parts of a zipped workbook.

use std::io::{self, Cursor, Read, Write};

use memchr::memmem;
use zip::ZipArchive;

use crate::source::MOST_BYTES;

const MERGED: &[&str] = &["mergeCell "];
const RECALCULATE: &[&str] = &["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\""];
/// More than the longest of those signs, any of which may lie across two pieces.
const OVERLAP: usize = 32;

/// What the parts show, which spares a second parse of a sheet that has nothing to find.
#[derive(Default)]
pub(super) struct Survey {
    pub is_open_document: bool,
    pub has_merged_cells: bool,
    pub asks_to_recalculate: bool,
}

/// Unpacks every part once without keeping it, since an archive can lie about its sizes.
pub(super) fn survey(bytes: &[u8]) -> io::Result<Survey> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    let is_open_document = archive.index_for_name("content.xml").is_some();
    let mut survey = Survey {
        is_open_document,
        ..Survey::default()
    };
    let mut left = MOST_BYTES;
    for number in 0..archive.len() {
        let is_main_part = archive.index_for_name("xl/workbook.xml") == Some(number);
        let mut finder = Finder {
            signs: if is_main_part { RECALCULATE } else { MERGED },
            seen: Vec::new(),
            found: false,
        };
        let part = archive.by_index(number)?;
        let size = if part.size() > left {
            part.size()
        } else {
            io::copy(&mut part.take(left + 1), &mut finder)?
        };
        left = left
            .checked_sub(size)
            .ok_or_else(|| io::Error::other("it unpacks to more than the limit of 2 GB"))?;
        if is_main_part {
            survey.asks_to_recalculate = finder.found;
        } else {
            survey.has_merged_cells |= finder.found;
        }
    }
    Ok(survey)
}

/// Looks for any of some signs in what is written to it.
struct Finder {
    signs: &'static [&'static str],
    seen: Vec<u8>,
    found: bool,
}

impl Write for Finder {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        self.seen.extend_from_slice(piece);
        self.found |= self
            .signs
            .iter()
            .any(|sign| memmem::find(&self.seen, sign.as_bytes()).is_some());
        self.seen.drain(..self.seen.len().saturating_sub(OVERLAP));
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
