use solve_core::Distances;

use crate::{IdKind, Labels, OnRoads};

/// What the files say. The nodes are in the files' order.
pub(super) struct Contents {
    pub distances: Distances,
    pub on_roads: Option<OnRoads>,
    pub nodes: Labels,
    pub depots: Vec<usize>,
    /// What their ids were in a frame.
    pub depot_kind: Option<IdKind>,
    /// Depots that are ruled out, and customers that lack a value.
    pub left_out: Vec<usize>,
    pub tours: usize,
    /// Such a file has rules of its own, and leaves the number of tours open.
    pub is_cvrp: bool,
    pub capacity: Option<f64>,
    pub max_length: Option<f64>,
    /// These two have a figure for each customer.
    pub loads: Option<Vec<f64>>,
    pub stop_times: Option<Vec<f64>>,
    /// For each depot, or empty.
    pub vehicles: Vec<Option<usize>>,
}

impl Contents {
    /// One tour, and no limits.
    pub fn new(distances: Distances, nodes: Labels, depots: Vec<usize>) -> Self {
        Self {
            distances,
            on_roads: None,
            depot_kind: nodes.kind,
            nodes,
            depots,
            left_out: Vec::new(),
            tours: 1,
            is_cvrp: false,
            capacity: None,
            max_length: None,
            loads: None,
            stop_times: None,
            vehicles: Vec::new(),
        }
    }

    /// The nodes that are neither depots nor left out.
    pub fn customers(&self) -> Vec<usize> {
        let mut is_customer = vec![true; self.nodes.ids.len()];
        for &node in self.depots.iter().chain(&self.left_out) {
            is_customer[node] = false;
        }
        (0..is_customer.len())
            .filter(|&node| is_customer[node])
            .collect()
    }
}
