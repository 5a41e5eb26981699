use std::borrow::Cow;

use solve_core::{LARGEST_VALUE, Metric, NearestIndex, Point};

use crate::legs::Legs;
use crate::{Error, Infeasibility};

/// Fewer customers than this are in the cache in any order.
const LEAST_REORDERED: usize = 2000;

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
    Legs(Legs),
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

impl Symmetrise {
    fn combine(self, from: usize, to: usize, there: f64, back: f64) -> Result<f64, Error> {
        if let Some(value) = [there, back]
            .into_iter()
            .find(|value| !(0.0..=LARGEST_VALUE).contains(value))
        {
            return Err(Error::Instance(format!(
                "the distance between nodes {from} and {to} is {value}, which is out of range"
            )));
        }
        match self {
            Self::Never if there != back => Err(Error::Asymmetric {
                from,
                to,
                there,
                back,
            }),
            Self::Mean => Ok(there.midpoint(back).abs()),
            Self::Never | Self::Max => Ok(there.max(back).abs()),
        }
    }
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
        let (depot_count, points) = (depots.len(), [customers, depots].concat());
        if let Some(node) = points
            .iter()
            .position(|point| point.magnitude() > LARGEST_VALUE)
        {
            return Err(Error::Instance(format!(
                "a coordinate of node {node} is out of range"
            )));
        }
        Self::new(
            points.len(),
            depot_count,
            tours,
            Distances::Points(metric, points),
        )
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
        let mut matrix = vec![0.0; nodes * nodes];
        for (from, to) in (0..nodes).flat_map(|from| (from + 1..nodes).map(move |to| (from, to))) {
            let (there, back) = (rows[from].as_ref()[to], rows[to].as_ref()[from]);
            let distance = symmetrise.combine(from, to, there, back)?;
            (matrix[from * nodes + to], matrix[to * nodes + from]) = (distance, distance);
        }
        Self::new(nodes, depots, tours, Distances::Matrix(matrix))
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
        let empty = Self::new(nodes, depots, tours, Distances::Matrix(Vec::new()))?;
        let mut pairs: Vec<_> = pairs
            .into_iter()
            .filter(|&(from, to, _)| from != to)
            .collect();
        let ends = |&(from, to, _): &(usize, usize, f64)| (from.min(to), from.max(to));
        pairs.sort_unstable_by_key(|pair| (ends(pair), pair.0));
        let mut legs = Vec::new();
        for listed in pairs.chunk_by(|left, right| ends(left) == ends(right)) {
            let ((low, high), there, back) =
                (ends(&listed[0]), listed[0], listed[listed.len() - 1]);
            if high >= nodes || listed.windows(2).any(|twins| twins[0].0 == twins[1].0) {
                return Err(Error::Instance(format!(
                    "the pair of nodes {low} and {high} is repeated, or does not exist"
                )));
            } else if low < empty.customers {
                legs.push((
                    low as u32,
                    high as u32,
                    symmetrise.combine(there.0, there.1, there.2, back.2)?,
                ));
            }
        }
        let pairs_among = |count: usize| count * (count - 1) / 2;
        if legs.is_empty() || legs.len() < pairs_among(nodes) - pairs_among(depots) {
            return Ok(Self {
                distances: Distances::Legs(Legs::new(nodes, legs)),
                ..empty
            });
        }
        let mut matrix = vec![0.0; nodes * nodes];
        for (from, to, length) in legs
            .into_iter()
            .map(|(from, to, length)| (from as usize, to as usize, length))
        {
            (matrix[from * nodes + to], matrix[to * nodes + from]) = (length, length);
        }
        Ok(Self {
            distances: Distances::Matrix(matrix),
            ..empty
        })
    }

    fn new(nodes: usize, depots: usize, tours: usize, distances: Distances) -> Result<Self, Error> {
        if depots == 0 || depots > nodes || tours == 0 || nodes > i32::MAX as usize {
            return Err(Error::Instance(format!(
                "{nodes} nodes with {depots} depots and {tours} tours are no instance"
            )));
        }
        Ok(Self {
            distances,
            customers: nodes - depots,
            depots,
            tours,
            min_stops: 2,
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
        match &self.distances {
            Distances::Points(_, points) => Some(points.split_at(self.customers)),
            _ => None,
        }
    }

    /// The metric and each node's point, if the distances come from points.
    pub(crate) fn geometry(&self) -> Option<(Metric, &[Point])> {
        match &self.distances {
            Distances::Points(metric, points) => Some((*metric, points)),
            _ => None,
        }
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
        let nodes = self.customers + self.depots;
        match &self.distances {
            _ if from >= nodes || to >= nodes => f64::INFINITY,
            Distances::Matrix(matrix) => matrix[from * nodes + to],
            Distances::Legs(legs) => legs.length(from, to),
            Distances::Points(metric, points) => metric.distance(points[from], points[to]),
        }
    }

    #[inline]
    pub(crate) fn to_depot(&self, customer: usize, depot: usize) -> f64 {
        self.distance(customer, self.customers.saturating_add(depot))
    }

    /// Whether every distance is a whole number, so that a bound may be rounded up.
    pub(crate) fn is_whole(&self) -> bool {
        let are_whole = |all: &[f64]| all.iter().all(|distance| distance.fract() == 0.0);
        match &self.distances {
            Distances::Matrix(all) => are_whole(all),
            Distances::Legs(legs) => are_whole(legs.lengths.values()),
            Distances::Points(metric, _) => metric.is_whole(),
        }
    }

    /// For many points: the instance with neighbouring customers numbered alike, and each one's old number.
    pub(crate) fn in_spatial_order(&self) -> Option<(Self, Vec<usize>)> {
        let Distances::Points(metric, points) = &self.distances else {
            return None;
        };
        let (customers, depots) =
            Some(points.split_at(self.customers)).filter(|_| self.customers >= LEAST_REORDERED)?;
        let order: Vec<usize> = NearestIndex::new(customers.iter().copied().enumerate())
            .order()
            .collect();
        let points = order
            .iter()
            .map(|&old| customers[old])
            .chain(depots.iter().copied())
            .collect();
        Some((
            Self {
                distances: Distances::Points(*metric, points),
                ..*self
            },
            order,
        ))
    }

    /// The list of legs, if it has gaps.
    pub(crate) fn legs(&self) -> Option<&Legs> {
        if let Distances::Legs(legs) = &self.distances {
            Some(legs)
        } else {
            None
        }
    }

    /// The instance with a length for each missing leg that exceeds that of any solution, and that length.
    ///
    /// # Errors
    /// If some customers lack the legs that a visit takes.
    pub(crate) fn with_penalties(&self) -> Result<(Cow<'_, Self>, f64), Error> {
        let Some(legs) = self.legs() else {
            return Ok((Cow::Borrowed(self), f64::INFINITY));
        };
        let is_stranded = |customer: &usize| match legs.neighbours(*customer) {
            // A tour of one stop goes out and back on one leg to a depot.
            [.., last] if self.min_stops == 1 && *last as usize >= self.customers => false,
            [first, _, ..] => *first as usize >= self.customers,
            _ => true,
        };
        let stranded: Vec<usize> = (0..self.customers).filter(is_stranded).collect();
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
        Ok((
            Cow::Owned(Self {
                distances: Distances::Legs(Legs {
                    missing,
                    ..legs.clone()
                }),
                ..*self
            }),
            missing,
        ))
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
