//! Finds the rows and the columns that others make needless.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{Lists, Table};

impl Table {
    /// For each row, another that takes its place: one with the same columns, or a required one whose columns
    /// are all among its own. That other is never replaced itself.
    pub(super) fn replacing_rows(&self) -> Vec<Option<usize>> {
        let mut replacing = vec![None; self.rows.len()];
        let (mut required, optional): (Vec<usize>, _) =
            (0..self.rows.len()).partition(|&row| self.rows[row].is_required());
        if !required.is_empty() {
            let mut subsets = Subsets::new(&self.covering);
            required.sort_by_key(|&row| self.covering.get(row).len());
            for row in required {
                if replacing[row].is_some() {
                    continue;
                }
                let holders = self.covering.of(row).map(|column| self.covered.get(column));
                for &other in holders.min_by_key(|rows| rows.len()).unwrap_or_default() {
                    let other = other as usize;
                    if other != row && replacing[other].is_none() && subsets.holds(row, other) {
                        replacing[other] = Some(row);
                    }
                }
            }
        }

        let mut first_with = FxHashMap::default();
        for row in optional {
            if replacing[row].is_none() {
                let first = *first_with.entry(self.covering.get(row)).or_insert(row);
                replacing[row] = Some(first).filter(|&first| first != row);
            }
        }
        replacing
    }

    /// For each column, another that covers all its rows and costs no more. That other is never replaced itself.
    pub(super) fn replacing_columns(&self) -> Vec<Option<usize>> {
        let cost = |column: usize| self.columns[column].cost;
        let mut order: Vec<usize> = (0..self.columns.len()).collect();
        order.sort_by_key(|&column| {
            (
                Reverse(self.covered.get(column).len()),
                solve_core::Key::new(cost(column)),
            )
        });

        let mut subsets = Subsets::new(&self.covered);
        let mut replacing = vec![None; self.columns.len()];
        // For each row, the columns so far that cover it and that stay.
        let mut holders: Vec<Vec<u32>> = vec![Vec::new(); self.rows.len()];
        for column in order {
            let fewest = self
                .covered
                .of(column)
                .map(|row| &holders[row])
                .min_by_key(|columns| columns.len());
            let mut others = fewest.into_iter().flatten().map(|&other| other as usize);
            replacing[column] =
                others.find(|&other| cost(other) <= cost(column) && subsets.holds(column, other));
            if replacing[column].is_none() {
                self.covered
                    .of(column)
                    .for_each(|row| holders[row].push(column as u32));
            }
        }
        replacing
    }
}

/// Tests whether one list lies within another. Most tests fail, so it tries to fail soon.
struct Subsets<'a> {
    lists: &'a Lists,
    /// For each list, a bit for the remainder of each of its numbers.
    signatures: Vec<u128>,
    /// The place of the number that was missing in the last test that failed.
    witness: usize,
}

impl<'a> Subsets<'a> {
    fn new(lists: &'a Lists) -> Self {
        let signature = |list: &[u32]| {
            list.iter()
                .fold(0, |bits, item| bits | 1 << (item % u128::BITS))
        };
        Self {
            lists,
            signatures: lists.iter().map(signature).collect(),
            witness: 0,
        }
    }

    #[inline]
    fn holds(&mut self, inner: usize, outer: usize) -> bool {
        if self.signatures[inner] & !self.signatures[outer] != 0 {
            return false;
        }
        let inner = self.lists.get(inner);
        let outer = self.lists.get(outer);
        let is_missing = |item: &u32| outer.binary_search(item).is_err();
        if inner.len() > outer.len()
            || inner.last() > outer.last()
            || inner.get(self.witness).is_some_and(is_missing)
        {
            return false;
        }
        let mut rest = outer.iter();
        let missing = inner
            .iter()
            .position(|item| rest.find(|other| *other >= item) != Some(item));
        self.witness = missing.unwrap_or(self.witness);
        missing.is_none()
    }
}
