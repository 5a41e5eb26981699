mod symmetrise;

use std::borrow::Cow;

use solve_core::{Distances, LARGEST_VALUE, Metric, NearestIndex, Point};
pub use symmetrise::Symmetrise;

use crate::legs::Legs;
use crate::{Error, Infeasibility};

/// Fewer customers than this are in the cache in any order.
const LEAST_REORDERED: usize = 2000;
const DEFAULT_MIN_STOPS: usize = 2;

/// Customers, depots, and the number of tours.
///
/// Customers and depots each count from 0. As nodes, the customers come first and the depots after them.
#[derive(Clone, Debug)]
pub struct Instance {
    legs: Legs,
    customers: usize,
    depots: usize,
    tours: usize,
    min_stops: usize,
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
        Self::new(Distances::among_points(metric, points), depot_count, tours)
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
        let distances = symmetrise.matrix(nodes, |from, to| rows[from].as_ref()[to])?;
        Self::new(distances, depots, tours)
    }

    /// Takes triples of two nodes and their distance, where the last `depots` of the `nodes` are the depots.
    /// A pair that is listed one way only serves both ways, and one that is left out cannot be used. Loops
    /// and pairs of depots are ignored. The list does not become a matrix unless it is complete.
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
            symmetrise.matrix(places.len(), distance)?,
            depots.len(),
            tours,
        )
    }

    fn new(distances: Distances, depots: usize, tours: usize) -> Result<Self, Error> {
        let nodes = distances.origins();
        require_sizes(nodes, depots, tours)?;
        Ok(Self {
            legs: Legs::new(distances),
            customers: nodes - depots,
            depots,
            tours,
            min_stops: DEFAULT_MIN_STOPS,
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
        match self.min_stops {
            1 if self.customers == self.tours => self.tours,
            1 => self.tours - 1,
            _ => 0,
        }
    }

    /// The distance between two nodes, or infinity if the pair cannot be used or there is no such node.
    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        self.legs.length(from, to)
    }

    #[inline]
    pub(crate) fn to_depot(&self, customer: usize, depot: usize) -> f64 {
        self.distance(customer, self.customers.saturating_add(depot))
    }

    /// Whether every distance is a whole number, so that a bound may be rounded up.
    pub(crate) fn is_whole(&self) -> bool {
        self.legs.distances.are_whole()
    }

    /// For many points: the instance with neighbouring customers numbered alike, and each one's old number.
    pub(crate) fn in_spatial_order(&self) -> Option<(Self, Vec<usize>)> {
        let (metric, points) = self.geometry()?;
        if self.customers < LEAST_REORDERED {
            return None;
        }
        let (customers, depots) = points.split_at(self.customers);
        let index = NearestIndex::new(customers.iter().copied().enumerate());
        let order: Vec<usize> = index.order().collect();
        let mut points: Vec<Point> = order.iter().map(|&old| customers[old]).collect();
        points.extend(depots);
        let legs = Legs::new(Distances::among_points(metric, points));
        Some((Self { legs, ..*self }, order))
    }

    /// The list of legs, if it has gaps.
    pub(crate) fn legs(&self) -> Option<&Legs> {
        self.legs.distances.has_gaps().then_some(&self.legs)
    }

    /// The instance with a length for each missing leg that exceeds that of any solution, and that length.
    ///
    /// # Errors
    /// If some customers lack the legs that a visit takes.
    pub(crate) fn with_missing_legs_filled(&self) -> Result<(Cow<'_, Self>, f64), Error> {
        let Some(legs) = self.legs() else {
            return Ok((Cow::Borrowed(self), f64::INFINITY));
        };
        let stranded: Vec<usize> = (0..self.customers)
            .filter(|&customer| !self.can_visit(customer))
            .collect();
        if !stranded.is_empty() {
            return Err(Infeasibility::Stranded(stranded).into());
        }
        let longest = |node| {
            legs.neighbours(node)
                .iter()
                .map(|&to| legs.length(node, to as usize))
                .fold(0.0, f64::max)
        };
        // Every leg ends at a customer, and tours meet each customer twice: length ≤ 2 Σ longest.
        let most = 2.0 * (0..self.customers).map(longest).sum::<f64>();
        let missing = if most > 0.0 { 2.0 * most } else { 1.0 };
        let legs = Legs {
            missing,
            ..legs.clone()
        };
        Ok((Cow::Owned(Self { legs, ..*self }), missing))
    }

    /// Whether the legs that are listed at a customer can take a tour there and away again.
    fn can_visit(&self, customer: usize) -> bool {
        let neighbours = self.legs.neighbours(customer);
        let is_depot = |node: &u32| *node as usize >= self.customers;
        // A tour of one stop goes out and back on one leg to a depot. The depots are listed last.
        if self.min_stops == 1 && neighbours.last().is_some_and(is_depot) {
            return true;
        }
        // A longer tour takes two legs here, and at least one of them leads to a customer.
        neighbours.len() >= 2 && !is_depot(&neighbours[0])
    }

    pub(crate) fn require_enough_customers(&self) -> Result<(), Error> {
        let Self {
            tours,
            min_stops,
            customers,
            ..
        } = *self;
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

/// The pairs with both ends among `places`, each end under its position there.
fn pairs_among(distances: &Distances, places: &[usize]) -> Vec<(usize, usize, f64)> {
    let mut positions = vec![None; distances.origins()];
    for (position, &place) in places.iter().enumerate() {
        positions[place] = Some(position);
    }
    let mut pairs = Vec::new();
    for (from, &place) in places.iter().enumerate() {
        distances.visit_row(place, |destination, distance| {
            if let Some(to) = positions[destination] {
                pairs.push((from, to, distance));
            }
        });
    }
    pairs
}
