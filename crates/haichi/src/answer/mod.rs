//! An answer, and the forms in which it can be written.

mod figures;
mod forms;
mod page;
mod solution;
mod summary;
mod table;

use std::fmt;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use charts::Block;
use formats::{Destination, IdKind, Labels, OutputKind, Rows, Shapes};
use roads::Roads;
use solve_core::{Sense, Status};

pub use self::figures::Figures;
pub(crate) use self::forms::{Forms, write_json};
pub use self::solution::{Assignment, Job, Solution, Tour};
pub(crate) use self::summary::Summary;
pub(crate) use self::table::Table;
use crate::Error;
use crate::pictures::streets::with_streets;

/// What a problem makes of its outcome.
pub(crate) struct Presented {
    /// Of each solution; there is at least one.
    figures: Vec<Figures>,
    forms: Arc<dyn Forms>,
    roads: Option<Arc<Roads>>,
}

impl Presented {
    pub fn new(figures: Vec<Figures>, forms: impl Forms + 'static) -> Self {
        Self {
            figures,
            forms: Arc::new(forms),
            roads: None,
        }
    }

    /// With these roads below its maps.
    pub fn on(self, roads: Option<Arc<Roads>>) -> Self {
        Self { roads, ..self }
    }
}

/// A solution, how close to optimal it is, and all that is needed to write it.
///
/// It displays as the command's summary. For a range of p, the figures and the solution are those
/// of the largest p that has one.
#[derive(Clone)]
pub struct Answer {
    figures: Vec<Figures>,
    forms: Arc<dyn Forms>,
    roads: Option<Arc<Roads>>,
    warnings: Vec<String>,
    /// The files that must not be overwritten.
    inputs: Vec<PathBuf>,
    lacks_degrees: Option<&'static str>,
}

impl Answer {
    pub(crate) fn new(
        presented: Presented,
        warnings: Vec<String>,
        inputs: Vec<PathBuf>,
        lacks_degrees: Option<&'static str>,
    ) -> Self {
        let Presented {
            figures,
            forms,
            roads,
        } = presented;
        Self {
            figures,
            forms,
            roads,
            warnings,
            inputs,
            lacks_degrees,
        }
    }

    fn last(&self) -> &Figures {
        &self.figures[self.figures.len() - 1]
    }

    fn pictures(&self) -> Vec<Block> {
        match &self.roads {
            Some(roads) => with_streets(self.forms.pictures(), roads),
            None => self.forms.pictures(),
        }
    }

    /// Whether the solution is proved optimal.
    pub fn status(&self) -> Status {
        self.last().status
    }

    /// Whether the problem minimises or maximises.
    pub fn sense(&self) -> Sense {
        self.last().sense
    }

    /// What the solution costs, or what it gains if the problem maximises.
    pub fn objective(&self) -> f64 {
        self.last().objective
    }

    /// No solution costs less. It is none if the algorithm has no bound, or the problem maximises.
    pub fn lower_bound(&self) -> Option<f64> {
        self.last().lower_bound
    }

    /// No solution gains more. It is none if the algorithm has no bound, or the problem minimises.
    pub fn upper_bound(&self) -> Option<f64> {
        self.last().upper_bound
    }

    /// The share of the objective that a better solution could save or add at most. It is infinite if
    /// a gain of 0 has a bound above it.
    pub fn gap(&self) -> Option<f64> {
        self.last().gap
    }

    /// The figures of each p that has a solution; empty unless a range was asked for.
    pub fn range(&self) -> &[Figures] {
        if self.last().p.is_some() {
            &self.figures
        } else {
            &[]
        }
    }

    /// The solution, under the input's ids. It is built at each call.
    pub fn solution(&self) -> Solution {
        Solution::from_result(&self.to_json())
    }

    /// The parts of the input that had no effect, and the guesses that may be wrong.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The result as JSON: an object, or for a range an array of them.
    pub fn to_json(&self) -> String {
        let mut json = Vec::new();
        self.forms
            .write_json(&mut json)
            .expect("a result serialises, and memory takes every write");
        String::from_utf8(json).expect("JSON is UTF-8")
    }

    /// Writes a `.html` page, an `.svg` picture, or a `.geojson`, `.csv` or `.json` file: whole or
    /// not at all.
    ///
    /// # Errors
    /// If the file cannot be written, is one of the inputs, or is GeoJSON for places that are not in
    /// degrees.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let destination = destination(path.as_ref(), &self.inputs)?;
        require_drawable(&destination, self.lacks_degrees)?;
        destination
            .write(|to| self.write_to(destination.kind(), to))
            .map_err(Error::output)
    }

    /// Writes what a file of this kind would hold.
    ///
    /// # Errors
    /// If `to` fails, or the answer has no such form.
    pub fn write_to(&self, kind: OutputKind, to: &mut dyn Write) -> io::Result<()> {
        let forms = &self.forms;
        let unsupported = || io::Error::from(io::ErrorKind::Unsupported);
        match kind {
            OutputKind::Json => forms.write_json(to),
            OutputKind::Csv => forms.rows().write_csv(to),
            OutputKind::GeoJson if self.lacks_degrees.is_none() => {
                forms.shapes().ok_or_else(unsupported)?.write_geojson(to)
            }
            OutputKind::Html => {
                to.write_all(page::html(forms.summary(), self.pictures()).as_bytes())
            }
            OutputKind::Svg => {
                let svg = page::first_picture(self.pictures(), || forms.summary());
                to.write_all(svg.ok_or_else(unsupported)?.as_str().as_bytes())
            }
            _ => Err(unsupported()),
        }
    }
}

/// For data frames.
#[doc(hidden)]
impl Answer {
    /// Of the one solution, or of each in a range.
    pub fn figures(&self) -> &[Figures] {
        &self.figures
    }

    /// The table of the CSV output.
    pub fn rows(&self) -> Rows<'_> {
        self.forms.rows()
    }

    /// The points and lines of the GeoJSON output, in a plane too.
    pub fn shapes(&self) -> Option<Shapes<'_>> {
        let [served, _] = self.forms.labels();
        self.forms.shapes().filter(|_| served.is_located())
    }

    pub fn is_geographic(&self) -> bool {
        self.lacks_degrees.is_none()
    }

    /// Of those that are served, and of those that serve them.
    pub fn id_kinds(&self) -> [IdKind; 2] {
        self.forms.labels().map(Labels::id_kind)
    }

    /// The files that must not be overwritten.
    pub fn inputs(&self) -> &[PathBuf] {
        &self.inputs
    }
}

/// Refuses a file that cannot be written, or is one of the `inputs`.
pub fn destination(path: &Path, inputs: &[PathBuf]) -> Result<Destination, Error> {
    let inputs: Vec<&Path> = inputs.iter().map(PathBuf::as_path).collect();
    Destination::new(path, &inputs).map_err(Error::output)
}

/// Refuses GeoJSON, which holds degrees only, for an answer that `lacks_degrees` for some reason.
pub(crate) fn require_drawable(
    destination: &Destination,
    lacks_degrees: Option<&str>,
) -> Result<(), Error> {
    match lacks_degrees.filter(|_| destination.kind() == OutputKind::GeoJson) {
        Some(reason) => Err(Error::output(destination.refusal(&format!(
            "GeoJSON holds latitudes and longitudes of one plan, and {reason}"
        )))),
        None => Ok(()),
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.forms.summary().fmt(to)
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        to.debug_struct("Answer")
            .field("figures", &self.figures)
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}
