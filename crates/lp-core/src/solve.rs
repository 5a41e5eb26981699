use std::time::{Duration, Instant};

use highs_sys::{self as sys, HighsInt};
use solve_core::Budget;

use crate::engine::{Arrays, Engine};
use crate::{Column, Error, LpSolution, MipSolution, Model, Status, Unfinished};

/// Some phases of a MIP solve do not look at the clock. They take about this many times as long as loading
/// the model does, so HiGHS is told to stop that much sooner.
const OVERRUN: f64 = 10.0;
/// HiGHS takes a cost up to this size for 0.
const FAINT_COST: f64 = 1e-7;

/// What a MIP solve takes beside its budget.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct MipOptions {
    start: Option<Vec<(Column, f64)>>,
    node_limit: Option<u64>,
    report_scale: Option<f64>,
    first_solution: bool,
}

impl MipOptions {
    /// Starts from a feasible solution, in which the columns left out are 0.
    pub fn start(mut self, values: impl IntoIterator<Item = (Column, f64)>) -> Self {
        self.start = Some(values.into_iter().collect());
        self
    }

    /// Drops the start, for a model that has changed since.
    pub fn without_start(mut self) -> Self {
        self.start = None;
        self
    }

    /// Stops after this many nodes of the search tree.
    pub fn node_limit(mut self, nodes: u64) -> Self {
        self.node_limit = Some(nodes);
        self
    }

    /// Where the budget counts iterations, stops after this many nodes for each, or for one if it has none.
    pub fn nodes_per_iteration(mut self, nodes: u64, budget: &Budget) -> Self {
        self.node_limit = budget
            .iterations()
            .map(|iterations| iterations.max(1).saturating_mul(nodes));
        self
    }

    /// Stops at the first solution, and calls it optimal whatever its gap. No cost may be negative.
    pub fn first_solution(mut self) -> Self {
        self.first_solution = true;
        self
    }

