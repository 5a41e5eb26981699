//! Random instances. The same seed always gives the same instance.

use rand::RngExt;
use solve_core::{Metric, Point, random_stream};

use crate::{Error, Instance, OutOfRange, ServiceCosts};

const SIDE: f64 = 1000.0;
const MOST_DEMAND: i32 = 100;
const DEFAULT_FILL: f64 = 0.8;

/// Points in a square of side 1,000, each a client and a site, with whole demands from 1 to 100 and one
/// capacity for all. As in the public instances, demands do not weigh the distances.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Plane {
    points: usize,
    count: usize,
    fill: f64,
}

impl Plane {
    /// `count` of `points` sites open, and the demand fills 80% of their capacity.
    pub fn new(points: usize, count: usize) -> Self {
        Self {
            points,
            count,
            fill: DEFAULT_FILL,
        }
    }

    /// Sets the part of the open sites' capacity that the demand fills.
    pub fn fill(self, fill: f64) -> Self {
        Self { fill, ..self }
    }

    /// An instance, which may be infeasible if the fill is near 1.
    ///
    /// # Errors
    /// If there are no points or far too many, the count is 0, or the fill is not positive.
    pub fn generate(&self, seed: u64) -> Result<Instance, Error> {
        OutOfRange::if_vast("the number of points", self.points)?;
        let mut random = random_stream(seed, 0);
        let mut coordinate = || random.random_range(0.0..SIDE);
        let points: Vec<Point> = (0..self.points)
            .map(|_| Point::planar(coordinate(), coordinate()))
            .collect();
        let demands: Vec<f64> = (0..self.points)
            .map(|_| random.random_range(1..=MOST_DEMAND).into())
            .collect();
        let capacity = (demands.iter().sum::<f64>() / self.count as f64 / self.fill).ceil();
        let costs = ServiceCosts::from_points(Metric::Euclidean, points.clone(), points)?;
        Instance::new(costs, self.count)?.with_capacities(demands, vec![capacity; self.points])
    }
}
