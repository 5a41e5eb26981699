//! Keeps the LP small: it drops the rows that have had no dual for long, and the sites that are closed for good.

use lp_core::{Column, Row};

use super::{HeldSet, LEAST_PENALTY, Point, Program};

/// A row is idle after so many rounds without a dual. The LP is built anew once one row in so many is.
const IDLE_ROUNDS: usize = 3;
const IDLE_ONE_IN: usize = 4;
/// It is also built anew once only this part of its sites is left, since many sets are then the same.
const SHRINK_AT: f64 = 0.9;

impl Program {
    /// Counts another round for the rows without a dual, and builds the LP anew once many have had none for long.
    pub fn drop_idle_rows(&mut self, point: &Point) {
        let idle = self.age_rows(point);
        let usable_sites = self
            .fixed
            .iter()
            .filter(|&&fixed| fixed != Some(false))
            .count();
        let has_shrunk = (usable_sites as f64) < SHRINK_AT * self.modelled_sites as f64;
        if idle * IDLE_ONE_IN > self.rows || has_shrunk {
            self.rebuild();
        }
    }

    /// Returns how many are idle.
    fn age_rows(&mut self, point: &Point) -> usize {
        // A row that is newer than the point has NaN for its dual, and so is not idle.
        let age = |row, rounds: usize| {
            if point.solution.dual(row).abs() < LEAST_PENALTY {
                rounds + 1
            } else {
                0
            }
        };
        for held in self.sets.iter_mut().flatten() {
            held.idle_rounds = age(held.row, held.idle_rounds);
        }
        let mut idle = 0;
        for held in &mut self.cuts {
            held.idle_rounds = age(held.row, held.idle_rounds);
            if held.idle_rounds >= IDLE_ROUNDS {
                idle += 1;
                continue;
            }
            for &set in &held.cut.sets {
                self.sets[set as usize]
                    .iter_mut()
                    .for_each(|needed| needed.idle_rounds = 0);
            }
        }
        let sets = self.sets.iter().flatten();
        idle + sets.filter(|held| held.idle_rounds >= IDLE_ROUNDS).count()
    }

    /// The new model starts from the old one's basis.
    fn rebuild(&mut self) {
        let old_model = std::mem::take(&mut self.model);
        let old_columns = std::mem::take(&mut self.site_columns);
        let old_count_row = self.count_row;
        self.add_sites();
        let mut columns: Vec<(Column, Column)> =
            self.site_columns.iter().copied().zip(old_columns).collect();
        let mut rows: Vec<(Row, Row)> = Vec::from_iter(self.count_row.zip(old_count_row));
        let numbers = self
            .penalties
            .remove(|site| self.fixed[site as usize] == Some(false));
        let old_sets = std::mem::replace(
            &mut self.sets,
            self.penalties.sets.iter().map(|_| None).collect(),
        );
        let renumbered = numbers
            .iter()
            .zip(old_sets)
            .filter_map(|(&number, old)| number.zip(old));
        let mut kept: Vec<(usize, HeldSet)> = renumbered
            .filter(|(_, old)| old.idle_rounds < IDLE_ROUNDS)
            .collect();
        // Of the sets that have merged, the last hands on its place in the basis.
        kept.sort_by_key(|(_, old)| std::cmp::Reverse(old.idle_rounds));
        for (number, old) in kept {
            let new = self.hold_set(number);
            new.idle_rounds = old.idle_rounds;
            columns.extend([(new.short, old.short), (new.surplus, old.surplus)]);
            rows.push((new.row, old.row));
        }
        for mut old in std::mem::take(&mut self.cuts) {
            // A set that is left empty is short, and so satisfies its cuts.
            let sets: Option<Vec<u32>> = old
                .cut
                .sets
                .iter()
                .map(|&set| Some(numbers[set as usize]? as u32))
                .collect();
            if let Some(sets) = sets.filter(|_| old.idle_rounds < IDLE_ROUNDS) {
                old.cut.sets = sets;
                rows.push((self.hold_cut(old.cut, old.idle_rounds), old.row));
            }
        }
        self.model.inherit_basis(&old_model, columns, rows);
    }
}
