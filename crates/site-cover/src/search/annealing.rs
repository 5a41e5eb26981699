//! Simulated annealing for maximal covering. A step draws a column, mostly one much like a chosen one, and
//! considers its best swap.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use rand::RngExt;
use rand::seq::IndexedRandom;
use rustc_hash::FxHashMap;
use solve_core::{Budget, Random};

use super::state::State;
use crate::table::{Choice, Table};

/// The columns that count as much like one.
const NEIGHBOURS: usize = 16;
/// Their likeness is judged by at most this many of its rows.
const MOST_COMPARED_ROWS: usize = 100;
/// How often a step draws a column of an uncovered row instead.
const JUMP_CHANCE: f64 = 0.1;
/// The last temperature, as a part of what an average column covers.
const LAST_TEMPERATURE: f64 = 0.0005;
/// Steps between two changes of the temperature.
const PERIOD: usize = 128;
/// What a step adds to the work beside its entries.
const WORK_PER_STEP: usize = 30;

pub(crate) struct Annealing {
    pub table: Arc<Table>,
    neighbours: Vec<OnceLock<Vec<usize>>>,
}

impl Annealing {
    /// The `table` must be reduced, and no row required.
    pub fn new(table: Arc<Table>) -> Self {
        Self {
            neighbours: vec![OnceLock::new(); table.columns.len()],
            table,
        }
    }

    /// Cools down in about so much `work`, from a temperature that is `heat` times what an average column covers.
    pub fn run(
        &self,
        start: &[usize],
        heat: f64,
        work: usize,
        random: &mut Random,
        budget: &Budget,
    ) -> Choice {
        let vacancies = self.table.vacancies.unwrap_or(0);
        let weights = self.table.rows.iter().map(|row| row.penalty).collect();
        let mut state = State::new(Arc::clone(&self.table), weights, start);
        while state.chosen.items.len() > vacancies
            && let Some(column) = least_useful(&mut state, random)
        {
            state.remove(column);
        }
        while state.chosen.items.len() < vacancies
            && let Some(column) = self.jump(&state, random)
        {
            state.add(column);
        }

        let total: f64 = state.weights.iter().sum();
        let uncovered: f64 = state
            .uncovered
            .items
            .iter()
            .map(|&row| state.weights[row])
            .sum();
        let unit = (total - uncovered) / vacancies as f64;
        let mut best = state.chosen.items.clone();
        // How much more weight is uncovered now than in the best.
        let mut excess = 0.0;
        let mut distant = least_useful(&mut state, random);
        while state.work < work && !state.uncovered.items.is_empty() && !budget.is_spent() {
            let progress = state.work as f64 / work as f64;
            let temperature = unit * heat * (LAST_TEMPERATURE / heat).powf(progress);
            for _ in 0..PERIOD {
                state.work += WORK_PER_STEP;
                let Some(added) = self.draw(&state, random) else {
                    continue;
                };
                // A rise of Δ stays below this with probability exp(−Δ / temperature).
                let mut least = -temperature * (1.0 - random.random::<f64>()).ln();
                let mut removed = None;
                state.visit_swaps(added, distant, |column, change| {
                    if change < least {
                        least = change;
                        removed = Some(column);
                    }
                });
                if let Some(removed) = removed {
                    state.remove(removed);
                    state.add(added);
                    distant = least_useful(&mut state, random);
                    excess += least;
                    if excess < 0.0 {
                        best.clone_from(&state.chosen.items);
                        excess = 0.0;
                    }
                }
            }
        }
        self.table.choice(&best)
    }

    fn draw(&self, state: &State, random: &mut Random) -> Option<usize> {
        if random.random_bool(JUMP_CHANCE) {
            return self.jump(state, random);
        }
        let &chosen = state.chosen.items.choose(random)?;
        let neighbours = self.neighbours[chosen].get_or_init(|| self.most_like(chosen));
        neighbours
            .choose(random)
            .copied()
            .filter(|&column| !state.chosen.contains(column))
    }

    fn jump(&self, state: &State, random: &mut Random) -> Option<usize> {
        let &row = state.uncovered.items.choose(random)?;
        self.table
            .covering
            .get(row)
            .choose(random)
            .map(|&column| column as usize)
    }

    /// The other columns that share the most rows with `column`.
    fn most_like(&self, column: usize) -> Vec<usize> {
        let stride = self
            .table
            .covered
            .get(column)
            .len()
            .div_ceil(MOST_COMPARED_ROWS);
        let mut shared = FxHashMap::<usize, usize>::default();
        for row in self.table.covered.of(column).step_by(stride) {
            self.table
                .covering
                .of(row)
                .for_each(|other| *shared.entry(other).or_default() += 1);
        }
        shared.remove(&column);
        let mut others: Vec<usize> = shared.keys().copied().collect();
        others.sort_by_cached_key(|other| (Reverse(shared[other]), *other));
        others.truncate(NEIGHBOURS);
        others.shrink_to_fit();
        others
    }
}

fn least_useful(state: &mut State, random: &mut Random) -> Option<usize> {
    state.least(random, |state, column| Some(state.losses[column]))
}
