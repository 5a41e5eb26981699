use std::borrow::Cow;

use csv::{Reader, ReaderBuilder, StringRecord};

use super::cells::Cells;
use super::grid::HEADER_DEPTH;
use crate::{Error, Source};

/// The comma comes last, since it also stands inside numbers and names.
pub(crate) const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];

/// The delimiter under which one of the first rows has the most `known` cells. Failing that, it is the
/// first that splits most of them.
pub(crate) fn delimiter(text: &str, known: &dyn Fn(&str) -> bool) -> u8 {
    let merit = |&delimiter: &u8| {
        let rows: Vec<StringRecord> = reader(text, delimiter)
            .records()
            .map_while(Result::ok)
            .take(HEADER_DEPTH)
            .collect();
        let matches = |row: &StringRecord| {
            if row.len() > 1 {
                row.iter().filter(|cell| known(cell)).count()
            } else {
                0
            }
        };
        let split = rows.iter().filter(|row| row.len() > 1).count();
        (
            rows.iter().map(matches).max().unwrap_or(0),
            2 * split > rows.len(),
        )
    };
    let best = DELIMITERS
        .into_iter()
        .rev()
        .map(|delimiter| (merit(&delimiter), delimiter))
        .max_by_key(|found| found.0);
    best.filter(|found| found.0 != (0, false))
        .map_or(b',', |found| found.1)
}

pub(super) fn read(source: &Source, delimiter: u8) -> Result<Cells, Error> {
    let text = tidy_quotes(source.text(), delimiter).map_err(|offset| {
        source.error_at(source.line_of(offset), "a quote opens and never closes")
    })?;
    let (mut reader, mut record) = (reader(&text, delimiter), StringRecord::new());
    let mut cells = Cells::new(source.name(), "line");
    cells.delimiter = Some(delimiter);
    loop {
        let rest = &text.as_bytes()[reader.position().byte() as usize..];
        let line = reader.position().line() as usize
            + rest.iter().take_while(|&&byte| byte == b'\n').count();
        if !reader
            .read_record(&mut record)
            .map_err(|error| source.error_at(line, error))?
        {
            return Ok(cells);
        }
        record
            .iter()
            .enumerate()
            .try_for_each(|(column, cell)| cells.put(column, cell, false))?;
        cells.end_row(line);
    }
}

/// Reads text whose cells have only spaces between them.
pub(super) fn read_spaced(source: &Source) -> Result<Cells, Error> {
    let mut cells = Cells::new(source.name(), "line");
    cells.delimiter = Some(b' ');
    for (line, text) in (1..).zip(source.text().lines()) {
        for (column, cell) in text.split_whitespace().enumerate() {
            cells.put(column, cell.trim_matches('"'), false)?;
        }
        cells.end_row(line);
    }
    Ok(cells)
}

pub(crate) fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

/// Mends two habits of the parser: it overlooks a quote that follows a space, and lets one that was never
/// closed swallow rows. Between tabs such a quote is text; otherwise the error is its place.
pub(crate) fn tidy_quotes(text: &str, delimiter: u8) -> Result<Cow<'_, str>, usize> {
    let is_boundary = |letter: char| letter == '\n' || letter == char::from(delimiter);
    let mut tidy = String::new();
    let mut copied = 0;
    let mut at = 0;
    while let Some(opening) = text[at..].find('"').map(|found| at + found) {
        let before = text[..opening].trim_end_matches(' ');
        at = opening + 1;
        if !before.chars().next_back().is_none_or(is_boundary) {
            continue;
        }
        let closed = end_of_quote(text, opening);
        let inside = &text[opening..closed.unwrap_or(opening)];
        let ends_cell = closed.is_some_and(|end| {
            text[end..]
                .trim_start_matches(' ')
                .chars()
                .next()
                .is_none_or(is_boundary)
        });
        let spans_rows = || inside.contains('\n') && inside.contains('\t');
        if delimiter == b'\t' && (!ends_cell || spans_rows()) {
            at = text[opening..]
                .find(is_boundary)
                .map_or(text.len(), |len| opening + len);
            tidy.push_str(&text[copied..before.len()]);
            tidy.push_str(&format!("\"{}\"", text[opening..at].replace('"', "\"\"")));
            copied = at;
            continue;
        }
        at = closed
            .filter(|_| ends_cell || !inside.contains('\n'))
            .ok_or(opening)?;
        if before.len() < opening {
            tidy.push_str(&text[copied..before.len()]);
            copied = opening;
        }
    }
    Ok(if copied == 0 {
        text.into()
    } else {
        (tidy + &text[copied..]).into()
    })
}

/// The place after the quote that closes the one at `opening`. Two quotes in a row stand for one.
fn end_of_quote(text: &str, opening: usize) -> Option<usize> {
    let mut at = opening + 1;
    loop {
        at += text[at..].find('"')? + 1;
        if !text[at..].starts_with('"') {
            return Some(at);
        }
        at += 1;
    }
}
