//! A Gomory–Hu tree of a small graph, by Gusfield's "Very simple methods for all pairs network flow analysis".
//!
//! It only suggests sets, so no bound depends on it.

use std::collections::VecDeque;

use super::support::NOISE;

pub(super) struct CutTree {
    /// Node 0 is the root, and its own parent.
    parents: Vec<usize>,
    /// The minimum cut between each node and its parent.
    cuts: Vec<f64>,
}

/// Arcs 2e and 2e + 1 are the two directions of edge e.
struct Network {
    arcs_at: Vec<Vec<usize>>,
    heads: Vec<usize>,
    capacities: Vec<f64>,
}

impl CutTree {
    /// Each edge has its two ends and its capacity.
    pub fn new(nodes: usize, edges: &[(usize, usize, f64)]) -> Self {
        let network = Network::new(nodes, edges);
        let mut parents = vec![0; nodes];
        let mut cuts = vec![0.0; nodes];
        for source in 1..nodes {
            let sink = parents[source];
            let (cut, is_on_source_side) = network.minimum_cut(source, sink);
            cuts[source] = cut;
            for node in (0..nodes).filter(|&node| node != source && is_on_source_side[node]) {
                if parents[node] == sink && node != 0 {
                    parents[node] = source;
                }
            }
            if sink != 0 && is_on_source_side[parents[sink]] {
                parents[source] = parents[sink];
                parents[sink] = source;
                cuts[source] = cuts[sink];
                cuts[sink] = cut;
            }
        }
        Self { parents, cuts }
    }

    /// One side of each of its cuts that is below the `limit`. Each ascends.
    pub fn sides_below(&self, limit: f64) -> Vec<Vec<usize>> {
        let mut sides = vec![Vec::new(); self.parents.len()];
        for node in 1..self.parents.len() {
            let mut ancestor = node;
            while ancestor != 0 {
                if self.cuts[ancestor] < limit {
                    sides[ancestor].push(node);
                }
                ancestor = self.parents[ancestor];
            }
        }
        sides.retain(|side| !side.is_empty());
        sides
    }
}

impl Network {
    fn new(nodes: usize, edges: &[(usize, usize, f64)]) -> Self {
        let mut network = Self {
            arcs_at: vec![Vec::new(); nodes],
            heads: Vec::new(),
            capacities: Vec::new(),
        };
        for &(one, other, capacity) in edges {
            for (tail, head) in [(one, other), (other, one)] {
                network.arcs_at[tail].push(network.heads.len());
                network.heads.push(head);
                network.capacities.push(capacity);
            }
        }
        network
    }

    /// Its capacity, and for each node whether it is on the side of the source. By shortest augmenting paths.
    fn minimum_cut(&self, source: usize, sink: usize) -> (f64, Vec<bool>) {
        let mut rooms = self.capacities.clone();
        let mut total = 0.0;
        loop {
            let came_by = self.search(source, sink, &rooms);
            if came_by[sink].is_none() {
                let is_reached = |node: usize| node == source || came_by[node].is_some();
                return (total, (0..came_by.len()).map(is_reached).collect());
            }
            let path = std::iter::successors(came_by[sink], |&arc| came_by[self.heads[arc ^ 1]]);
            let amount = path
                .clone()
                .map(|arc| rooms[arc])
                .fold(f64::INFINITY, f64::min);
            for arc in path {
                rooms[arc] -= amount;
                rooms[arc ^ 1] += amount;
            }
            total += amount;
        }
    }

    /// The arc by which a breadth-first search comes to each node, until it has come to the sink.
    fn search(&self, source: usize, sink: usize, rooms: &[f64]) -> Vec<Option<usize>> {
        let mut came_by = vec![None; self.arcs_at.len()];
        let mut queue = VecDeque::from([source]);
        while let Some(node) = queue.pop_front().filter(|_| came_by[sink].is_none()) {
            for &arc in &self.arcs_at[node] {
                let head = self.heads[arc];
                if rooms[arc] > NOISE && head != source && came_by[head].is_none() {
                    came_by[head] = Some(arc);
                    queue.push_back(head);
                }
            }
        }
        came_by
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn its_sides_hold_a_minimum_cut_between_any_two_nodes() {
        const NODES: usize = 7;
        for seed in 0..60 {
            let random = &mut solve_core::random_stream(seed, 0);
            let pairs = (0..NODES).flat_map(|one| (0..one).map(move |other| (one, other)));
            let mut edges: Vec<_> = pairs
                .map(|(one, other)| (one, other, random.random_range(-0.5..1.0)))
                .collect();
            edges.retain(|edge| edge.2 > 0.01);
            let capacity = |set: u32| -> f64 {
                edges
                    .iter()
                    .filter(|edge| (set >> edge.0 ^ set >> edge.1) & 1 == 1)
                    .map(|edge| edge.2)
                    .sum()
            };
            let sides = CutTree::new(NODES, &edges).sides_below(f64::INFINITY);
            let sides: Vec<u32> = sides
                .iter()
                .map(|side| side.iter().map(|node| 1 << node).sum())
                .collect();
            for (one, other) in (0..NODES).flat_map(|one| (0..one).map(move |other| (one, other))) {
                let least = |sets: &[u32]| {
                    let parting = sets
                        .iter()
                        .filter(|&set| (set >> one ^ set >> other) & 1 == 1);
                    parting
                        .map(|&set| capacity(set))
                        .fold(f64::INFINITY, f64::min)
                };
                assert!(
                    (least(&sides) - least(&Vec::from_iter(0..1 << NODES))).abs() < 1e-5,
                    "seed {seed}"
                );
            }
        }
    }
}
