/// Why some numbers do not describe a location problem. Sites and clients count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There are no clients or no sites.
    #[error("there are no {0}")]
    Empty(&'static str),
    /// There are more clients or sites than 32 bits can number.
    #[error("there are too many {0}")]
    TooMany(&'static str),
    /// A list does not have one entry for each site or client.
    #[error("expected {expected} {what}, found {found}")]
    WrongLength {
        /// What the list holds.
        what: String,
        /// The number of sites or clients.
        expected: usize,
        /// The list's length.
        found: usize,
    },
    /// A number is negative, not finite, or above [`LARGEST_VALUE`](crate::LARGEST_VALUE).
    #[error("{what} is {value}, which is out of range")]
    OutOfRange {
        /// Which number.
        what: String,
        /// Its value.
        value: f64,
    },
    /// The number of sites to open is 0, or more than there are.
    #[error("{count} of {sites} sites cannot be opened")]
    BadCount {
        /// The number asked for.
        count: usize,
        /// The number of sites.
        sites: usize,
    },
}

/// A rule that a [`Plan`](crate::Plan) breaks. Sites and clients count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// An open site does not exist.
    #[error("there is no site {0}")]
    UnknownSite(usize),
    /// A site is listed as open twice.
    #[error("site {0} is opened twice")]
    OpenedTwice(usize),
    /// The assignment does not cover the clients.
    #[error("{assigned} of {clients} clients are assigned")]
    WrongClientCount {
        /// The length of the assignment.
        assigned: usize,
        /// The number of clients.
        clients: usize,
    },
    /// A client is served by a site that is not open.
    #[error("client {client} is assigned to site {site}, which is not open")]
    ClosedSite {
        /// The client.
        client: usize,
        /// Its site.
        site: usize,
    },
}
