/// Why there is no [`Outcome`](crate::Outcome). A solution always exists: every node may be a source.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe an instance.
    #[error("{0}")]
    Instance(String),
    /// A solution does not fit the instance.
    #[error(transparent)]
    Solution(#[from] crate::Fault),
    /// A parameter is outside its range.
    #[error(transparent)]
    Parameter(#[from] solve_core::OutOfRange),
    /// The instance is too large for the algorithm.
    #[error(transparent)]
    TooLarge(#[from] solve_core::TooLarge),
    /// HiGHS failed.
    #[error(transparent)]
    Highs(#[from] lp_core::Error),
}
