use siting::Shortage;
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
    Infeasible(#[from] Infeasibility),
    /// No solution was found within the limits, and none was ruled out.
    #[error(
        "the search ended before it had given every client a site that may serve it and has room"
    )]
    Stopped,
    /// The algorithm knows nothing of the instance's statuses or forbidden pairs.
    #[error(
        "this algorithm cannot honour statuses, missing pairs or a limit on distance; `auto` and `mip` can"
    )]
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
    /// HiGHS failed.
    #[error(transparent)]
    Highs(#[from] crate::HighsError),
}

impl From<siting::Unsolved> for Error {
    fn from(cause: siting::Unsolved) -> Self {
        match cause {
            siting::Unsolved::Invalid(error) => error.into(),
            siting::Unsolved::Infeasible(reason) => Self::Infeasible(reason.into()),
            _ => Self::Stopped,
        }
    }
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

impl From<Shortage> for Error {
    fn from(shortage: Shortage) -> Self {
        Self::Infeasible(match shortage {
            Shortage::Siting(reason) => Infeasibility::Siting(reason),
            Shortage::ClientTooLarge {
                client,
                demand,
                capacity,
                ..
            } => Infeasibility::ClientTooLarge {
                client,
                demand,
                capacity,
            },
            Shortage::TooMuchDemand {
                demand,
                count,
                capacity,
                ..
            } => Infeasibility::TooMuchDemand {
                demand,
                count,
                capacity,
            },
            Shortage::NoPacking {
                demand,
                count,
                capacity,
                ..
            } => Infeasibility::NoPacking {
                demand,
                count,
                capacity,
            },
            other => Infeasibility::Shortage(other),
        })
    }
}

/// Why no solution exists.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Infeasibility {
    /// There would be none without the capacities either.
    #[error(transparent)]
    Siting(#[from] crate::SitingInfeasibility),
    /// One client fits nowhere.
    #[error(
        "client {client} has a demand of {demand}, and the largest capacity open to it is {capacity}"
    )]
    ClientTooLarge {
        /// The client, counted from 0.
        client: usize,
        /// Its demand.
        demand: f64,
        /// The largest capacity among the sites that may serve it.
        capacity: f64,
    },
    /// The demands add up to more than any p sites hold.
    #[error("the total demand is {demand}, and {count} sites can hold at most {capacity}")]
    TooMuchDemand {
        /// The total demand.
        demand: f64,
        /// The number to open.
        count: usize,
        /// The most that so many sites hold.
        capacity: f64,
    },
    /// There is room in total, but an exact search shows that whole demands cannot be packed into it.
    #[error(
        "{count} sites can hold up to {capacity} for a demand of {demand}, but no allowed way of dividing the clients among them fits"
    )]
    NoPacking {
        /// The total demand.
        demand: f64,
        /// The number to open.
        count: usize,
        /// The most that so many sites hold.
        capacity: f64,
    },
    /// Another lack of room, such as a district that the sites in its reach cannot hold.
    #[error(transparent)]
    Shortage(Shortage),
}
