use solve_core::{Outcome, Status};

/// How good one solution is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figures {
    /// The number of sites, in a range of them.
    pub p: Option<usize>,
    /// Whether it is proved optimal.
    pub status: Status,
    /// What it costs.
    pub objective: f64,
    /// No solution costs less.
    pub lower_bound: Option<f64>,
    /// The share of the objective that a better solution could save at most.
    pub gap: Option<f64>,
}

impl Figures {
    pub(crate) fn of<S>(outcome: &Outcome<S>) -> Self {
        Self {
            p: None,
            status: outcome.status(),
            objective: outcome.objective(),
            lower_bound: outcome.lower_bound(),
            gap: outcome.gap(),
        }
    }
}
