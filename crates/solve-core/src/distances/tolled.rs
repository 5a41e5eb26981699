//! Which destinations are cheap for an origin, when each charges a toll on top of the way there.

use std::cell::Cell;

use super::Distances;
use crate::nearest::TolledIndex;
use crate::{Metric, NearestIndex, Point};

/// Among more destinations than this, an index finds the cheap ones faster than a scan.
const MOST_SCANNED: usize = 48;

/// Some destinations with their tolls, prepared for searches.
#[derive(Clone, Debug)]
pub struct Tolled<'a> {
    distances: &'a Distances,
    /// One for each destination, which is infinite unless it is a member.
    tolls: Vec<f64>,
    members: Vec<usize>,
    least_toll: f64,
    index: Option<TolledIndex>,
}

/// What an origin pays at a destination: `per_distance` · distance + `per_toll` · toll.
#[derive(Clone, Copy, Debug)]
pub struct Trip {
    /// The origin.
    pub from: usize,
    /// Finite, and not negative.
    pub per_distance: f64,
    /// Finite, and not negative.
    pub per_toll: f64,
    /// Destinations farther than this are out of reach.
    pub max_distance: f64,
}

impl Trip {
    /// Infinite if the destination is out of reach.
    #[inline]
    fn price(&self, distance: f64, toll: f64) -> f64 {
        if distance <= self.max_distance && distance < f64::INFINITY {
            self.per_distance * distance + self.per_toll * toll
        } else {
            f64::INFINITY
        }
    }
}

impl<'a> Tolled<'a> {
    /// Takes a toll for each destination. Those with an infinite one are left out.
    pub fn new(distances: &'a Distances, tolls: Vec<f64>) -> Self {
        let members: Vec<usize> = (0..tolls.len())
            .filter(|&to| tolls[to].is_finite())
            .collect();
        let geometry = distances.geometry();
        let index = geometry.filter(|_| members.len() > MOST_SCANNED);
        let index = index.map(|geometry| {
            let points = members.iter().map(|&to| (to, geometry.destinations[to]));
            TolledIndex::new(NearestIndex::new(points), &tolls)
        });
        Self {
            distances,
            least_toll: tolls.iter().copied().fold(f64::INFINITY, f64::min),
            tolls,
            members,
            index,
        }
    }

    /// Calls `visit` with each member in reach whose price is at most the limit, its distance and its
    /// price. Each visit returns the limit from then on, which must not be higher.
    #[inline]
    pub fn visit_cheap(
        &self,
        trip: Trip,
        first_limit: f64,
        mut visit: impl FnMut(usize, f64, f64) -> f64,
    ) {
        // With a finite limit, a destination that is out of reach is too dear.
        let first_limit = first_limit.min(f64::MAX);
        let mut limit = first_limit;
        let mut consider = |to: usize, distance: f64, toll: f64| {
            let price = trip.price(distance, toll);
            if price <= limit {
                limit = visit(to, distance, price).min(limit);
            }
            limit
        };
        if let Some(oracle) = self.distances.oracle() {
            // No member's price is below that of its distance with the least toll.
            let limit = Cell::new(first_limit);
            let is_near = |distance| trip.price(distance, self.least_toll) <= limit.get();
            return oracle.visit_near(trip.from, &is_near, &mut |to, distance| {
                if self.tolls[to].is_finite() {
                    limit.set(consider(to, distance, self.tolls[to]));
                }
            });
        }
        match (self.distances.geometry(), &self.index) {
            // The usual metric gets a loop of its own, without a choice in it.
            (Some(geometry), Some(index)) if geometry.metric == Metric::Euclidean => {
                let measure = |from, to| Metric::Euclidean.distance(from, to);
                let place = geometry.origins[trip.from];
                ask_index(index, place, measure, trip, first_limit, consider);
            }
            (Some(geometry), Some(index)) => {
                let measure = |from, to| geometry.metric.distance(from, to);
                let place = geometry.origins[trip.from];
                ask_index(index, place, measure, trip, first_limit, consider);
            }
            _ if self.distances.has_gaps() => {
                self.distances.visit_row(trip.from, |to, distance| {
                    if self.tolls[to].is_finite() {
                        consider(to, distance, self.tolls[to]);
                    }
                })
            }
            _ => {
                for &to in &self.members {
                    consider(to, self.distances.between(trip.from, to), self.tolls[to]);
                }
            }
        }
    }
}

#[inline]
fn ask_index(
    index: &TolledIndex,
    place: Point,
    measure: impl Fn(Point, Point) -> f64,
    trip: Trip,
    limit: f64,
    mut consider: impl FnMut(usize, f64, f64) -> f64,
) {
    let price = |offset, toll| trip.price(measure(offset, Point::planar(0.0, 0.0)), toll);
    index.visit_cheap(place, &price, limit, &mut |to, point, toll| {
        consider(to, measure(place, point), toll)
    });
}
