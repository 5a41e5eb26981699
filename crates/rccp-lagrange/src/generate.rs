//! Random instances. The same seed always gives the same instance.

use rand::RngExt;
use solve_core::{Metric, Point, random_stream};

use crate::{Error, Instance, OutOfRange};

const SIDE: f64 = 70.0;
/// How far the depots stay from the square's edges.
const DEPOT_MARGIN: f64 = 12.0;

/// Customers anywhere in a square of side 70, and depots in its middle part, much as in Cordeau's files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Plane {
    customers: usize,
    depots: usize,
    tours: usize,
}

impl Plane {
    /// Sets the sizes.
    pub fn new(customers: usize, depots: usize, tours: usize) -> Self {
        Self {
            customers,
            depots,
            tours,
        }
    }

    /// An instance with straight-line distances.
    ///
    /// # Errors
    /// If there is no depot or no tour, or there are far too many points.
    pub fn generate(&self, seed: u64) -> Result<Instance, Error> {
        OutOfRange::if_vast(
            "the number of points",
            self.customers.saturating_add(self.depots),
        )?;
        let mut random = random_stream(seed, 0);
        let mut points = |count: usize, margin: f64| {
            let mut coordinate = || random.random_range(margin..SIDE - margin);
            (0..count)
                .map(|_| Point::planar(coordinate(), coordinate()))
                .collect()
        };
        Instance::from_points(
            Metric::Euclidean,
            points(self.customers, 0.0),
            points(self.depots, DEPOT_MARGIN),
            self.tours,
        )
    }
}
