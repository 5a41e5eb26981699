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
    /// No solution was found in the time given, and none was ruled out.
    #[error("the search ended before it had tours that keep the limits and use listed pairs only")]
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
    /// The algorithm takes only a [plain](crate::Instance::is_plain) instance.
    #[error("this algorithm takes neither limits nor costs that differ by direction; `auto` does")]
    NotPlain,
}

impl Error {
    /// The error for the instance in which customer i has the number `numbers[i]`.
    pub(crate) fn renumbered(mut self, numbers: &[usize]) -> Self {
        use Infeasibility::{Stranded, TooFar, TooHeavy, Unreachable};
        if let Self::Infeasible(
            Stranded(named) | TooHeavy(named) | TooFar(named) | Unreachable(named),
        ) = &mut self
        {
            named
                .iter_mut()
                .for_each(|customer| *customer = numbers[*customer]);
            named.sort_unstable();
        }
        self
    }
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
    /// The load of each of these customers exceeds the capacity.
    #[error("{} of the customers have a load above the capacity", .0.len())]
    TooHeavy(Vec<usize>),
    /// Any tour through one of these customers is longer than allowed.
    #[error("{} of the customers are too far for a tour of the greatest length", .0.len())]
    TooFar(Vec<usize>),
    /// No way over the listed legs leads from a depot to these customers, or back if tours return.
    #[error("the listed pairs do not connect {} of the customers with a depot", .0.len())]
    Unreachable(Vec<usize>),
    /// A limit calls for more tours than k, the depots' vehicles or the fewest stops allow.
    #[error("the limit on {limit} needs at least {needed} tours, and there can be {allowed}")]
    TooFewTours {
        /// The limit that needs the most tours.
        limit: Limit,
        /// No solution has fewer tours.
        needed: usize,
        /// The most tours that are allowed.
        allowed: usize,
    },
    /// The depots together have fewer vehicles than there must be tours.
    #[error("the depots have {vehicles} vehicles for {tours} tours")]
    TooFewVehicles {
        /// The number of tours: k, or 1 if any number will do.
        tours: usize,
        /// The vehicles of all depots.
        vehicles: usize,
    },
    /// A bound or a complete search has shown that the rules together leave no solution.
    #[error("no tours keep all the limits at once")]
    Limits,
}

/// A limit on each tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The capacity.
    Load,
    /// The greatest length.
    Length,
    /// The most stops.
    Stops,
}

impl std::fmt::Display for Limit {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::Load => "the load",
            Self::Length => "the length",
            Self::Stops => "the stops",
        })
    }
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
