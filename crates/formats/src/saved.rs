//! A result that was saved, and perhaps edited by hand, with what a check makes of it.

use std::collections::HashMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize};
use solve_core::{OPTIMAL_GAP, relative_gap};

use crate::quoting::quoted;
use crate::{Error, Labels, Source};

/// Stands for an id that the input does not have.
pub(crate) const UNKNOWN: usize = usize::MAX;

/// An id, which a person may have typed without its quotes.
#[derive(Clone, Debug)]
pub(crate) struct Id(String);

impl<'de> Deserialize<'de> for Id {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match serde_json::Value::deserialize(from)? {
            serde_json::Value::String(text) => Ok(Self(text)),
            serde_json::Value::Number(number) => Ok(Self(number.to_string())),
            _ => Err(serde::de::Error::custom("an id must be a string")),
        }
    }
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct SavedAssignment {
    pub client: Id,
    pub site: Id,
    pub cost: Option<f64>,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct SavedTour {
    pub depot: Id,
    pub stops: Vec<Id>,
    pub length: Option<f64>,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct SavedJob {
    pub id: Id,
    pub start: Option<f64>,
    pub completion: Option<f64>,
}

/// The fields of every problem's `solution`.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct SavedSolution {
    pub open: Option<Vec<Id>>,
    pub assignment: Option<Vec<SavedAssignment>>,
    pub sources: Option<Vec<Id>>,
    pub deficient_sets: Option<Vec<Vec<Id>>>,
    pub tours: Option<Vec<SavedTour>>,
    pub jobs: Option<Vec<SavedJob>>,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct SavedCertificate {
    pub bound: Option<f64>,
    pub multipliers: HashMap<String, f64>,
}

/// A saved result. Every field but the solution may be left out, and the solution may stand alone.
#[derive(Clone, Debug, Deserialize)]
pub struct Saved {
    #[serde(skip)]
    file: String,
    schema: Option<u32>,
    problem: Option<String>,
    status: Option<String>,
    objective: Option<f64>,
    lower_bound: Option<f64>,
    gap: Option<f64>,
    #[serde(default, deserialize_with = "or_default")]
    pub(crate) solution: SavedSolution,
    pub(crate) certificate: Option<SavedCertificate>,
}

fn or_default<'de, D: Deserializer<'de>>(from: D) -> Result<SavedSolution, D::Error> {
    Option::deserialize(from).map(Option::unwrap_or_default)
}

impl Saved {
    /// Reads one result, or the array of them that a range of p gives, without those that have no solution.
    ///
    /// # Errors
    /// If the file is not such JSON, or holds no solution.
    pub fn read(source: &Source) -> Result<Vec<Self>, Error> {
        let fault = |error: serde_json::Error| {
            let cause = error.to_string().replace(char::is_control, " ");
            let cause = cause
                .rsplit_once(" at line ")
                .map_or(&cause[..], |(cause, _)| cause);
            source.error_at(
                error.line().max(1),
                format!("this is not a saved result in JSON: {cause}"),
            )
        };
        let mut results: Vec<Self> = if source.text().trim_start().starts_with('[') {
            serde_json::from_str(source.text()).map_err(fault)?
        } else {
            let mut only: Self = serde_json::from_str(source.text()).map_err(fault)?;
            if only.kind().is_none() {
                only.solution = serde_json::from_str(source.text()).map_err(fault)?;
            }
            vec![only]
        };
        if results.iter().any(|saved| saved.schema > Some(1)) {
            return Err(source.error("a later version of Haichi wrote this"));
        }
        results.retain(|saved| saved.kind().is_some());
        results
            .iter_mut()
            .for_each(|saved| saved.file = source.name().to_owned());
        if results.is_empty() {
            Err(source.error("this holds no solution: no open, sources, tours or jobs"))
        } else {
            Ok(results)
        }
    }

    /// The problem that the file names.
    pub fn problem(&self) -> Option<&str> {
        self.problem.as_deref()
    }

    /// The problem that the solution's fields suggest; `ufl` stands for both location problems.
    #[doc(hidden)]
    pub fn kind(&self) -> Option<&'static str> {
        let SavedSolution {
            open,
            sources,
            tours,
            jobs,
            ..
        } = &self.solution;
        let fields = [
            (open.is_some(), "ufl"),
            (sources.is_some(), "cover"),
            (tours.is_some(), "tours"),
            (jobs.is_some(), "schedule"),
        ];
        fields
            .into_iter()
            .find(|(is_there, _)| *is_there)
            .map(|(_, problem)| problem)
    }

    /// How many sites or tours the solution has.
    pub fn count(&self) -> Option<usize> {
        self.solution
            .open
            .as_ref()
            .map(Vec::len)
            .or(self.solution.tours.as_ref().map(Vec::len))
    }

    pub(crate) fn lacks(&self, field: &str) -> Error {
        Error::new(
            &self.file,
            None,
            format!("the solution has no \"{field}\", so it is for another problem"),
        )
    }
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

    pub(crate) fn compare(
        &mut self,
        stated: Option<f64>,
        real: f64,
        what: impl FnOnce() -> String,
    ) {
        if let Some(stated) =
            stated.filter(|stated| real.is_finite() && (stated - real).abs() > 1e-7 * real.abs())
        {
            self.misstatements
                .push(format!("{} is given as {stated}, and is {real}", what()));
        }
    }

    /// Holds the file's own figures against the recomputed cost.
    pub(crate) fn conclude(mut self, saved: &Saved) -> Self {
        self.stated_bound = saved.lower_bound;
        let Some(cost) = self.objective else {
            return self;
        };
        self.compare(saved.objective, cost, || "the objective".into());
        if !self.holds() {
            return self;
        }
        let gap = saved.lower_bound.map(|bound| relative_gap(cost, bound));
        if let Some(bound) = saved
            .lower_bound
            .filter(|bound| bound - cost > 1e-7 * cost.abs())
        {
            self.misstatements.push(format!(
                "the lower bound, {bound}, exceeds the cost of this very solution"
            ));
        } else if saved.status.as_deref() == Some("optimal")
            && gap.is_none_or(|gap| gap > 1.001 * OPTIMAL_GAP)
        {
            self.misstatements
                .push("the status is optimal, and the lower bound does not show that".into());
        } else if let Some((stated, real)) = saved
            .gap
            .zip(gap)
            .filter(|(stated, real)| (stated - real).abs() > 1e-7)
        {
            self.misstatements
                .push(format!("the gap is given as {stated}, and is {real}"));
        }
        self
    }
}

/// Finds the rows of saved ids, and reports those that the input lacks.
pub(crate) struct Resolver<'a> {
    rows: FxHashMap<&'a str, usize>,
    kind: &'static str,
}

impl<'a> Resolver<'a> {
    /// The instance has `count` of this kind: fewer than the labels, if the caller has replaced it.
    pub fn new(labels: &'a Labels, count: usize, kind: &'static str) -> Self {
        Self {
            rows: labels
                .ids
                .iter()
                .map(String::as_str)
                .zip(0..count)
                .collect(),
            kind,
        }
    }

    pub fn find(&self, Id(id): &Id, verdict: &mut Verdict) -> Option<usize> {
        let row = self.rows.get(id.as_str()).copied();
        verdict.faults.extend(
            row.is_none()
                .then(|| format!("the input has no {} {}", self.kind, quoted(id))),
        );
        row
    }

    pub fn known(&self, ids: &[Id], verdict: &mut Verdict) -> Vec<usize> {
        ids.iter().filter_map(|id| self.find(id, verdict)).collect()
    }
}
