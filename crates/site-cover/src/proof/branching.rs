//! Chooses a set of columns to branch on: either one of them is chosen, or none is.
//!
//! To drop a single site changes little, since its neighbours cover nearly the same. So the set is that of all
//! columns that cover two given rows.
//!
//! Source: Ryan and Foster, "An integer programming approach to scheduling".

use std::cmp::Reverse;

use solve_core::Key;

use crate::table::{Fate, Row, Table};

/// The rows that are tried as the first of the two.
const FIRST_ROWS: usize = 24;
/// The pairs whose common columns are counted.
const MOST_PAIRS: usize = 60;
/// A part below this is put down to the relaxation's imprecision.
const LEAST_PART: f64 = 0.02;

/// One side of a branching.
#[derive(Clone, Debug)]
pub(super) struct Branch {
    columns: Vec<u32>,
    /// The row that asks for one of the columns. Without it, none is chosen.
    row: Option<Row>,
}

impl Branch {
    /// Both sides. The table must be reduced, and have a row.
    pub fn both(table: &Table) -> [Self; 2] {
        let (columns, like) = common_columns(table).unwrap_or_else(|| single_column(table));
        let row = Row {
            penalty: f64::INFINITY,
            multiplier: 0.0,
            scale: table.rows[like].scale + table.rows[like].multiplier,
            ..table.rows[like]
        };
        [None, Some(row)].map(|row| Self {
            columns: columns.clone(),
            row,
        })
    }

    pub fn apply(&self, table: &Table) -> Option<Table> {
        if let Some(row) = self.row {
            return Some(table.with_row(row, &self.columns));
        }
        let mut fates = vec![Fate::Kept; table.columns.len()];
        for &column in &self.columns {
            fates[column as usize] = Fate::Dropped;
        }
        table.decided(&fates)
    }
}

fn fractionality(part: f64) -> f64 {
    (part * (1.0 - part)).max(0.0)
}

/// Two rows, and how good they seem to branch on.
struct RowPair {
    first: usize,
    second: usize,
    score: f64,
}

/// Pairs of rows with high multipliers, whose common columns' parts add up to about a half. The best come first.
fn fractional_pairs(table: &Table) -> Vec<RowPair> {
    let part = |column: usize| table.columns[column].part;
    let mut spreads = vec![0.0; table.rows.len()];
    for column in (0..table.columns.len()).filter(|&column| part(column) >= LEAST_PART) {
        table
            .covered
            .of(column)
            .for_each(|row| spreads[row] += fractionality(part(column)));
    }
    let mut firsts: Vec<usize> = (0..table.rows.len()).collect();
    firsts.sort_by_cached_key(|&row| Reverse(Key::new(spreads[row] * table.rows[row].multiplier)));
    firsts.truncate(FIRST_ROWS);

    let mut shared = vec![0.0; table.rows.len()];
    let mut pairs = Vec::new();
    for first in firsts {
        let used = || {
            table
                .covering
                .of(first)
                .filter(|&column| part(column) >= LEAST_PART)
        };
        for column in used() {
            table
                .covered
                .of(column)
                .for_each(|row| shared[row] += part(column));
        }
        // With itself a row makes a pair only if it may stay uncovered.
        let whole = if table.rows[first].is_required() {
            shared[first]
        } else {
            1.0
        };
        for second in used().flat_map(|column| table.covered.of(column)) {
            let part = std::mem::take(&mut shared[second]) / whole;
            let multipliers = table.rows[first].multiplier * table.rows[second].multiplier;
            let score = fractionality(part).powi(2) * multipliers;
            if score > 0.0 && part.min(1.0 - part) >= LEAST_PART {
                pairs.push(RowPair {
                    first,
                    second,
                    score,
                });
            }
        }
    }
    pairs.sort_by_key(|pair| Reverse(Key::new(pair.score)));
    pairs.truncate(MOST_PAIRS);
    pairs
}

/// The common columns of the best pair of rows, and one of those rows.
fn common_columns(table: &Table) -> Option<(Vec<u32>, usize)> {
    // To drop a few columns changes little, so a pair with more scores higher.
    let scored = fractional_pairs(table).into_iter().map(|pair| {
        let RowPair {
            first,
            second,
            score,
        } = pair;
        let mut columns = table.covering.get(first).to_vec();
        columns.retain(|column| table.covering.get(second).binary_search(column).is_ok());
        (score * (columns.len() as f64).sqrt(), columns, first)
    });
    let (_, columns, first) = scored.max_by_key(|&(score, ..)| Key::new(score))?;

    // If a required row has no other columns, the side that asks for one of them is the table itself.
    let is_within = |row: usize| {
        table
            .covering
            .get(row)
            .iter()
            .all(|column| columns.binary_search(column).is_ok())
    };
    let is_implied =
        (0..table.rows.len()).any(|row| table.rows[row].is_required() && is_within(row));
    (!is_implied).then_some((columns, first))
}

/// The most fractional column, and one of its rows.
fn single_column(table: &Table) -> (Vec<u32>, usize) {
    let rank = |&column: &usize| {
        let part = table.columns[column].part;
        (Key::new(fractionality(part).abs()), Key::new(part.abs()))
    };
    let column = (0..table.columns.len()).max_by_key(rank).unwrap_or(0);
    (vec![column as u32], table.covered.get(column)[0] as usize)
}
