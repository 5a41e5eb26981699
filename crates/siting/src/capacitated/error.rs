use super::shortage::Shortage;

/// Why there is no solution to return.
#[derive(Clone, Debug, PartialEq)]
pub enum Unsolved {
    /// The rule does not fit the costs.
    Invalid(crate::Error),
    /// It is proved that no solution exists.
    Infeasible(Shortage),
    /// No solution was found within the limits, and none was ruled out.
    Stopped,
    /// The instance is too large for HiGHS.
    TooLarge(solve_core::TooLarge),
    /// HiGHS failed.
    Highs(lp_core::Error),
}

impl From<Shortage> for Unsolved {
    fn from(shortage: Shortage) -> Self {
        Self::Infeasible(shortage)
    }
}

impl From<lp_core::Error> for Unsolved {
    fn from(error: lp_core::Error) -> Self {
        Self::Highs(error)
    }
}

impl From<crate::Unsolved> for Unsolved {
    fn from(cause: crate::Unsolved) -> Self {
        match cause {
            crate::Unsolved::Invalid(error) => Self::Invalid(error),
            crate::Unsolved::Infeasible(reason) => Self::Infeasible(reason.into()),
            crate::Unsolved::Stopped => Self::Stopped,
        }
    }
}
