//! Tours as arrays with running sums, so that any tour made of a few of their pieces is priced at once.
//!
//! From Vidal, Crainic, Gendreau and Prins, "A unified solution framework for multi-attribute vehicle
//! routing problems".

use std::ops::Range;

use super::network::Network;
use super::plan::Fleet;
use super::prices::{Prices, Totals};
use crate::Tour;

/// Some stops in a row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    route: usize,
    start: usize,
    end: usize,
    is_reversed: bool,
}

impl Piece {
    #[inline]
    pub fn of(route: usize, stops: Range<usize>) -> Self {
        Self {
            route,
            start: stops.start,
            end: stops.end,
            is_reversed: false,
        }
    }

    #[inline]
    pub fn reversed(self) -> Self {
        Self {
            is_reversed: !self.is_reversed,
            ..self
        }
    }
}

/// What a move makes of one route.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rewrite<'a> {
    pub route: usize,
    pub depot: usize,
    pub pieces: &'a [Piece],
}

/// Where a customer is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub route: usize,
    pub at: usize,
}

/// Sums from a route's first stop up to one of its stops.
#[derive(Clone, Copy, Default)]
struct Running {
    /// The legs between them, as driven and in the other direction.
    forward: f64,
    backward: f64,
    /// These two leave the stop itself out.
    load: f64,
    stop_time: f64,
}

#[derive(Default)]
struct Sequence {
    depot: usize,
    stops: Vec<usize>,
    /// One for each stop, and one more for the load and the time of all.
    running: Vec<Running>,
    cost: f64,
}

pub(super) struct Sequences<'a> {
    pub network: &'a Network<'a>,
    prices: &'a Prices,
    routes: Vec<Sequence>,
    positions: Vec<Option<Position>>,
    pub spare: Vec<usize>,
    surplus_tours: isize,
}

impl<'a> Sequences<'a> {
    pub fn new(network: &'a Network<'a>, prices: &'a Prices, fleet: Fleet) -> Self {
        let mut sequences = Self {
            network,
            prices,
            routes: fleet.tours.iter().map(|_| Sequence::default()).collect(),
            positions: vec![None; network.customers],
            spare: fleet.spare,
            surplus_tours: 0,
        };
        for (route, tour) in fleet.tours.into_iter().enumerate() {
            sequences.set(route, tour.depot(), tour.into_stops());
        }
        let totals = (0..sequences.count()).map(|route| sequences.present_totals(route));
        sequences.surplus_tours = prices.goal.surplus_tours(totals);
        sequences
    }

    pub fn into_fleet(self) -> Fleet {
        let tour = |route: Sequence| Tour::new(route.depot, route.stops);
        Fleet {
            tours: self.routes.into_iter().map(tour).collect(),
            spare: self.spare,
        }
    }

    pub fn count(&self) -> usize {
        self.routes.len()
    }

    #[inline]
    pub fn stops(&self, route: usize) -> &[usize] {
        &self.routes[route].stops
    }

    #[inline]
    pub fn depot(&self, route: usize) -> usize {
        self.routes[route].depot
    }

    /// None for another thread's customer.
    #[inline]
    pub fn position(&self, customer: usize) -> Option<Position> {
        self.positions[customer]
    }

    /// The node at an index of a route, which is its depot beyond either end.
    #[inline]
    pub fn node(&self, route: usize, at: usize) -> usize {
        let Sequence { depot, stops, .. } = &self.routes[route];
        stops
            .get(at)
            .copied()
            .unwrap_or(self.network.customers + depot)
    }

    /// A route as these pieces, from the depot that it has.
    #[inline]
    pub fn rewrite<'p>(&self, route: usize, pieces: &'p [Piece]) -> Rewrite<'p> {
        Rewrite {
            route,
            depot: self.depot(route),
            pieces,
        }
    }

    /// What a move would add to the cost.
    #[inline]
    pub fn change(&self, rewrites: &[Rewrite<'_>]) -> f64 {
        let change = |rewrite: &Rewrite<'_>| {
            let totals = self.totals(rewrite);
            if totals.stops == 0.0 && self.surplus_tours <= 0 {
                return f64::INFINITY;
            }
            self.prices.cost(totals) - self.routes[rewrite.route].cost
        };
        rewrites.iter().map(change).sum()
    }

    fn present_totals(&self, route: usize) -> Totals {
        let whole = [Piece::of(route, 0..self.stops(route).len())];
        self.totals(&self.rewrite(route, &whole))
    }

    #[inline]
    fn totals(&self, rewrite: &Rewrite<'_>) -> Totals {
        let depot = self.network.customers + rewrite.depot;
        let mut totals = Totals::default();
        let mut here = depot;
        let pieces = rewrite.pieces.iter();
        for piece in pieces.filter(|piece| piece.start < piece.end) {
            let Sequence { stops, running, .. } = &self.routes[piece.route];
            let [first, last, beyond] =
                [piece.start, piece.end - 1, piece.end].map(|at| running[at]);
            let (entry, exit, travel) = if piece.is_reversed {
                (piece.end - 1, piece.start, last.backward - first.backward)
            } else {
                (piece.start, piece.end - 1, last.forward - first.forward)
            };
            totals.length += self.network.leg(here, stops[entry]) + travel;
            totals.length += beyond.stop_time - first.stop_time;
            totals.load += beyond.load - first.load;
            totals.stops += (piece.end - piece.start) as f64;
            here = stops[exit];
        }
        totals.length += self.network.leg(here, depot);
        totals
    }

    /// Makes a move. It may empty a route, and fills no empty one.
    pub fn apply(&mut self, rewrites: &[Rewrite<'_>]) {
        let spelled_out = |rewrite: &Rewrite<'_>| {
            let mut stops = Vec::new();
            for piece in rewrite.pieces {
                let start = stops.len();
                stops.extend(&self.routes[piece.route].stops[piece.start..piece.end]);
                if piece.is_reversed {
                    stops[start..].reverse();
                }
            }
            stops
        };
        let all_stops: Vec<Vec<usize>> = rewrites.iter().map(spelled_out).collect();
        for (rewrite, stops) in rewrites.iter().zip(&all_stops) {
            let tour = || Tour::new(rewrite.depot, stops.clone());
            debug_assert!(self.totals(rewrite).agree_with(&tour(), self.network));
        }
        for (rewrite, stops) in rewrites.iter().zip(all_stops) {
            self.spare[self.routes[rewrite.route].depot] += 1;
            self.spare[rewrite.depot] -= usize::from(!stops.is_empty());
            self.surplus_tours -= isize::from(stops.is_empty());
            self.set(rewrite.route, rewrite.depot, stops);
        }
    }

    fn set(&mut self, route: usize, depot: usize, stops: Vec<usize>) {
        let network = self.network;
        let mut running = Vec::with_capacity(stops.len() + 1);
        let mut sums = Running::default();
        for (at, &stop) in stops.iter().enumerate() {
            self.positions[stop] = Some(Position { route, at });
            running.push(sums);
            sums.load += network.instance.load(stop);
            sums.stop_time += network.instance.stop_time(stop);
            if let Some(&next) = stops.get(at + 1) {
                sums.forward += network.leg(stop, next);
                sums.backward += network.leg(next, stop);
            }
        }
        running.push(sums);
        self.routes[route] = Sequence {
            depot,
            stops,
            running,
            cost: 0.0,
        };
        self.routes[route].cost = self.prices.cost(self.present_totals(route));
    }
}
