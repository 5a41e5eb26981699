/// A rule that a [`Solution`](crate::Solution) breaks. Sites and clients count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// Some client is not served by one open site.
    #[error(transparent)]
    Plan(#[from] crate::PlanFault),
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
