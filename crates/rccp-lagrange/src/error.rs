/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe an instance.
    #[error("{0}")]
    Instance(String),
    /// A matrix gives two nodes another distance in each direction. Nodes count from 0.
    #[error("the distance from node {from} to node {to} is {there}, and back {back}")]
    Asymmetric {
        /// One node.
        from: usize,
        /// The other.
        to: usize,
        /// The distance from the first.
        there: f64,
        /// The distance from the second.
        back: f64,
    },
    /// It is proved that no solution exists.
    #[error(transparent)]
    Infeasible(#[from] Infeasibility),
    /// No solution over the listed legs was found within the limits, and none was ruled out.
    #[error("the search ended before it had tours that use listed pairs only")]
    Stopped,
    /// The algorithm needs a distance for every pair.
    #[error("this algorithm cannot honour missing pairs; `auto` can")]
    Restricted,
    /// A solution does not fit the instance.
    #[error(transparent)]
    Solution(#[from] crate::Fault),
    /// A parameter is outside its range.
    #[error(transparent)]
    Parameter(#[from] crate::OutOfRange),
    /// The instance is too large for the algorithm.
    #[error(transparent)]
    TooLarge(#[from] crate::TooLarge),
}

/// Why no solution exists.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Infeasibility {
    /// There are too few customers for the tours.
    #[error("{tours} tours of at least {min_stops} stops need {} customers, and there are {customers}", tours.saturating_mul(*min_stops))]
    TooFewCustomers {
        /// The number of tours.
        tours: usize,
        /// The fewest stops on a tour.
        min_stops: usize,
        /// The number of customers.
        customers: usize,
    },
    /// These customers lack the two listed legs that a visit takes.
    #[error("{} of the customers have too few legs to be visited", .0.len())]
    Stranded(Vec<usize>),
    /// The listed legs make no solution.
    #[error("the listed pairs cannot be joined into {0} tours through every customer")]
    TooFewLegs(usize),
}
