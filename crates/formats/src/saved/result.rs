use std::collections::HashMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};

use crate::report::SCHEMA;
use crate::{Error, Source};

/// An id, which a person may have typed without its quotes.
#[derive(Clone, Debug)]
pub(crate) struct Id(pub(super) String);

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
    pub share: Option<f64>,
    pub cost: Option<f64>,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct SavedTour {
    pub depot: Id,
    pub stops: Vec<Id>,
    pub length: Option<f64>,
    pub load: Option<f64>,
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
    pub uncovered: Option<Vec<Id>>,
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
    pub(super) status: Option<String>,
    pub(super) objective: Option<f64>,
    pub(super) lower_bound: Option<f64>,
    pub(super) upper_bound: Option<f64>,
    pub(super) gap: Option<f64>,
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
        let mut results: Vec<Self> = if source.text().trim_start().starts_with('[') {
            parse(source)?
        } else {
            let mut only: Self = parse(source)?;
            if only.kind().is_none() {
                only.solution = parse(source)?;
            }
            vec![only]
        };
        if results.iter().any(|saved| saved.schema > Some(SCHEMA)) {
            return Err(source.error("a later version of Haichi wrote this"));
        }
        results.retain(|saved| saved.kind().is_some());
        if results.is_empty() {
            return Err(source.error("this holds no solution: no open, sources, tours or jobs"));
        }
        for saved in &mut results {
            saved.file = source.name().to_owned();
        }
        Ok(results)
    }

    /// The problem that the file names.
    pub fn problem(&self) -> Option<&str> {
        self.problem.as_deref()
    }

    /// The problem that the solution's fields suggest; `ufl` stands for every location problem.
    #[doc(hidden)]
    pub fn kind(&self) -> Option<&'static str> {
        let solution = &self.solution;
        if solution.open.is_some() {
            Some("ufl")
        } else if solution.sources.is_some() {
            Some("cover")
        } else if solution.tours.is_some() {
            Some("tours")
        } else if solution.jobs.is_some() {
            Some("schedule")
        } else {
            None
        }
    }

    /// Whether the solution has `uncovered`, as only one of maximal covering has.
    #[doc(hidden)]
    pub fn lists_uncovered(&self) -> bool {
        self.solution.uncovered.is_some()
    }

    /// How many sites or tours the solution has.
    pub fn count(&self) -> Option<usize> {
        let sites = self.solution.open.as_ref().map(Vec::len);
        let tours = self.solution.tours.as_ref().map(Vec::len);
        sites.or(tours)
    }

    pub(crate) fn lacks(&self, field: &str) -> Error {
        Error::new(
            &self.file,
            None,
            format!("the solution has no \"{field}\", so it is for another problem"),
        )
    }
}

fn parse<T: DeserializeOwned>(source: &Source) -> Result<T, Error> {
    serde_json::from_str(source.text()).map_err(|error| {
        // The parser's message ends with the place, which the error has itself.
        let text = error.to_string().replace(char::is_control, " ");
        let cause = text
            .rsplit_once(" at line ")
            .map_or(text.as_str(), |(cause, _)| cause);
        let line = error.line().max(1);
        source.error_at(line, format!("this is not a saved result in JSON: {cause}"))
    })
}
