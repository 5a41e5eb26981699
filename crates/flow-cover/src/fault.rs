/// A rule that a [`Solution`](crate::Solution) breaks. Nodes count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// A source does not exist, or is listed twice.
    #[error("source {0} is not a node, or is listed twice")]
    BadSource(usize),
    /// This node cannot draw its demand.
    #[error("node {0} cannot draw its demand")]
    Short(usize),
    /// The certificate's set at this place can draw its largest demand from outside.
    #[error("set {0} of the certificate is not deficient")]
    NotDeficient(usize),
    /// The certificate's set at this place shares a node with an earlier one.
    #[error("set {0} of the certificate overlaps another")]
    Overlapping(usize),
}
