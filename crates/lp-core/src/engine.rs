//! The boundary to HiGHS. The `highs` crate owns the instance and sets options. The C API does what
//! that crate lacks (callbacks, clocks, adding in bulk) or answers with a panic.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{null, null_mut};

use highs::{ColProblem, HighsOptionValue};
use highs_sys::{self as sys, HighsInt};
use solve_core::Budget;

use crate::Error;
use crate::basis::Basis;
use crate::matrix::{Columns, Rows};

/// A HiGHS instance, and how much of a model it has been given.
#[derive(Debug)]
pub(crate) struct Engine {
    highs: highs::Model,
    columns: usize,
    rows: usize,
}

/// The arrays of a solution. They are meaningful only if HiGHS says that it has one.
pub(crate) struct Arrays {
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    pub duals: Vec<f64>,
}

impl Engine {
    pub fn new() -> Result<Self, Error> {
        let highs =
            highs::Model::try_new(ColProblem::new()).map_err(|_| Error::Failed("start".into()))?;
        let mut engine = Self {
            highs,
            columns: 0,
            rows: 0,
        };
        // A thread's first solve fixes the count for all its later ones, so it is always the same.
        engine.set("threads", 1)?;
        Ok(engine)
    }

    pub fn set(&mut self, option: &str, value: impl HighsOptionValue) -> Result<(), Error> {
        self.highs
            .try_set_option(option, value)
            .map_err(|_| Error::Failed(format!("set {option}")))
    }

    /// Passes on the columns and rows that were added since the last call, and the changed limits.
    pub fn catch_up(&mut self, columns: &Columns, rows: &Rows) -> Result<(), Error> {
        self.add_columns(columns)?;
        self.change_limits(columns)?;
        self.add_rows(rows)
    }

    fn add_columns(&mut self, columns: &Columns) -> Result<(), Error> {
        let highs = self.highs.as_mut_ptr();
        let costs = &columns.costs[self.columns..];
        let lower = &columns.lower[self.columns..];
        let upper = &columns.upper[self.columns..];
        let count = index(costs.len())?;
        // SAFETY: the three arrays hold `count` values each, and no matrix entries are announced.
        let status = unsafe {
            sys::Highs_addCols(
                highs,
                count,
                costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                0,
                null(),
                null(),
                null(),
            )
        };
        require(status, "add columns")?;
        self.columns = columns.costs.len();
        Ok(())
    }

    fn change_limits(&mut self, columns: &Columns) -> Result<(), Error> {
        let highs = self.highs.as_mut_ptr();
        for &column in &columns.changed {
            // SAFETY: `highs` is live, and checks the column's number.
            let status = unsafe {
                sys::Highs_changeColBounds(
                    highs,
                    index(column)?,
                    columns.lower[column],
                    columns.upper[column],
                )
            };
            require(status, "change a column's limits")?;
        }
        Ok(())
    }

    fn add_rows(&mut self, rows: &Rows) -> Result<(), Error> {
        let highs = self.highs.as_mut_ptr();
        let Some(&first) = rows.starts.get(self.rows) else {
            return Ok(());
        };
        let starts: Vec<HighsInt> = rows.starts[self.rows..]
            .iter()
            .map(|at| index(at - first))
            .collect::<Result<_, _>>()?;
        let indices: Vec<HighsInt> = rows.columns[first..]
            .iter()
            .map(|&column| index(column))
            .collect::<Result<_, _>>()?;
        let count = index(starts.len())?;
        let entries = index(indices.len())?;
        let lower = rows.lower[self.rows..].as_ptr();
        let upper = rows.upper[self.rows..].as_ptr();
        let values = rows.values[first..].as_ptr();
        // SAFETY: the limits and starts hold `count` values; the indices and values hold `entries`.
        let status = unsafe {
            sys::Highs_addRows(
                highs,
                count,
                lower,
                upper,
                entries,
                starts.as_ptr(),
                indices.as_ptr(),
                values,
            )
        };
        self.rows = rows.starts.len();
        require(status, "add rows")
    }

    /// Sets each column's integrality. Call it after [`catch_up`](Self::catch_up).
    pub fn mark_integers(&mut self, integer: &[bool]) -> Result<(), Error> {
        let kinds: Vec<HighsInt> = integer
            .iter()
            .map(|&integer| HighsInt::from(integer))
            .collect();
        let last = index(kinds.len())? - 1;
        // SAFETY: `kinds` holds a value for each column from 0 to `last`.
        let status = unsafe {
            sys::Highs_changeColsIntegralityByRange(
                self.highs.as_mut_ptr(),
                0,
                last,
                kinds.as_ptr(),
            )
        };
        require(status, "mark integer columns")
    }

    /// Any later edit drops the start, so call this last.
    pub fn start_from(&mut self, values: &[f64]) -> Result<(), Error> {
        self.highs
            .try_set_solution(Some(values), None, None, None)
            .map_err(|_| Error::Failed("take the start".into()))
    }

    /// The basis of the last solve, if that left one.
    pub fn basis(&self) -> Option<Basis> {
        if self.int_info(c"basis_validity") != Some(sys::kHighsBasisValidityValid) {
            return None;
        }
        let mut columns = vec![0; self.columns];
        let mut rows = vec![0; self.rows];
        // SAFETY: each array is as long as the model that HiGHS holds.
        unsafe {
            sys::Highs_getBasis(self.highs.as_ptr(), columns.as_mut_ptr(), rows.as_mut_ptr())
        };
        Some(Basis { columns, rows })
    }

