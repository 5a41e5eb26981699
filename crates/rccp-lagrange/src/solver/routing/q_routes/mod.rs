//! The q-route bound, for tours that a capacity or a limit on their stops keeps short.
//!
//! A *q-route* is a walk from a depot and back within the limit. It may visit a customer again, but not by going
//! straight back. Give each customer a prize λᵢ of any sign, and let a walk's reduced cost be its length less the
//! prizes of its visits. Tours are q-routes, visit each customer once, and end at different customers. So
//!
//! ```text
//! travel ≥ Σ λᵢ + the least sum, over as many last customers as there may be tours, of the reduced
//!                 cost of the cheapest q-route that ends with each.
//! ```
//!
//! Subgradient steps choose the prizes on a sparse graph. Only a value over all legs becomes the bound.
//!
//! From Christofides, Mingozzi and Toth, "Exact algorithms for the vehicle routing problem, based on spanning
//! tree and shortest path relaxations".

mod arcs;
mod labels;
mod relaxation;
mod units;

use solve_core::{Ascent, Budget};

use self::arcs::{AllLegs, SomeLegs};
use self::relaxation::Relaxation;
pub(super) use self::units::Units;
use crate::solver::candidates::shortest_edges;
use crate::solver::index::Index;
use crate::{Instance, Solution};

/// A prize starts at the customer's part of a full tour's way out and back, plus this share of its shortest legs.
const FIRST_LEG_SHARE: f64 = 0.6;
/// The steps of the first batch. Each is this many per cent as long as the last, up to the most steps.
const FIRST_STEPS: usize = 20;
const BATCH_GROWTH: usize = 150;
const MOST_STEPS: usize = 120;
/// The share of the time left that a batch's steps may take. The rest is kept for pricing them.
const STEP_SHARE: f64 = 0.7;
/// The sparse graph lacks legs if the estimate exceeds the priced value by more of the gap than this.
const TOLERATED_OVERESTIMATE: f64 = 1e-3;

pub(super) struct QRoutes<'a> {
    relaxation: Relaxation<'a>,
    some_legs: SomeLegs<'a>,
    all_legs: AllLegs<'a>,
    ascent: Ascent,
    steps: usize,
    /// No solution travels less.
    pub value: f64,
}

impl<'a> QRoutes<'a> {
    /// The `index` is of the shorter direction of each leg.
    pub fn new(
        instance: &'a Instance,
        index: &'a Index<'a>,
        units: &'a Units,
        fewest_tours: usize,
        budget: &Budget,
    ) -> Self {
        let customers = instance.customers();
        let mut some_legs = SomeLegs::none(instance);
        for edge in shortest_edges(index, &vec![0.0; customers], budget) {
            some_legs.add(edge.from as usize, edge.to as usize);
        }
        let ascent = Ascent::new(first_prizes(instance, units), vec![1.0; customers]);
        Self {
            relaxation: Relaxation::new(instance, units, fewest_tours),
            some_legs,
            all_legs: AllLegs { instance, index },
            ascent: ascent.with_sprint(),
            steps: 1,
            value: 0.0,
        }
    }

    /// Takes a batch of steps toward `upper_bound`, the travel of the `incumbent`, and prices the result.
    ///
    /// Returns the progress: the rise of the bound or, if more, an overestimate that new legs correct.
    pub fn raise(
        &mut self,
        incumbent: Option<&Solution>,
        upper_bound: f64,
        budget: &Budget,
    ) -> f64 {
        for tour in incumbent.map(Solution::tours).unwrap_or_default() {
            tour.stops()
                .windows(2)
                .for_each(|leg| self.some_legs.add(leg[0], leg[1]));
        }
        self.take_steps(upper_bound, &budget.part(STEP_SHARE));
        self.steps = (self.steps * BATCH_GROWTH / 100).clamp(FIRST_STEPS, MOST_STEPS);

        let prizes = self.ascent.best().to_vec();
        let estimate = self.ascent.best_value();
        if estimate <= self.value {
            return 0.0;
        }
        let Some(priced) = self.relaxation.solve(&prizes, &self.all_legs, budget) else {
            return 0.0;
        };
        for leg in priced.walks.iter().flat_map(|walk| walk.windows(2)) {
            self.some_legs.add(leg[0] as usize, leg[1] as usize);
        }
        let overestimate = estimate - priced.value;
        if overestimate > TOLERATED_OVERESTIMATE * (upper_bound - priced.value) {
            self.ascent.resume_from(&prizes);
        }
        let rise = (priced.value - self.value).max(0.0);
        self.value = self.value.max(priced.value);
        rise.max(overestimate)
    }

    /// Subgradient steps on the sparse graph. They change the ascent only, and never the bound.
    fn take_steps(&mut self, upper_bound: f64, budget: &Budget) {
        let customers = self.ascent.trial().len();
        let lowest = vec![-upper_bound; customers];
        let highest = vec![upper_bound; customers];
        for _ in 0..self.steps {
            if self.ascent.has_stalled() {
                self.ascent.restart();
            }
            let Some(relaxed) = self
                .relaxation
                .solve(self.ascent.trial(), &self.some_legs, budget)
            else {
                return;
            };
            self.ascent.observe(relaxed.value, &relaxed.subgradient());
            self.ascent.advance(upper_bound, &lowest, &highest);
        }
    }
}

/// With the first part alone, the value would be about the radial bound.
fn first_prizes(instance: &Instance, units: &Units) -> Vec<f64> {
    let ways_out = instance.direct_ways_out();
    let ways_back = instance.direct_ways_back();
    let prize = |(customer, [one, other]): (usize, [f64; 2])| {
        let share = units.of_customers[customer] as f64 / units.most as f64;
        share * (ways_out[customer] + ways_back[customer]) + FIRST_LEG_SHARE * one.midpoint(other)
    };
    instance
        .shortest_legs()
        .into_iter()
        .enumerate()
        .map(prize)
        .collect()
}
