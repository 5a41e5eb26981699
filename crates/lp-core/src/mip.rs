//! The solve with whole columns, and what of HiGHS's answer can be trusted.

use std::time::{Duration, Instant};

use highs_sys::{self as sys, HighsInt};
use solve_core::Budget;

use crate::engine::Engine;
use crate::matrix::Columns;
use crate::verdict::{run_to_a_verdict, without_optimum};
use crate::{Column, Error, MipOptions, MipSolution, Model, Status, Unfinished};

/// Some phases of a MIP solve do not look at the clock. They take about this many times as long as loading
/// the model does, so HiGHS is told to stop that much sooner.
const OVERRUN: f64 = 10.0;
/// HiGHS takes a cost up to this size for 0.
const FAINT_COST: f64 = 1e-7;
/// HiGHS's `dual_feasibility_tolerance` and `mip_feasibility_tolerance`.
const DUAL_TOLERANCE: f64 = 1e-7;
const MIP_TOLERANCE: f64 = 1e-6;
/// Covers the rounding where a vast swing of the faint costs all but cancels the bound.
const SWING_MARGIN: f64 = 1e-12;
/// HiGHS aims at this share of the gap, so that the caller's own rounding leaves the gap met.
const GAP_SHARE: f64 = 0.9;

impl Model {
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
        if let Status::Stopped(unfinished) = &mut status
            && unfinished.incumbent.is_none()
            && let Some(values) = start
        {
            unfinished.incumbent = Some(MipSolution {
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
        let mut engine = Engine::new()?;
        let started = Instant::now();
        engine.catch_up(&self.columns, &self.rows)?;
        let Some(budget) = less_overrun(budget, started.elapsed()) else {
            return Ok(Status::NOT_STARTED);
        };
        engine.mark_integers(&self.columns.integer)?;
        set_stopping_rules(&mut engine, &budget, options)?;
        if let Some(start) = start {
            engine.start_from(start)?;
        }
        let status = run_to_a_verdict(&mut engine, &budget, options.report_scale)?;

        let overlooked = self.swing_of_faint_costs() * (1.0 + SWING_MARGIN);
        let reached = self.reached(&engine, status, overlooked);
        let is_proved = |found: &MipSolution| {
            overlooked == 0.0
                || options.first_solution
                || budget.accepts(found.objective, found.lower_bound)
        };
        let is_optimal = status == sys::MODEL_STATUS_OPTIMAL;
        match reached.incumbent {
            Some(found) if is_optimal && is_proved(&found) => Ok(Status::Optimal(found)),
            Some(_) if is_optimal => Ok(Status::Stopped(reached)),
            _ => without_optimum(status, Status::Stopped(reached)),
        }
    }

    /// The incumbent and the bound of a solve that has ended with `status`. The faint costs can change the
    /// objective by at most `overlooked`.
    fn reached(
        &self,
        engine: &Engine,
        status: HighsInt,
        overlooked: f64,
    ) -> Unfinished<MipSolution> {
        let values = engine
            .has_feasible_solution()
            .then(|| engine.arrays().values);
        let objective = values.as_deref().map(|values| self.cost_of(values));
        let claimed_bound = if status == sys::MODEL_STATUS_UNKNOWN {
            // HiGHS has lost its proof to rounding.
            None
        } else if self.columns.integer.contains(&true) {
            engine.float_info(c"mip_dual_bound")
        } else {
            // Without integer columns HiGHS solves an LP, and leaves its MIP bound at 0.
            objective.filter(|_| status == sys::MODEL_STATUS_OPTIMAL)
        };
        // Wherever HiGHS has left the faint columns, optimum ≥ its bound − Σ |cⱼ|·(upperⱼ − lowerⱼ) over them.
        let lower_bound = claimed_bound
            .map(|bound| bound - overlooked)
            .filter(|bound| bound.is_finite());
        let incumbent = values
            .zip(objective)
            .map(|(values, objective)| MipSolution {
                objective,
                values,
                lower_bound: lower_bound.map_or(f64::NEG_INFINITY, |bound| bound.min(objective)),
            });
        Unfinished {
            incumbent,
            lower_bound,
        }
    }

    /// The bound of a solve that ended with `status`, less the most that HiGHS's tolerances can have lifted it.
    /// [`mip_scale`](crate::mip_scale) makes that far less than the gap of a proof.
    ///
    /// A node's LP counts as solved while each reduced cost is wrong by at most the dual tolerance, which lifts its
    /// bound by at most that times each column's range. A node is closed within the MIP's tolerance of the incumbent.
    /// The tolerance on rows and on whole numbers only admits more solutions, so it lifts no bound. A row's dual
    /// has the same tolerance, and gets no allowance of its own.
    #[doc(hidden)]
    pub fn safe_bound(&self, status: &Status<MipSolution>) -> f64 {
        // No tolerance applies, and an unlimited column would make it ∞ − ∞.
        if matches!(status, Status::Infeasible) {
            return f64::INFINITY;
        }
        let ranges = self.columns.upper.iter().zip(&self.columns.lower);
        let total_range: f64 = ranges.map(|(upper, lower)| (upper - lower).max(0.0)).sum();
        status.lower_bound() - (DUAL_TOLERANCE * total_range + MIP_TOLERANCE)
    }

    /// How much the objective can change through the columns that HiGHS takes to be free of charge.
    fn swing_of_faint_costs(&self) -> f64 {
        let Columns {
            costs,
            lower,
            upper,
            ..
        } = &self.columns;
        let is_faint = |&column: &usize| costs[column] != 0.0 && costs[column].abs() <= FAINT_COST;
        let swing = |column: usize| costs[column].abs() * (upper[column] - lower[column]).max(0.0);
        (0..costs.len()).filter(is_faint).map(swing).sum()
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
}

/// The budget less the [`OVERRUN`] of a model that took `loading` to load, if that leaves any time.
fn less_overrun(budget: &Budget, loading: Duration) -> Option<Budget> {
    let Some(left) = budget.remaining() else {
        return Some(budget.clone());
    };
    let seconds = left.as_secs_f64() - OVERRUN * loading.as_secs_f64();
    if seconds < 0.0 {
        return None;
    }
    let allowed = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
    Some(budget.clone().ending_in(allowed))
}

fn set_stopping_rules(
    engine: &mut Engine,
    budget: &Budget,
    options: &MipOptions,
) -> Result<(), Error> {
    let gap = if options.first_solution {
        1.0
    } else {
        GAP_SHARE * budget.target_gap().min(1.0)
    };
    engine.set("mip_rel_gap", gap)?;
    engine.set("mip_abs_gap", 0.0)?;
    if let Some(nodes) = options.node_limit {
        engine.set("mip_max_nodes", i32::try_from(nodes).unwrap_or(i32::MAX))?;
    }
    Ok(())
}
