use super::problem::SiteProblem;
use crate::NearList;
use crate::columns::Columns;

/// Beyond the pairs that its multiplier reaches, a client holds one more for each so many of them, and a few
/// on top. Spare pairs slow each step, and put off the next rebuild.
const REACHED_PER_SPARE: usize = 8;
const LEAST_SPARES: usize = 2;
/// Added to each scale, whose mean is otherwise 1, so that a multiplier at its lower limit can move too.
const LEAST_SCALE: f64 = 0.05;

/// The pairs that cost little more than their client's multiplier.
///
/// A pair that is left out has c_ij ≥ upper_i ≥ v_i, so it saves max(0, v_i − c_ij) = 0. While each
/// multiplier stays at or below its `upper`, the value is therefore that of the whole instance.
pub(super) struct Relaxation {
    pub columns: Columns,
    /// Each client's least cost. Up to there, raising its multiplier only raises the bound.
    pub lower: Vec<f64>,
    /// The cost of each client's first pair that is left out, or its ceiling if that is less.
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
        let mut held_pairs = Vec::with_capacity(lists.len());
        let mut lower = Vec::with_capacity(lists.len());
        let mut upper = Vec::with_capacity(lists.len());
        let mut ceilings = Vec::with_capacity(lists.len());
        for (list, &multiplier) in lists.iter().zip(multipliers) {
            let reached = list.entries.partition_point(|near| near.cost <= multiplier);
            let spares = reached / REACHED_PER_SPARE + LEAST_SPARES;
            let held = (reached + spares).min(list.entries.len());
            let ceiling = problem.ceiling(list, held);
            held_pairs.push(&list.entries[..held]);
            lower.push(least_cost_after(list, 0));
            upper.push(least_cost_after(list, held).min(ceiling));
            ceilings.push(ceiling);
        }
        Self {
            columns: Columns::new(sites, held_pairs.iter().copied()),
            lower,
            upper,
            ceilings,
        }
    }

    /// Brings each multiplier within its limits.
    pub fn clamp(&self, multipliers: &mut [f64]) {
        let limits = self.lower.iter().zip(&self.upper);
        for (multiplier, (&lower, &upper)) in multipliers.iter_mut().zip(limits) {
            *multiplier = multiplier.max(lower).min(upper);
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
                    spread / mean + LEAST_SCALE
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

/// No site but the first `skipped` of the list costs the client less than this.
fn least_cost_after(list: &NearList, skipped: usize) -> f64 {
    list.entries
        .get(skipped)
        .map_or(list.beyond, |near| near.cost)
}
