mod rules;
mod symmetrise;
mod ways;

pub use rules::Minimise;
use rules::Rules;
pub(crate) use rules::tolerated;
use solve_core::{Distances, LARGEST_VALUE, Metric, Point};
pub use symmetrise::Symmetrise;

use crate::legs::{Legs, pairs_among};
use crate::{Error, Infeasibility};

const DEFAULT_MIN_STOPS: usize = 2;

/// Customers, depots, the number of tours, and the rules that they keep.
///
/// Customers and depots each count from 0. As nodes, the customers come first and the depots after them.
#[derive(Clone, Debug)]
pub struct Instance {
    legs: Legs,
    customers: usize,
    depots: usize,
    tours: usize,
    min_stops: usize,
    rules: Rules,
}

impl Instance {
    /// Measures from points, which never become a matrix.
    ///
    /// # Errors
    /// If there is no depot or no tour, or a coordinate is not finite.
    pub fn from_points(
        metric: Metric,
        customers: Vec<Point>,
        depots: Vec<Point>,
        tours: usize,
    ) -> Result<Self, Error> {
        let depot_count = depots.len();
        let points = [customers, depots].concat();
        if let Some(node) = points
            .iter()
            .position(|point| point.magnitude() > LARGEST_VALUE)
        {
            return Err(Error::Instance(format!(
                "a coordinate of node {node} is out of range"
            )));
        }
        let legs = Legs::new(Distances::among_points(metric, points));
        Self::new(legs, depot_count, tours)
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
            return Err(Error::Instance(format!(
                "row {row} does not have {nodes} distances"
            )));
        }
        let legs = symmetrise.matrix(nodes, depots, |from, to| rows[from].as_ref()[to])?;
        Self::new(legs, depots, tours)
    }

    /// Takes triples of two nodes and their distance, where the last `depots` of the `nodes` are the depots.
    /// A pair that is listed one way only serves both ways, unless [`Symmetrise::KeepDirections`] finds that
    /// others differ by direction. One that is left out cannot be used. Loops and pairs of depots are
    /// ignored. The list does not become a matrix unless it is complete.
    ///
    /// # Errors
    /// As [`from_matrix`](Self::from_matrix), or if a node does not exist or a direction is listed twice.
    pub fn from_pairs(
        nodes: usize,
        pairs: impl IntoIterator<Item = (usize, usize, f64)>,
        depots: usize,
        tours: usize,
        symmetrise: Symmetrise,
    ) -> Result<Self, Error> {
        require_sizes(nodes, depots, tours)?;
        Self::new(symmetrise.pairs(nodes, depots, pairs)?, depots, tours)
    }

    /// Picks the customers and the depots from places that are both the origins and the destinations of
    /// `distances`.
    ///
    /// # Errors
    /// Those of the constructor for that kind of distances.
    #[doc(hidden)]
    pub fn from_distances(
        distances: &Distances,
        customers: &[usize],
        depots: &[usize],
        tours: usize,
        symmetrise: Symmetrise,
    ) -> Result<Self, Error> {
        if let Some(geometry) = distances.geometry() {
            let points = |places: &[usize]| places.iter().map(|&at| geometry.origins[at]).collect();
            return Self::from_points(geometry.metric, points(customers), points(depots), tours);
        }
        let places = [customers, depots].concat();
        if distances.has_gaps() {
            let pairs = pairs_among(distances, &places);
            return Self::from_pairs(places.len(), pairs, depots.len(), tours, symmetrise);
        }
        let distance = |from: usize, to: usize| distances.between(places[from], places[to]);
        Self::new(
            symmetrise.matrix(places.len(), depots.len(), distance)?,
            depots.len(),
            tours,
        )
    }

    fn new(legs: Legs, depots: usize, tours: usize) -> Result<Self, Error> {
        let nodes = legs.distances.origins();
        require_sizes(nodes, depots, tours)?;
        Ok(Self {
            legs,
            customers: nodes - depots,
            depots,
            tours,
            min_stops: DEFAULT_MIN_STOPS,
            rules: Rules::default(),
        })
    }

    /// Sets the fewest customers that a tour visits, which is 2 at first. With 1, a tour may go to one
    /// customer and straight back, and that leg counts twice.
    ///
    /// # Errors
    /// If it is 0.
    pub fn with_min_stops(self, min_stops: usize) -> Result<Self, Error> {
        if min_stops == 0 {
            return Err(Error::Instance(
                "a tour must have at least 1 stop, not 0".into(),
            ));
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

    /// Where the customers and the depots lie, if the distances come from points.
    pub fn points(&self) -> Option<(&[Point], &[Point])> {
        let (_, points) = self.geometry()?;
        Some(points.split_at(self.customers))
    }

    /// The metric and each node's point, if the distances come from points.
    pub(crate) fn geometry(&self) -> Option<(Metric, &[Point])> {
        let geometry = self.legs.distances.geometry()?;
        Some((geometry.metric, geometry.origins))
    }

    /// The number of tours: k.
    pub fn tours(&self) -> usize {
        self.tours
    }

    /// The fewest customers that a tour visits.
    pub fn min_stops(&self) -> usize {
        self.min_stops
    }

    /// The most tours of a solution that can have one stop. If all k do, they visit only k customers.
    pub(crate) fn most_one_stop_tours(&self) -> usize {
        let tours = *self.tour_counts().end();
        match self.min_stops {
            1 if self.customers == tours => tours,
            1 => tours - 1,
            _ => 0,
        }
    }

    /// Whether some distance differs from that of the way back.
    pub fn is_directed(&self) -> bool {
        self.legs.is_directed
    }

    /// The distance from one node to another, or infinity if the pair cannot be used or there is no such node.
    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        self.legs.length(from, to)
    }

    #[inline]
    pub(crate) fn to_depot(&self, customer: usize, depot: usize) -> f64 {
        self.distance(customer, self.customers.saturating_add(depot))
    }

    /// Whether every distance and stop time is a whole number, so that a bound may be rounded up.
    pub(crate) fn is_whole(&self) -> bool {
        self.legs.distances.are_whole()
            && (0..self.customers).all(|customer| self.stop_time(customer).fract() == 0.0)
    }

    /// The list of legs, if it has gaps.
    pub(crate) fn legs(&self) -> Option<&Legs> {
        self.legs.distances.has_gaps().then_some(&self.legs)
    }

    pub(crate) fn require_enough_customers(&self) -> Result<(), Error> {
        let Self {
            min_stops,
            customers,
            ..
        } = *self;
        let tours = *self.tour_counts().start();
        if tours.saturating_mul(min_stops) > customers {
            Err(Infeasibility::TooFewCustomers {
                tours,
                min_stops,
                customers,
            }
            .into())
        } else {
            Ok(())
        }
    }
}

fn require_sizes(nodes: usize, depots: usize, tours: usize) -> Result<(), Error> {
    if depots == 0 || depots > nodes || tours == 0 || nodes > i32::MAX as usize {
        return Err(Error::Instance(format!(
            "{nodes} nodes with {depots} depots and {tours} tours are no instance"
        )));
    }
    Ok(())
}
