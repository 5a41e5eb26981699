/// Why there is no [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The numbers do not describe an instance.
    #[error("{0}")]
    Instance(String),
    /// A matrix gives two nodes another distance in each direction. Nodes count from 0.
    #[error("the distance from node {from} to node {to} is {there}, and back {back}")]
    Asymmetric {
        /// One node.
        from: usize,
        /// The other.
        to: usize,
        /// The distance from the first.
        there: f64,
        /// The distance from the second.
        back: f64,
    },
    /// It is proved that no solution exists.
    #[error(transparent)]
    Infeasible(#[from] Infeasibility),
    /// No solution over the listed legs was found within the limits, and none was ruled out.
    #[error("the search ended before it had tours that use listed pairs only")]
    Stopped,
    /// The algorithm needs a distance for every pair.
    #[error("this algorithm cannot honour missing pairs; `auto` can")]
    Restricted,
    /// A solution does not fit the instance.
    #[error(transparent)]
    Solution(#[from] crate::Fault),
    /// A parameter is outside its range.
    #[error(transparent)]
    Parameter(#[from] crate::OutOfRange),
    /// The instance is too large for the algorithm.
    #[error(transparent)]
    TooLarge(#[from] crate::TooLarge),
}

/// Why no solution exists.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Infeasibility {
    /// There are too few customers for the tours.
    #[error("{}", too_few_customers(*tours, *min_stops, *customers))]
    TooFewCustomers {
        /// The number of tours.
        tours: usize,
        /// The fewest stops on a tour.
        min_stops: usize,
        /// The number of customers.
        customers: usize,
    },
    /// These customers lack the listed legs that a visit takes: two, or one to a depot if a tour may have one stop.
    #[error("{} of the customers have too few legs to be visited", .0.len())]
    Stranded(Vec<usize>),
    /// The listed legs make no solution.
    #[error("the listed pairs cannot be joined into {0} tours through every customer")]
    TooFewLegs(usize),
}

fn too_few_customers(tours: usize, min_stops: usize, customers: usize) -> String {
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let asked = format!(
        "{} of at least {}",
        counted(tours, "tour"),
        counted(min_stops, "stop")
    );
    let needed = counted(tours.saturating_mul(min_stops), "customer");
    let need = if tours == 1 { "needs" } else { "need" };
    let are = if customers == 1 { "is" } else { "are" };
    format!("{asked} {need} {needed}, and there {are} {customers}")
}
