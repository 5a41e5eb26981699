//! What a solution means for the clients.

use formats::covering::{NamedCoverage, Way};

/// Each client's way: to its site, or to the nearest open one if none covers it.
pub(super) struct Ways(Vec<Way>);

impl Ways {
    pub fn of(coverage: NamedCoverage<'_>) -> Self {
        Self(coverage.ways())
    }

    pub fn all(&self) -> &[Way] {
        &self.0
    }

    /// Those that lead to a site, which a gap in the costs may prevent.
    fn finite(&self) -> impl DoubleEndedIterator<Item = &Way> {
        self.0.iter().filter(|way| way.site.is_some())
    }

    /// The mean distance, by weight.
    pub fn mean(&self) -> f64 {
        let weight: f64 = self.finite().map(|way| way.weight).sum();
        let travelled = self.finite().map(|way| way.weight * way.distance);
        travelled.fold(0.0, |sum, term| sum + term) / weight.max(f64::MIN_POSITIVE)
    }

    /// Of equally long ways, the first client's.
    pub fn longest(&self) -> Option<&Way> {
        self.finite()
            .rev()
            .max_by(|left, right| left.distance.total_cmp(&right.distance))
    }

    /// The clients that no open site covers, the heaviest first.
    pub fn uncovered(&self) -> Vec<&Way> {
        let mut uncovered: Vec<&Way> = self.0.iter().filter(|way| !way.is_covered).collect();
        uncovered.sort_by(|left, right| right.weight.total_cmp(&left.weight));
        uncovered
    }
}
