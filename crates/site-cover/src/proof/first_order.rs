//! Solves a table's linear relaxation by the primal-dual hybrid gradient method.
//!
//! A step moves the columns' parts against their reduced costs, and then the multipliers toward the rows that
//! are short. Unlike a subgradient method it converges to the optimum, and has parts to branch on. Unlike the
//! simplex method it only ever adds up lists. The steps of a period work on a core of the rows and columns that
//! matter. All columns are priced after it, so the bound never depends on the core.
//!
//! Sources: Pock and Chambolle, "Diagonal preconditioning for first order primal-dual algorithms in convex
//! optimization"; Lu and Yang, "Restarted Halpern PDHG for linear programming"; Caprara, Fischetti and Toth, "A
//! heuristic method for the set covering problem".

use super::core::{Core, Iterate};
use super::pricing::Prices;
use crate::table::Table;

const LEAST_BALANCE: f64 = 0.1;
const MOST_BALANCE: f64 = 1e4;
/// In the estimate, what a required row lacks costs its multiplier, and this part of its scale.
const LEAST_PRICE: f64 = 0.1;
/// What a period adds to the work for each entry, beside its steps.
const PRICING_WORK: usize = 4;

/// What the method carries from one table to the next, beside the parts and the multipliers.
#[derive(Clone, Copy, Debug)]
pub(super) struct StepState {
    /// The factor on the multipliers' steps, and the divisor of the parts'.
    balance: f64,
    credit: f64,
}

impl StepState {
    /// Gives the rows their scales and, unless they have some, multipliers at which no column earns more than it costs.
    pub fn start(table: &mut Table) -> Self {
        let is_warm = table.rows.iter().any(|row| row.multiplier > 0.0);
        for (at, row) in table.rows.iter_mut().enumerate() {
            let share =
                |column: usize| table.columns[column].cost / table.covered.get(column).len() as f64;
            row.scale = if row.is_required() {
                table
                    .covering
                    .of(at)
                    .map(share)
                    .fold(f64::INFINITY, f64::min)
            } else {
                row.penalty
            };
            if !is_warm {
                row.multiplier = row.scale;
            }
        }
        Self {
            balance: 1.0,
            credit: 0.0,
        }
    }
}

/// The table's parts and multipliers are the method's iterate.
pub(super) struct Relaxation {
    pub table: Table,
    pub step_state: StepState,
    /// Those of the iterate, and the best so far.
    prices: Prices,
    pub best: Prices,
    /// The sum of the parts of each row's columns.
    coverage: Vec<f64>,
    /// About how many entries it has looked at.
    pub work: usize,
}

impl Relaxation {
    pub fn new(table: Table, step_state: StepState) -> Self {
        let prices = prices(&table);
        Self {
            coverage: coverage(&table),
            work: table.entries(),
            best: prices.clone(),
            prices,
            table,
            step_state,
        }
    }

    /// About what the parts cost, with what they lack made up for. The relaxation's optimum is hardly above it.
    pub fn estimate(&self) -> f64 {
        let table = &self.table;
        let mut cost = table.settled.cost;
        let mut chosen = 0.0;
        for column in &table.columns {
            cost += column.cost * column.part;
            chosen += column.part;
        }
        for (row, coverage) in table.rows.iter().zip(&self.coverage) {
            let price = if row.is_required() {
                row.multiplier + LEAST_PRICE * row.scale
            } else {
                row.penalty
            };
            cost += price * (1.0 - coverage).max(0.0);
        }
        cost + self.prices.credit * (chosen - table.vacancies.unwrap_or(0) as f64)
    }

    pub fn run_period(&mut self, steps: usize) {
        let core = Core::new(
            &self.table,
            &self.prices,
            &self.coverage,
            self.step_state.balance,
        );
        let start = Iterate {
            parts: core
                .columns
                .iter()
                .map(|&column| self.table.columns[column].part)
                .collect(),
            multipliers: core
                .rows
                .iter()
                .map(|&row| self.table.rows[row].multiplier)
                .collect(),
            credit: self.step_state.credit,
        };
        let mut current = start.clone();
        let mut next = start.clone();
        for step in 0..steps {
            core.step(&current, &mut next);
            current.reflect(&next, &start, 1.0 / (step + 2) as f64);
        }

        for (&column, &part) in core.columns.iter().zip(&next.parts) {
            self.table.columns[column].part = part;
        }
        for (&row, &multiplier) in core.rows.iter().zip(&next.multipliers) {
            self.table.rows[row].multiplier = multiplier;
        }
        self.step_state.credit = next.credit;
        self.step_state.balance = (self.step_state.balance * core.rebalancing(&start, &next))
            .clamp(LEAST_BALANCE, MOST_BALANCE);
        self.coverage = coverage(&self.table);
        self.prices = prices(&self.table);
        if self.prices.bound > self.best.bound {
            self.best = self.prices.clone();
        }
        self.work += PRICING_WORK * self.table.entries() + steps * core.work_per_step();
    }
}

fn prices(table: &Table) -> Prices {
    let multipliers = table.rows.iter().map(|row| row.multiplier.min(row.penalty));
    Prices::new(table, &multipliers.collect::<Vec<f64>>())
}

fn coverage(table: &Table) -> Vec<f64> {
    let mut coverage = vec![0.0; table.rows.len()];
    for (at, column) in table.columns.iter().enumerate() {
        if column.part > 0.0 {
            table
                .covered
                .of(at)
                .for_each(|row| coverage[row] += column.part);
        }
    }
    coverage
}
