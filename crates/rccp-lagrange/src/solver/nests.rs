use petgraph::unionfind::UnionFind;

use super::index::Edge;

/// The customers, and the nested groups that a minimum spanning tree joins them into.
///
/// A group far from all others needs all its customers' penalties to move together and a long way, which
/// steps on single customers take ages to do. So each group has a multiplier too, and a customer's penalty
/// is the sum of its own and its groups'.
pub(super) struct Nests {
    customers: usize,
    /// For each customer and then each group, the next larger group. Larger groups come later.
    parents: Vec<usize>,
    /// How much farther each is from the rest than its own parts are from each other.
    moats: Vec<f64>,
}

impl Nests {
    /// `tree` must span the customers, shortest edge first.
    pub fn new(customers: usize, tree: &[Edge]) -> Self {
        let nests = customers + tree.len();
        let (mut parents, mut moats) = (vec![nests; nests], vec![0.0; nests]);
        let (mut parts, mut nest_of) = (
            UnionFind::<u32>::new(customers),
            Vec::from_iter(0..customers),
        );
        for (group, edge) in (customers..).zip(tree) {
            for nest in [edge.from, edge.to].map(|end| nest_of[parts.find_mut(end) as usize]) {
                parents[nest] = group;
                moats[nest] = edge.length
                    - nest
                        .checked_sub(customers)
                        .map_or(0.0, |inner| tree[inner].length);
            }
            parts.union(edge.from, edge.to);
            nest_of[parts.find_mut(edge.from) as usize] = group;
        }
        Self {
            customers,
            parents,
            moats,
        }
    }

    /// How fast each multiplier should move.
    pub fn scales(&self) -> Vec<f64> {
        let mean = self.moats[..self.customers].iter().sum::<f64>() / self.customers as f64;
        let scale = |(nest, moat): (usize, &f64)| {
            moat / mean + if nest < self.customers { 0.5 } else { 0.0 }
        };
        self.moats
            .iter()
            .enumerate()
            .map(scale)
            .map(|scale| if scale.is_finite() { scale } else { 1.0 })
            .collect()
    }

    pub fn penalties(&self, multipliers: &[f64]) -> Vec<f64> {
        let mut sums = multipliers.to_vec();
        for nest in (0..sums.len()).rev() {
            sums[nest] += sums.get(self.parents[nest]).copied().unwrap_or(0.0);
        }
        sums.truncate(self.customers);
        sums
    }

    /// Extends a subgradient from the customers to the groups.
    pub fn subgradient(&self, mut slopes: Vec<f64>) -> Vec<f64> {
        slopes.resize(self.parents.len(), 0.0);
        for (nest, &parent) in self
            .parents
            .iter()
            .enumerate()
            .filter(|&(_, &parent)| parent < self.parents.len())
        {
            slopes[parent] += slopes[nest];
        }
        slopes
    }
}
