use lp_core::{DualProof, LpSolution};

/// A site that is nearer to 0 or to 1 is whole.
pub(super) const WHOLE_TOLERANCE: f64 = 1e-6;

/// An optimum of the LP.
pub(in crate::cutting) struct Point {
    /// On the cost of the node's plans.
    pub bound: f64,
    /// For each site of the core.
    pub openness: Vec<f64>,
    /// For each set, the openness of its members together.
    pub(super) sums: Vec<f64>,
    pub(super) solution: LpSolution,
    pub(super) proof: DualProof,
}

impl Point {
    pub fn distance_from_whole(&self, site: u32) -> f64 {
        let share = self.openness[site as usize];
        share.min(1.0 - share)
    }

    pub fn leans_open(&self, site: u32) -> bool {
        self.openness[site as usize] > 0.5
    }

    pub fn fractional_sites(&self) -> impl Iterator<Item = u32> {
        (0..self.openness.len() as u32)
            .filter(|&site| self.distance_from_whole(site) > WHOLE_TOLERANCE)
    }
}
