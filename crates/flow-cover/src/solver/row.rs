//! The row of the covering model for one deficient set S.
//!
//! Let v be the node of S with the largest demand, L = demand(v) − cut(S) what it lacks, and inner(u) the
//! capacity of the edges from u to the rest of S. Let T be the sources in S. If v is not among them, then S ∖ T
//! has no source and must not be deficient:
//!
//! demand(v) ≤ cut(S ∖ T) ≤ cut(S) + Σ_{u ∈ T} inner(u).
//!
//! So with x_u = 1 for a source, and 0 for any other node, every solution has
//!
//! x_v + Σ_{u ∈ S, u ≠ v} min(1, inner(u) / L) x_u ≥ 1.
//!
//! This asks for a source in S, and for several where their edges are thin.

use crate::Instance;

/// The part by which the demand is understated, so that rounding cannot make a row cut off a solution.
const DEMAND_MARGIN: f64 = 1e-9;
/// HiGHS would drop a tiny coefficient, and a larger one only asks for less.
const LEAST_COEFFICIENT: f64 = 1e-4;

pub(super) struct Term {
    pub node: usize,
    pub coefficient: f64,
}

/// The terms of the row of `set`, which is in ascending order.
pub(super) fn row_of(instance: &Instance, set: &[usize]) -> Vec<Term> {
    let capacity = |node: usize, inner: bool| -> f64 {
        let arcs = instance.arcs(node).iter();
        arcs.filter(|arc| arc.ends_in(set) == inner)
            .map(|arc| arc.capacity)
            .sum()
    };
    let inner_capacity = |node: usize| capacity(node, true);
    let outer_capacity = |node: usize| capacity(node, false);

    let highest_rank = set.iter().copied().max_by_key(|&node| instance.ranks[node]);
    let neediest = highest_rank.unwrap_or(0);
    let cut: f64 = set.iter().map(|&node| outer_capacity(node)).sum();
    let lacking = instance.demands()[neediest] * (1.0 - DEMAND_MARGIN) - cut;
    let term = |&node: &usize| {
        // If the margin takes up all that is lacking, the row only asks for a source in the set.
        let coefficient = if node == neediest || lacking <= 0.0 {
            1.0
        } else {
            (inner_capacity(node) / lacking).clamp(LEAST_COEFFICIENT, 1.0)
        };
        Term { node, coefficient }
    };
    set.iter().map(term).collect()
}
