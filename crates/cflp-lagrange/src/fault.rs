/// A rule that a [`Solution`](crate::Solution) breaks. Sites and clients count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// A status is not kept, or a client is not served by open sites that may serve it.
    #[error(transparent)]
    Plan(#[from] crate::PlanFault),
    /// A share names a client that does not exist.
    #[error("there is no client {0}")]
    UnknownClient(usize),
    /// A share is not a number above 0.
    #[error(
        "site {site} has a share of {fraction} in client {client}, and a share must be above 0"
    )]
    BadShare {
        /// The client.
        client: usize,
        /// The site.
        site: usize,
        /// The share.
        fraction: f64,
    },
    /// A client's shares do not add up to 1.
    #[error("the shares of client {client} add up to {total}, and must add up to 1")]
    PartlyServed {
        /// The client.
        client: usize,
        /// The sum of its shares.
        total: f64,
    },
    /// A client has several shares, and its demand may not be split.
    #[error("client {0} is served more than once, and its demand may not be split")]
    Split(usize),
    /// The number of open sites is not p.
    #[error("{open} sites are open, and {count} must be")]
    WrongCount {
        /// The number open.
        open: usize,
        /// The instance's p.
        count: usize,
    },
    /// A site serves more than it holds.
    #[error("site {site} has a load of {load}, and a capacity of {capacity}")]
    Overloaded {
        /// The site.
        site: usize,
        /// The demand that it serves.
        load: f64,
        /// Its capacity.
        capacity: f64,
    },
}
