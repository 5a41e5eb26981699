//! Random instances. The same seed always gives the same instance.

use std::ops::{Range, RangeInclusive};

use rand::RngExt;
use solve_core::{Metric, Point, random_stream};

use crate::{Error, Instance, OutOfRange, ServiceCosts};

/// The side of the square, which is what a unit of demand pays to cross it.
const SIDE: f64 = 10.0;
const DEMANDS: RangeInclusive<i32> = 5..=35;
/// The capacities before they are scaled to the ratio.
const SIZES: Range<f64> = 10.0..160.0;
/// A price is a part that any site pays, and another times the root of its size.
const BASE_PRICES: Range<f64> = 0.0..90.0;
const PRICES_PER_ROOT: Range<f64> = 100.0..110.0;
const DEFAULT_RATIO: f64 = 3.0;

/// Sites and clients in a square, with whole demands that weigh the distances. A larger site costs less
/// for each unit of its capacity.
///
/// Source: Cornuéjols, Sridharan and Thizy, "A comparison of heuristics and relaxations for the
/// capacitated plant location problem".
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Plane {
    sites: usize,
    clients: usize,
    ratio: f64,
}

impl Plane {
    /// All sites together hold three times the demand.
    pub fn new(sites: usize, clients: usize) -> Self {
        Self {
            sites,
            clients,
            ratio: DEFAULT_RATIO,
        }
    }

    /// Sets how many times the demand all sites together hold.
    pub fn ratio(self, ratio: f64) -> Self {
        Self { ratio, ..self }
    }

    /// An instance, which may be infeasible if the ratio is near 1 or the sites are small.
    ///
    /// # Errors
    /// If there are no sites or clients or far too many, or the ratio is negative.
    pub fn generate(&self, seed: u64) -> Result<Instance, Error> {
        OutOfRange::if_vast("the number of sites", self.sites)?;
        OutOfRange::if_vast("the number of clients", self.clients)?;
        let mut random = random_stream(seed, 0);
        let mut points = |count: usize| -> Vec<Point> {
            let mut coordinate = || random.random_range(0.0..SIDE);
            (0..count)
                .map(|_| Point::planar(coordinate(), coordinate()))
                .collect()
        };
        let costs =
            ServiceCosts::from_points(Metric::Euclidean, points(self.sites), points(self.clients))?;
        let demands: Vec<f64> = (0..self.clients)
            .map(|_| random.random_range(DEMANDS).into())
            .collect();

        let sizes: Vec<f64> = (0..self.sites)
            .map(|_| random.random_range(SIZES))
            .collect();
        let price = |size: &f64| {
            random.random_range(BASE_PRICES) + random.random_range(PRICES_PER_ROOT) * size.sqrt()
        };
        let prices = sizes.iter().map(price).collect();
        let scale = self.ratio * demands.iter().sum::<f64>() / sizes.iter().sum::<f64>();
        let capacities = sizes.iter().map(|size| (scale * size).ceil()).collect();
        let costs = costs.with_weights(demands.clone())?;
        Instance::new(prices, capacities, demands, costs)
    }
}
