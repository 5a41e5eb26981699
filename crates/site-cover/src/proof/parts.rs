//! Set covering, one component at a time. Their bounds add up, and so do their solutions.

use rayon::prelude::*;
use solve_core::Budget;

use super::cutoff::Precision;
use super::tree::Tree;
use crate::table::{Choice, Table};

pub(crate) struct Part {
    pub tree: Tree,
    pub best: Choice,
    pub precision: Precision,
}

pub(crate) struct Parts {
    settled: Choice,
    pub parts: Vec<Part>,
}

impl Parts {
    /// The `table` must be reduced, and have no limit on the number of columns.
    pub fn new(table: &Table) -> Self {
        let part = |table: Table| {
            let best = table.greedy_cover();
            let precision =
                Precision::new(table.columns.iter().map(|column| column.cost), best.cost);
            Part {
                tree: Tree::new(table, precision),
                best,
                precision,
            }
        };
        Self {
            settled: table.settled.clone(),
            parts: table.components().into_iter().map(part).collect(),
        }
    }

    pub fn bound(&self) -> f64 {
        self.settled.cost + self.parts.iter().map(|part| part.tree.bound()).sum::<f64>()
    }

    pub fn is_solved(&self) -> bool {
        self.parts.iter().all(|part| part.tree.is_finished())
    }

    pub fn best(&self) -> Choice {
        let mut best = self.settled.clone();
        self.parts.iter().for_each(|part| best.add(&part.best));
        best
    }

    /// About how many entries the trees have looked at.
    pub fn work(&self) -> usize {
        self.parts.iter().map(|part| part.tree.work).sum()
    }

    /// Shares among the trees what they deserve beside a search of so much `work`.
    /// They look only for solutions whose total is below `ceiling`.
    pub fn grow(&mut self, ceiling: f64, work: usize, budget: &Budget) {
        let bound = self.bound();
        let mut unfinished: Vec<&mut Part> = self
            .parts
            .iter_mut()
            .filter(|part| !part.tree.is_finished())
            .collect();
        let size = |part: &Part| part.tree.root().entries() + 1;
        let total_size: usize = unfinished.iter().map(|part| size(part)).sum();
        unfinished.par_iter_mut().with_max_len(1).for_each(|part| {
            // The other parts cost at least their bounds, which leaves this one so much.
            let own_ceiling = ceiling - (bound - part.tree.bound());
            let share = size(part) as f64 / total_size as f64 * part.tree.effort();
            part.tree.grow(
                &mut part.best,
                own_ceiling,
                (share * work as f64) as usize + 1,
                budget,
            );
        });
    }
}
