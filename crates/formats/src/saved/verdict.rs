use serde::Serialize;
use solve_core::{OPTIMAL_GAP, relative_gap};

use super::Saved;

/// By what share a stated figure may be off. More forgives rounding by hand; less finds smaller slips.
const TOLERANCE: f64 = 1e-7;
/// The gap of an optimal result, with room for the rounding of a recomputed cost.
const LARGEST_OPTIMAL_GAP: f64 = 1.001 * OPTIMAL_GAP;

/// Whether a difference is more than rounding explains, in a figure of this size.
pub(crate) fn is_beyond_rounding(difference: f64, figure: f64) -> bool {
    difference > TOLERANCE * figure.abs()
}

/// What a check found.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The recomputed cost, if the solution is whole enough to have one.
    pub objective: Option<f64>,
    /// The rules of the problem that the solution or its certificate breaks.
    pub faults: Vec<String>,
    /// The figures in the file that do not follow from its solution.
    pub misstatements: Vec<String>,
    /// The bound that the file states.
    pub stated_bound: Option<f64>,
    /// The bound that its certificate proves.
    pub verified_bound: Option<f64>,
    /// What was filled in.
    pub remarks: Vec<String>,
}

impl Verdict {
    /// Whether nothing is wrong.
    pub fn holds(&self) -> bool {
        self.faults.is_empty() && self.misstatements.is_empty()
    }

    /// Notes a misstatement if the file's figure for `what` is not the real one.
    pub(crate) fn compare(
        &mut self,
        stated: Option<f64>,
        real: f64,
        what: impl FnOnce() -> String,
    ) {
        if let Some(stated) = stated
            && real.is_finite()
            && is_beyond_rounding((stated - real).abs(), real)
        {
            let misstatement = format!("{} is given as {stated}, and is {real}", what());
            self.misstatements.push(misstatement);
        }
    }

    /// Holds the file's own figures against the recomputed cost.
    pub(crate) fn conclude(mut self, saved: &Saved) -> Self {
        self.stated_bound = saved.lower_bound;
        let Some(cost) = self.objective else {
            return self;
        };
        self.compare(saved.objective, cost, || "the objective".into());
        if self.holds() {
            self.misstatements.extend(misstated_quality(saved, cost));
        }
        self
    }
}

/// The first of the bound, the status and the gap that a valid solution of this cost contradicts.
fn misstated_quality(saved: &Saved, cost: f64) -> Option<String> {
    // bound ≤ optimum ≤ cost.
    if let Some(bound) = saved.lower_bound
        && is_beyond_rounding(bound - cost, cost)
    {
        return Some(format!(
            "the lower bound, {bound}, exceeds the cost of this very solution"
        ));
    }
    let gap = saved.lower_bound.map(|bound| relative_gap(cost, bound));
    let is_called_optimal = saved.status.as_deref() == Some("optimal");
    if is_called_optimal && gap.is_none_or(|gap| gap > LARGEST_OPTIMAL_GAP) {
        return Some("the status is optimal, and the lower bound does not show that".into());
    }
    let (stated, real) = saved.gap.zip(gap)?;
    ((stated - real).abs() > TOLERANCE)
        .then(|| format!("the gap is given as {stated}, and is {real}"))
}
