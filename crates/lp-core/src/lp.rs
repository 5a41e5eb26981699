//! The linear relaxation, and the bound that its duals prove.

use highs_sys as sys;
use solve_core::Budget;

use crate::engine::Engine;
use crate::verdict::{run_to_a_verdict, without_optimum};
use crate::{Error, LpSolution, Model, Status};

/// A proven bound gives up this share of its terms' magnitudes, for the rounding in their sum.
const ROUNDING_ALLOWANCE: f64 = 1e-12;

impl Model {
    /// Solves the linear relaxation, from the last LP solve's basis if there was one.
    ///
    /// # Errors
    /// If a number in the model is out of range, or HiGHS fails.
    pub fn solve_lp(&mut self, budget: &Budget) -> Result<Status<LpSolution>, Error> {
        let duals = vec![0.0; self.rows.starts.len()];
        let empty = LpSolution {
            objective: 0.0,
            values: Vec::new(),
            reduced_costs: Vec::new(),
            duals,
            iterations: 0,
        };
        if let Some(status) = self.settled_at_once(budget, empty)? {
            return Ok(status);
        }
        let mut engine = self.warm.take().map_or_else(Engine::new, Ok)?;
        engine.catch_up(&self.columns, &self.rows)?;
        self.columns.changed.clear();
        if let Some(basis) = self.first_basis.take() {
            engine.start_at(basis);
        }
        let status = match run_to_a_verdict(&mut engine, budget, None)? {
            sys::MODEL_STATUS_OPTIMAL => Status::Optimal(self.lp_solution(&engine)),
            status => without_optimum(status, Status::NOT_STARTED)?,
        };
        self.warm = Some(engine);
        Ok(status)
    }

    fn lp_solution(&self, engine: &Engine) -> LpSolution {
        let arrays = engine.arrays();
        let iterations = engine.int_info(c"simplex_iteration_count").unwrap_or(0);
        LpSolution {
            objective: self.cost_of(&arrays.values),
            values: arrays.values,
            reduced_costs: arrays.reduced_costs,
            duals: arrays.duals,
            iterations: iterations.unsigned_abs().into(),
        }
    }

    /// The bound that an LP's duals prove by plain arithmetic, whatever the solver's tolerances let pass.
    /// It is minus infinity if they push an unlimited column the wrong way.
    pub fn proven_bound(&self, lp: &LpSolution) -> f64 {
        // For any duals y, with the reduced costs r = c − Aᵀy, every feasible x has
        //     c·x = Σᵢ yᵢ·(Ax)ᵢ + Σⱼ rⱼ·xⱼ ≥ Σᵢ min yᵢ·(Ax)ᵢ + Σⱼ min rⱼ·xⱼ,
        // where each minimum is over that row's or that column's own limits.
        let Self { columns, rows, .. } = self;
        let mut reduced_costs = columns.costs.clone();
        let mut terms = Vec::new();
        for (row, &dual) in lp.duals.iter().enumerate().take(rows.starts.len()) {
            let term = least_product(dual, rows.lower[row], rows.upper[row]);
            // A dual that pushes an unlimited row the wrong way counts as 0.
            if dual != 0.0 && term.is_finite() {
                terms.push(term);
                for at in rows.entries(row) {
                    reduced_costs[rows.columns[at]] -= dual * rows.values[at];
                }
            }
        }
        for (column, &reduced_cost) in reduced_costs.iter().enumerate() {
            terms.push(least_product(
                reduced_cost,
                columns.lower[column],
                columns.upper[column],
            ));
        }
        let magnitude: f64 = terms.iter().map(|term| term.abs()).sum();
        terms.iter().sum::<f64>() - ROUNDING_ALLOWANCE * magnitude
    }
}

/// The least of `factor`·x for x from `lower` to `upper`.
fn least_product(factor: f64, lower: f64, upper: f64) -> f64 {
    if factor == 0.0 {
        0.0
    } else if factor > 0.0 {
        factor * lower
    } else {
        factor * upper
    }
}
