//! The work on one node of the tree.

use std::sync::Arc;

use solve_core::Budget;

use super::branching::Branch;
use super::first_order::{Relaxation, StepState};
use crate::table::{Choice, Fate, Table};

/// The steps of a period at first. It grows by this part of the steps that its node has taken, up to the most.
const LEAST_STEPS: usize = 60;
const STEPS_GROWTH: f64 = 0.1;
const MOST_STEPS: usize = 300;
const PERIODS_PER_VISIT: usize = 4;
/// A node is divided once its relaxation could close at most this part of its gap. Below the root, that is as soon as
/// the relaxation seems unable to rule the node out.
const OPEN_GAP_AT_ROOT: f64 = 0.05;
const OPEN_GAP: f64 = 1.0;
/// It is divided in any case after so many steps, and the root after more, by the square root of its entries.
const STEPS_PER_NODE: usize = 600;
const ROOT_STEPS_PER_SIZE: usize = 3;
/// A node that the relaxation seems able to rule out gets this many times as many.
const PATIENCE: usize = 5;
/// A node that goes on is reduced again if it can fix this part of its columns.
const LEAST_FIXED_SHARE: f64 = 0.05;
/// What a reduction and a mere edit add to the work for each entry.
const REDUCTION_WORK: usize = 40;
const EDITING_WORK: usize = 8;
/// Dominated rows and columns are looked for again when a table has shrunk to this part.
const REDUCED_AGAIN_AT: f64 = 0.9;

/// A part of the solutions that is still to be searched.
#[derive(Clone, Debug)]
pub(super) struct Node {
    /// None of them costs less.
    pub bound: f64,
    /// It is reduced, and the branch still has to be applied to it.
    pub table: Arc<Table>,
    branch: Option<Branch>,
    depth: usize,
    step_state: StepState,
    steps: usize,
    /// The entries of its table after the last full reduction.
    reduced_entries: usize,
}

pub(super) struct Visited {
    /// What takes the node's place. That may be the same solutions, with more steps taken.
    pub children: Vec<Node>,
    pub found: Choice,
    pub work: usize,
}

impl Node {
    /// The `table` must be reduced.
    pub fn root(mut table: Table) -> Self {
        Self {
            bound: table.settled.cost,
            reduced_entries: table.entries(),
            step_state: StepState::start(&mut table),
            table: Arc::new(table),
            branch: None,
            depth: 0,
            steps: 0,
        }
    }

    pub fn is_root(&self) -> bool {
        self.depth == 0
    }

    pub fn has_table_of_root(&self) -> bool {
        self.depth == usize::from(self.branch.is_some())
    }

    /// Looks only for solutions whose bounds are below `cutoff`.
    pub fn visit(self, cutoff: f64, budget: &Budget) -> Visited {
        let mut visited = Visited {
            children: Vec::new(),
            found: Choice::NONE,
            work: 0,
        };
        visited.children = self
            .children(cutoff, &mut visited, budget)
            .unwrap_or_default();
        visited
    }

    fn children(
        mut self,
        cutoff: f64,
        visited: &mut Visited,
        budget: &Budget,
    ) -> Option<Vec<Self>> {
        let table = match self.branch.take() {
            Some(branch) => self.reduce(branch.apply(&self.table)?, visited, budget)?,
            None => visited.unless_solved(Table::clone(&self.table))?,
        };
        let mut relaxation = Relaxation::new(table, self.step_state);
        let mut is_ripe = false;
        for _ in 0..PERIODS_PER_VISIT {
            let steps = (LEAST_STEPS + (STEPS_GROWTH * self.steps as f64) as usize).min(MOST_STEPS);
            relaxation.run_period(steps);
            self.steps += steps;
            self.bound = self.bound.max(relaxation.best.bound);
            is_ripe = self.is_ripe(&relaxation, cutoff);
            if is_ripe || self.bound >= cutoff || budget.is_spent() {
                break;
            }
        }
        visited.work += relaxation.work;
        if self.bound >= cutoff {
            return None;
        }

        let mut table = relaxation.table;
        visited.found = table.choice(&table.rounding());

        let fates = relaxation.best.fates(cutoff);
        let fixed = fates.iter().filter(|&&fate| fate != Fate::Kept).count();
        if fixed > 0 && (is_ripe || fixed as f64 >= LEAST_FIXED_SHARE * fates.len() as f64) {
            table = self.reduce(table.decided(&fates)?, visited, budget)?;
        }
        self.table = Arc::new(table);
        self.step_state = relaxation.step_state;
        if !is_ripe {
            return Some(vec![self]);
        }
        let child = |branch| Self {
            branch: Some(branch),
            depth: self.depth + 1,
            steps: 0,
            ..self.clone()
        };
        Some(Branch::both(&self.table).map(child).into())
    }

    /// Whether more steps are worth less than a branching.
    fn is_ripe(&self, relaxation: &Relaxation, cutoff: f64) -> bool {
        let mut most_steps = STEPS_PER_NODE;
        let mut share = OPEN_GAP;
        if self.is_root() {
            most_steps += ROOT_STEPS_PER_SIZE * relaxation.table.entries().isqrt();
            share = OPEN_GAP_AT_ROOT;
        }
        let estimate = relaxation.estimate();
        if estimate >= cutoff {
            most_steps *= PATIENCE;
        }
        let open_gap = (estimate - relaxation.best.bound).abs();
        open_gap <= share * (cutoff - self.bound) || self.steps >= most_steps
    }

    /// The reduced table, unless that leaves nothing to decide.
    fn reduce(&mut self, table: Table, visited: &mut Visited, budget: &Budget) -> Option<Table> {
        let mut table = table.without_plain_cases()?;
        visited.work += EDITING_WORK * table.entries();
        if table.entries() as f64 <= REDUCED_AGAIN_AT * self.reduced_entries as f64 {
            visited.work += REDUCTION_WORK * table.entries();
            table = table.reduced(budget)?;
            self.reduced_entries = table.entries();
        }
        visited.unless_solved(table)
    }
}

impl Visited {
    fn unless_solved(&mut self, table: Table) -> Option<Table> {
        self.work += table.rows.len() + 1;
        if table.rows.is_empty() {
            self.found.keep_cheaper(table.settled);
            return None;
        }
        Some(table)
    }
}
