use std::time::Duration;

use solve_core::Budget;

/// Tells how much has gone of the time that a budget had left at the start.
pub(super) struct Clock<'a> {
    budget: &'a Budget,
    time: Option<Duration>,
}

impl<'a> Clock<'a> {
    pub fn start(budget: &'a Budget) -> Self {
        Self {
            budget,
            time: budget.remaining(),
        }
    }

    /// From 0 to 1. Without a time limit it stays 0.
    pub fn used_share(&self) -> f64 {
        match (self.budget.remaining(), self.time) {
            (Some(left), Some(time)) if !time.is_zero() => 1.0 - left.div_duration_f64(time),
            (Some(_), _) => 1.0,
            (None, _) => 0.0,
        }
    }
}
