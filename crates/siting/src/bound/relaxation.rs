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

/// The pairs that cost little more than their client's multiplier.
///
/// While each multiplier stays at or below its `upper`, no pair that is left out can save anything, so
/// the value is that of the whole instance.
pub(super) struct Relaxation {
    pub columns: Columns,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The multiplier above which a client can add nothing to the bound.
    ceilings: Vec<f64>,
}

impl Relaxation {
    /// Holds the pairs that matter at `multipliers`, and a few more for each client to grow into.
    pub fn new(
        sites: usize,
        problem: &impl SiteProblem,
        lists: &[NearList],
        multipliers: &[f64],
    ) -> Self {
        let held = |(list, &multiplier): (&NearList, &f64)| {
            let reached = list.entries.partition_point(|near| near.cost <= multiplier);
            (reached + reached / 8 + 2).min(list.entries.len())
        };
        let lens: Vec<usize> = lists.iter().zip(multipliers).map(held).collect();
        let columns = Columns::new(
            sites,
            lists
                .iter()
                .zip(&lens)
                .map(|(list, &len)| &list.entries[..len]),
        );
        let ceilings: Vec<f64> = lists
            .iter()
            .zip(&lens)
            .map(|(list, &len)| problem.ceiling(list, len))
            .collect();
        let first_left_out = |list: &NearList, len: usize| {
            list.entries.get(len).map_or(list.beyond, |near| near.cost)
        };
        Self {
            columns,
            lower: lists.iter().map(|list| first_left_out(list, 0)).collect(),
            upper: lists
                .iter()
                .zip(&lens)
                .zip(&ceilings)
                .map(|((list, &len), ceiling)| first_left_out(list, len).min(*ceiling))
                .collect(),
            ceilings,
        }
    }

    /// How far each multiplier is to move: one that is far above its client's cheapest site has far to go.
    pub fn scales(&self, multipliers: &[f64]) -> Vec<f64> {
        let spreads = multipliers
            .iter()
            .zip(&self.lower)
            .map(|(multiplier, lower)| (multiplier - lower).max(0.0));
        let mean = spreads.clone().sum::<f64>() / multipliers.len() as f64;
        spreads
            .map(|spread| {
                if mean > 0.0 {
                    spread / mean + 0.05
                } else {
                    1.0
                }
            })
            .collect()
    }

    /// Whether `multiplier` could usefully be higher if more of the client's pairs were held.
    pub fn holds_back(&self, client: usize, multiplier: f64) -> bool {
        multiplier >= self.upper[client] && self.upper[client] < self.ceilings[client]
    }
}
