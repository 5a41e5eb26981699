//! How many tours a set of customers needs. Each of them enters and leaves the set, which is what capacity
//! cuts and the radial bound rest on.

use rayon::prelude::*;

use super::reach::Reach;
use crate::instance::tolerated;
use crate::{Instance, Limit, Minimise};

/// A quotient is rounded up only past this margin, which covers the errors in its sums.
const ROUNDING_MARGIN: f64 = 1e-7;

/// The order of a sum can change a length by this share.
const SUM_ERROR: f64 = 1e-12;

/// What the limits need to know of a set of customers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    stops: usize,
    load: f64,
    /// Σ (stop time + half of each of the two shortest legs that a visit could have to other customers).
    share: f64,
    /// The longest of those legs.
    longest_leg: f64,
    /// The least way out to any of them, and back from any.
    out: f64,
    back: f64,
}

impl Demand {
    pub const NONE: Self = Self {
        stops: 0,
        load: 0.0,
        share: 0.0,
        longest_leg: 0.0,
        out: f64::INFINITY,
        back: f64::INFINITY,
    };

    /// That of the union of two sets that share no customer.
    #[inline]
    pub fn and(self, other: Self) -> Self {
        Self {
            stops: self.stops + other.stops,
            load: self.load + other.load,
            share: self.share + other.share,
            longest_leg: self.longest_leg.max(other.longest_leg),
            out: self.out.min(other.out),
            back: self.back.min(other.back),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Needs<'a> {
    instance: &'a Instance,
    pub reach: &'a Reach,
    of_customers: Vec<Demand>,
    fewest_tours: usize,
    is_whole: bool,
    /// Only solutions without a longer tour count.
    pub max_length: f64,
}

impl<'a> Needs<'a> {
    pub fn new(instance: &'a Instance, reach: &'a Reach) -> Self {
        let legs = instance.limits_length().then(|| instance.shortest_legs());
        let of_customer = |customer: usize| {
            let [one, other] = legs.as_ref().map_or([0.0; 2], |legs| legs[customer]);
            Demand {
                stops: 1,
                load: instance.load(customer),
                share: instance.stop_time(customer) + one.midpoint(other),
                longest_leg: one.max(other),
                out: reach.out[customer],
                back: reach.back[customer],
            }
        };
        Self {
            instance,
            reach,
            of_customers: (0..instance.customers())
                .into_par_iter()
                .map(of_customer)
                .collect(),
            fewest_tours: *instance.tour_counts().start(),
            is_whole: instance.is_whole(),
            max_length: tolerated(instance.max_length()),
        }
    }

    /// Where the longest tour counts, leaves out the solutions that beat `objective` by less than this `share`.
    pub fn seek_better_than(&mut self, objective: f64, share: f64) {
        if self.instance.minimise() == Minimise::Longest {
            // A better whole objective is ≤ objective − 1, so a limit halfway there keeps it, clear of rounding.
            let step = if self.is_whole { 0.5 } else { 0.0 };
            let least_gain = (share * objective).max(step);
            self.max_length = self.max_length.min(objective - least_gain);
        }
    }

    /// The objective of a solution that has been left out is above this.
    pub fn least_excluded(&self) -> f64 {
        if self.max_length < tolerated(self.instance.max_length()) {
            self.max_length * (1.0 - SUM_ERROR)
        } else {
            f64::INFINITY
        }
    }

    #[inline]
    pub fn of_customer(&self, customer: usize) -> Demand {
        self.of_customers[customer]
    }

    pub fn of_set(&self, set: impl IntoIterator<Item = usize>) -> Demand {
        let demands = set.into_iter().map(|customer| self.of_customer(customer));
        demands.fold(Demand::NONE, Demand::and)
    }

    /// No solution serves the set, which is not empty, with fewer tours.
    #[inline]
    pub fn tours(&self, demand: Demand) -> usize {
        let by_limits = whole(self.fullness(demand));
        // The other customers are enough for only so many tours that stay outside.
        let outside = (self.of_customers.len() - demand.stops) / self.instance.min_stops();
        by_limits
            .max(self.fewest_tours.saturating_sub(outside))
            .max(1)
    }

    /// The limit that needs the most tours for the set, and their number.
    pub fn tightest_limit(&self, demand: Demand) -> (Limit, usize) {
        let limits = [Limit::Length, Limit::Stops, Limit::Load];
        let with_tours = limits.map(|limit| (limit, whole(self.tours_by(limit, demand))));
        let tightest = with_tours.into_iter().max_by_key(|&(_, tours)| tours);
        tightest.unwrap_or(with_tours[0])
    }

    /// How many tours the set would fill, by the tightest limit.
    #[inline]
    pub fn fullness(&self, demand: Demand) -> f64 {
        let [load, length, stops] =
            [Limit::Load, Limit::Length, Limit::Stops].map(|limit| self.tours_by(limit, demand));
        load.max(length).max(stops)
    }

    #[inline]
    fn tours_by(&self, limit: Limit, demand: Demand) -> f64 {
        let (wanted, room) = match limit {
            Limit::Load => (demand.load, tolerated(self.instance.capacity())),
            Limit::Stops => {
                let most = self.instance.max_stops().unwrap_or(usize::MAX);
                (demand.stops as f64, most as f64)
            }
            // Between its first and its last stop in the set, a tour has both legs of each of them, but for
            // one leg at either end. So its length ≥ out + their share − longest_leg + back.
            Limit::Length => {
                let room = self.max_length - demand.out - demand.back + demand.longest_leg;
                (demand.share, room + ROUNDING_MARGIN * self.max_length)
            }
        };
        // More tours than stops are as impossible as infinitely many.
        if wanted > 0.0 {
            (wanted / room.max(0.0)).min(demand.stops as f64 + 1.0)
        } else {
            0.0
        }
    }
}

/// ⌈`tours` − the margin⌉.
#[inline]
fn whole(tours: f64) -> usize {
    let tours = tours - ROUNDING_MARGIN;
    let floor = tours as usize;
    floor + usize::from((floor as f64) < tours)
}
