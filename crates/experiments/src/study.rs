use std::path::PathBuf;

use anyhow::Result;
use charts::{Cell, Plot};
use formats::Source;

use crate::rows::{Measurement, Selection};
use crate::statistics::Sample;

/// How large the studies run, and on what.
pub struct Setting {
    pub full: bool,
    /// The folder of the public benchmark files.
    pub data: Option<PathBuf>,
}

impl Setting {
    /// A public file, or none if a generated instance must stand in.
    pub fn public_file(&self, path: &str) -> Result<Option<Source>> {
        Ok(self
            .data
            .as_ref()
            .map(|folder| Source::open(&folder.join(path), &formats::Dialect::default()))
            .transpose()?)
    }
}

/// A list of independent runs, and a reading of their rows.
pub struct Study {
    pub name: &'static str,
    pub title: &'static str,
    pub plan: fn(&Setting) -> Result<Vec<Run>>,
    pub analyse: fn(&Selection, &Setting) -> Section,
}

type Work = dyn Fn(u64) -> Result<Vec<Measurement>> + Send + Sync;

/// One piece of work. Its seed follows from its study, case, `x` and `repeat`, and from nothing else.
pub struct Run {
    /// Which experiment of the study, or which instance.
    pub case: String,
    /// The quantity that the experiment varies.
    pub x: f64,
    pub repeat: usize,
    pub work: Box<Work>,
}

impl Run {
    pub fn new(
        case: &str,
        x: f64,
        repeat: usize,
        work: impl Fn(u64) -> Result<Vec<Measurement>> + Send + Sync + 'static,
    ) -> Self {
        Self { case: case.to_owned(), x, repeat, work: Box::new(work) }
    }
}

/// Something that a paper says, and what the rows say to it.
pub struct Claim {
    pub paper: String,
    pub measured: String,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Held,
    /// The confidence interval has room for the claim and for its opposite.
    WithinNoise,
    Failed,
    /// This run was not of the size, or not on the instances, that the claim is about.
    Untested,
}

impl From<bool> for Verdict {
    fn from(held: bool) -> Self {
        if held { Self::Held } else { Self::Failed }
    }
}

/// The claim that a difference is positive.
impl From<Sample> for Verdict {
    fn from(difference: Sample) -> Self {
        if difference.mean().abs() <= difference.margin() {
            Self::WithinNoise
        } else {
            difference.is_clearly_positive().into()
        }
    }
}

pub struct Figure {
    pub name: &'static str,
    pub caption: String,
    pub plot: Plot,
}

pub struct Table {
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

/// A study's part of the report.
#[derive(Default)]
pub struct Section {
    pub method: String,
    pub claims: Vec<Claim>,
    pub tables: Vec<Table>,
    pub figures: Vec<Figure>,
}

impl Section {
    pub fn new(method: impl Into<String>) -> Self {
        Self { method: method.into(), ..Self::default() }
    }

    pub fn claim(&mut self, paper: impl Into<String>, measured: String, verdict: impl Into<Verdict>) {
        self.claims.push(Claim { paper: paper.into(), measured, verdict: verdict.into() });
    }

    pub fn figure(&mut self, name: &'static str, caption: impl Into<String>, plot: Plot) {
        self.figures.push(Figure { name, caption: caption.into(), plot });
    }

    /// Each row is a label and its figures.
    pub fn table(
        &mut self,
        caption: impl Into<String>,
        header: &[&str],
        rows: impl IntoIterator<Item = (String, Vec<String>)>,
    ) {
        let cells = |(label, figures): (String, Vec<String>)| {
            [Cell::Text(label)].into_iter().chain(figures.into_iter().map(Cell::Figure)).collect()
        };
        let header = header.iter().map(ToString::to_string).collect();
        self.tables.push(Table { caption: caption.into(), header, rows: rows.into_iter().map(cells).collect() });
    }
}