    /// HiGHS completes a basis that is singular, and starts cold if it refuses one.
    pub fn start_at(&mut self, mut basis: Basis) {
        basis.extend_to(self.columns, self.rows);
        let highs = self.highs.as_mut_ptr();
        // SAFETY: each array is as long as the model that HiGHS holds.
        unsafe { sys::Highs_setBasis(highs, basis.columns.as_ptr(), basis.rows.as_ptr()) };
    }

    /// Solves until the budget is spent, and returns the model's status. The budget's listener hears
    /// of a MIP's progress, divided by `report_scale`, if that is given.
    pub fn run(&mut self, budget: &Budget, report_scale: Option<f64>) -> Result<HighsInt, Error> {
        let seconds = budget
            .remaining()
            .map_or(f64::INFINITY, |left| left.as_secs_f64());
        self.set("time_limit", seconds)?;
        let highs = self.highs.as_mut_ptr();
        let watch = Watch {
            budget,
            report_scale,
        };
        // SAFETY: `highs` is live. `watch` outlives the run, and the callback is removed before it is dropped.
        let (call, status) = unsafe {
            // The time limit would otherwise count earlier solves too.
            sys::Highs_zeroAllClocks(highs);
            sys::Highs_setCallback(
                highs,
                Some(on_callback),
                (&raw const watch).cast_mut().cast(),
            );
            for kind in [
                sys::kHighsCallbackSimplexInterrupt,
                sys::kHighsCallbackIpmInterrupt,
                sys::kHighsCallbackMipInterrupt,
            ] {
                sys::Highs_startCallback(highs, kind);
            }
            let call = sys::Highs_run(highs);
            sys::Highs_setCallback(highs, None, null_mut());
            (call, sys::Highs_getModelStatus(highs))
        };
        require(call, "solve the model").map(|()| status)
    }

    /// After an LP has turned out infeasible: a multiplier for each row, in the signs of duals.
    pub fn dual_ray(&mut self) -> Option<Vec<f64>> {
        let mut exists = 0;
        let mut ray = vec![0.0; self.rows];
        // SAFETY: `exists` is writable, and `ray` is as long as the model that HiGHS holds has rows.
        let status = unsafe {
            sys::Highs_getDualRay(self.highs.as_mut_ptr(), &raw mut exists, ray.as_mut_ptr())
        };
        (status != sys::STATUS_ERROR && exists != 0).then_some(ray)
    }

    pub fn has_feasible_solution(&self) -> bool {
        self.int_info(c"primal_solution_status") == Some(sys::SOLUTION_STATUS_FEASIBLE)
    }

    pub fn int_info(&self, name: &CStr) -> Option<HighsInt> {
        let mut value = 0;
        // SAFETY: the name ends in a NUL, and `value` is writable.
        let status = unsafe {
            sys::Highs_getIntInfoValue(self.highs.as_ptr(), name.as_ptr(), &raw mut value)
        };
        (status == sys::STATUS_OK).then_some(value)
    }

    pub fn float_info(&self, name: &CStr) -> Option<f64> {
        let mut value = 0.0;
        // SAFETY: the name ends in a NUL, and `value` is writable.
        let status = unsafe {
            sys::Highs_getDoubleInfoValue(self.highs.as_ptr(), name.as_ptr(), &raw mut value)
        };
        (status == sys::STATUS_OK && value.is_finite()).then_some(value)
    }

    pub fn arrays(&self) -> Arrays {
        let mut values = vec![0.0; self.columns];
        let mut reduced_costs = vec![0.0; self.columns];
        let mut duals = vec![0.0; self.rows];
        // SAFETY: each array is as long as the model that HiGHS holds, and a null array is skipped.
        unsafe {
            let highs = self.highs.as_ptr();
            sys::Highs_getSolution(
                highs,
                values.as_mut_ptr(),
                reduced_costs.as_mut_ptr(),
                null_mut(),
                duals.as_mut_ptr(),
            );
        }
        Arrays {
            values,
            reduced_costs,
            duals,
        }
    }
}

struct Watch<'a> {
    budget: &'a Budget,
    report_scale: Option<f64>,
}

unsafe extern "C" fn on_callback(
    kind: c_int,
    _message: *const c_char,
    state: *const sys::HighsCallbackDataOut,
    reply: *mut sys::HighsCallbackDataIn,
    watch: *mut c_void,
) {
    // SAFETY: `watch` is the pointer that `Engine::run` registered.
    let watch = unsafe { &*watch.cast::<Watch<'_>>() };
    // SAFETY: HiGHS passes pointers that are valid or null.
    let (state, reply) = unsafe { (state.as_ref(), reply.as_mut()) };
    if kind == sys::kHighsCallbackMipInterrupt
        && let Some(state) = state
        && let Some(scale) = watch.report_scale
    {
        watch
            .budget
            .report(state.mip_primal_bound / scale, state.mip_dual_bound / scale);
    }
    if let Some(reply) = reply {
        reply.user_interrupt = c_int::from(watch.budget.is_spent());
    }
}

fn index(value: usize) -> Result<HighsInt, Error> {
    HighsInt::try_from(value).map_err(|_| Error::TooLarge)
}

fn require(status: HighsInt, action: &str) -> Result<(), Error> {
    if status == sys::STATUS_ERROR {
        Err(Error::Failed(action.into()))
    } else {
        Ok(())
    }
}
