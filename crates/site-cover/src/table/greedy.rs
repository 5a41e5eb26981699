use std::collections::BinaryHeap;

use solve_core::Key;

use super::{Choice, Table, sum_at};

/// In a rounding, a column that the relaxation does not use counts as used this far.
const LEAST_PREFERENCE: f64 = 0.01;

impl Table {
    /// Takes one column after another: that which covers the most of what is left, for its cost and times its
    /// `preference`. A required row counts as one, or in maximal covering as much as all others.
    pub fn greedy(&self, preference: impl Fn(usize) -> f64) -> Vec<usize> {
        let optional = self.rows.iter().filter(|row| !row.is_required());
        let most = optional.map(|row| row.penalty).sum::<f64>();
        let most = if most > 0.0 { most } else { 1.0 };
        let mut values: Vec<f64> = self.rows.iter().map(|row| row.penalty.min(most)).collect();
        let merit = |column: usize, values: &[f64]| {
            let gain = sum_at(self.covered.get(column), values);
            let cost = if self.vacancies.is_some() {
                1.0
            } else {
                self.columns[column].cost
            };
            (gain > 0.0).then(|| (Key::new(gain * preference(column) / cost), column))
        };

        // A merit never grows, so one that is still the best when it is worked out again is the best.
        let mut queue: BinaryHeap<_> = (0..self.columns.len())
            .filter_map(|column| merit(column, &values))
            .collect();
        let mut chosen = Vec::new();
        while self.vacancies != Some(chosen.len())
            && let Some((_, column)) = queue.pop()
        {
            match merit(column, &values) {
                Some(current) if queue.peek().is_some_and(|next| next.0 > current.0) => {
                    queue.push(current)
                }
                Some(_) => {
                    chosen.push(column);
                    self.covered.of(column).for_each(|row| values[row] = 0.0);
                }
                None => {}
            }
        }
        chosen
    }

    /// The greedy solution, without the columns that it turns out not to need.
    pub fn greedy_cover(&self) -> Choice {
        self.choice(&self.without_redundant(self.greedy(|_| 1.0)))
    }

    /// A greedy solution that prefers the columns with large parts.
    pub fn rounding(&self) -> Vec<usize> {
        self.without_redundant(self.greedy(|column| self.columns[column].part + LEAST_PREFERENCE))
    }

    /// Drops the `columns` whose rows the others cover too, the dearest first.
    fn without_redundant(&self, mut columns: Vec<usize>) -> Vec<usize> {
        let mut counts = vec![0_u32; self.rows.len()];
        for &column in &columns {
            self.covered.of(column).for_each(|row| counts[row] += 1);
        }
        columns
            .sort_by(|&left, &right| self.columns[right].cost.total_cmp(&self.columns[left].cost));
        columns.retain(|&column| {
            let is_needed = self.covered.of(column).any(|row| counts[row] == 1);
            if !is_needed {
                self.covered.of(column).for_each(|row| counts[row] -= 1);
            }
            is_needed
        });
        columns
    }
}
