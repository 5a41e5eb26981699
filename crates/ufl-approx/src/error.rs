/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe an instance.
    #[error(transparent)]
    Instance(#[from] siting::Error),
    /// It is proved that no solution exists.
    #[error(transparent)]
    Infeasible(#[from] siting::Infeasibility),
    /// The algorithm knows nothing of the instance's statuses or forbidden pairs.
    #[error(
        "this algorithm cannot honour statuses, missing pairs or a limit on distance; `auto` and `mip` can"
    )]
    Restricted,
    /// A solution that was passed in does not fit the instance.
    #[error(transparent)]
    Solution(#[from] siting::Fault),
    /// A parameter is outside its range.
    #[error(transparent)]
    Parameter(#[from] solve_core::OutOfRange),
    /// The instance is too large for the algorithm.
    #[error(transparent)]
    TooLarge(#[from] solve_core::TooLarge),
    /// The time ran out, or the caller interrupted, before there was a solution.
    #[error("the algorithm was stopped before it had a solution")]
    Stopped,
    /// HiGHS failed.
    #[error(transparent)]
    Highs(#[from] lp_core::Error),
}

impl From<siting::Unsolved> for Error {
    fn from(cause: siting::Unsolved) -> Self {
        match cause {
            siting::Unsolved::Invalid(error) => error.into(),
            siting::Unsolved::Infeasible(reason) => reason.into(),
            _ => Self::Stopped,
        }
    }
}

/// Checks the factor by which an algorithm scales the opening costs.
pub(crate) fn require_delta(delta: f64) -> Result<(), Error> {
    Ok(solve_core::OutOfRange::unless(
        (1e-6..=1e6).contains(&delta),
        "delta",
        delta,
        "between 1e-6 and 1e6",
    )?)
}
