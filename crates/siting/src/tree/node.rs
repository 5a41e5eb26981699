use std::sync::Arc;

use super::kernels::Block;
use super::table::{Row, Table};
use crate::Rule;
use crate::rule::{Completion, Vacancies};

/// About what a node takes beside its multipliers, its free rows and its table.
const OVERHEAD_BYTES: usize = 200;

/// The solutions in which some rows of a table are open, some are still free, and the others are closed.
#[derive(Clone)]
pub(super) struct Node {
    pub table: Arc<Table>,
    pub open: Vec<Row>,
    pub free: Vec<Row>,
    /// The best that are known, one for each of the table's clients. The children start from them.
    pub multipliers: Vec<Block>,
    /// None of the node's solutions costs less, in the table's unit.
    pub bound: f64,
}

impl Node {
    /// The node in which every row is free.
    pub fn root(table: Table, multipliers: Vec<Block>, bound: f64) -> Self {
        Self {
            open: Vec::new(),
            free: (0..table.rows() as Row).collect(),
            table: Arc::new(table),
            multipliers,
            bound,
        }
    }

    /// What all of the node's solutions pay: the table's base, and the prices of the open rows.
    pub fn fixed_cost(&self) -> f64 {
        let price = |&row: &Row| f64::from(self.table.price(row));
        self.table.base + self.open.iter().map(price).sum::<f64>()
    }

    /// What the rule asks of the free rows.
    #[inline(always)]
    pub fn vacancies(&self, rule: Rule<'_>) -> Vacancies {
        rule.vacancies(self.table.opened.len() + self.open.len())
    }

    /// How the free rows have to be decided, unless the rule leaves a choice.
    #[inline(always)]
    pub fn completion(&self, rule: Rule<'_>) -> Option<Completion> {
        self.vacancies(rule).completion(self.free.len())
    }

    /// Moves to a table of the free rows alone.
    #[inline(always)]
    pub fn shrink_table(&mut self) {
        let mut multipliers = std::mem::take(&mut self.multipliers);
        let table = self.table.shrink(&self.free, &self.open, &mut multipliers);
        *self = Self::root(table, multipliers, self.bound);
    }

    /// The children in which the free row at `place` is closed and open, in that order.
    #[inline(always)]
    pub fn split(mut self, place: usize) -> [Self; 2] {
        let row = self.free.remove(place);
        let mut opened = self.clone();
        opened.open.push(row);
        [self, opened]
    }

    /// Its memory, with its share of the table's.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.multipliers[..])
            + size_of_val(&self.free[..])
            + OVERHEAD_BYTES
            + self.table.bytes() / Arc::strong_count(&self.table)
    }
}
