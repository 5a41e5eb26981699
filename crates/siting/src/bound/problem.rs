use crate::NearList;
use crate::columns::Columns;

/// What is left of a location problem once clients are paid for by their multipliers.
pub trait SiteProblem {
    /// The multiplier above which a client can add nothing to the bound, judged by the first `held`
    /// sites of its list.
    fn ceiling(&self, list: &NearList, held: usize) -> f64;

    /// Solves it over `columns`, which hold every pair that costs less than its multiplier.
    fn solve(&mut self, columns: &Columns, multipliers: &[f64], relaxed: &mut Relaxed);
}

/// A solution of the relaxed problem.
pub struct Relaxed {
    /// At most what opening each site adds to the relaxation's value.
    pub values: Vec<f64>,
    /// The sites that the rule opens, given `values`.
    pub chosen: Vec<usize>,
    /// For each client, 1 less the number of chosen sites that serve it. It comes filled with 1.
    pub subgradient: Vec<f64>,
}
