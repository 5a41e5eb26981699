/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe an instance.
    #[error(transparent)]
    Instance(#[from] crate::InstanceError),
    /// It is proved that no solution exists.
    #[error(transparent)]
    Infeasible(#[from] crate::Infeasibility),
    /// No solution was found within the limits, and none was ruled out.
    #[error("the search ended before it had found sites that keep every rule")]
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
