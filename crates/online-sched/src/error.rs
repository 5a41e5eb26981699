/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe a job.
    #[error(transparent)]
    Instance(solve_core::OutOfRange),
    /// A parameter is outside its range.
    #[error(transparent)]
    Parameter(#[from] solve_core::OutOfRange),
    /// A job was submitted after a later one.
    #[error("jobs must come in order of release, and {release} follows {previous}")]
    OutOfOrder {
        /// The job's release time.
        release: f64,
        /// The latest time that the machine had been told of.
        previous: f64,
    },
    /// The instance is too large for the algorithm.
    #[error(transparent)]
    TooLarge(#[from] solve_core::TooLarge),
    /// The algorithm needs all jobs in advance.
    #[error("{0} is not an online rule")]
    NotOnline(&'static str),
    /// A rule made a decision that cannot be followed.
    #[error("the rule {0}")]
    BadDecision(String),
    /// A schedule does not fit the instance.
    #[error(transparent)]
    Solution(#[from] crate::Fault),
}
