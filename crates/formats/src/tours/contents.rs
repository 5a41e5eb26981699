use solve_core::Distances;

use crate::Labels;

/// What the files say. The nodes are in the files' order.
pub(super) struct Contents {
    pub distances: Distances,
    pub nodes: Labels,
    pub depots: Vec<usize>,
    /// Depots that are ruled out.
    pub closed: Vec<usize>,
    pub tours: usize,
}

impl Contents {
    /// The nodes that are no depots, whether usable or closed.
    pub fn customers(&self) -> Vec<usize> {
        let mut is_depot = vec![false; self.nodes.ids.len()];
        for &depot in self.depots.iter().chain(&self.closed) {
            is_depot[depot] = true;
        }
        (0..is_depot.len())
            .filter(|&node| !is_depot[node])
            .collect()
    }
}
