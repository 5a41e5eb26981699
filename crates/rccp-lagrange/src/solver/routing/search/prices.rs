//! What a tour costs the search: its length, a price for each limit that it breaks, and one for being longer
//! than the others. Limits are soft so that the search can cross from one feasible plan to another.

use super::network::Network;
use crate::instance::tolerated;
use crate::{Instance, Minimise, Tour};

/// The rules that have a price: the capacity, the greatest length, the most stops and the fewest.
pub(super) const RULES: usize = 4;

/// The share by which a running sum may differ from a fresh one.
pub(super) const DRIFT: f64 = 1e-9;
/// What a unit of length costs on a tour that is far from the longest. It keeps such tours sensible.
const LEAST_SLOPE: f64 = 0.01;

/// The sums over one tour.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Totals {
    pub length: f64,
    pub load: f64,
    pub stops: f64,
}

impl Totals {
    pub fn of(tour: &Tour, instance: &Instance) -> Self {
        Self {
            length: tour.length(instance),
            load: tour.load(instance),
            stops: tour.stops().len() as f64,
        }
    }

    /// Whether sums that were kept up step by step are still those of this tour, but for rounding.
    pub fn agree_with(self, tour: &Tour, network: &Network<'_>) -> bool {
        let fresh = Self::of(tour, network.instance);
        self.stops == fresh.stops
            && (self.load - fresh.load).abs() <= DRIFT * network.all_loads
            && (self.length - fresh.length).abs()
                <= DRIFT * fresh.length.max(network.greatest_total)
    }
}

/// What a search is after.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub minimise: Minimise,
    pub(super) capacity: f64,
    pub(super) max_length: f64,
    pub(super) max_stops: f64,
    pub(super) min_stops: f64,
    /// Whether a tour without stops is simply not driven.
    pub(super) may_be_empty: bool,
}

impl Goal {
    pub fn of(instance: &Instance) -> Self {
        Self {
            minimise: instance.minimise(),
            capacity: tolerated(instance.capacity()),
            max_length: tolerated(instance.max_length()),
            max_stops: instance
                .max_stops()
                .map_or(f64::INFINITY, |most| most as f64),
            min_stops: instance.min_stops() as f64,
            may_be_empty: instance.has_any_number_of_tours(),
        }
    }

    /// The least total with no tour longer than `longest`.
    pub fn least_total_within(self, longest: f64) -> Self {
        Self {
            minimise: Minimise::Total,
            max_length: self.max_length.min(tolerated(Some(longest))),
            ..self
        }
    }

    pub(super) fn without_limits(self) -> Self {
        Self {
            capacity: f64::INFINITY,
            max_length: f64::INFINITY,
            max_stops: f64::INFINITY,
            may_be_empty: false,
            ..self
        }
    }

    /// How many of these tours could be given up before the others must break a limit on their size.
    ///
    /// A search that gave up more would gain a whole trip from the depot, and lose its order when the
    /// penalties force the tour back.
    pub(super) fn surplus_tours(&self, tours: impl Iterator<Item = Totals> + Clone) -> isize {
        let load: f64 = tours.clone().map(|tour| tour.load).sum();
        let stops: f64 = tours.clone().map(|tour| tour.stops).sum();
        let needed = (load / self.capacity).max(stops / self.max_stops).ceil();
        tours.filter(|tour| tour.stops > 0.0).count() as isize - needed as isize
    }

    /// Whether a tour keeps the upper limits.
    pub(super) fn has_room_for(&self, totals: Totals) -> bool {
        totals.load <= self.capacity
            && totals.length <= self.max_length
            && totals.stops <= self.max_stops
    }

    /// By how much a tour breaks each rule.
    #[inline]
    pub(super) fn excesses(&self, totals: Totals) -> [f64; RULES] {
        [
            above(totals.load, self.capacity),
            above(totals.length, self.max_length),
            above(totals.stops, self.max_stops),
            self.missing_stops(totals.stops),
        ]
    }

