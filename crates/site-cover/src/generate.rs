//! Random places. The same seed always gives the same ones.

use std::ops::RangeInclusive;

use rand::RngExt;
use solve_core::{Metric, Point, random_stream};

use crate::{Error, OutOfRange, ServiceCosts};

const SIDE: f64 = 1000.0;
const WEIGHTS: RangeInclusive<i32> = 1..=100;

/// Points in a square of side 1,000. Each is a site, and a client with a weight from 1 to 100.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Plane {
    points: usize,
}

impl Plane {
    /// So many points.
    pub fn new(points: usize) -> Self {
        Self { points }
    }

    /// The places, about which an [`Instance`](crate::Instance) can ask any of its questions.
    ///
    /// # Errors
    /// If there are no points, or far too many.
    pub fn generate(&self, seed: u64) -> Result<ServiceCosts, Error> {
        OutOfRange::if_vast("the number of points", self.points)?;
        let mut random = random_stream(seed, 0);
        let mut coordinate = || random.random_range(0.0..SIDE);
        let points = (0..self.points).map(|_| Point::planar(coordinate(), coordinate()));
        let points: Vec<Point> = points.collect();
        let weights = (0..self.points).map(|_| random.random_range(WEIGHTS).into());
        let costs = ServiceCosts::from_points(Metric::Euclidean, points.clone(), points)?;
        Ok(costs.with_weights(weights.collect())?)
    }
}
