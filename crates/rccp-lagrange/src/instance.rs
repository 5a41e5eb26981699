use solve_core::{Metric, Point};

use crate::Error;

/// No distance or coordinate may exceed this, so that no sum overflows.
const LARGEST_VALUE: f64 = 1e50;

/// Customers, depots, and the number of tours.
///
/// Customers and depots each count from 0. As nodes, the customers come first and the depots after them.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(crate) distances: Distances,
    customers: usize,
    depots: usize,
    tours: usize,
    min_stops: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Distances {
    Matrix(Vec<f64>),
    Points(Metric, Vec<Point>),
}

/// What to make of a matrix whose two directions differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetrise {
    /// Refuse it.
    #[default]
    Never,
    /// Use the mean of the two.
    Mean,
    /// Use the larger of the two.
    Max,
}

impl Instance {
    /// Measures from points, which never become a matrix.
    ///
    /// # Errors
    /// If there is no depot or no tour, or a coordinate is not finite.
    pub fn from_points(metric: Metric, customers: Vec<Point>, depots: Vec<Point>, tours: usize) -> Result<Self, Error> {
        let (depot_count, points) = (depots.len(), [customers, depots].concat());
        if let Some(node) = points.iter().position(|point| point.magnitude() > LARGEST_VALUE) {
            return Err(Error::Instance(format!("a coordinate of node {node} is out of range")));
        }
        Self::new(points.len(), depot_count, tours, Distances::Points(metric, points))
    }

    /// Takes a square matrix whose last `depots` nodes are the depots. It need not be metric, and its
    /// diagonal is ignored.
    ///
    /// # Errors
    /// If there is no depot or no tour, or the matrix is not square, is refused as asymmetric, or has a
    /// distance that is negative or not finite.
    pub fn from_matrix(
        rows: &[impl AsRef<[f64]>],
        depots: usize,
        tours: usize,
        symmetrise: Symmetrise,
    ) -> Result<Self, Error> {
        let nodes = rows.len();
        if let Some(row) = rows.iter().position(|row| row.as_ref().len() != nodes) {
            return Err(Error::Instance(format!("row {row} does not have {nodes} distances")));
        }
        let mut matrix = vec![0.0; nodes * nodes];
        for (from, to) in (0..nodes).flat_map(|from| (from + 1..nodes).map(move |to| (from, to))) {
            let (there, back) = (rows[from].as_ref()[to], rows[to].as_ref()[from]);
            if let Some(value) = [there, back].into_iter().find(|value| !(0.0..=LARGEST_VALUE).contains(value)) {
                return Err(Error::Instance(format!(
                    "the distance between nodes {from} and {to} is {value}, which is out of range"
                )));
            }
            let distance = match symmetrise {
                Symmetrise::Never if there != back => return Err(Error::Asymmetric { from, to, there, back }),
                Symmetrise::Mean => there.midpoint(back),
                Symmetrise::Never | Symmetrise::Max => there.max(back),
            };
            (matrix[from * nodes + to], matrix[to * nodes + from]) = (distance.abs(), distance.abs());
        }
        Self::new(nodes, depots, tours, Distances::Matrix(matrix))
    }

    fn new(nodes: usize, depots: usize, tours: usize, distances: Distances) -> Result<Self, Error> {
        if depots == 0 || depots > nodes || tours == 0 || nodes > i32::MAX as usize {
            return Err(Error::Instance(format!(
                "{nodes} nodes with {depots} depots and {tours} tours are no instance"
            )));
        }
        Ok(Self { distances, customers: nodes - depots, depots, tours, min_stops: 2 })
    }

    /// Sets the fewest customers that a tour visits, which is 2 at first.
    ///
    /// # Errors
    /// If it is below 2: the bounds count on a tour's first and last customers being different.
    pub fn with_min_stops(self, min_stops: usize) -> Result<Self, Error> {
        if min_stops < 2 {
            return Err(Error::Instance(format!("a tour must have at least 2 stops, not {min_stops}")));
        }
        Ok(Self { min_stops, ..self })
    }

    /// The number of customers.
    pub fn customers(&self) -> usize {
        self.customers
    }

    /// The number of depots.
    pub fn depots(&self) -> usize {
        self.depots
    }

    /// The number of tours: k.
    pub fn tours(&self) -> usize {
        self.tours
    }

    /// The fewest customers that a tour visits.
    pub fn min_stops(&self) -> usize {
        self.min_stops
    }

    /// The distance between two nodes, or infinity if there is no such node.
    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        let nodes = self.customers + self.depots;
        match &self.distances {
            _ if from >= nodes || to >= nodes => f64::INFINITY,
            Distances::Matrix(matrix) => matrix[from * nodes + to],
            Distances::Points(metric, points) => metric.distance(points[from], points[to]),
        }
    }

    #[inline]
    pub(crate) fn to_depot(&self, customer: usize, depot: usize) -> f64 {
        self.distance(customer, self.customers.saturating_add(depot))
    }

    /// Whether every distance is a whole number, so that a bound may be rounded up.
    pub(crate) fn is_whole(&self) -> bool {
        match &self.distances {
            Distances::Matrix(matrix) => matrix.iter().all(|distance| distance.fract() == 0.0),
            Distances::Points(metric, _) => metric.is_whole(),
        }
    }

    pub(crate) fn require_enough_customers(&self) -> Result<(), Error> {
        let Self { tours, min_stops, customers, .. } = *self;
        if tours.saturating_mul(min_stops) > customers {
            Err(Error::Infeasible { tours, min_stops, customers })
        } else {
            Ok(())
        }
    }
}
