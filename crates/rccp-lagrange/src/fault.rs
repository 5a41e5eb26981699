/// A rule that a [`Solution`](crate::Solution) breaks. Tours, customers and depots count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The number of tours is not k.
    #[error("there are {found} tours, and there must be {expected}")]
    WrongCount {
        /// The number in the solution.
        found: usize,
        /// The instance's k.
        expected: usize,
    },
    /// A tour's depot does not exist.
    #[error("there is no depot {0}")]
    UnknownDepot(usize),
    /// A stop does not exist.
    #[error("there is no customer {0}")]
    UnknownCustomer(usize),
    /// This tour has fewer stops than the instance asks for.
    #[error("tour {0} has too few stops")]
    TooShort(usize),
    /// This customer is on no tour.
    #[error("customer {0} is not visited")]
    NotVisited(usize),
    /// This customer is visited more than once.
    #[error("customer {0} is visited more than once")]
    VisitedAgain(usize),
    /// A tour goes straight between these two nodes, whose pair is not listed.
    #[error("no leg joins nodes {0} and {1}")]
    MissingLeg(usize, usize),
    /// This tour has more stops than the instance allows.
    #[error("tour {0} has too many stops")]
    TooManyStops(usize),
    /// This tour carries more than the capacity.
    #[error("tour {0} carries too much")]
    Overloaded(usize),
    /// This tour is longer than the instance allows.
    #[error("tour {0} is too long")]
    TooLong(usize),
    /// This depot sends more tours than it has vehicles.
    #[error("depot {0} sends more tours than it has vehicles")]
    TooManyTours(usize),
}
