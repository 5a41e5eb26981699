//! What a range needs to know of its problem.

use serde::Serialize;

use crate::Error;
use crate::answer::Summary;
use crate::loaded::Loaded;
use crate::words::rounded;

/// The input of a problem that opens a given number of sites.
pub(crate) trait Counted: Loaded + Sized + Sync + 'static {
    type Solution: Send + Sync;

    /// The number of candidate sites.
    fn sites(&self) -> usize;

    /// The same input, with another number of sites to open.
    fn with_count(self, count: usize) -> Result<Self, Error>;

    /// The `solution` of a result.
    fn written<'a>(&'a self, solution: &'a Self::Solution) -> impl Serialize;

    fn wording(&self) -> &'static Wording;

    /// The figures for the last columns of both tables.
    fn details(&self, solution: &Self::Solution) -> Vec<Detail>;

    /// An objective that no number of sites exceeds, to be drawn under this name.
    fn ceiling(&self) -> Option<(&'static str, f64)> {
        None
    }

    /// Adds what holds for every p. `solution` is that of the largest, and `unit` follows each distance.
    fn remark(&self, summary: Summary, _solution: &Self::Solution, _unit: &str) -> Summary {
        summary
    }
}

/// How a range speaks of its problem's objective.
pub(crate) struct Wording {
    /// What it is called, in lower case.
    pub objective: &'static str,
    /// Whether it is a distance, and so has their unit.
    pub is_distance: bool,
    /// The words before "2 to 12 sites".
    pub headline: &'static str,
    /// Titles for p, the bar, the objective, its change from the p before, the gap and the details.
    pub header: &'static [&'static str],
    /// Titles for p, the status, the objective, the bound and the details.
    pub csv_header: &'static [&'static str],
}

/// A figure about one solution.
pub(crate) struct Detail {
    pub value: f64,
    /// As the summary shows it.
    pub shown: String,
}

impl Detail {
    pub fn rounded(value: f64) -> Self {
        let shown = rounded(value);
        Self { value, shown }
    }
}
