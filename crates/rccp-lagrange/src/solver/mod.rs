//! The method of [`solve`].
//!
//! - **Relaxation** (`forest`, `bound`). Without the depots, k tours are a forest of k trees. The rule that
//!   each customer has two edges is dropped, and paid for by penalties that subgradient steps adjust.
//! - **Search** (`construct`, `search`). Iterated Lin–Kernighan improves a greedy first solution.
//! - **Each feeds the other.** The incumbent's length sets the size of the subgradient steps, and the
//!   forest's reduced costs choose the search's candidate edges (`candidates`).
//! - **Proof** (`proof`). On small instances, reduced costs rule out most edges, and branch and cut closes
//!   the gap over the rest.
//!
//! `phases` runs these in order. It stops when the gap is small enough, when the budget is spent, or when
//! the bound shows that every solution would need a leg that is not listed.

mod bound;
mod candidates;
mod construct;
mod edge;
mod edge_query;
mod forest;
mod index;
mod kd_tree;
mod nests;
mod phases;
mod proof;
mod rotation;
mod search;

use solve_core::{Budget, Options};

use self::index::Index;
use self::phases::Solver;
use crate::contracted::{Contracted, Route};
use crate::{Error, Infeasibility, Instance, Outcome, Solution, Tour};

/// Finds near-optimal tours, and a lower bound about as strong as the LP's with all subtour cuts.
///
/// An iterated Lin–Kernighan search runs over the edges that a Lagrangian bound favours. On up to 400
/// customers, branch and cut then closes the gap over the edges that the bound leaves.
///
/// **Guarantee.** The outcome's gap, for any symmetric distances. It stops at a proof, or when `options`
/// say so.
///
/// **Cost.** O(n) memory for points, which never become a matrix. It uses every core.
///
/// **Source.** Lin and Kernighan, "An effective heuristic algorithm for the traveling-salesman problem";
/// Helsgaun, "An effective implementation of the Lin–Kernighan traveling salesman heuristic".
///
/// ```
/// # use rccp_lagrange::{Options, Status, generate::Plane};
/// let outcome = rccp_lagrange::solve(&Plane::new(30, 3, 4).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), rccp_lagrange::Error>(())
/// ```
///
/// # Errors
/// If there are too few customers for the tours, or no way over the listed legs can be found.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    instance.require_enough_customers()?;
    let Some((renumbered, old_numbers)) = budget.in_pool(|| instance.in_spatial_order()) else {
        return solve_as_numbered(instance, &budget);
    };
    let outcome = solve_as_numbered(&renumbered, &budget)?;
    let restore = |tour: &Tour| {
        let stops = tour.stops().iter().map(|&stop| old_numbers[stop]);
        Tour::new(tour.depot(), stops.collect())
    };
    let tours = outcome.solution().tours().iter().map(restore).collect();
    Solution::new(tours).into_outcome(instance, outcome.lower_bound().unwrap_or(0.0))
}

/// Legs that are not listed get the length `missing_leg`, and no solution without them is more than half
/// as long. The optimum over all pairs is then the real one, if there is any.
fn solve_as_numbered(instance: &Instance, budget: &Budget) -> Result<Outcome, Error> {
    let (complete, missing_leg) = instance.with_missing_legs_filled()?;
    let graph = Contracted::new(&complete);
    let (routes, lower_bound) = budget.in_pool(|| find_routes(&graph, missing_leg, budget));
    // Test the routes before the bound. A real solution of one-stop tours can total exactly `missing_leg / 2`,
    // and rounding can lift its bound above that, which would wrongly read as infeasible.
    if graph.total_length(&routes) < missing_leg {
        graph.solution(routes).into_outcome(instance, lower_bound)
    } else if lower_bound > missing_leg / 2.0 {
        Err(Infeasibility::TooFewLegs(instance.tours()).into())
    } else {
        Err(Error::Stopped)
    }
}

/// The best routes found, and a lower bound.
fn find_routes(graph: &Contracted<'_>, missing_leg: f64, budget: &Budget) -> (Vec<Route>, f64) {
    if graph.instance.tours() == graph.customers {
        // Each customer has a tour of its own, so any solution is ≥ 2 Σ to_root, which this one reaches.
        let routes: Vec<Route> = (0..graph.customers)
            .map(|customer| vec![customer])
            .collect();
        let length = graph.total_length(&routes);
        return (routes, length);
    }
    let index = Index::new(graph.instance, (0..graph.customers).collect());
    let routes = construct::first_routes(graph, &index, budget);
    let mut solver = Solver::new(graph, &index, routes, missing_leg, budget);
    if !budget.is_spent() {
        solver.run();
    }
    solver.into_routes_and_bound()
}
