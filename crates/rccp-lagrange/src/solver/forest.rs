//! The Lagrangian relaxation, and why it is a bound.
//!
//! Give each customer i a penalty πᵢ of any sign. An edge ij weighs its length + πᵢ + πⱼ, and i's *root edge*
//! weighs the distance to its nearest depot + πᵢ. In k tours every customer has two edges, and no depot is
//! nearer than the nearest, so
//!
//! ```text
//! length ≥ weight of the edges between customers + weight of the root edges − 2 Σ πᵢ.
//! ```
//!
//! The edges between customers form k paths, which are a forest of k trees, and there are 2k root edges. So
//!
//! ```text
//! length ≥ lightest forest of k trees + 2k lightest root edges − 2 Σ πᵢ,
//! ```
//!
//! provided that the forest is the lightest over all pairs of customers.
//!
//! Tours with limits may leave k open (`roots`), and make edges cheaper by capacity cuts (`rings`).
//!
//! The paper's k-tree lets customers form cycles among themselves; this does not, so with the best
//! penalties it gives the bound of the LP with all subtour cuts.

use super::edge::Edge;
use super::roots::{RootEdge, Roots};
use crate::safe_sum::safe_sum;

/// Weights are rounded before they are compared, so the forest can miss the lightest by a little. The value
/// is lowered by this share of Σ |πᵢ| and of the heights for that.
const COMPARISON_ERROR: f64 = 16.0 * f64::EPSILON;

/// The relaxed solution under some penalties: a forest of k trees on the customers, and 2k root edges.
pub(crate) struct Forest {
    /// Lightest first.
    pub edges: Vec<Edge>,
    /// A customer that stands for a tour of one stop is here twice.
    pub rooted: Vec<RootEdge>,
    history: MergeHistory,
}

impl Forest {
    /// Kruskal's algorithm, stopped at k trees. `sorted_edges` must come lightest first, and connect the
    /// customers. They are discounted by the `heights` already.
    pub fn new(
        roots: &Roots<'_>,
        sorted_edges: impl Iterator<Item = Edge>,
        penalties: &[f64],
        heights: &[f64],
    ) -> Self {
        let customers = penalties.len();
        let mut history = MergeHistory::new(customers);
        let mut trees = Trees::new(customers);
        let joins_two_trees = |edge: &Edge| {
            let Some([larger, smaller]) = trees.join(edge.from, edge.to) else {
                return false;
            };
            history.0[smaller] = Merge {
                parent: larger,
                weight: edge.weight(penalties),
            };
            true
        };
        let mut edges = sorted_edges
            .filter(joins_two_trees)
            .take(customers - roots.fewest_tours())
            .collect();
        Self {
            rooted: roots.lightest(&mut edges, penalties, heights),
            edges,
            history,
        }
    }

    /// For each customer, its degree less 2.
    pub fn subgradient(&self) -> Vec<f64> {
        let mut excess = vec![-2.0; self.history.0.len()];
        for edge in &self.edges {
            excess[edge.from as usize] += 1.0;
            excess[edge.to as usize] += 1.0;
        }
        for edge in &self.rooted {
            excess[edge.customer] += 1.0;
        }
        excess
    }

    /// Σ weights − 2 Σ πᵢ, summed as Σ lengths + Σ (degreeᵢ − 2) πᵢ. It is a bound if the edges were chosen
    /// from all pairs.
    pub fn value(&self, penalties: &[f64], heights: &[f64]) -> f64 {
        let between_customers = self.edges.iter().map(|edge| edge.length);
        let to_root = self.rooted.iter().map(|edge| edge.length);
        let paid = self
            .subgradient()
            .into_iter()
            .zip(penalties)
            .map(|(excess, penalty)| excess * penalty);
        let magnitude: f64 = penalties.iter().chain(heights).map(|term| term.abs()).sum();
        safe_sum(between_customers.chain(to_root).chain(paid)) - COMPARISON_ERROR * magnitude
    }

    /// Where k is fixed, any solution that uses `edge` is ≥ value + this.
    ///
    /// The lightest forest with the edge is one exchange away from this one, as in any matroid. Within a
    /// tree, the edge displaces the heaviest on the path between its ends. Between two trees, it displaces
    /// the heaviest of the whole forest.
    pub fn reduced_cost(&self, edge: Edge, penalties: &[f64]) -> f64 {
        let (from, to) = edge.ends();
        let heaviest_of_all = || {
            self.edges
                .last()
                .map_or(f64::INFINITY, |last| last.weight(penalties))
        };
        let displaced = self
            .history
            .joining_weight(from, to)
            .unwrap_or_else(heaviest_of_all);
        (edge.weight(penalties) - displaced).max(0.0)
    }
}

/// Union–find by size, which tells who led each of the trees that it joins.
struct Trees {
    leaders: Vec<u32>,
    sizes: Vec<u32>,
}

impl Trees {
    fn new(customers: usize) -> Self {
        Self {
            leaders: (0..customers as u32).collect(),
            sizes: vec![1; customers],
        }
    }

    #[inline]
    fn leader(&mut self, customer: u32) -> usize {
        let mut node = customer as usize;
        while self.leaders[node] as usize != node {
            self.leaders[node] = self.leaders[self.leaders[node] as usize];
            node = self.leaders[node] as usize;
        }
        node
    }

    /// The leaders of the larger tree and of the smaller, unless both customers are in one tree already.
    #[inline]
    fn join(&mut self, one: u32, other: u32) -> Option<[usize; 2]> {
        let mut larger = self.leader(one);
        let mut smaller = self.leader(other);
        if larger == smaller {
            return None;
        }
        if self.sizes[larger] < self.sizes[smaller] {
            (larger, smaller) = (smaller, larger);
        }
        self.leaders[smaller] = larger as u32;
        self.sizes[larger] += self.sizes[smaller];
        Some([larger, smaller])
    }
}

/// The end of a customer's time as the leader of a tree.
#[derive(Clone, Copy)]
struct Merge {
    /// The leader that took over, or the customer itself if none has.
    parent: usize,
    /// The weight of the edge that joined the two trees, or infinity.
    weight: f64,
}

/// Each customer's merge. Weights never fall on the way from a customer up through its parents.
struct MergeHistory(Vec<Merge>);

impl MergeHistory {
    fn new(customers: usize) -> Self {
        let unmerged = |customer| Merge {
            parent: customer,
            weight: f64::INFINITY,
        };
        Self((0..customers).map(unmerged).collect())
    }

    /// The weight at which two customers came into one tree, if they did. That is the weight of the heaviest
    /// edge on the path between them.
    fn joining_weight(&self, mut one: usize, mut other: usize) -> Option<f64> {
        let mut heaviest = f64::NEG_INFINITY;
        while one != other {
            // The earlier merge is followed first, so that neither passes the place where the two meet.
            if self.merged_before(other, one) {
                (one, other) = (other, one);
            }
            let Merge { parent, weight } = self.0[one];
            if parent == one {
                return None;
            }
            heaviest = heaviest.max(weight);
            one = parent;
        }
        Some(heaviest)
    }

    /// Of two merges at one weight, the deeper counts as the earlier.
    fn merged_before(&self, one: usize, other: usize) -> bool {
        let weight = self.0[one].weight;
        let other_weight = self.0[other].weight;
        weight < other_weight || (weight == other_weight && self.depth(one) > self.depth(other))
    }

    fn depth(&self, mut customer: usize) -> usize {
        let mut depth = 0;
        while self.0[customer].parent != customer {
            customer = self.0[customer].parent;
            depth += 1;
        }
        depth
    }
}
