use solve_core::{Outcome, Sense, Status};

/// How good one solution is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figures {
    /// The number of sites, in a range of them.
    pub p: Option<usize>,
    /// Whether it is proved optimal.
    pub status: Status,
    /// Whether the problem minimises or maximises.
    pub sense: Sense,
    /// What it costs, or what it gains if the problem maximises.
    pub objective: f64,
    /// No solution costs less.
    pub lower_bound: Option<f64>,
    /// No solution gains more.
    pub upper_bound: Option<f64>,
    /// The share of the objective that a better solution could save or add at most.
    pub gap: Option<f64>,
}

impl Figures {
    pub(crate) fn of<S>(outcome: &Outcome<S>) -> Self {
        Self {
            p: None,
            status: outcome.status(),
            sense: outcome.sense(),
            objective: outcome.objective(),
            lower_bound: outcome.lower_bound(),
            upper_bound: outcome.upper_bound(),
            gap: outcome.gap(),
        }
    }
}
