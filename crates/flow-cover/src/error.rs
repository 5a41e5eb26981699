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
    /// The greedy algorithm would have to remember too many pairs of a node and a source that could help it.
    #[error("greedy takes at most {0} pairs of a short node and a possible source; `auto` has no such limit")]
    TooLarge(usize),
    /// HiGHS failed.
    #[error(transparent)]
    Highs(#[from] lp_core::Error),
}
