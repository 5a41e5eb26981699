//! The links that the forest bound leaves for a proof of the plain problem.
//!
//! Move each one-stop tour of a solution to its nearest depot, which makes it no longer. It then either uses
//! only these links, or it is no shorter than the ceiling.

use super::bound::Bound;
use super::edge::Edge;
use super::proof::{Core, Link};
use crate::contracted::Contracted;

/// Beyond these sizes no proof is tried, and the search keeps the time.
pub(super) const MOST_PROVED_CUSTOMERS: usize = 400;
const MOST_LINKS: usize = 8000;
/// A link is ruled out only with this share of the ceiling to spare, for rounding errors.
const ROUNDING_ALLOWANCE: f64 = 1e-9;

/// Tests every pair, not only the candidates. There is no core if too much is left.
pub(super) fn core_below<'a>(
    graph: &Contracted<'a>,
    bound: &Bound<'_>,
    ceiling: f64,
) -> Option<Core<'a>> {
    let customers = graph.customers;
    if customers > MOST_PROVED_CUSTOMERS {
        return None;
    }
    let instance = graph.instance;
    let fixing = Fixing::new(graph, bound, ceiling);

    let mut links = Vec::new();
    for from in 0..customers {
        for to in from + 1..customers + instance.depots() {
            let link = Link::new(instance, from, to);
            if fixing.keeps(link.length, fixing.reduced_cost(link)) {
                links.push(link);
            }
        }
    }
    if instance.most_one_stop_tours() > 0 {
        for customer in 0..customers {
            let link = Link::round_trip(instance, customer, graph.nearest_depot[customer]);
            if fixing.keeps(link.length, fixing.round_trip_reduced_cost(customer)) {
                links.push(link);
            }
        }
    }
    (links.len() <= MOST_LINKS).then(|| Core::new(instance, links, ceiling))
}

/// Rules links out by their reduced costs in the forest bound.
struct Fixing<'a> {
    graph: &'a Contracted<'a>,
    bound: &'a Bound<'a>,
    ceiling: f64,
    /// The weight h of the forest's heaviest root edge. Let the forest's root edges weigh W in all. A
    /// solution's i-th lightest root edge weighs ≥ the forest's i-th lightest, so any 2k − j of them weigh
    /// ≥ W − j h. If the other j weigh w each, the solution is ≥ bound + j (w − h).
    heaviest_root: f64,
}

impl<'a> Fixing<'a> {
    fn new(graph: &'a Contracted<'a>, bound: &'a Bound<'a>, ceiling: f64) -> Self {
        Self {
            graph,
            bound,
            ceiling,
            heaviest_root: bound.forest.heaviest_root_weight(&bound.penalties),
        }
    }

    /// A solution with a link is ≥ the link's length, and ≥ bound + its reduced cost. The link stays if both
    /// are below the ceiling.
    fn keeps(&self, length: f64, reduced_cost: f64) -> bool {
        let allowance = ROUNDING_ALLOWANCE * self.ceiling;
        let bound_with_link = self
            .graph
            .rounded(self.bound.value + reduced_cost - allowance);
        length < self.ceiling + allowance && bound_with_link < self.ceiling
    }

    fn reduced_cost(
        &self,
        Link {
            from, to, length, ..
        }: Link,
    ) -> f64 {
        let Bound {
            forest, penalties, ..
        } = self.bound;
        if to < self.graph.customers {
            return forest.reduced_cost(Edge::new(from, to, length), penalties);
        }
        // With w the weight of the customer's root edge, a solution that has that edge is
        // ≥ bound + max(w − h, 0). A depot other than the nearest adds length − to_root, which makes
        // length + penalty − min(h, w) in all.
        length + penalties[from] - self.heaviest_root.min(self.root_weight(from))
    }

    /// A round trip is two root edges of weight w, so a solution with it is ≥ bound + 2 max(w − h, 0).
    fn round_trip_reduced_cost(&self, customer: usize) -> f64 {
        2.0 * (self.root_weight(customer) - self.heaviest_root).max(0.0)
    }

    fn root_weight(&self, customer: usize) -> f64 {
        self.graph.to_root[customer] + self.bound.penalties[customer]
    }
}
