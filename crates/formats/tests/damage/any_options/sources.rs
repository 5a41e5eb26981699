//! The ways in which the bytes can come in: as a file in any dialect, or as the columns of a frame.

use std::sync::Arc;

use formats::{Column, Decimal, Dialect, Encoding, Error, Frame, Source};

use super::choices::Choices;

const SYSTEMS: [Option<&str>; 3] = [None, Some("EPSG:4326"), Some("EPSG:3857")];

pub struct Sources<'a> {
    pub file: &'a [u8],
    pub dialect: Dialect,
    /// What the bytes have become.
    pub given: Source,
}

impl<'a> Sources<'a> {
    pub fn new(file: &'a [u8], choices: &mut Choices) -> Result<Self, Error> {
        let mut dialect = Dialect::default();
        dialect.skip_incomplete = choices.often();
        dialect.decimal = choices.seldom_one_of(&[Decimal::Point, Decimal::Comma]);
        dialect.no_header = choices.seldom() && choices.often();
        if choices.seldom() && choices.seldom() {
            dialect.encoding = Encoding::named(choices.pick(&["utf-16", "shift_jis"]));
        }
        let given = if choices.seldom() {
            Source::from_frame("in", Arc::new(frame(file, choices)), &dialect)?
        } else {
            Source::from_bytes("in", file.to_vec(), &dialect)?
        };
        Ok(Self {
            file,
            dialect,
            given,
        })
    }

    /// The bytes, or else a sound table to stand beside them.
    pub fn given_or(&self, table: &str, choices: &mut Choices) -> Source {
        if choices.often() {
            Source::from_text("beside", table)
        } else {
            self.given.clone()
        }
    }
}

fn frame(file: &[u8], choices: &mut Choices) -> Frame {
    let mut columns = columns(&String::from_utf8_lossy(file));
    let numbers: Vec<Vec<f64>> = columns.iter().map(|(_, column)| numbers(column)).collect();
    match (choices.pick_among(5), &numbers[..]) {
        (1, _) => Frame::positional(columns),
        (2, [_, ..]) => Frame::indexed(columns.remove(0), columns),
        (3, _) => Frame::array(numbers),
        (4, [.., across, up]) => Frame::positional(columns)
            .with_points([across.clone(), up.clone()], choices.pick(&SYSTEMS)),
        _ => Frame::new(columns),
    }
}

/// Cut at line breaks and commas, under the first line's names.
fn columns(text: &str) -> Vec<(String, Column)> {
    let mut lines = text.lines();
    let names = lines.next().into_iter().flat_map(|line| line.split(','));
    let rows: Vec<Vec<&str>> = lines.map(|line| line.split(',').collect()).collect();
    let column = |(place, name): (usize, &str)| {
        let cells = rows.iter().map(|row| *row.get(place).unwrap_or(&""));
        (name.to_owned(), typed(cells.collect()))
    };
    names.enumerate().map(column).collect()
}

fn typed(cells: Vec<&str>) -> Column {
    if let Ok(integers) = cells.iter().map(|cell| cell.parse()).collect() {
        Column::Integers(integers)
    } else if let Ok(numbers) = cells.iter().map(|cell| cell.parse()).collect() {
        Column::Numbers(numbers)
    } else {
        cells.into()
    }
}

fn numbers(column: &Column) -> Vec<f64> {
    let number = |cell: String| cell.parse().unwrap_or(f64::NAN);
    column.ids().map(number).collect()
}
