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
    /// A number is negative, not finite, or above [`LARGEST_VALUE`](solve_core::LARGEST_VALUE).
    #[error("{what} is {value}, which is out of range")]
    OutOfRange {
        /// Which number.
        what: String,
        /// Its value.
        value: f64,
    },
    /// A listed pair names a site or a client that does not exist.
    #[error("there is no site {site}, or no client {client}")]
    UnknownPair {
        /// The site.
        site: usize,
        /// The client.
        client: usize,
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

/// Checks that a list of `what` has the `expected` length.
pub(crate) fn require_len<T>(list: &[T], expected: usize, what: &str) -> Result<(), Error> {
    if list.len() == expected {
        return Ok(());
    }
    Err(Error::WrongLength {
        what: what.into(),
        expected,
        found: list.len(),
    })
}

/// Why [`solve`](crate::solve) has no plan.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsolved {
    /// The rule does not fit the costs.
    #[error(transparent)]
    Invalid(#[from] Error),
    /// It is proved that no plan exists.
    #[error(transparent)]
    Infeasible(#[from] Infeasibility),
    /// No plan was found within the limits, and none was ruled out.
    #[error("the search ended before it had found sites that reach every client")]
    Stopped,
}

/// Why no plan exists. Clients count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Infeasibility {
    /// These clients have no site that may serve them.
    #[error("no site may serve {} of the clients", .0.len())]
    Unreachable(Vec<usize>),
    /// More sites must open than are not ruled out.
    #[error("p is {count}, and there are only {sites} sites that may open")]
    TooFewSites {
        /// The number to open.
        count: usize,
        /// The number that may open.
        sites: usize,
    },
    /// More sites are open already than may be.
    #[error("p is {count}, and {open} sites are open already")]
    TooManyOpen {
        /// The number to open.
        count: usize,
        /// The number whose status is open.
        open: usize,
    },
    /// No choice of so few sites reaches every client.
    #[error("p is {count}, and it takes at least {needed} sites to reach every client")]
    TooFewToReach {
        /// The number to open.
        count: usize,
        /// No fewer will do.
        needed: usize,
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
    /// A site that is open already is missing from the plan.
    #[error("site {0} has the status open, and is not opened")]
    MustOpen(usize),
    /// A site that is ruled out is in the plan.
    #[error("site {0} has the status closed, and is opened")]
    MustNotOpen(usize),
    /// This client's site does not exist.
    #[error("client {0} has no site")]
    Unassigned(usize),
    /// A client is served over a pair that is not listed, or is too long.
    #[error("client {client} is assigned to site {site}, which may not serve it")]
    OutOfReach {
        /// The client.
        client: usize,
        /// Its site.
        site: usize,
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
