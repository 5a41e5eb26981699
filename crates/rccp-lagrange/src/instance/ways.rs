//! What the solvers ask of an instance's legs, and the instances that they make of it.

use std::borrow::Cow;

use rayon::prelude::*;
use solve_core::{Distances, NearestIndex};

use super::{DEFAULT_MIN_STOPS, Rules};
use crate::legs::Legs;
use crate::{Error, Infeasibility, Instance};

/// Fewer customers than this are in the cache in any order.
const LEAST_REORDERED: usize = 2000;

impl Instance {
    /// What a tour's length gains by going from one node straight to another. A tour without stops goes
    /// from its depot to its depot.
    #[inline]
    pub(crate) fn leg(&self, from: usize, to: usize) -> f64 {
        let is_free = to >= self.customers && (from >= self.customers || !self.returns());
        if is_free {
            0.0
        } else {
            self.distance(from, to)
        }
    }

    /// Visits each node to which a leg is listed, with its length.
    #[inline]
    pub(crate) fn visit_legs(&self, from: usize, visit: impl FnMut(usize, f64)) {
        self.legs.distances.visit_row(from, visit);
    }

    /// The depots that may send a tour.
    pub(crate) fn usable_depots(&self) -> Vec<usize> {
        let has_vehicles = |depot: &usize| self.vehicles(*depot) != Some(0);
        (0..self.depots).filter(has_vehicles).collect()
    }

    /// Each customer's shortest leg from a usable depot.
    pub(crate) fn direct_ways_out(&self) -> Vec<f64> {
        let depots = self.usable_depots();
        let distances = &self.legs.distances;
        let is_usable = |node: usize| {
            node.checked_sub(self.customers)
                .is_some_and(|depot| depots.binary_search(&depot).is_ok())
        };
        let indexed = self
            .geometry()
            .map(|_| distances.destination_set(is_usable));
        let way_out = |customer: usize| match &indexed {
            Some(depots) => {
                let nearest = distances.nearest(customer, depots, f64::INFINITY, 1);
                nearest.first().map_or(f64::INFINITY, |&(length, _)| length)
            }
            None => {
                let lengths = depots
                    .iter()
                    .map(|depot| self.distance(self.customers + depot, customer));
                lengths.fold(f64::INFINITY, f64::min)
            }
        };
        (0..self.customers).into_par_iter().map(way_out).collect()
    }

    /// What each customer's way back to a usable depot adds at least, if that is one leg.
    pub(crate) fn direct_ways_back(&self) -> Vec<f64> {
        if !self.returns() {
            vec![0.0; self.customers]
        } else if self.is_directed() {
            self.reversed().direct_ways_out()
        } else {
            self.direct_ways_out()
        }
    }

    /// For each customer, the least that the two legs of a visit between two other customers can measure.
    /// A leg that it lacks counts as 0.
    pub(crate) fn shortest_legs(&self) -> Vec<[f64; 2]> {
        let distances = &self.legs.distances;
        let customers = distances.destination_set(|node| node < self.customers);
        let nearest_two = |distances: &Distances, from: usize| {
            let nearest = distances.nearest(from, &customers, f64::INFINITY, 3);
            let mut others = nearest.into_iter().filter(|&(_, to)| to != from);
            [(); 2].map(|()| others.next().map_or(0.0, |(length, _)| length))
        };
        let reversed = self.is_directed().then(|| self.reversed());
        let of_customer = |customer: usize| match (nearest_two(distances, customer), &reversed) {
            ([onward, _], Some(reversed)) => {
                [nearest_two(&reversed.legs.distances, customer)[0], onward]
            }
            (two, None) => two,
        };
        (0..self.customers)
            .into_par_iter()
            .map(of_customer)
            .collect()
    }

    /// No solution's total is above this.
    pub(crate) fn greatest_total(&self) -> f64 {
        let mut longest = vec![0.0_f64; self.customers + self.depots];
        if self.legs().is_none() {
            longest.fill(self.legs.distances.upper_bound());
        } else {
            for from in 0..longest.len() {
                self.visit_legs(from, |to, length| {
                    longest[from] = longest[from].max(length);
                    longest[to] = longest[to].max(length);
                });
            }
        }
        // Every leg ends at a customer, and tours meet each customer twice: travel ≤ 2 Σ longest.
        2.0 * longest[..self.customers].iter().sum::<f64>() + self.all_stop_times()
    }

    /// For many points: the instance with neighbouring customers numbered alike, and each one's old number.
    pub(crate) fn in_spatial_order(&self) -> Option<(Self, Vec<usize>)> {
        let (customers, _) = self.points()?;
        if self.customers < LEAST_REORDERED {
            return None;
        }
        let index = NearestIndex::new(customers.iter().copied().enumerate());
        let order: Vec<usize> = index.order().collect();
        let depots = self.customers..self.customers + self.depots;
        let nodes: Vec<usize> = order.iter().copied().chain(depots).collect();
        let renumbered = Self {
            legs: self.legs.among(&nodes),
            rules: self.rules.renumbered(&order),
            ..*self
        };
        Some((renumbered, order))
    }

    /// The travelling salesman problem of a depot and some stops, which are numbered in their order.
    pub(crate) fn one_plain_tour(&self, depot: usize, stops: &[usize]) -> Self {
        let nodes = [stops, &[self.customers + depot]].concat();
        Self {
            legs: self.legs.among(&nodes),
            customers: stops.len(),
            depots: 1,
            tours: 1,
            min_stops: DEFAULT_MIN_STOPS,
            rules: Rules::default(),
        }
    }

    /// The instance with every leg turned round.
    pub(crate) fn reversed(&self) -> Self {
        self.with_legs(self.legs.reversed())
    }

    /// The instance in which each leg measures as little as the shorter of its two directions.
    pub(crate) fn undirected(&self) -> Cow<'_, Self> {
        match self.is_directed() {
            true => Cow::Owned(self.with_legs(self.legs.undirected())),
            false => Cow::Borrowed(self),
        }
    }

    /// The instance with a length for each missing leg that is twice that of any solution, and that length.
    pub(crate) fn with_missing_legs_filled(&self) -> (Cow<'_, Self>, f64) {
        let Some(legs) = self.legs() else {
            return (Cow::Borrowed(self), f64::INFINITY);
        };
        let most = self.greatest_total();
        let missing = if most > 0.0 { 2.0 * most } else { 1.0 };
        let legs = Legs {
            missing,
            ..legs.clone()
        };
        (Cow::Owned(self.with_legs(legs)), missing)
    }

    fn with_legs(&self, legs: Legs) -> Self {
        let rules = self.rules.clone();
        Self {
            legs,
            rules,
            ..*self
        }
    }

    /// Looks only at lists of legs that serve both ways, for tours that return.
    ///
    /// # Errors
    /// If some customers lack the legs that a visit takes.
    pub(crate) fn require_legs_for_each_visit(&self) -> Result<(), Error> {
        if self.legs().is_none() || self.is_directed() || !self.returns() {
            return Ok(());
        }
        let stranded: Vec<usize> = (0..self.customers)
            .filter(|&customer| !self.can_visit(customer))
            .collect();
        if stranded.is_empty() {
            Ok(())
        } else {
            Err(Infeasibility::Stranded(stranded).into())
        }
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
}
