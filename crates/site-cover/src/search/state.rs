//! Some columns under search, and what each change to them is worth.

use std::sync::Arc;

use rand::seq::IndexedRandom;
use solve_core::Random;

use crate::table::Table;

/// Among more chosen columns than this, the least useful one is looked for in a sample.
const MOST_COMPARED: usize = 100;
/// What an entry adds to the work when its column is tried, and when it changes or is compared.
const WORK_PER_LOOK: usize = 2;
const WORK_PER_CHANGE: usize = 4;

/// Numbers that can be added, removed and drawn at once.
pub(super) struct Bag {
    pub items: Vec<usize>,
    places: Vec<Option<u32>>,
}

impl Bag {
    fn new(size: usize) -> Self {
        Self {
            items: Vec::new(),
            places: vec![None; size],
        }
    }

    pub fn contains(&self, item: usize) -> bool {
        self.places[item].is_some()
    }

    fn insert(&mut self, item: usize) {
        self.places[item] = Some(self.items.len() as u32);
        self.items.push(item);
    }

    fn remove(&mut self, item: usize) {
        if let Some(place) = self.places[item].take() {
            self.items.swap_remove(place as usize);
            if let Some(&moved) = self.items.get(place as usize) {
                self.places[moved] = Some(place);
            }
        }
    }
}

pub(super) struct State {
    pub table: Arc<Table>,
    pub chosen: Bag,
    pub uncovered: Bag,
    /// The cost of the chosen columns, with what is settled.
    pub cost: f64,
    /// One for each row, above 0. The sum over the uncovered rows is what the searches lower.
    pub weights: Vec<f64>,
    /// For each chosen column, the weight of the rows that it alone covers.
    pub losses: Vec<f64>,
    /// For each row, how many chosen columns cover it, and the exclusive or of their numbers.
    counts: Vec<u32>,
    sums: Vec<u32>,
    /// The one column that covers a row. The two numbers after the last column's stand for none and for several.
    owners: Vec<u32>,
    /// Scratch space: for each owner, the weight that it shares with one column, and the owners that share any.
    shared: Vec<f64>,
    sharing: Vec<u32>,
    /// About how many entries it has looked at.
    pub work: usize,
}

impl State {
    pub fn new(table: Arc<Table>, weights: Vec<f64>, start: &[usize]) -> Self {
        let rows = table.rows.len();
        let columns = table.columns.len();
        let mut state = Self {
            chosen: Bag::new(columns),
            uncovered: Bag::new(rows),
            cost: table.settled.cost,
            weights,
            losses: vec![0.0; columns],
            counts: vec![0; rows],
            sums: vec![0; rows],
            owners: vec![columns as u32; rows],
            shared: vec![0.0; columns + 2],
            sharing: Vec::new(),
            work: 0,
            table,
        };
        (0..rows).for_each(|row| state.uncovered.insert(row));
        start.iter().for_each(|&column| state.add(column));
        state
    }

    pub fn add(&mut self, column: usize) {
        let several = self.losses.len() as u32 + 1;
        self.chosen.insert(column);
        self.cost += self.table.columns[column].cost;
        self.losses[column] = 0.0;
        for row in self.table.covered.of(column) {
            if self.counts[row] == 0 {
                self.uncovered.remove(row);
                self.owners[row] = column as u32;
                self.losses[column] += self.weights[row];
            } else if self.counts[row] == 1 {
                self.owners[row] = several;
                self.losses[self.sums[row] as usize] -= self.weights[row];
            }
            self.counts[row] += 1;
            self.sums[row] ^= column as u32;
        }
        self.work += WORK_PER_CHANGE * self.table.covered.get(column).len();
    }

    pub fn remove(&mut self, column: usize) {
        debug_assert!(self.has_true_loss(column));
        let none = self.losses.len() as u32;
        self.chosen.remove(column);
        self.cost -= self.table.columns[column].cost;
        for row in self.table.covered.of(column) {
            self.counts[row] -= 1;
            self.sums[row] ^= column as u32;
            if self.counts[row] == 0 {
                self.uncovered.insert(row);
                self.owners[row] = none;
            } else if self.counts[row] == 1 {
                self.owners[row] = self.sums[row];
                self.losses[self.sums[row] as usize] += self.weights[row];
            }
        }
        self.work += WORK_PER_CHANGE * self.table.covered.get(column).len();
    }

    /// Whether a chosen column's loss is what a recomputation gives, but for rounding.
    fn has_true_loss(&self, column: usize) -> bool {
        const TOLERANCE: f64 = 1e-6;
        let rows = || self.table.covered.of(column);
        let weight = |row: usize| self.weights[row];
        let alone: f64 = rows()
            .filter(|&row| self.counts[row] == 1)
            .map(weight)
            .sum();
        let all: f64 = rows().map(weight).sum();
        (self.losses[column] - alone).abs() <= TOLERANCE * all
    }

    /// Visits each chosen column that shares a row with `column`, and the `distant` one. It gets the change in the
    /// uncovered weight if `column` takes its place. Returns the weight that `column` gains by itself.
    #[inline]
    pub fn visit_swaps(
        &mut self,
        column: usize,
        distant: Option<usize>,
        mut visit: impl FnMut(usize, f64),
    ) -> f64 {
        let rows = self.table.covered.get(column);
        self.work += WORK_PER_LOOK * rows.len();
        self.sharing.resize(self.sharing.len().max(rows.len()), 0);
        let mut count = 0;
        for &row in rows {
            let owner = self.owners[row as usize];
            let shared = &mut self.shared[owner as usize];
            // Written always and kept only if new, since a branch here is hard to predict.
            self.sharing[count] = owner;
            count += usize::from(*shared == 0.0);
            *shared += self.weights[row as usize];
        }

        let gain = self.shared[self.losses.len()];
        if let Some(distant) = distant {
            visit(distant, self.losses[distant] - self.shared[distant] - gain);
        }
        for &owner in &self.sharing[..count] {
            let shared = std::mem::take(&mut self.shared[owner as usize]);
            if let Some(loss) = self.losses.get(owner as usize) {
                visit(owner as usize, loss - shared - gain);
            }
        }
        gain
    }

    /// About the chosen column with the least `rank`, among those that have one.
    pub fn least<R: PartialOrd>(
        &mut self,
        random: &mut Random,
        rank: impl Fn(&Self, usize) -> Option<R>,
    ) -> Option<usize> {
        let chosen = &self.chosen.items;
        self.work += WORK_PER_CHANGE * chosen.len().min(MOST_COMPARED);
        let mut least: Option<(R, usize)> = None;
        let mut compare = |&column: &usize| {
            if let Some(rank) = rank(self, column)
                && least.as_ref().is_none_or(|(other, _)| rank < *other)
            {
                least = Some((rank, column));
            }
        };
        if chosen.len() <= MOST_COMPARED {
            chosen.iter().for_each(compare);
        } else {
            (0..MOST_COMPARED)
                .filter_map(|_| chosen.choose(random))
                .for_each(&mut compare);
        }
        least.map(|(_, column)| column)
    }
}
