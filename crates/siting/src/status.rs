use std::ops::RangeInclusive;

/// Whether the solver may decide on a site.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum SiteStatus {
    /// It is open in every solution. It pays its opening cost, and counts toward p.
    Open,
    /// It may open or not.
    #[default]
    Candidate,
    /// It is ruled out.
    Closed,
}

impl SiteStatus {
    /// The limits of the site's variable in a model.
    #[doc(hidden)]
    pub fn openness(self) -> RangeInclusive<f64> {
        f64::from(self == Self::Open)..=f64::from(self != Self::Closed)
    }
}
