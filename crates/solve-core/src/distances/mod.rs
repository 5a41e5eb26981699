//! How far it is from a to b. Only this file knows in which ways distances can be given.

mod oracle;
mod search;
mod sparse;
mod tolled;

use std::sync::Arc;

pub use oracle::Oracle;
pub use search::DestinationSet;
pub use sparse::Pair;
use sparse::SparseMatrix;
pub use tolled::{Tolled, Trip};

use crate::{Metric, Point};

/// The distance from each origin to each destination.
///
/// Origins and destinations each count from 0. Where they are the same places, the two directions may
/// differ. A pair that is missing is infinitely far apart.
///
/// Nothing is validated here, since each problem has errors of its own: the distances that are given must
/// be finite and not negative.
///
/// ```
/// use solve_core::{Distances, Pair};
///
/// let one_way = Distances::from_pairs(2, 2, vec![Pair::new(0, 1, 5.0)]);
/// assert_eq!(one_way.between(0, 1), 5.0);
/// assert_eq!(one_way.between(1, 0), f64::INFINITY);
/// ```
#[derive(Clone, Debug)]
pub struct Distances {
    origins: usize,
    destinations: usize,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    /// A row for each origin.
    Matrix(Vec<f64>),
    /// Likewise, with gaps.
    Pairs(SparseMatrix),
    Points {
        metric: Metric,
        origins: Arc<[Point]>,
        destinations: Arc<[Point]>,
    },
    Oracle(Arc<dyn Oracle>),
}

/// The points that distances are measured between, and how.
#[derive(Clone, Copy, Debug)]
pub struct Geometry<'a> {
    /// How they are measured.
    pub metric: Metric,
    /// Where each origin lies.
    pub origins: &'a [Point],
    /// Where each destination lies.
    pub destinations: &'a [Point],
}

impl Distances {
    /// Takes a row for each origin, one after the other.
    pub fn from_matrix(origins: usize, destinations: usize, rows: Vec<f64>) -> Self {
        debug_assert_eq!(rows.len(), origins * destinations);
        Self {
            origins,
            destinations,
            kind: Kind::Matrix(rows),
        }
    }

    /// Takes some of the pairs. Of a repeated one, the least distance counts.
    pub fn from_pairs(origins: usize, destinations: usize, pairs: Vec<Pair>) -> Self {
        Self {
            origins,
            destinations,
            kind: Kind::Pairs(SparseMatrix::new(origins, pairs)),
        }
    }

    /// Measures between points, which never become a matrix.
    pub fn from_points(metric: Metric, origins: Arc<[Point]>, destinations: Arc<[Point]>) -> Self {
        Self {
            origins: origins.len(),
            destinations: destinations.len(),
            kind: Kind::Points {
                metric,
                origins,
                destinations,
            },
        }
    }

    /// Measures between points that are both the origins and the destinations.
    pub fn among_points(metric: Metric, points: Vec<Point>) -> Self {
        let points: Arc<[Point]> = points.into();
        Self::from_points(metric, Arc::clone(&points), points)
    }

    /// Asks an oracle for each distance that is needed.
    pub fn from_oracle(origins: usize, destinations: usize, oracle: impl Oracle + 'static) -> Self {
        Self {
            origins,
            destinations,
            kind: Kind::Oracle(Arc::new(oracle)),
        }
    }

    fn oracle(&self) -> Option<&dyn Oracle> {
        match &self.kind {
            Kind::Oracle(oracle) => Some(oracle.as_ref()),
            _ => None,
        }
    }

    /// The same distances, as a matrix if they are a list that leaves no pair out.
    #[must_use]
    pub fn dense_if_complete(self) -> Self {
        let all_pairs = self.origins.saturating_mul(self.destinations);
        match self.kind {
            Kind::Pairs(pairs) if pairs.values().len() == all_pairs => {
                Self::from_matrix(self.origins, self.destinations, pairs.into_values())
            }
            _ => self,
        }
    }

    /// The number of origins.
    #[inline]
    pub fn origins(&self) -> usize {
        self.origins
    }

    /// The number of destinations.
    #[inline]
    pub fn destinations(&self) -> usize {
        self.destinations
    }

    /// The distance, or infinity if the pair is missing or one of its ends does not exist.
    #[inline]
    pub fn between(&self, from: usize, to: usize) -> f64 {
        self.between_or_else(from, to, || f64::INFINITY)
    }

