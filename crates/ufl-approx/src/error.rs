/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe an instance.
    #[error(transparent)]
    Instance(#[from] siting::Error),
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

/// Checks the factor by which an algorithm scales the opening costs.
pub(crate) fn require_delta(delta: f64) -> Result<(), Error> {
    if (1e-6..=1e6).contains(&delta) {
        Ok(())
    } else {
        Err(Error::Parameter { name: "delta", value: delta, range: "between 1e-6 and 1e6" })
    }
}
