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
