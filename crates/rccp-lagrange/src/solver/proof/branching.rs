//! The limits that a node passes on to its children.

use super::core_graph::Core;
use super::relaxation::{FIXING_ALLOWANCE, Limits, Optimum};

/// How many variables are tried before one is branched on. Each costs two LPs, and may save nodes.
const TRIALS: usize = 6;
/// A value that is no farther than this from a whole number counts as whole.
const WHOLE: f64 = 1e-5;

/// The most promising of the fractional variables: counts of tours, then long links near one half. There
/// is none if the solution is whole.
pub(super) fn branching_candidates(core: &Core<'_>, values: &[f64]) -> Vec<usize> {
    let fraction = |variable: usize| (values[variable] - values[variable].round()).abs();
    let priority = |variable: usize| {
        let importance = core
            .links
            .get(variable)
            .map_or(f64::MAX, |link| link.length.sqrt());
        fraction(variable).powi(2) * importance
    };
    let mut variables: Vec<usize> = (0..values.len())
        .filter(|&variable| fraction(variable) > WHOLE)
        .collect();
    variables.sort_by(|&left, &right| priority(right).total_cmp(&priority(left)));
    variables.truncate(TRIALS);
    variables
}

/// Variable ≤ ⌊value⌋, and variable ≥ ⌈value⌉. Every solution within `limits` keeps one of the two.
pub(super) fn branches(
    core: &Core<'_>,
    limits: &[Limits],
    variable: usize,
    value: f64,
) -> [Limits; 2] {
    let latest = limits.iter().rfind(|limits| limits.variable == variable);
    let current = latest.copied().unwrap_or(Limits::widest(core, variable));
    let down = Limits {
        upper: value.floor(),
        ..current
    };
    let up = Limits {
        lower: value.ceil(),
        ..current
    };
    [down, up]
}

/// Fixes the links that no solution below `cutoff` and within `limits` can change.
///
/// The LP's dual bound counts a link of reduced cost r at 0 if r ≥ 0, and at 1 if r < 0, so a solution with
/// the other value is ≥ bound + |r|.
pub(super) fn fixed_by_reduced_cost(
    core: &Core<'_>,
    optimum: &Optimum,
    limits: &[Limits],
    cutoff: f64,
) -> Vec<Limits> {
    let mut is_free = vec![true; optimum.values.len()];
    for limits in limits {
        is_free[limits.variable] = false;
    }
    let mut fixed = Vec::new();
    for link in (0..core.links.len()).filter(|&link| is_free[link]) {
        let reduced_cost = optimum.reduced_costs[link];
        let bound_if_changed = optimum.bound + reduced_cost.abs() - FIXING_ALLOWANCE * cutoff;
        if core.rounded(bound_if_changed) >= cutoff {
            let value = if reduced_cost < 0.0 { 1.0 } else { 0.0 };
            fixed.push(Limits {
                variable: link,
                lower: value,
                upper: value,
            });
        }
    }
    fixed
}