    #[inline]
    fn missing_stops(&self, stops: f64) -> f64 {
        let missing = above(self.min_stops, stops);
        // Such a tour can be mended by emptying it, too.
        if self.may_be_empty && stops < missing {
            stops
        } else {
            missing
        }
    }
}

/// A convex cost of a tour's length, `slope`·length + `stiffness`·((length − `level`)⁺)². Its sum over the
/// tours stands in for their longest, whose own landscape is flat wherever another tour changes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Balance {
    pub slope: f64,
    pub stiffness: f64,
    pub level: f64,
}

impl Balance {
    /// The plain length.
    pub const NONE: Self = Self {
        slope: 1.0,
        stiffness: 0.0,
        level: 0.0,
    };

    /// A balance under which the tours' marginal costs average 1, so that a temperature means what it does
    /// for the total. They differ by about 1 between two tours whose lengths differ by `spread`.
    pub fn among(mut lengths: Vec<f64>, spread: f64) -> Self {
        // The level solves Σ (length − level)⁺ = (1 − slope)·spread·tours.
        let wanted = (1.0 - LEAST_SLOPE) * spread * lengths.len() as f64;
        lengths.sort_by(|left, right| right.total_cmp(left));
        let mut sum = 0.0;
        let mut level = f64::NEG_INFINITY;
        for (count, length) in (1..).zip(lengths) {
            sum += length;
            level = level.max((sum - wanted) / f64::from(count));
        }
        Self {
            slope: LEAST_SLOPE,
            stiffness: 0.5 / spread,
            level,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Prices {
    pub goal: Goal,
    /// For a unit of excess under each rule.
    pub penalties: [f64; RULES],
    pub balance: Balance,
}

impl Prices {
    #[inline]
    pub fn cost(&self, totals: Totals) -> f64 {
        self.length_cost(totals.length) + self.size_cost(totals.load, totals.stops)
    }

    pub fn cost_of(&self, tours: &[Tour], instance: &Instance) -> f64 {
        let cost = |tour| self.cost(Totals::of(tour, instance));
        tours.iter().map(cost).sum()
    }

    /// It rises with the length.
    #[inline]
    pub fn length_cost(&self, length: f64) -> f64 {
        let [_, too_long, _, _] = self.penalties;
        let Balance {
            slope,
            stiffness,
            level,
        } = self.balance;
        let overhang = above(length, level);
        slope * length
            + stiffness * overhang * overhang
            + too_long * above(length, self.goal.max_length)
    }

    /// Whether [`Self::length_cost`] is the length itself.
    pub fn is_length_plain(&self) -> bool {
        self.goal.minimise == Minimise::Total && self.goal.max_length.is_infinite()
    }

    /// What one more stop with this load adds to [`Self::size_cost`].
    #[inline]
    pub fn added_size_cost(&self, totals: Totals, load: f64) -> f64 {
        let [overloaded, _, too_many, too_few] = self.penalties;
        let goal = &self.goal;
        let overload = above(totals.load + load, goal.capacity);
        let mut cost = overloaded * if overload < load { overload } else { load };
        if totals.stops >= goal.max_stops {
            cost += too_many;
        }
        if totals.stops < goal.min_stops {
            cost += too_few
                * (goal.missing_stops(totals.stops + 1.0) - goal.missing_stops(totals.stops));
        }
        cost
    }

    /// The part of the cost that does not depend on the order of the stops.
    #[inline]
    pub fn size_cost(&self, load: f64, stops: f64) -> f64 {
        let [overloaded, _, too_many, too_few] = self.penalties;
        overloaded * above(load, self.goal.capacity)
            + too_many * above(stops, self.goal.max_stops)
            + too_few * self.goal.missing_stops(stops)
    }
}

/// (value − limit)⁺. `f64::max` is slower, since it looks for NaN.
#[inline]
fn above(value: f64, limit: f64) -> f64 {
    let excess = value - limit;
    if excess > 0.0 { excess } else { 0.0 }
}
