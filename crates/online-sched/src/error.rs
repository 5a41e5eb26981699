/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number of a job, or a parameter, is outside its range.
    #[error("{name} is {value}, and must be {range}")]
    OutOfRange {
        /// Which number.
        name: &'static str,
        /// Its value.
        value: f64,
        /// The values that it may take.
        range: &'static str,
    },
    /// A job was submitted after a later one.
    #[error("jobs must come in order of release, and {release} follows {previous}")]
    OutOfOrder {
        /// The job's release time.
        release: f64,
        /// The latest time that the machine had been told of.
        previous: f64,
    },
    /// Greedy-Interval's knapsack would be too large.
    #[error("greedy-interval takes at most {limit} waiting jobs with this ε, and {waiting} are waiting")]
    TooLarge {
        /// The jobs that compete for one interval.
        waiting: usize,
        /// The most that it takes.
        limit: usize,
    },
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

pub(crate) fn require(holds: bool, name: &'static str, value: f64, range: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::OutOfRange { name, value, range }) }
}
