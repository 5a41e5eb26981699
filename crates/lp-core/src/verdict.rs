//! From HiGHS's status of a model to ours.

use highs_sys::{self as sys, HighsInt};
use solve_core::Budget;

use crate::engine::Engine;
use crate::{Error, Status};

/// Presolve can end at "unbounded or infeasible". Solving without it tells which.
pub(crate) fn run_to_a_verdict(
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

pub(crate) fn without_optimum<S>(status: HighsInt, stopped: Status<S>) -> Result<Status<S>, Error> {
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
    use crate::Unfinished;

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
