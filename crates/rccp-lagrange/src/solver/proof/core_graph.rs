use crate::contracted::{Contracted, Route};
use crate::solver::bound::Bound;
use crate::solver::edge::Edge;

/// Beyond these sizes no proof is tried, and the search keeps the time.
const MOST_CUSTOMERS: usize = 400;
const MOST_LINKS: usize = 8000;
/// A link is ruled out only with this share of the ceiling to spare, for rounding errors.
const ROUNDING_ALLOWANCE: f64 = 1e-9;

/// An edge from a customer to another node: a customer or a depot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub length: f64,
}

/// The edges that a solution shorter than `ceiling` could use.
///
/// A tour of one stop is a link of its own, a round trip, so that no link is used twice. The other links
/// make tours of two stops or more, through the customers that have no round trip.
pub(crate) struct Core<'a> {
    pub(super) graph: &'a Contracted<'a>,
    pub(super) links: Vec<Link>,
    /// The links at each node, without the round trips.
    pub(super) at: Vec<Vec<usize>>,
    /// Each customer's link to its nearest depot and back. No other depot makes that tour shorter.
    pub(super) round_trips: Vec<Option<usize>>,
    pub(super) ceiling: f64,
}

impl<'a> Core<'a> {
    /// Tests every pair, not only the candidates. There is no core if too much is left.
    pub fn new(graph: &'a Contracted<'a>, bound: &Bound<'_>, ceiling: f64) -> Option<Self> {
        let customers = graph.customers;
        if customers > MOST_CUSTOMERS {
            return None;
        }
        let nodes = customers + graph.instance.depots();
        let fixing = Fixing::new(graph, bound, ceiling);

        let mut links = Vec::new();
        let mut at = vec![Vec::new(); nodes];
        for from in 0..customers {
            for to in from + 1..nodes {
                let length = graph.instance.distance(from, to);
                let link = Link { from, to, length };
                if fixing.keeps(length, fixing.reduced_cost(link)) {
                    at[from].push(links.len());
                    at[to].push(links.len());
                    links.push(link);
                }
            }
        }

        let mut round_trips = vec![None; customers];
        if graph.instance.most_one_stop_tours() > 0 {
            for (from, round_trip) in round_trips.iter_mut().enumerate() {
                let to = customers + graph.nearest_depot[from];
                let length = 2.0 * graph.to_root[from];
                if fixing.keeps(length, fixing.round_trip_reduced_cost(from)) {
                    *round_trip = Some(links.len());
                    links.push(Link { from, to, length });
                }
            }
        }
        (links.len() <= MOST_LINKS).then_some(Self {
            graph,
            links,
            at,
            round_trips,
            ceiling,
        })
    }

    pub(super) fn is_depot(&self, node: usize) -> bool {
        node >= self.graph.customers
    }

    pub(super) fn ends_at_depot(&self, link: usize) -> bool {
        self.is_depot(self.links[link].to)
    }

    pub(super) fn far_end(&self, link: usize, from: usize) -> usize {
        self.links[link].from + self.links[link].to - from
    }

    /// The paths between depots in a whole solution of the LP.
    pub(super) fn routes(&self, values: &[f64]) -> Vec<Route> {
        let is_used = |link: &usize| values[*link] > 0.5;
        let mut routes = Vec::new();
        let mut seen = vec![false; self.graph.customers];
        for link in (0..self.links.len()).filter(is_used) {
            let first = self.links[link].from;
            if !self.ends_at_depot(link) || seen[first] {
                continue;
            }
            let mut route = Vec::new();
            let mut next = Some(first);
            while let Some(customer) = next {
                seen[customer] = true;
                route.push(customer);
                let used_links = self.at[customer].iter().copied().filter(is_used);
                next = used_links
                    .map(|link| self.far_end(link, customer))
                    .find(|&node| !self.is_depot(node) && !seen[node]);
            }
            routes.push(route);
        }
        routes
    }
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
            heaviest_root: bound.forest.heaviest_root_weight(graph, &bound.penalties),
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

    fn reduced_cost(&self, Link { from, to, length }: Link) -> f64 {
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
