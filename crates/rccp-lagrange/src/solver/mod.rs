//! The method of [`solve`] for the plain problem. That for tours with rules is in `routing`.
//!
//! - **Relaxation** (`forest`, `bound`). Without the depots, k tours are a forest of k trees. The rule that
//!   each customer has two edges is dropped, and paid for by penalties that subgradient steps adjust.
//! - **Search** (`construct`, `search`). Iterated Lin–Kernighan improves a greedy first solution. Where that has
//!   tight clusters, they are first put in order by themselves (`skeleton`).
//! - **Each feeds the other.** The incumbent's length sets the size of the subgradient steps, and the
//!   forest's reduced costs choose the search's candidate edges (`candidates`).
//! - **Proof** (`proof`). Up to a few thousand customers, an LP with cuts rules out most edges, and branch and
//!   cut closes the gap over the rest.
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
mod needs;
mod nests;
mod phases;
mod proof;
mod reach;
mod rings;
mod roots;
mod rotation;
mod routing;
mod search;
mod skeleton;
mod stall;
mod toward;

use solve_core::{Budget, Options};

use self::index::Index;
use self::phases::Solver;
use crate::contracted::{Contracted, Route};
use crate::{Error, Infeasibility, Instance, Outcome, Solution, Tour};

/// The fewest stops are tight if they are at least so many, and the tours need this share of the customers for them.
const LEAST_TIGHT_STOPS: usize = 3;
const TIGHT_SHARE: f64 = 0.66;
/// Up to so many customers, the proof makes up for a search that such stops hold back.
const MOST_TIGHT_CUSTOMERS: usize = 400;

/// Finds near-optimal tours, with a lower bound.
///
/// For the plain problem, an iterated Lin–Kernighan search runs over the edges that a Lagrangian bound favours.
/// With limits, another objective or directed distances, simulated annealing removes and reinserts strings of
/// customers, beside bounds from q-routes and capacity cuts. On small instances, branch and cut closes the gap.
///
/// **Guarantee.** The outcome's gap, for any distances. It stops at a proof, or when `options` say so.
///
/// **Cost.** O(n) memory for more than a few thousand points. It uses every core.
///
/// **Source.** Lin and Kernighan, "An effective heuristic algorithm for the traveling-salesman problem";
/// Helsgaun, "An effective implementation of the Lin–Kernighan traveling salesman heuristic"; Christiaens and
/// Vanden Berghe, "Slack induction by string removals for vehicle routing problems".
///
/// ```
/// # use rccp_lagrange::{Options, Status, generate::Plane};
/// let outcome = rccp_lagrange::solve(&Plane::new(30, 3, 4).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), rccp_lagrange::Error>(())
/// ```
///
/// # Errors
/// [`Error::Infeasible`] if the customers, the listed legs or the limits allow no solution, and
/// [`Error::Stopped`] if the budget ends before one is found or ruled out.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    instance.require_enough_customers()?;
    instance.require_legs_for_each_visit()?;
    let Some((renumbered, old_numbers)) = budget.in_pool(|| instance.in_spatial_order()) else {
        return solve_as_numbered(instance, &budget);
    };
    let outcome =
        solve_as_numbered(&renumbered, &budget).map_err(|error| error.renumbered(&old_numbers))?;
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
    if suits_routing(instance) {
        return budget.in_pool(|| routing::solve(instance, budget));
    }
    let (complete, missing_leg) = instance.with_missing_legs_filled();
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

/// The chain of the plain search can hardly move if most tours have just their fewest stops.
fn suits_routing(instance: &Instance) -> bool {
    let customers = instance.customers();
    let tours = instance.tours();
    let is_tight = tours > 1
        && instance.min_stops() >= LEAST_TIGHT_STOPS
        && (tours * instance.min_stops()) as f64 >= TIGHT_SHARE * customers as f64;
    !instance.is_plain() || (is_tight && customers > MOST_TIGHT_CUSTOMERS)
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
    let ring = construct::greedy_ring(graph, &index, budget);
    let ring = skeleton::reordered(graph.instance, &ring, solve_skeleton, budget).unwrap_or(ring);
    let routes = construct::cut_into_tours(graph, &ring);
    let mut solver = Solver::new(graph, &index, routes, missing_leg, budget);
    if !budget.is_spent() {
        solver.run();
    }
    solver.into_routes_and_bound()
}

/// A skeleton is made of points, so it has no missing leg. Its bound says nothing about the whole instance.
fn solve_skeleton(graph: &Contracted<'_>, budget: &Budget) -> Vec<Route> {
    let (routes, _) = find_routes(graph, f64::INFINITY, budget);
    routes
}
