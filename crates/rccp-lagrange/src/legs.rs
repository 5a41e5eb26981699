use solve_core::Distances;

/// The length of the leg between any two nodes, which is the same in both directions.
#[derive(Clone, Debug)]
pub(crate) struct Legs {
    pub distances: Distances,
    /// What a pair that is left out measures: infinity, or a penalty for the solver's own use.
    pub missing: f64,
}

impl Legs {
    pub fn new(distances: Distances) -> Self {
        Self {
            distances,
            missing: f64::INFINITY,
        }
    }

    /// The nodes to which a leg is listed, in ascending order. There are none if the legs are not a list.
    pub fn neighbours(&self, node: usize) -> &[u32] {
        self.distances.listed(node).unwrap_or_default()
    }

    #[inline]
    pub fn length(&self, from: usize, to: usize) -> f64 {
        let unlisted = || if from == to { 0.0 } else { self.missing };
        self.distances.between_or_else(from, to, unlisted)
    }
}
