use std::borrow::Cow;

use csv::{Reader, ReaderBuilder, StringRecord};

use super::cells::Cells;
use super::grid::HEADER_DEPTH;
use crate::{Error, Source};

/// The comma comes last, since it also stands inside numbers and names.
pub(crate) const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];

/// The delimiter under which one of the first rows has the most `known` cells. Failing that, it is the
/// first that splits most of them.
pub(crate) fn delimiter(text: &str, known: &impl Fn(&str) -> bool) -> u8 {
    let merit = |&delimiter: &u8| {
        let rows: Vec<StringRecord> =
            reader(text, delimiter).records().map_while(Result::ok).take(HEADER_DEPTH).collect();
        let matches =
            |row: &StringRecord| if row.len() > 1 { row.iter().filter(|cell| known(cell)).count() } else { 0 };
        let split = rows.iter().filter(|row| row.len() > 1).count();
        (rows.iter().map(matches).max().unwrap_or(0), 2 * split > rows.len())
    };
    let best = DELIMITERS.into_iter().rev().map(|delimiter| (merit(&delimiter), delimiter)).max_by_key(|found| found.0);
    best.filter(|found| found.0 != (0, false)).map_or(b',', |found| found.1)
}

pub(super) fn read(source: &Source, delimiter: u8) -> Result<Cells, Error> {
    let text = tidy_quotes(source.text(), delimiter)
        .map_err(|offset| source.error_at(source.line_of(offset), "a quote opens and never closes"))?;
    let (mut reader, mut record) = (reader(&text, delimiter), StringRecord::new());
    let mut cells = Cells::new(source.name(), "line");
    loop {
        let rest = &text.as_bytes()[reader.position().byte() as usize..];
        let line = reader.position().line() as usize + rest.iter().take_while(|&&byte| byte == b'\n').count();
        if !reader.read_record(&mut record).map_err(|error| source.error_at(line, error))? {
            return Ok(cells);
        }
        record.iter().enumerate().try_for_each(|(column, cell)| cells.put(column, cell, false))?;
        cells.end_row(line);
    }
}

pub(crate) fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

/// Mends two habits of the parser: it overlooks a quote that follows a space, and lets one that was never
/// closed swallow rows. The error is the place of such a quote.
pub(crate) fn tidy_quotes(text: &str, delimiter: u8) -> Result<Cow<'_, str>, usize> {
    let ends_cell =
        |letter: Option<char>| letter.is_none_or(|letter| letter == '\n' || letter == char::from(delimiter));
    let (mut tidy, mut copied, mut at) = (String::new(), 0, 0);
    while let Some(opening) = text[at..].find('"').map(|found| at + found) {
        let before = text[..opening].trim_end_matches(' ');
        at = opening + 1;
        if !ends_cell(before.chars().next_back()) {
            continue;
        }
        loop {
            at += text[at..].find('"').ok_or(opening)? + 1;
            if !text[at..].starts_with('"') {
                break;
            }
            at += 1;
        }
        if !ends_cell(text[at..].trim_start_matches(' ').chars().next()) && text[opening..at].contains('\n') {
            return Err(opening);
        } else if before.len() < opening {
            tidy.push_str(&text[copied..before.len()]);
            copied = opening;
        }
    }
    Ok(if copied == 0 { text.into() } else { (tidy + &text[copied..]).into() })
}
