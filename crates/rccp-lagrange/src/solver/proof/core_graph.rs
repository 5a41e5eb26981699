use crate::contracted::{Contracted, Route};
use crate::solver::bound::Bound;
use crate::solver::index::Edge;

const MOST_CUSTOMERS: usize = 400;
const MOST_LINKS: usize = 8000;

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
pub(in crate::solver) struct Core<'a> {
    pub(super) graph: &'a Contracted<'a>,
    pub(super) links: Vec<Link>,
    /// The links at each node, without the round trips.
    pub(super) at: Vec<Vec<usize>>,
    /// Each customer's link to its nearest depot and back. No other depot makes that tour shorter.
    pub(super) round_trips: Vec<Option<usize>>,
    pub(super) ceiling: f64,
}

impl<'a> Core<'a> {
    /// There is none if too much is left.
    pub fn new(graph: &'a Contracted<'a>, bound: &Bound<'_>, ceiling: f64) -> Option<Self> {
        let (
            instance,
            customers,
            Bound {
                forest, penalties, ..
            },
        ) = (graph.instance, graph.customers, bound);
        if customers > MOST_CUSTOMERS {
            return None;
        }
        let (threshold, nodes) = (
            forest.root_threshold(graph, penalties),
            customers + instance.depots(),
        );
        let pairs = (0..customers).flat_map(|from| {
            (from + 1..nodes).map(move |to| Link {
                from,
                to,
                length: instance.distance(from, to),
            })
        });
        let reduced_cost = |&Link { from, to, length }: &Link| {
            if to < customers {
                return forest.reduced_cost(
                    Edge {
                        from: from as u32,
                        to: to as u32,
                        length,
                    },
                    penalties,
                );
            }
            // A customer that has a root edge gives that up; any other displaces the heaviest.
            length + penalties[from] - threshold.min(graph.to_root[from] + penalties[from])
        };
        let allowance = 1e-9 * ceiling;
        let could_gain = |length: f64, reduced_cost: f64| {
            length < ceiling + allowance
                && graph.rounded(bound.value + reduced_cost - allowance) < ceiling
        };
        let mut links: Vec<Link> = pairs
            .filter(|link| could_gain(link.length, reduced_cost(link)))
            .collect();
        let mut at = vec![Vec::new(); nodes];
        for (number, link) in links.iter().enumerate() {
            at[link.from].push(number);
            at[link.to].push(number);
        }
        let mut round_trips = vec![None; customers];
        if instance.most_one_stop_tours() > 0 {
            for (from, round_trip) in round_trips.iter_mut().enumerate() {
                let length = 2.0 * graph.to_root[from];
                // It displaces two root edges, neither above the threshold: a solution with it is
                // ≥ bound + 2 (weight − threshold).
                let rise = 2.0 * (graph.to_root[from] + penalties[from] - threshold).max(0.0);
                if could_gain(length, rise) {
                    *round_trip = Some(links.len());
                    links.push(Link {
                        from,
                        to: customers + graph.nearest_depot[from],
                        length,
                    });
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

    pub(super) fn far_end(&self, link: usize, from: usize) -> usize {
        self.links[link].from + self.links[link].to - from
    }

    /// The paths between depots in a whole solution of the LP.
    pub(super) fn routes(&self, values: &[f64]) -> Vec<Route> {
        let (mut routes, mut seen) = (Vec::new(), vec![false; self.graph.customers]);
        for (link, _) in self
            .links
            .iter()
            .zip(values)
            .filter(|(link, value)| self.is_depot(link.to) && **value > 0.5)
        {
            let (mut route, mut next) = (Vec::new(), Some(link.from).filter(|&first| !seen[first]));
            while let Some(customer) = next {
                seen[customer] = true;
                route.push(customer);
                let mut onward = self.at[customer]
                    .iter()
                    .filter(|&&link| values[link] > 0.5)
                    .map(|&link| self.far_end(link, customer));
                next = onward.find(|&node| !self.is_depot(node) && !seen[node]);
            }
            routes.extend((!route.is_empty()).then_some(route));
        }
        routes
    }
}
