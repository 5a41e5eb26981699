//! A node's Lagrangian bound.
//!
//! Let cap_i be what client i pays if no free row opens, and take any multipliers v_i ≤ cap_i. If the set S
//! of free rows opens, the client pays
//!
//! ```text
//! min(cap_i, min_{j ∈ S} c_ij)  ≥  v_i − Σ_{j ∈ S} max(0, v_i − c_ij).
//! ```
//!
//! Sum over the clients, and write r_j = price_j − Σ_i max(0, v_i − c_ij) for the reduced cost of row j:
//!
//! ```text
//! cost(S)  ≥  fixed cost + Σ_i v_i + Σ_{j ∈ S} r_j.
//! ```
//!
//! The bound is the least right side over the sets S that the rule allows.

use super::kernels::{Block, exact_savings, lanes, savings, total};
use super::node::Node;
use super::table::Row;
use crate::rule::Vacancies;

/// The relative error allowed for in sums of a few million terms, in double precision.
pub(super) const ROUNDING: f64 = 1e-9;

/// The relaxation's solution at the multipliers that were evaluated last.
#[derive(Default)]
pub(super) struct Relaxed {
    /// For each row of the table. Only those of the free rows are up to date.
    reduced_costs: Vec<f64>,
    /// The set S that attains the bound.
    pub chosen: Vec<Row>,
}

impl Relaxed {
    /// Makes room for a table with this many rows.
    #[inline(always)]
    pub fn resize(&mut self, rows: usize) {
        self.reduced_costs.resize(rows, 0.0);
    }

    #[inline(always)]
    pub fn reduced_cost(&self, row: Row) -> f64 {
        self.reduced_costs[row as usize]
    }

    /// The relaxation's value at `multipliers` in single precision: fit to steer by, but not to prune by.
    #[inline(always)]
    pub fn estimate(
        &mut self,
        node: &Node,
        vacancies: Vacancies,
        fixed_cost: f64,
        multipliers: &[Block],
    ) -> f64 {
        let table = &*node.table;
        for &row in &node.free {
            let reduced_cost = table.price(row) - savings(multipliers, table.row(row));
            self.reduced_costs[row as usize] = f64::from(reduced_cost);
        }
        fixed_cost + f64::from(total(multipliers)) + self.choose(node, vacancies)
    }

    /// The bound that the node's own multipliers prove. They must not exceed their caps.
    #[inline(always)]
    pub fn proven_bound(&mut self, node: &Node, vacancies: Vacancies) -> f64 {
        let table = &*node.table;
        for &row in &node.free {
            let savings = exact_savings(&node.multipliers, table.row(row));
            self.reduced_costs[row as usize] = f64::from(table.price(row)) - savings;
        }
        let paid = node.fixed_cost() + lanes(&node.multipliers).map(f64::from).sum::<f64>();
        let opened = self.choose(node, vacancies);
        // The size of what was summed. The 1 is the table's unit, which is near the objective.
        let magnitude = paid - opened + 1.0;
        paid + opened - ROUNDING * magnitude
    }

    /// Finds the best set of free rows, and returns the sum of its reduced costs.
    #[inline(always)]
    fn choose(&mut self, node: &Node, vacancies: Vacancies) -> f64 {
        let reduced_cost = |row: Row| self.reduced_costs[row as usize];
        vacancies.choose(node.free.iter().copied(), reduced_cost, &mut self.chosen);
        self.chosen.iter().copied().map(reduced_cost).sum()
    }
}
