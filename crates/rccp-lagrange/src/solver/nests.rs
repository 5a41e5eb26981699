use petgraph::unionfind::UnionFind;

use super::edge::Edge;

/// What a customer's scale gets beyond its moat's share, so that its multiplier moves even with no moat.
const CUSTOMER_SCALE: f64 = 0.5;

/// The single-linkage clusters of the customers. A *nest* is one customer, or a cluster that an edge of the
/// minimum spanning tree makes out of two smaller nests.
///
/// A cluster far from all others needs all its customers' penalties to move together and a long way, which
/// steps on single customers take ages to do. So each nest has a multiplier, and a customer's penalty is
/// the sum over the nests that hold it. Any penalties give a bound, so this changes only how fast it rises.
pub(super) struct Nests {
    customers: usize,
    /// For each nest, the next larger one, which comes later. The customers come first. The last nest holds
    /// them all, and its parent is out of range.
    parents: Vec<usize>,
    /// How much farther each nest is from the rest than its own two parts are from each other.
    moats: Vec<f64>,
}

impl Nests {
    /// `tree` must span the customers, shortest edge first.
    pub fn new(customers: usize, tree: &[Edge]) -> Self {
        let nests = customers + tree.len();
        let mut parents = vec![nests; nests];
        let mut moats = vec![0.0; nests];
        let mut parts = UnionFind::<u32>::new(customers);
        let mut nest_of_leader: Vec<usize> = (0..customers).collect();
        let inner_length = |nest: usize| {
            if nest < customers {
                0.0
            } else {
                tree[nest - customers].length
            }
        };
        for (cluster, edge) in (customers..).zip(tree) {
            for end in [edge.from, edge.to] {
                let nest = nest_of_leader[parts.find_mut(end) as usize];
                parents[nest] = cluster;
                moats[nest] = edge.length - inner_length(nest);
            }
            parts.union(edge.from, edge.to);
            nest_of_leader[parts.find_mut(edge.from) as usize] = cluster;
        }
        Self {
            customers,
            parents,
            moats,
        }
    }

    /// How fast each multiplier should move: in proportion to its nest's moat.
    pub fn scales(&self) -> Vec<f64> {
        let mean_moat = self.moats[..self.customers].iter().sum::<f64>() / self.customers as f64;
        let scale = |(nest, moat): (usize, &f64)| {
            let least = if nest < self.customers {
                CUSTOMER_SCALE
            } else {
                0.0
            };
            let scale = moat / mean_moat + least;
            // The mean is 0 if every customer shares its place with another.
            if scale.is_finite() { scale } else { 1.0 }
        };
        self.moats.iter().enumerate().map(scale).collect()
    }

    /// For each customer, the sum of the multipliers of the nests that hold it.
    pub fn penalties(&self, multipliers: &[f64]) -> Vec<f64> {
        let mut sums = multipliers.to_vec();
        for nest in (0..sums.len()).rev() {
            sums[nest] += sums.get(self.parents[nest]).copied().unwrap_or(0.0);
        }
        sums.truncate(self.customers);
        sums
    }

    /// Extends a subgradient from the customers to all nests: a nest's slope is the sum of its customers'.
    pub fn subgradient(&self, mut slopes: Vec<f64>) -> Vec<f64> {
        let nests = self.parents.len();
        slopes.resize(nests, 0.0);
        for (nest, &parent) in self.parents.iter().enumerate() {
            if parent < nests {
                slopes[parent] += slopes[nest];
            }
        }
        slopes
    }
}
