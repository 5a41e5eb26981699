//! The relaxation's optimum under some prizes.

use std::ops::RangeInclusive;

use solve_core::Budget;

use super::labels::{Arcs, Labels};
use super::units::Units;
use crate::Instance;
use crate::safe_sum::safe_sum;

/// Each depot gets a dynamic programme of its own if all of them together have no more labels than this.
/// Otherwise a walk may end at another depot than it left.
const MOST_LABELS_FOR_DEPOTS: usize = 300_000;

/// Each customer's legs from and to a depot, or from and to the nearest of all.
struct Home {
    out: Vec<f64>,
    back: Vec<f64>,
}

pub(super) struct Relaxation<'a> {
    labels: Labels<'a>,
    most_visits: usize,
    homes: Vec<Home>,
    tours: RangeInclusive<usize>,
}

pub(super) struct Relaxed {
    pub value: f64,
    /// The cheapest walk to each last customer, cheapest first.
    pub walks: Vec<Vec<u32>>,
    /// How many of them count in the value.
    chosen: usize,
}

impl Relaxed {
    /// For each customer, 1 less its visits.
    pub fn subgradient(&self) -> Vec<f64> {
        let mut slopes = vec![1.0; self.walks.len()];
        for &visit in self.walks[..self.chosen].iter().flatten() {
            slopes[visit as usize] -= 1.0;
        }
        slopes
    }
}

impl<'a> Relaxation<'a> {
    pub fn new(instance: &Instance, units: &'a Units, fewest_tours: usize) -> Self {
        let customers = instance.customers();
        let depots = instance.usable_depots();
        let own_home = |depot: usize| Home {
            out: (0..customers)
                .map(|to| instance.leg(customers + depot, to))
                .collect(),
            back: (0..customers)
                .map(|from| instance.leg(from, customers + depot))
                .collect(),
        };
        let labels = depots.len() * customers * units.most;
        let homes = if instance.returns() && labels <= MOST_LABELS_FOR_DEPOTS {
            depots.into_iter().map(own_home).collect()
        } else {
            vec![Home {
                out: instance.direct_ways_out(),
                back: instance.direct_ways_back(),
            }]
        };
        Self {
            labels: Labels::new(units),
            most_visits: units.most,
            homes,
            tours: fewest_tours..=*instance.tour_counts().end(),
        }
    }

    /// There is no answer if the time runs out.
    pub fn solve(&mut self, prizes: &[f64], arcs: &impl Arcs, budget: &Budget) -> Option<Relaxed> {
        let mut cheapest = vec![(f64::INFINITY, Vec::new()); prizes.len()];
        for home in &self.homes {
            self.labels.fill(&home.out, prizes, arcs, budget)?;
            for (last, (least, walk)) in cheapest.iter_mut().enumerate() {
                let cost = self.labels.cost(last) + home.back[last];
                if cost < *least {
                    *least = cost;
                    *walk = self.labels.walk(last);
                }
            }
        }
        cheapest.sort_by(|left, right| left.0.total_cmp(&right.0));
        let (costs, walks): (Vec<f64>, _) = cheapest.into_iter().unzip();
        let gaining = costs.partition_point(|&cost| cost < 0.0);
        let chosen = gaining.clamp(*self.tours.start(), *self.tours.end());
        let value = safe_sum(prizes.iter().chain(&costs[..chosen]).copied());
        Some(Relaxed {
            value: value - self.rounding_error(prizes, &costs[..chosen]),
            walks,
            chosen,
        })
    }

    /// A walk's cost is a sum of two terms for each visit, and no partial sum is beyond that cost + all its prizes.
    fn rounding_error(&self, prizes: &[f64], costs: &[f64]) -> f64 {
        let visits = self.most_visits as f64;
        let greatest_prize = prizes.iter().fold(0.0, |most, prize| prize.abs().max(most));
        let magnitudes = costs
            .iter()
            .map(|cost| cost.abs() + visits * greatest_prize);
        2.0 * visits * f64::EPSILON * magnitudes.sum::<f64>()
    }
}
