/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe an instance.
    #[error(transparent)]
    Instance(#[from] siting::Error),
    /// It is proved that no solution exists.
    #[error(transparent)]
    Infeasible(#[from] Infeasibility),
    /// No solution was found within the limits, and none was ruled out.
    #[error("the search ended before it had fitted every demand into the capacities")]
    Stopped,
    /// A solution does not fit the instance.
    #[error(transparent)]
    Solution(#[from] crate::Fault),
    /// The population is too small to breed, or too large to hold.
    #[error("the population is {0}, and must be from 2 to 10,000")]
    Population(usize),
    /// The algorithm needs every pair of a site and a client in memory, and there are too many.
    #[error(
        "this algorithm takes at most {limit} pairs of a site and a client, and there are {pairs}; `auto` has no such limit"
    )]
    TooLarge {
        /// Sites times clients.
        pairs: usize,
        /// The most that the algorithm takes.
        limit: usize,
    },
    /// HiGHS failed.
    #[error(transparent)]
    Highs(#[from] lp_core::Error),
}

/// Why no solution exists.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Infeasibility {
    /// More sites must open than there are.
    #[error("p is {count}, and there are only {sites} sites")]
    TooFewSites {
        /// The number to open.
        count: usize,
        /// The number of sites.
        sites: usize,
    },
    /// One client fits nowhere.
    #[error("client {client} has a demand of {demand}, and the largest capacity is {capacity}")]
    ClientTooLarge {
        /// The client, counted from 0.
        client: usize,
        /// Its demand.
        demand: f64,
        /// The largest capacity.
        capacity: f64,
    },
    /// The demands add up to more than any p sites hold.
    #[error("the total demand is {demand}, and the {count} largest capacities add up to {capacity}")]
    TooMuchDemand {
        /// The total demand.
        demand: f64,
        /// The number to open.
        count: usize,
        /// The sum of that many largest capacities.
        capacity: f64,
    },
    /// There is room in total, but an exact search shows that whole demands cannot be packed into it.
    #[error(
        "the {count} largest capacities add up to {capacity} for a demand of {demand}, but no way of dividing the clients among them fits"
    )]
    NoPacking {
        /// The total demand.
        demand: f64,
        /// The number to open.
        count: usize,
        /// The sum of that many largest capacities.
        capacity: f64,
    },
}
