use serde::Serialize;
use solve_core::{OPTIMAL_GAP, Sense};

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
    /// The recomputed objective, if the solution is whole enough to have one.
    pub objective: Option<f64>,
    /// The rules of the problem that the solution or its certificate breaks.
    pub faults: Vec<String>,
    /// The figures in the file that do not follow from its solution.
    pub misstatements: Vec<String>,
    /// The bound that the file states: the upper one, if the problem maximises.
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
    pub(crate) fn conclude(self, saved: &Saved) -> Self {
        self.conclude_in(Sense::Minimise, saved)
    }

    /// The same for an objective of either sense.
    pub(crate) fn conclude_in(mut self, sense: Sense, saved: &Saved) -> Self {
        self.stated_bound = stated_bound(saved, sense);
        let Some(objective) = self.objective else {
            return self;
        };
        self.compare(saved.objective, objective, || "the objective".into());
        if self.holds() {
            self.misstatements
                .extend(misstated_quality(saved, sense, objective));
        }
        self
    }
}

fn stated_bound(saved: &Saved, sense: Sense) -> Option<f64> {
    match sense {
        Sense::Minimise => saved.lower_bound,
        Sense::Maximise => saved.upper_bound,
    }
}

/// The first of the bound, the status and the gap that a valid solution with this objective contradicts.
fn misstated_quality(saved: &Saved, sense: Sense, objective: f64) -> Option<String> {
    let bound = stated_bound(saved, sense);
    // The optimum lies between the bound and the objective.
    let (side, sign, contradiction) = match sense {
        Sense::Minimise => ("lower", 1.0, "exceeds the cost"),
        Sense::Maximise => ("upper", -1.0, "is below the objective"),
    };
    if let Some(bound) = bound
        && is_beyond_rounding(sign * (bound - objective), objective)
    {
        return Some(format!(
            "the {side} bound, {bound}, {contradiction} of this very solution"
        ));
    }
    let gap = bound.map(|bound| sense.gap(objective, bound));
    let is_called_optimal = saved.status.as_deref() == Some("optimal");
    if is_called_optimal && gap.is_none_or(|gap| gap > LARGEST_OPTIMAL_GAP) {
        return Some(format!(
            "the status is optimal, and the {side} bound does not show that"
        ));
    }
    let (stated, real) = saved.gap.zip(gap)?;
    ((stated - real).abs() > TOLERANCE)
        .then(|| format!("the gap is given as {stated}, and is {real}"))
}
