use std::borrow::Cow;

use csv::{Reader, ReaderBuilder, StringRecord};
use memchr::{memchr, memchr_iter};
use rayon::prelude::*;

use super::cells::Cells;
use super::heading::HEADER_DEPTH;
use crate::{Error, Source, threads};

/// The comma comes last, since it also stands inside numbers and names.
pub(crate) const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];

/// How well a delimiter fits the first rows. The first field counts before the second.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    most_known_cells: usize,
    splits_most_rows: bool,
}

impl Fit {
    fn of(text: &str, delimiter: u8, known: &dyn Fn(&str) -> bool) -> Self {
        let rows: Vec<StringRecord> = reader(text, delimiter)
            .records()
            .map_while(Result::ok)
            .take(HEADER_DEPTH)
            .collect();
        let split = rows.iter().filter(|row| row.len() > 1);
        let known_cells = |row: &StringRecord| row.iter().filter(|cell| known(cell)).count();
        Self {
            most_known_cells: split.clone().map(known_cells).max().unwrap_or(0),
            splits_most_rows: 2 * split.count() > rows.len(),
        }
    }
}

/// The delimiter under which one of the first rows has the most `known` cells. Failing that, it is the
/// first that splits most of them.
pub(crate) fn delimiter(text: &str, known: &dyn Fn(&str) -> bool) -> u8 {
    let mut best = b',';
    let mut best_fit = Fit::default();
    for delimiter in DELIMITERS {
        let fit = Fit::of(text, delimiter, known);
        if fit > best_fit {
            best = delimiter;
            best_fit = fit;
        }
    }
    best
}

pub(super) fn read(source: &Source, delimiter: u8) -> Result<Cells, Error> {
    let text = tidy_quotes(source.text(), delimiter).map_err(|offset| {
        source.error_at(source.line_of(offset), "a quote opens and never closes")
    })?;
    let lines = memchr_iter(b'\n', text.as_bytes()).count();
    // Without quotes, each line is a row.
    if !threads::shares(lines) || text.contains('"') {
        return read_piece(source, &text, 0, delimiter);
    }
    let read = |(piece, lines_before)| read_piece(source, piece, lines_before, delimiter);
    let pieces: Vec<_> = pieces(&text, rayon::current_num_threads())
        .into_par_iter()
        .map(read)
        .collect();
    let mut pieces = pieces.into_iter();
    let first = pieces.next().unwrap_or_else(|| read(("", 0)))?;
    pieces.try_fold(first, |cells, piece| cells.followed_by(&piece?))
}

/// About so many runs of whole lines, each with the number of lines before it.
fn pieces(mut text: &str, count: usize) -> Vec<(&str, usize)> {
    let least_len = text.len() / count;
    let mut pieces = Vec::new();
    let mut lines_before = 0;
    while !text.is_empty() {
        let beyond = text.as_bytes().get(least_len..).unwrap_or_default();
        let len = memchr(b'\n', beyond).map_or(text.len(), |at| least_len + at + 1);
        let (piece, rest) = text.split_at(len);
        pieces.push((piece, lines_before));
        lines_before += memchr_iter(b'\n', piece.as_bytes()).count();
        text = rest;
    }
    pieces
}

fn read_piece(
    source: &Source,
    text: &str,
    lines_before: usize,
    delimiter: u8,
) -> Result<Cells, Error> {
    let mut reader = reader(text, delimiter);
    let mut record = StringRecord::new();
    let mut cells = Cells::new(source.name(), "line");
    cells.delimiter = Some(delimiter);
    loop {
        // The reader stands before the empty lines that it is about to pass over.
        let rest = &text.as_bytes()[reader.position().byte() as usize..];
        let empty_lines = rest.iter().take_while(|&&byte| byte == b'\n').count();
        let line = lines_before + reader.position().line() as usize + empty_lines;
        let has_record = reader
            .read_record(&mut record)
            .map_err(|error| source.error_at(line, error))?;
        if !has_record {
            return Ok(cells);
        }
        for (column, cell) in record.iter().enumerate() {
            cells.put(column, cell, false)?;
        }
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
    // `tidy` stands for the text up to here.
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
            let after = text[end..].trim_start_matches(' ');
            after.chars().next().is_none_or(is_boundary)
        });
        let spans_rows = || inside.contains('\n') && inside.contains('\t');
        if delimiter == b'\t' && (!ends_cell || spans_rows()) {
            // The quote is text, so the whole cell gets quotes around it.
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
            // The spaces before the quote go.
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
