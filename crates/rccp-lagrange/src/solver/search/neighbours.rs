use crate::contracted::Contracted;
use crate::solver::edge::Edge;

/// Up to this many customers, looking a distance up beats computing it.
const MOST_CACHED: usize = 400;

/// The length of the root's candidate list, in three parts. A tour has two ends, and the rest is choice.
const GATEWAYS_PER_TOUR: usize = 3;
const GATEWAYS_PER_DEPOT: usize = 2;
const SPARE_GATEWAYS: usize = 4;

/// The candidate lists: the edges that the search tries, and the distances that it uses.
pub(crate) struct Neighbours<'a> {
    pub(super) graph: &'a Contracted<'a>,
    /// Where each customer's part of `lists` starts.
    starts: Vec<usize>,
    /// Each customer's neighbours with their distances, nearest first.
    lists: Vec<(usize, f64)>,
    /// The root's candidate list: the customers that are likely to start or end a tour, nearest to a depot
    /// first.
    pub(super) gateways: Vec<usize>,
    /// The distances between all customers, or none.
    cache: Vec<f64>,
}

impl<'a> Neighbours<'a> {
    /// An edge makes its `to` a neighbour of its `from`.
    pub fn new(graph: &'a Contracted<'a>, mut edges: Vec<Edge>, penalties: &[f64]) -> Self {
        let customers = graph.customers;
        edges.sort_by(|left, right| {
            (left.from.cmp(&right.from))
                .then(left.length.total_cmp(&right.length))
                .then(left.to.cmp(&right.to))
        });
        let starts = (0..=customers)
            .map(|customer| edges.partition_point(|edge| (edge.from as usize) < customer))
            .collect();
        let lists = edges
            .iter()
            .map(|edge| (edge.to as usize, edge.length))
            .collect();
        let mut cache = Vec::new();
        if customers <= MOST_CACHED {
            for from in 0..customers {
                cache.extend((0..customers).map(|to| graph.instance.distance(from, to)));
            }
        }
        Self {
            graph,
            starts,
            lists,
            gateways: gateways(graph, penalties),
            cache,
        }
    }

    #[inline]
    pub(super) fn is_root(&self, node: usize) -> bool {
        node >= self.graph.customers
    }

    #[inline]
    pub(super) fn of(&self, customer: usize) -> &[(usize, f64)] {
        &self.lists[self.starts[customer]..self.starts[customer + 1]]
    }

    /// The distance in the contracted graph, where two copies of the root are 0 apart.
    #[inline]
    pub(super) fn distance(&self, from: usize, to: usize) -> f64 {
        if self.is_root(from.max(to)) {
            self.graph.to_root.get(from.min(to)).copied().unwrap_or(0.0)
        } else if self.cache.is_empty() {
            self.graph.instance.distance(from, to)
        } else {
            self.cache[from * self.graph.customers + to]
        }
    }
}

/// The customers with the lightest root edges, nearest to a depot first.
fn gateways(graph: &Contracted<'_>, penalties: &[f64]) -> Vec<usize> {
    let Contracted {
        instance, to_root, ..
    } = graph;
    let count = GATEWAYS_PER_TOUR * instance.tours()
        + GATEWAYS_PER_DEPOT * instance.depots()
        + SPARE_GATEWAYS;
    let weight = |customer: usize| to_root[customer] + penalties[customer];
    let mut gateways: Vec<usize> = (0..graph.customers).collect();
    gateways.sort_unstable_by(|&left, &right| weight(left).total_cmp(&weight(right)));
    gateways.truncate(count);
    gateways.sort_by(|&left, &right| to_root[left].total_cmp(&to_root[right]));
    gateways
}