    /// Reports progress to the budget's listener, for a model whose costs were multiplied by `scale`.
    pub fn report_progress(mut self, scale: f64) -> Self {
        self.report_scale = Some(scale);
        self
    }
}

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
        let status = match run_to_a_verdict(&mut engine, budget, None)? {
            sys::MODEL_STATUS_OPTIMAL => {
                let Arrays {
                    values,
                    reduced_costs,
                    duals,
                } = engine.arrays();
                let iterations = engine
                    .count(c"simplex_iteration_count")
                    .unwrap_or(0)
                    .unsigned_abs()
                    .into();
                Status::Optimal(LpSolution {
                    objective: self.cost_of(&values),
                    values,
                    reduced_costs,
                    duals,
                    iterations,
                })
            }
            status => without_optimum(status, Status::NOT_STARTED)?,
        };
        self.warm = Some(engine);
        Ok(status)
    }

    /// Solves the model with its integer columns whole, to the budget's gap.
    ///
    /// The bound is HiGHS's, less the most that costs of 1e-7 and under could add, since it takes them for 0.
    /// It still rests on HiGHS's other absolute tolerances: [`objective_scale`](crate::objective_scale) suits a
    /// model to them.
    ///
    /// # Errors
    /// If a number in the model is out of range, the start is not feasible, or HiGHS fails.
    pub fn solve_mip(
        &mut self,
        budget: &Budget,
        options: &MipOptions,
    ) -> Result<Status<MipSolution>, Error> {
        let start = options
            .start
            .as_deref()
            .map(|start| self.checked_start(start))
            .transpose()?;
        let empty = MipSolution {
            objective: 0.0,
            values: Vec::new(),
            lower_bound: 0.0,
        };
        let mut status = match self.settled_at_once(budget, empty)? {
            Some(status) => status,
            None => self.branch_and_cut(budget, options, start.as_deref())?,
        };
        // Presolve can turn a start into a better solution. HiGHS then proves that one optimal, and returns the start.
        if let (Status::Optimal(found), Some(_)) = (&status, &start)
            && !options.first_solution
            && !budget.accepts(found.objective, found.lower_bound)
        {
            let unaided = self.branch_and_cut(budget, options, None)?;
            if unaided
                .solution()
                .is_some_and(|other| other.objective < found.objective)
            {
                status = unaided;
            }
        }
        // HiGHS may be stopped before it has looked at the start.
        if let (
            Status::Stopped(Unfinished {
                incumbent: incumbent @ None,
                ..
            }),
            Some(values),
        ) = (&mut status, start)
        {
            *incumbent = Some(MipSolution {
                objective: self.cost_of(&values),
                values,
                lower_bound: f64::NEG_INFINITY,
            });
        }
        Ok(status)
    }

    fn branch_and_cut(
        &self,
        budget: &Budget,
        options: &MipOptions,
        start: Option<&[f64]>,
    ) -> Result<Status<MipSolution>, Error> {
        let (mut engine, started) = (Engine::new()?, Instant::now());
        engine.catch_up(&self.columns, &self.rows)?;
        let overrun = OVERRUN * started.elapsed().as_secs_f64();
        let budget = &match budget.remaining().map(|left| left.as_secs_f64()) {
            Some(left) if left < overrun => return Ok(Status::NOT_STARTED),
            Some(left) => budget
                .clone()
                .ending_in(Duration::try_from_secs_f64(left - overrun).unwrap_or(Duration::MAX)),
            None => budget.clone(),
        };
        engine.mark_integers(&self.columns.integer)?;
        // Aim a little inside the gap, so that the caller's own rounding leaves it met.
        engine.set(
            "mip_rel_gap",
            if options.first_solution {
                1.0
            } else {
                0.9 * budget.target_gap().min(1.0)
            },
        )?;
        engine.set("mip_abs_gap", 0.0)?;
        if let Some(nodes) = options.node_limit {
            engine.set("mip_max_nodes", i32::try_from(nodes).unwrap_or(i32::MAX))?;
        }
        if let Some(start) = start {
            engine.start_from(start)?;
        }
        let status = run_to_a_verdict(&mut engine, budget, options.report_scale)?;

        let incumbent = engine
            .has_feasible_solution()
            .then(|| engine.arrays().values);
        let objective = incumbent.as_deref().map(|values| self.cost_of(values));
        // With the status "unknown" HiGHS doubts its own proof.
        // Without integer columns HiGHS solves an LP, and leaves its MIP bound at 0.
        let lower_bound = if status == sys::MODEL_STATUS_UNKNOWN {
            None
        } else if self.columns.integer.contains(&true) {
            engine.figure(c"mip_dual_bound")
        } else {
            objective.filter(|_| status == sys::MODEL_STATUS_OPTIMAL)
        };
        // The margin covers the rounding where a vast swing all but cancels the bound.
        let overlooked = self.swing_of_faint_costs() * (1.0 + 1e-12);
        let lower_bound = lower_bound
            .map(|bound| bound - overlooked)
            .filter(|bound| bound.is_finite());
        let is_proved = |found: &MipSolution| {
            overlooked == 0.0
                || options.first_solution
                || budget.accepts(found.objective, found.lower_bound)
        };
        let incumbent = incumbent
            .zip(objective)
            .map(|(values, objective)| MipSolution {
                objective,
                values,
                lower_bound: lower_bound.map_or(f64::NEG_INFINITY, |bound| bound.min(objective)),
            });
        match (status, incumbent) {
            (sys::MODEL_STATUS_OPTIMAL, Some(found)) if is_proved(&found) => {
                Ok(Status::Optimal(found))
            }
            (sys::MODEL_STATUS_OPTIMAL, incumbent @ Some(_)) => Ok(Status::Stopped(Unfinished {
                incumbent,
                lower_bound,
            })),
            (status, incumbent) => without_optimum(
                status,
                Status::Stopped(Unfinished {
                    incumbent,
                    lower_bound,
                }),
            ),
        }
    }

    /// How much the objective can change through the columns that HiGHS takes to be free of charge.
    fn swing_of_faint_costs(&self) -> f64 {
        let columns = &self.columns;
        let faint = columns
            .costs
            .iter()
            .enumerate()
            .filter(|(_, cost)| **cost != 0.0 && cost.abs() <= FAINT_COST);
        faint
            .map(|(column, cost)| {
                cost.abs() * (columns.upper[column] - columns.lower[column]).max(0.0)
            })
            .sum()
    }

    /// The answer where HiGHS need not or must not be asked: it does not solve a model without columns.
    fn settled_at_once<S>(&self, budget: &Budget, empty: S) -> Result<Option<Status<S>>, Error> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        if self.columns.costs.is_empty() {
            return Ok(Some(if self.violation(&[]).is_none() {
                Status::Optimal(empty)
            } else {
                Status::Infeasible
            }));
        }
        Ok(budget.is_spent().then_some(Status::NOT_STARTED))
    }

    /// HiGHS drops a bad start in silence, so it is checked here.
    fn checked_start(&self, start: &[(Column, f64)]) -> Result<Vec<f64>, Error> {
        let mut values = vec![0.0; self.columns.costs.len()];
        for &(Column(column), value) in start {
            *values.get_mut(column).ok_or(Error::UnknownColumn(column))? = value;
        }
        self.violation(&values)
            .map_or(Ok(values), |violation| Err(Error::BadStart(violation)))
    }

    fn cost_of(&self, values: &[f64]) -> f64 {
        values
            .iter()
            .zip(&self.columns.costs)
            .map(|(value, cost)| value * cost)
            .sum()
    }
}

