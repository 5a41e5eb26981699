use solve_core::SparseMatrix;

/// Distances for some pairs of nodes only.
#[derive(Clone, Debug)]
pub(crate) struct Legs {
    pub lengths: SparseMatrix,
    /// What a pair that is left out measures: infinity, or a penalty for the solver's own use.
    pub missing: f64,
}

impl Legs {
    /// `legs` has each pair once.
    pub fn new(nodes: usize, legs: Vec<(u32, u32, f64)>) -> Self {
        let arcs = legs
            .into_iter()
            .flat_map(|(from, to, length)| [(from, to, length), (to, from, length)]);
        Self {
            lengths: SparseMatrix::new(nodes, arcs.collect()),
            missing: f64::INFINITY,
        }
    }

    /// In ascending order.
    pub fn neighbours(&self, node: usize) -> &[u32] {
        self.lengths.columns(node)
    }

    #[inline]
    pub fn length(&self, from: usize, to: usize) -> f64 {
        self.lengths
            .get(from, to)
            .unwrap_or(if from == to { 0.0 } else { self.missing })
    }
}
