use siting::capacitated::Unsolved;

/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe an instance.
    #[error(transparent)]
    Instance(#[from] crate::InstanceError),
    /// It is proved that no solution exists.
    #[error(transparent)]
    Infeasible(#[from] crate::Shortage),
    /// No solution was found within the limits, and none was ruled out.
    #[error(
        "the search ended before it had given every client a site that may serve it and has room"
    )]
    Stopped,
    /// A solution does not fit the instance.
    #[error(transparent)]
    Solution(#[from] crate::Fault),
    /// A parameter is outside its range.
    #[error(transparent)]
    Parameter(#[from] crate::OutOfRange),
    /// The instance is too large for the algorithm.
    #[error(transparent)]
    TooLarge(#[from] crate::TooLarge),
    /// HiGHS failed.
    #[error(transparent)]
    Highs(#[from] crate::HighsError),
}

impl From<Unsolved> for Error {
    fn from(cause: Unsolved) -> Self {
        match cause {
            Unsolved::Invalid(error) => error.into(),
            Unsolved::Infeasible(shortage) => shortage.into(),
            Unsolved::Stopped => Self::Stopped,
            Unsolved::TooLarge(error) => error.into(),
            Unsolved::Highs(error) => error.into(),
        }
    }
}
