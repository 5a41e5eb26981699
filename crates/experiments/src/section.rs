use charts::{Cell, Plot};

use crate::statistics::Sample;

/// Something that a paper says, and what the rows say to it.
pub struct Claim {
    /// The section, table or figure that says it.
    pub place: String,
    pub paper: String,
    /// Our figures, and the test that gives the verdict.
    pub measured: String,
    pub verdict: Verdict,
}

/// From the strongest to the weakest.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Verdict {
    Held,
    /// The confidence interval has room for the claim and for its opposite.
    WithinNoise,
    Failed,
    /// This run was not of the size, or not on the instances, that the claim is about.
    Untested,
}

impl Verdict {
    pub const ALL: [Self; 4] = [Self::Held, Self::WithinNoise, Self::Failed, Self::Untested];

    pub fn words(self) -> &'static str {
        match self {
            Self::Held => "held",
            Self::WithinNoise => "within noise",
            Self::Failed => "did not hold",
            Self::Untested => "not tested here",
        }
    }

    /// The claim that a value is positive, given the margin of its interval.
    pub fn of_positive(value: f64, margin: f64) -> Self {
        if value.abs() <= margin {
            Self::WithinNoise
        } else {
            (value > margin).into()
        }
    }

    /// The verdict on a claim that has several parts, which is that of its weakest.
    pub fn of_all(parts: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        parts
            .into_iter()
            .map(Into::into)
            .max()
            .unwrap_or(Self::Untested)
    }

    /// The claim that a difference lies within `limit` of 0.
    pub fn near_zero(difference: &Sample, limit: f64) -> Self {
        let room_above = difference.map(|value| limit - value);
        let room_below = difference.map(|value| limit + value);
        Self::of_all([room_above, room_below])
    }

    pub fn only_if(self, is_comparable: bool) -> Self {
        if is_comparable { self } else { Self::Untested }
    }
}

impl From<bool> for Verdict {
    fn from(held: bool) -> Self {
        if held { Self::Held } else { Self::Failed }
    }
}

/// The claim that a difference is positive.
impl From<Sample> for Verdict {
    fn from(difference: Sample) -> Self {
        Self::of_positive(difference.mean(), difference.margin())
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
        self.claims.push(Claim {
            place: place.into(),
            paper: paper.into(),
            measured,
            verdict: verdict.into(),
        });
    }

    /// The claim that `difference` is positive on average. `measured` leads up to its interval.
    pub fn claim_positive(
        &mut self,
        place: &str,
        paper: impl Into<String>,
        measured: &str,
        difference: Sample,
    ) {
        self.claim(
            place,
            paper,
            format!("{measured} {}.", difference.interval(4)),
            difference,
        );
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_follows_the_interval_and_its_weakest_part() {
        let on = |values: &[f64]| Verdict::from(values.iter().copied().collect::<Sample>());
        assert_eq!(on(&[1.0, 1.1, 0.9]), Verdict::Held);
        assert_eq!(on(&[1.0, 2.0, -0.5]), Verdict::WithinNoise);
        assert_eq!(on(&[-1.0, -1.1, -0.9]), Verdict::Failed);
        assert_eq!(on(&[]), Verdict::Failed);
        assert_eq!(
            Verdict::of_all([Verdict::Held, Verdict::WithinNoise]),
            Verdict::WithinNoise
        );
        let near = |limit| Verdict::near_zero(&[-1.0, -1.1, -0.9].into_iter().collect(), limit);
        assert_eq!(
            [2.0, 1.0, 0.5].map(near),
            [Verdict::Held, Verdict::WithinNoise, Verdict::Failed]
        );
        assert_eq!(Verdict::of_all([true, false, true]), Verdict::Failed);
    }
}