/// Presolve can end at "unbounded or infeasible". Solving without it tells which.
fn run_to_a_verdict(
    engine: &mut Engine,
    budget: &Budget,
    report_scale: Option<f64>,
) -> Result<HighsInt, Error> {
    let status = engine.run(budget, report_scale)?;
    if status != sys::MODEL_STATUS_UNBOUNDED_OR_INFEASIBLE {
        return Ok(status);
    }
    engine.set("presolve", "off")?;
    engine.run(budget, report_scale)
}

fn without_optimum<S>(status: HighsInt, stopped: Status<S>) -> Result<Status<S>, Error> {
    match status {
        sys::MODEL_STATUS_INFEASIBLE => Ok(Status::Infeasible),
        sys::MODEL_STATUS_UNBOUNDED => Ok(Status::Unbounded),
        sys::MODEL_STATUS_REACHED_TIME_LIMIT
        | sys::MODEL_STATUS_REACHED_ITERATION_LIMIT
        | sys::MODEL_STATUS_REACHED_SOLUTION_LIMIT
        | sys::MODEL_STATUS_REACHED_INTERRUPT
        | sys::MODEL_STATUS_HIGHS_INTERRUPT => Ok(stopped),
        // HiGHS has lost its proof to rounding, but a solution that it found feasible still is.
        sys::MODEL_STATUS_UNKNOWN if stopped.solution().is_some() => Ok(stopped),
        sys::MODEL_STATUS_UNBOUNDED_OR_INFEASIBLE => Err(Error::Failed(
            "tell an unbounded model from an infeasible one".into(),
        )),
        other => Err(Error::Failed(format!(
            "solve the model (its status is {other})"
        ))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_status_unknown_keeps_an_incumbent_and_is_a_failure_without_one() {
        let stopped = Status::Stopped(Unfinished {
            incumbent: Some(7),
            lower_bound: None,
        });
        assert_eq!(
            without_optimum(sys::MODEL_STATUS_UNKNOWN, stopped.clone()),
            Ok(stopped)
        );
        assert!(matches!(
            without_optimum::<u8>(sys::MODEL_STATUS_UNKNOWN, Status::NOT_STARTED),
            Err(Error::Failed(_))
        ));
    }
}
