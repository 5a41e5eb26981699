use anyhow::Result;

use crate::digest::fnv1a;
use crate::rows::{Measurement, Selection};
use crate::section::Section;
use crate::setting::Setting;

/// A list of independent runs, and a reading of their rows.
pub struct Study {
    pub name: &'static str,
    pub title: &'static str,
    pub plan: fn(&Setting) -> Result<Vec<Run>>,
    /// It is called only once every run is there.
    pub analyse: fn(&Selection, &Setting) -> Section,
}

inventory::collect!(Study);

impl Study {
    /// Every study that a file has submitted, by name.
    pub fn all() -> Vec<&'static Self> {
        let mut studies: Vec<_> = inventory::iter::<Self>().collect();
        studies.sort_by_key(|study| study.name);
        studies
    }
}

/// The estimate for a run that gives none.
const USUAL_SECONDS: f64 = 0.01;

/// From a seed to measurements.
type Work = dyn Fn(u64) -> Result<Vec<Measurement>> + Send + Sync;

/// One piece of work, on one thread. Its seed follows from its key, and from nothing else.
pub struct Run {
    /// Which experiment of the study, or which instance.
    pub case: String,
    /// The quantity that the experiment varies.
    pub x: f64,
    pub repeat: usize,
    algorithm: Option<&'static str>,
    /// An estimate, by which shards are balanced and the time left is told.
    pub seconds: f64,
    pub is_timed: bool,
    pub work: Box<Work>,
}

impl Run {
    pub fn new(
        case: &str,
        x: f64,
        repeat: usize,
        work: impl Fn(u64) -> Result<Vec<Measurement>> + Send + Sync + 'static,
    ) -> Self {
        Self {
            case: case.to_owned(),
            x,
            repeat,
            algorithm: None,
            seconds: USUAL_SECONDS,
            is_timed: false,
            work: Box::new(work),
        }
    }

    /// Tells apart runs that differ only in their algorithm.
    pub fn of(self, algorithm: &'static str) -> Self {
        Self {
            algorithm: Some(algorithm),
            ..self
        }
    }

    pub fn takes(self, seconds: f64) -> Self {
        Self { seconds, ..self }
    }

    /// Marks a run that stops on time or measures it, and so needs a core to itself.
    pub fn timed(self) -> Self {
        Self {
            is_timed: true,
            ..self
        }
    }

    pub fn key(&self, study: &Study) -> String {
        let algorithm = self
            .algorithm
            .map(|name| format!("/{name}"))
            .unwrap_or_default();
        format!(
            "{}/{}/{}/{}{algorithm}",
            study.name, self.case, self.x, self.repeat
        )
    }

    /// It has 32 bits, which survive any spreadsheet.
    pub fn seed(&self, study: &Study) -> u64 {
        fnv1a(self.key(study).as_bytes()).into()
    }
}
