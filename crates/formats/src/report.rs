use serde::Serialize;
use solve_core::{Outcome, Sense, Status};

/// The version of the JSON.
pub(crate) const SCHEMA: u32 = 1;

/// The result of a run, as its JSON has it. `S` is the problem's solution.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report<S> {
    schema: u32,
    problem: &'static str,
    algorithm: &'static str,
    /// The number of open sites, in a result from a range of them.
    #[serde(rename = "p", skip_serializing_if = "Option::is_none")]
    pub count: Option<usize>,
    status: &'static str,
    /// Only a problem that maximises has this and an upper bound, which may be null.
    #[serde(skip_serializing_if = "Option::is_none")]
    sense: Option<&'static str>,
    objective: Option<f64>,
    lower_bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper_bound: Option<Option<f64>>,
    gap: Option<f64>,
    /// Wall time.
    pub seconds: f64,
    /// The seed of the run.
    pub seed: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    solution: Option<S>,
    /// What proves the bound, if the user asked for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<Box<serde_json::value::RawValue>>,
}

impl<S> Report<S> {
    /// A run that found `solution`, whose figures `outcome` has.
    pub fn solved<T>(
        problem: &'static str,
        algorithm: &'static str,
        outcome: &Outcome<T>,
        solution: S,
    ) -> Self {
        Self {
            status: if outcome.status() == Status::Optimal {
                "optimal"
            } else {
                "feasible"
            },
            objective: Some(outcome.objective()),
            lower_bound: outcome.lower_bound(),
            upper_bound: outcome.upper_bound().map(Some),
            // JSON has no number for the gap between an objective of 0 and a bound above it.
            gap: outcome.gap().filter(|gap| gap.is_finite()),
            reason: None,
            solution: Some(solution),
            ..Self::unknown(problem, algorithm, String::new())
        }
        .with_sense(outcome.sense())
    }

    /// Says whether the problem minimises or maximises, which a run without an outcome does not show.
    #[must_use]
    pub fn with_sense(mut self, sense: Sense) -> Self {
        if sense == Sense::Maximise {
            self.sense = Some("max");
            self.upper_bound.get_or_insert(None);
        }
        self
    }

    /// A run that proved that no solution exists.
    pub fn infeasible(problem: &'static str, algorithm: &'static str, reason: String) -> Self {
        Self {
            status: "infeasible",
            ..Self::unknown(problem, algorithm, reason)
        }
    }

    /// A run that found no solution, and ruled none out.
    pub fn unknown(problem: &'static str, algorithm: &'static str, reason: String) -> Self {
        Self {
            schema: SCHEMA,
            problem,
            algorithm,
            count: None,
            status: "unknown",
            sense: None,
            objective: None,
            lower_bound: None,
            upper_bound: None,
            gap: None,
            seconds: 0.0,
            seed: 0,
            reason: Some(reason),
            solution: None,
            certificate: None,
        }
    }
}
