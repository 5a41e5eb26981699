use charts::{Cell, Plot};

use crate::statistics::{Sample, Wording};
use crate::verdict::Verdict;

/// Something that a paper says, and what the rows say to it.
pub struct Claim {
    /// The section, table or figure that says it.
    pub place: String,
    pub paper: String,
    /// Our figures, and the test that gives the verdict.
    pub measured: String,
    pub verdict: Verdict,
}

impl Claim {
    pub fn new(
        place: &str,
        paper: impl Into<String>,
        measured: String,
        verdict: impl Into<Verdict>,
    ) -> Self {
        Self {
            place: place.into(),
            paper: paper.into(),
            measured,
            verdict: verdict.into(),
        }
    }
}

pub struct Figure {
    pub name: String,
    pub caption: String,
    pub plot: Plot,
}

pub struct Table {
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn row(&mut self, label: &str, figures: impl IntoIterator<Item = String>) {
        let mut cells = vec![Cell::Text(label.to_owned())];
        cells.extend(figures.into_iter().map(Cell::Figure));
        self.rows.push(cells);
    }
}

/// A study's part of the report.
#[derive(Default)]
pub struct Section {
    pub method: String,
    pub claims: Vec<Claim>,
    /// What we test although no paper says it. These are counted apart.
    pub checks: Vec<Claim>,
    pub tables: Vec<Table>,
    pub figures: Vec<Figure>,
    /// Files to save beside the report, each as its relative path and its text.
    pub files: Vec<(String, String)>,
}

impl Section {
    pub fn new(method: impl Into<String>) -> Self {
        Self {
            method: method.into(),
            ..Self::default()
        }
    }

    pub fn claim(
        &mut self,
        place: &str,
        paper: impl Into<String>,
        measured: String,
        verdict: impl Into<Verdict>,
    ) {
        self.claims
            .push(Claim::new(place, paper, measured, verdict));
    }

    /// A statement of our own about `subject`.
    pub fn check(
        &mut self,
        subject: &str,
        expected: impl Into<String>,
        measured: String,
        verdict: impl Into<Verdict>,
    ) {
        self.checks
            .push(Claim::new(subject, expected, measured, verdict));
    }

    /// The claim that `difference` is positive on average. `quantity` starts the sentence about it.
    pub fn claim_positive(
        &mut self,
        place: &str,
        paper: impl Into<String>,
        quantity: &str,
        wording: Wording,
        difference: Sample,
    ) {
        let measured = format!("{quantity} {}.", difference.in_words(wording, 4));
        self.claim(place, paper, measured, difference);
    }

    pub fn figure(&mut self, name: &str, caption: impl Into<String>, plot: Plot) {
        self.figures.push(Figure {
            name: name.into(),
            caption: caption.into(),
            plot,
        });
    }

    /// Adds a table, and returns it for its rows.
    pub fn table(&mut self, caption: impl Into<String>, header: &[&str]) -> &mut Table {
        let place = self.tables.len();
        self.tables.push(Table {
            caption: caption.into(),
            header: header.iter().map(ToString::to_string).collect(),
            rows: Vec::new(),
        });
        &mut self.tables[place]
    }
}
