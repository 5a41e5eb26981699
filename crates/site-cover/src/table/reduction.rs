//! Shrinks a table in ways that keep its optimum.
//!
//! Source: Toregas and ReVelle, "Binary logic solutions to a class of location problem".

use solve_core::Budget;

use super::{Fate, Table};

/// A round that leaves more than this part of a large table's entries is the last.
const MOST_LEFT: f64 = 0.97;
/// A table with fewer entries is reduced as far as it goes.
const LEAST_LARGE_ENTRIES: usize = 5000;

impl Table {
    /// There is none if no solution is left. Every row of the result has a column.
    pub fn reduced(mut self, budget: &Budget) -> Option<Self> {
        self = self.without_plain_cases()?;
        while !budget.is_spent() {
            let before = self.entries();
            self = self.without_dominated_columns()?;
            self = self.without_dominated_rows()?;
            self = self.without_plain_cases()?;
            let is_slow =
                before >= LEAST_LARGE_ENTRIES && self.entries() as f64 > MOST_LEFT * before as f64;
            if self.entries() == before || is_slow {
                break;
            }
        }
        Some(self)
    }

    /// Gives up rows without columns, and decides the columns that leave no choice.
    pub fn without_plain_cases(mut self) -> Option<Self> {
        loop {
            let mut fates: Vec<Fate> = (0..self.columns.len())
                .map(|column| self.plain_fate(column))
                .collect();
            let mut keeps = vec![true; self.rows.len()];
            for (at, row) in self.rows.iter().enumerate() {
                match self.covering.get(at) {
                    [] if row.is_required() => return None,
                    [] => {
                        keeps[at] = false;
                        self.settled.cost += row.penalty;
                    }
                    &[only] if row.is_required() => fates[only as usize] = Fate::Chosen,
                    _ => {}
                }
            }
            if !keeps.contains(&false) && fates.iter().all(|&fate| fate == Fate::Kept) {
                return Some(self);
            }
            self = self.edited(&fates, keeps)?;
        }
    }

    fn plain_fate(&self, column: usize) -> Fate {
        let is_free = match self.vacancies {
            Some(vacancies) => vacancies >= self.columns.len(),
            None => self.columns[column].cost == 0.0,
        };
        if self.vacancies == Some(0) || self.covered.get(column).is_empty() {
            Fate::Dropped
        } else if is_free {
            Fate::Chosen
        } else {
            Fate::Kept
        }
    }

    /// A solution loses nothing by taking, in place of a column, one that covers as much and costs no more.
    fn without_dominated_columns(mut self) -> Option<Self> {
        let mut fates = vec![Fate::Kept; self.columns.len()];
        for (column, replacing) in self.replacing_columns().into_iter().enumerate() {
            if let Some(other) = replacing {
                fates[column] = Fate::Dropped;
                self.columns[other].part =
                    (self.columns[other].part + self.columns[column].part).min(1.0);
            }
        }
        if fates.contains(&Fate::Dropped) {
            self.decided(&fates)
        } else {
            Some(self)
        }
    }

    /// Rows with the same columns are covered together, so their penalties add up. And whatever covers a required
    /// row covers every row that has all of its columns.
    fn without_dominated_rows(mut self) -> Option<Self> {
        let replacing = self.replacing_rows();
        if replacing.iter().all(Option::is_none) {
            return Some(self);
        }
        for (at, other) in replacing.iter().enumerate() {
            if let Some(other) = *other {
                let row = self.rows[at];
                let other = &mut self.rows[other];
                other.penalty += row.penalty;
                other.multiplier += row.multiplier;
                other.scale += row.scale;
            }
        }
        let keeps = replacing.iter().map(Option::is_none).collect();
        self.edited(&vec![Fate::Kept; self.columns.len()], keeps)
    }
}