    /// As [`between`](Self::between), but `missing` measures a missing pair whose ends exist.
    #[inline]
    pub fn between_or_else(&self, from: usize, to: usize, missing: impl FnOnce() -> f64) -> f64 {
        if from >= self.origins || to >= self.destinations {
            return f64::INFINITY;
        }
        match &self.kind {
            Kind::Matrix(rows) => rows[from * self.destinations + to],
            Kind::Pairs(pairs) => pairs.get(from, to).unwrap_or_else(missing),
            Kind::Points {
                metric,
                origins,
                destinations,
            } => metric.distance(origins[from], destinations[to]),
            Kind::Oracle(oracle) => match oracle.between(from, to) {
                f64::INFINITY => missing(),
                distance => distance,
            },
        }
    }

    /// Visits each destination that `from` reaches, in ascending order, with its distance.
    #[inline]
    pub fn visit_row(&self, from: usize, mut visit: impl FnMut(usize, f64)) {
        if from >= self.origins {
            return;
        }
        match &self.kind {
            Kind::Pairs(pairs) => pairs
                .row(from)
                .for_each(|(to, distance)| visit(to, distance)),
            Kind::Matrix(_) | Kind::Points { .. } => {
                (0..self.destinations).for_each(|to| visit(to, self.between(from, to)));
            }
            Kind::Oracle(oracle) => {
                let row = oracle.row(from).into_iter().enumerate();
                row.filter(|(_, distance)| distance.is_finite())
                    .for_each(|(to, distance)| visit(to, distance));
            }
        }
    }

    /// Visits each destination that `from` reaches within `limit`, in no order, with its distance.
    #[inline]
    pub fn visit_within(&self, from: usize, limit: f64, mut visit: impl FnMut(usize, f64)) {
        let mut visit_if_near = |to, distance| {
            if distance <= limit {
                visit(to, distance);
            }
        };
        match self.oracle() {
            Some(oracle) => {
                oracle.visit_near(from, &|distance| distance <= limit, &mut visit_if_near)
            }
            None => self.visit_row(from, visit_if_near),
        }
    }

    /// Whether a pair may be missing.
    #[inline]
    pub fn has_gaps(&self) -> bool {
        match &self.kind {
            Kind::Pairs(_) => true,
            Kind::Oracle(oracle) => oracle.has_gaps(),
            Kind::Matrix(_) | Kind::Points { .. } => false,
        }
    }

    /// The destinations that `from` reaches, in ascending order, if the distances are a list.
    #[inline]
    pub fn listed(&self, from: usize) -> Option<&[u32]> {
        match &self.kind {
            Kind::Pairs(pairs) => Some(pairs.columns(from)),
            Kind::Matrix(_) | Kind::Points { .. } | Kind::Oracle(_) => None,
        }
    }

    /// The points and their metric, if the distances are measured between points.
    #[inline]
    pub fn geometry(&self) -> Option<Geometry<'_>> {
        match &self.kind {
            Kind::Points {
                metric,
                origins,
                destinations,
            } => Some(Geometry {
                metric: *metric,
                origins,
                destinations,
            }),
            Kind::Matrix(_) | Kind::Pairs(_) | Kind::Oracle(_) => None,
        }
    }

    /// No finite distance is longer than this. For points it may be well above the longest.
    pub fn upper_bound(&self) -> f64 {
        let longest = |all: &[f64]| all.iter().copied().fold(0.0, f64::max);
        match &self.kind {
            Kind::Matrix(rows) => longest(rows),
            Kind::Pairs(pairs) => longest(pairs.values()),
            Kind::Oracle(oracle) => oracle.upper_bound(),
            Kind::Points {
                metric,
                origins,
                destinations,
            } => {
                let Some(&centre) = destinations.first() else {
                    return 0.0;
                };
                let points = destinations.iter().chain(origins.iter());
                let from_centre = points.map(|&point| metric.distance(centre, point));
                let radius = from_centre.fold(0.0, f64::max);
                // d(a, b) ≤ d(centre, a) + d(centre, b) + 2ε, where ε is 1 if the metric rounds, and else 0.
                2.0 * (radius + f64::from(metric.is_whole()))
            }
        }
    }

    /// Whether every finite distance is known to be a whole number.
    pub fn are_whole(&self) -> bool {
        let are_whole = |all: &[f64]| all.iter().all(|distance| distance.fract() == 0.0);
        match &self.kind {
            Kind::Matrix(rows) => are_whole(rows),
            Kind::Pairs(pairs) => are_whole(pairs.values()),
            Kind::Points { metric, .. } => metric.is_whole(),
            Kind::Oracle(_) => false,
        }
    }
}
