/// Why a model could not be solved. An infeasible or unbounded model is a [`Status`](crate::Status).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is not finite, or so large that HiGHS would take it for infinite or refuse it.
    #[error("{value} is out of range for {place}")]
    OutOfRange {
        /// Where the number stands in the model.
        place: String,
        /// The number.
        value: f64,
    },
    /// A column of some other model was used.
    #[error("column {0} is not in this model")]
    UnknownColumn(usize),
    /// The model has more entries than HiGHS can index.
    #[error("the model is too large for HiGHS")]
    TooLarge,
    /// A start is incomplete or breaks the model.
    #[error("the start {0}")]
    BadStart(String),
    /// HiGHS itself gave up.
    #[error("HiGHS failed to {0}")]
    Failed(String),
}
