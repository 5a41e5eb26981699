use crate::contracted::Contracted;
use crate::solver::index::Edge;

/// Up to this many customers, looking a distance up beats computing it.
const MOST_CACHED: usize = 400;

/// The edges that the search tries, and the distances that it uses.
pub(in crate::solver) struct Neighbours<'a> {
    pub(super) graph: &'a Contracted<'a>,
    starts: Vec<usize>,
    /// Each customer's neighbours with their distances, nearest first.
    near: Vec<(usize, f64)>,
    /// The customers that are likely to start or end a tour, nearest to a depot first.
    pub(super) gateways: Vec<usize>,
    cache: Vec<f64>,
}

impl<'a> Neighbours<'a> {
    /// An edge makes its `to` a neighbour of its `from`.
    pub fn new(graph: &'a Contracted<'a>, mut edges: Vec<Edge>, penalties: &[f64]) -> Self {
        let customers = graph.customers;
        edges.sort_unstable_by_key(|edge| (edge.from, edge.length.to_bits(), edge.to));
        let starts = (0..=customers)
            .map(|customer| edges.partition_point(|edge| (edge.from as usize) < customer))
            .collect();
        let weight = |customer: usize| graph.to_root[customer] + penalties[customer];
        let mut gateways: Vec<usize> = (0..customers).collect();
        gateways.sort_unstable_by(|&left, &right| weight(left).total_cmp(&weight(right)));
        gateways.truncate(3 * graph.instance.tours() + 2 * graph.instance.depots() + 4);
        gateways.sort_by_key(|&customer| graph.to_root[customer].to_bits());
        let pairs = (0..if customers <= MOST_CACHED {
            customers
        } else {
            0
        })
            .flat_map(|from| (0..customers).map(move |to| (from, to)));
        let cache = pairs
            .map(|(from, to)| graph.instance.distance(from, to))
            .collect();
        Self {
            graph,
            starts,
            near: edges
                .iter()
                .map(|edge| (edge.to as usize, edge.length))
                .collect(),
            gateways,
            cache,
        }
    }

    #[inline]
    pub(super) fn is_root(&self, node: usize) -> bool {
        node >= self.graph.customers
    }

    #[inline]
    pub(super) fn of(&self, customer: usize) -> &[(usize, f64)] {
        &self.near[self.starts[customer]..self.starts[customer + 1]]
    }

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
