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
    #[error("this algorithm cannot honour statuses, missing pairs or a limit on distance; `auto` and `mip` can")]
    Restricted,
    /// A solution that was passed in does not fit the instance.
    #[error(transparent)]
    Solution(#[from] siting::Fault),
    /// A parameter is outside its range.
    #[error("{name} is {value}, and must be {range}")]
    Parameter {
        /// The parameter's name.
        name: &'static str,
        /// Its value.
        value: f64,
        /// The values that it may take.
        range: &'static str,
    },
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
            siting::Unsolved::Stopped => Self::Stopped,
        }
    }
}

/// Checks the factor by which an algorithm scales the opening costs.
pub(crate) fn require_delta(delta: f64) -> Result<(), Error> {
    if (1e-6..=1e6).contains(&delta) {
        Ok(())
    } else {
        Err(Error::Parameter { name: "delta", value: delta, range: "between 1e-6 and 1e6" })
    }
}
