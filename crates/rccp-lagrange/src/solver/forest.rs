use super::index::Edge;
use crate::contracted::{Contracted, safe_sum};

/// The relaxed solution under some penalties: the lightest forest of k trees on the customers, and the 2k
/// lightest edges to the root. Any k tours are such a graph, in which every customer has degree 2.
///
/// The paper's k-tree lets customers form cycles among themselves; this does not, so with the best
/// penalties it gives the bound of the LP with all subtour cuts.
pub(super) struct Forest {
    /// Lightest first.
    pub edges: Vec<Edge>,
    /// The customer of each root edge. One that stands for a tour of one stop is here twice.
    pub rooted: Vec<usize>,
    /// The merges of Kruskal's algorithm: each customer's parent, and the weight at which it joined.
    merges: Vec<(usize, f64)>,
}

impl Forest {
    /// `edges` must be in order of weight, and connect the customers.
    pub fn new(
        graph: &Contracted<'_>,
        edges: impl Iterator<Item = Edge>,
        penalties: &[f64],
    ) -> Self {
        let (customers, tours) = (graph.customers, graph.instance.tours());
        let mut merges: Vec<(usize, f64)> = (0..customers)
            .map(|customer| (customer, f64::INFINITY))
            .collect();
        // Paths are compressed in `leaders` only, so that `merges` keeps the history.
        let (mut leaders, mut sizes): (Vec<u32>, _) =
            ((0..customers as u32).collect(), vec![1_u32; customers]);
        let joins = |edge: &Edge| {
            let [mut large, mut small] = [edge.from, edge.to].map(|mut node| {
                while leaders[node as usize] != node {
                    leaders[node as usize] = leaders[leaders[node as usize] as usize];
                    node = leaders[node as usize];
                }
                node as usize
            });
            if large != small {
                if sizes[large] < sizes[small] {
                    (large, small) = (small, large);
                }
                (leaders[small], merges[small]) = (large as u32, (large, edge.weight(penalties)));
                sizes[large] += sizes[small];
            }
            large != small
        };
        let edges = edges.filter(joins).take(customers - tours).collect();

        Self {
            edges,
            rooted: lightest_root_edges(graph, penalties),
            merges,
        }
    }

    /// For each customer, its degree less 2.
    pub fn subgradient(&self) -> Vec<f64> {
        let mut excess = vec![-2.0; self.merges.len()];
        let ends = self
            .edges
            .iter()
            .flat_map(|edge| [edge.from as usize, edge.to as usize]);
        ends.chain(self.rooted.iter().copied())
            .for_each(|customer| excess[customer] += 1.0);
        excess
    }

    /// The relaxation's value. It is a bound if the edges came from all pairs.
    pub fn value(&self, graph: &Contracted<'_>, penalties: &[f64]) -> f64 {
        let lengths = self
            .edges
            .iter()
            .map(|edge| edge.length)
            .chain(self.rooted.iter().map(|&customer| graph.to_root[customer]));
        let paid = self
            .subgradient()
            .into_iter()
            .zip(penalties)
            .map(|(excess, penalty)| excess * penalty);
        // Edges were compared with their penalties added, which rounds too.
        safe_sum(lengths.chain(paid))
            - 16.0 * f64::EPSILON * penalties.iter().map(|penalty| penalty.abs()).sum::<f64>()
    }

    /// How much the value rises if an edge must be used: its weight less that of the edge it displaces.
    pub fn reduced_cost(&self, edge: Edge, penalties: &[f64]) -> f64 {
        let ((mut low, mut high), mut displaced) = (edge.ends(), f64::NEG_INFINITY);
        while low != high {
            if self.merges[low].1 > self.merges[high].1
                || (self.merges[low].1 == self.merges[high].1 && self.depth(low) < self.depth(high))
            {
                (low, high) = (high, low);
            }
            if self.merges[low].0 == low {
                displaced = self
                    .edges
                    .last()
                    .map_or(f64::INFINITY, |last| last.weight(penalties));
                break;
            }
            (low, displaced) = (self.merges[low].0, displaced.max(self.merges[low].1));
        }
        (edge.weight(penalties) - displaced).max(0.0)
    }

    fn depth(&self, customer: usize) -> usize {
        std::iter::successors(Some(customer), |&node| {
            Some(self.merges[node].0).filter(|&parent| parent != node)
        })
        .count()
    }

    /// The weight of the heaviest root edge, which any other would displace.
    pub fn root_threshold(&self, graph: &Contracted<'_>, penalties: &[f64]) -> f64 {
        self.rooted
            .iter()
            .map(|&customer| graph.to_root[customer] + penalties[customer])
            .fold(f64::NEG_INFINITY, f64::max)
    }
}

/// The customers of the 2k lightest root edges that tours could have.
fn lightest_root_edges(graph: &Contracted<'_>, penalties: &[f64]) -> Vec<usize> {
    // Only the customer of a one-stop tour has two root edges. With at most s such tours, and w₁ ≤ w₂ ≤ …,
    // the root edges of any solution weigh ≥ (w₁ + … + w₂ₖ₋ₛ) + (w₁ + … + wₛ).
    let doubled = graph.instance.most_one_stop_tours();
    let distinct = 2 * graph.instance.tours() - doubled;
    let weight = |customer: usize| graph.to_root[customer] + penalties[customer];
    let lighter = |left: &usize, right: &usize| weight(*left).total_cmp(&weight(*right));
    let mut rooted: Vec<usize> = (0..graph.customers).collect();
    rooted.select_nth_unstable_by(distinct - 1, lighter);
    rooted.truncate(distinct);
    if doubled > 0 {
        rooted.select_nth_unstable_by(doubled - 1, lighter);
        rooted.extend_from_within(..doubled);
    }
    rooted
}
