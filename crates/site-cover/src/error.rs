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
    Solution(#[from] Fault),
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

/// A rule that a [`Solution`](crate::Solution) breaks. Sites and clients count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// A status is not kept, or a client is not served by an open site that may serve it.
    #[error(transparent)]
    Plan(#[from] crate::PlanFault),
    /// A client's site is too far.
    #[error("client {client} is {distance} from its site {site}, and the radius is {radius}")]
    BeyondRadius {
        /// The client.
        client: usize,
        /// Its site.
        site: usize,
        /// The distance between them.
        distance: f64,
        /// The instance's radius.
        radius: f64,
    },
    /// The number of open sites is not p.
    #[error("{open} sites are open, and {count} must be")]
    WrongCount {
        /// The number open.
        open: usize,
        /// The instance's p.
        count: usize,
    },
}
