//! Row-weighting local search for set covering.
//!
//! It keeps columns that cost less than the best cover, and so leave some rows uncovered. Each step draws such a
//! row, and makes the best swap that covers it. Where that gains nothing, the uncovered rows become heavier, until
//! it pays to cover them at the expense of others.
//!
//! Sources: Gao, Yao, Weise and Li, "An efficient local search heuristic with row weighting for the unicost set
//! covering problem"; Zhang, Lü, Su and others, "Vertex weighting-based tabu search for p-center problem".

use std::sync::Arc;

use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::{Budget, Random};

use super::state::State;
use crate::table::{Choice, Table};

/// The most columns that a step tries.
const MOST_TRIED: usize = 64;
/// A column that has changed stays as it is for one to this many steps.
const MOST_TENURE: u64 = 2;
/// Steps between two looks at the clock.
const CLOCK_PERIOD: u64 = 64;
/// What a step adds to the work beside its entries.
const WORK_PER_STEP: usize = 20;

pub(crate) struct Weighting {
    state: State,
    /// For each column, the step from which on it may change again.
    free_from: Vec<u64>,
    steps: u64,
    random: Random,
}

#[derive(Clone, Copy)]
struct Swap {
    added: usize,
    removed: Option<usize>,
    /// The change in the uncovered weight, with the change in cost at the going rate.
    change: f64,
}

impl Weighting {
    /// The `table` must be reduced. `weight` gives a client's first weight, which is at least 1.
    pub fn new(
        table: Arc<Table>,
        start: &[usize],
        weight: impl Fn(usize) -> f64,
        random: Random,
    ) -> Self {
        let weights = table.rows.iter().map(|row| weight(row.client)).collect();
        Self {
            free_from: vec![0; table.columns.len()],
            state: State::new(table, weights, start),
            steps: 0,
            random,
        }
    }

    /// Each row's client and weight.
    pub fn weights(&self) -> impl Iterator<Item = (usize, f64)> {
        let clients = self.state.table.rows.iter().map(|row| row.client);
        clients.zip(self.state.weights.iter().copied())
    }

    /// The sites that it has now, whatever they cover.
    pub fn sites(&self) -> Vec<usize> {
        self.state.table.choice(&self.state.chosen.items).sites
    }

    /// About how many entries it has looked at.
    pub fn work(&self) -> usize {
        self.state.work
    }

    /// Looks for a cover that costs less than `cutoff`, until its work in all has reached `end`.
    pub fn find(&mut self, cutoff: f64, end: usize, budget: &Budget) -> Option<Choice> {
        while self.state.work < end {
            self.steps += 1;
            self.state.work += WORK_PER_STEP;
            if self.steps.is_multiple_of(CLOCK_PERIOD) && budget.is_spent() {
                break;
            }
            while self.state.cost >= cutoff {
                let column = self
                    .least_useful()
                    .or(self.state.chosen.items.first().copied())?;
                self.remove(column);
            }
            let Some(&row) = self.state.uncovered.items.choose(&mut self.random) else {
                let found = self.state.table.choice(&self.state.chosen.items);
                // The running cost has gathered rounding errors.
                self.state.cost = found.cost;
                if found.cost < cutoff {
                    return Some(found);
                }
                continue;
            };

            let swap = self.best_swap(row, cutoff);
            if let Some(Swap { added, removed, .. }) = swap {
                removed.into_iter().for_each(|column| self.remove(column));
                self.state.add(added);
                self.freeze(added);
            }
            if swap.is_none_or(|swap| swap.change >= 0.0) {
                let State {
                    uncovered, weights, ..
                } = &mut self.state;
                uncovered.items.iter().for_each(|&row| weights[row] += 1.0);
                self.state.work += self.state.uncovered.items.len();
            }
        }
        None
    }

    fn remove(&mut self, column: usize) {
        self.state.remove(column);
        self.freeze(column);
    }

    fn freeze(&mut self, column: usize) {
        self.free_from[column] = self.steps + 1 + self.random.random_range(1..=MOST_TENURE);
    }

    /// The chosen column that covers least for its cost, and among equals has not changed for longest.
    fn least_useful(&mut self) -> Option<usize> {
        self.state.least(&mut self.random, |state, column| {
            let free_from = self.free_from[column];
            (free_from <= self.steps).then(|| {
                (
                    state.losses[column] / state.table.columns[column].cost,
                    free_from,
                )
            })
        })
    }

    fn best_swap(&mut self, row: usize, cutoff: f64) -> Option<Swap> {
        let table = Arc::clone(&self.state.table);
        let cost = |column: usize| table.columns[column].cost;
        let distant = self.least_useful();
        let rate = distant.map_or(0.0, |column| self.state.losses[column] / cost(column));
        let room = cutoff - self.state.cost;

        let mut best: Option<Swap> = None;
        let mut best_age = 0;
        let mut offer = |swap: Swap| {
            if best.is_some_and(|best| swap.change > best.change) {
                return;
            }
            let removed_from = swap.removed.map_or(0, |column| self.free_from[column]);
            let age = self.free_from[swap.added] + removed_from;
            if removed_from <= self.steps
                && best.is_none_or(|best| swap.change < best.change || age < best_age)
            {
                best = Some(swap);
                best_age = age;
            }
        };
        let columns = table.covering.get(row);
        let stride = columns.len().div_ceil(MOST_TRIED);
        let tried = columns[self.random.random_range(0..stride)..]
            .iter()
            .step_by(stride);
        for added in tried.map(|&column| column as usize) {
            if self.free_from[added] > self.steps {
                continue;
            }
            let gain = self.state.visit_swaps(added, distant, |removed, change| {
                offer(Swap {
                    added,
                    removed: Some(removed),
                    change: change + rate * (cost(added) - cost(removed)),
                });
            });
            // It wins a tie, so that the room is used.
            if cost(added) < room {
                offer(Swap {
                    added,
                    removed: None,
                    change: -gain,
                });
            }
        }
        best
    }
}
