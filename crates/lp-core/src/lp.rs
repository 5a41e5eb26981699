//! The linear relaxation.

use highs_sys as sys;
use solve_core::Budget;

use crate::engine::Engine;
use crate::verdict::{run_to_a_verdict, without_optimum};
use crate::{Error, LpSolution, Model, Status};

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
}
