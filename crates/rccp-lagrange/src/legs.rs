/// Distances for some pairs of nodes only: each node's neighbours, in ascending order.
#[derive(Clone, Debug)]
pub(crate) struct Legs {
    pub starts: Vec<usize>,
    pub neighbours: Vec<u32>,
    pub lengths: Vec<f64>,
    /// What a pair that is left out measures: infinity, or a penalty for the solver's own use.
    pub missing: f64,
}

impl Legs {
    /// `legs` has each pair once.
    pub fn new(nodes: usize, legs: Vec<(u32, u32, f64)>) -> Self {
        let mut arcs: Vec<_> =
            legs.into_iter().flat_map(|(from, to, length)| [(from, to, length), (to, from, length)]).collect();
        arcs.sort_unstable_by_key(|&(from, to, _)| (from, to));
        let starts = (0..=nodes).map(|node| arcs.partition_point(|arc| (arc.0 as usize) < node)).collect();
        let (neighbours, lengths) = arcs.into_iter().map(|(_, to, length)| (to, length)).unzip();
        Self { starts, neighbours, lengths, missing: f64::INFINITY }
    }

    pub fn neighbours(&self, node: usize) -> &[u32] {
        &self.neighbours[self.starts[node]..self.starts[node + 1]]
    }

    #[inline]
    pub fn length(&self, from: usize, to: usize) -> f64 {
        match self.neighbours(from).binary_search(&(to as u32)) {
            Ok(place) => self.lengths[self.starts[from] + place],
            Err(_) if from == to => 0.0,
            Err(_) => self.missing,
        }
    }
}
