//! A tour's limit in whole units, for each of which the dynamic programme has a layer.

use rayon::prelude::*;

use crate::Instance;
use crate::instance::tolerated;

/// A sum of loads is off by less than this share.
const SUM_ERROR: f64 = 1e-12;
/// Of the scales that lose no more than this share against the best, the coarsest is taken.
const TOLERATED_LOSS: f64 = 0.002;

/// Every customer takes at least 1 unit, and no tour more than `most`.
pub(crate) struct Units {
    pub of_customers: Vec<usize>,
    pub most: usize,
}

impl Units {
    /// Those of the capacity or of the most stops, whichever needs more tours, with `layers` at most.
    pub fn new(instance: &Instance, layers: usize) -> Option<Self> {
        let most_stops = most_stops(instance);
        let by_stops = Self {
            of_customers: vec![1; instance.customers()],
            most: most_stops,
        };
        let candidates = [Self::of_loads(instance, layers, most_stops), Some(by_stops)];
        let fitting = candidates
            .into_iter()
            .flatten()
            .filter(|units| units.most <= layers);
        fitting.max_by(|left, right| left.tours().total_cmp(&right.tours()))
    }

    /// Tries each number of parts into which the capacity could be cut. Some lose nothing to rounding.
    fn of_loads(instance: &Instance, layers: usize, most_stops: usize) -> Option<Self> {
        let capacity = instance
            .capacity()
            .filter(|capacity| capacity.is_normal())?;
        let in_parts = |parts: usize| {
            let scale = parts as f64 / capacity * (1.0 + SUM_ERROR);
            Self::scaled(instance, scale).without_zeros(most_stops)
        };
        let tours_with = |parts| {
            let units = in_parts(parts);
            if units.most <= layers {
                units.tours()
            } else {
                0.0
            }
        };
        let tours: Vec<f64> = (1..layers + 1).into_par_iter().map(tours_with).collect();
        let enough = (1.0 - TOLERATED_LOSS) * tours.iter().copied().fold(0.0, f64::max);
        Some(in_parts(
            1 + tours.iter().position(|&tours| tours >= enough)?,
        ))
    }

    /// Σ load ≤ capacity gives Σ ⌊scale · load⌋ ≤ ⌊scale · capacity⌋.
    fn scaled(instance: &Instance, scale: f64) -> Self {
        let units = |customer| (scale * instance.load(customer)) as usize;
        Self {
            of_customers: (0..instance.customers()).map(units).collect(),
            most: (scale * room(instance)) as usize,
        }
    }

    /// A tour has only so many customers of 0 units, so giving each of them 1 adds no more than that.
    fn without_zeros(mut self, most_stops: usize) -> Self {
        let zeros = self
            .of_customers
            .iter()
            .filter(|&&units| units == 0)
            .count();
        self.most += zeros.min(most_stops);
        self.of_customers
            .iter_mut()
            .for_each(|units| *units = (*units).max(1));
        self
    }

    /// How many tours all customers fill.
    pub fn tours(&self) -> f64 {
        self.of_customers.iter().sum::<usize>() as f64 / self.most as f64
    }
}

/// No tour's exact load is above this.
fn room(instance: &Instance) -> f64 {
    tolerated(instance.capacity()) * (1.0 + SUM_ERROR)
}

/// No tour has more stops: by the limit on them, by what the other tours need, or by the lightest loads.
fn most_stops(instance: &Instance) -> usize {
    let customers = instance.customers();
    let mut loads: Vec<f64> = (0..customers)
        .map(|customer| instance.load(customer))
        .collect();
    loads.sort_by(f64::total_cmp);
    let mut sum = 0.0;
    let lightest = loads.into_iter().take_while(|load| {
        sum += load;
        sum <= room(instance)
    });
    let of_others = (instance.tour_counts().start() - 1) * instance.min_stops();
    let limit = instance.max_stops().unwrap_or(usize::MAX);
    lightest.count().min(customers - of_others).min(limit)
}
