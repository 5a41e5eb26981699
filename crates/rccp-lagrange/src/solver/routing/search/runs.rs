//! Shares the budget out. Short annealings come first, for an early answer. The rest goes to one long one, to
//! several if there is time, or on a small instance to breeding.
//!
//! All lengths of runs are in ruins for each customer.

use std::time::Instant;

use rand::RngExt;
use solve_core::Budget;

use super::annealer::{Annealer, ruins_made};
use super::annealing::{Allowance, Annealing};
use super::breeding::Population;
use super::construct::first_fleet;
use super::cooling::Cooling;
use super::network::Network;
use super::plan::Fleet;
use super::prices::Goal;
use crate::Minimise;
use crate::solver::routing::standing::Standing;

/// The shares of the time for the first plan, and for the annealing that the bounds wait for.
const CONSTRUCTION_SHARE: f64 = 0.2;
const WARM_UP_SHARE: f64 = 0.04;
const WARM_UP_RUINS: f64 = 30.0;
/// Each early annealing is so many times as long as the last, and is made only if so many like it would fit.
const EARLY_GROWTH: f64 = 8.0;
const EARLY_FITTING: f64 = 10.0;
/// A longer annealing gains less than a second one from another start.
const LONGEST_RUINS: f64 = 10_000.0;
const RUINS_PER_ITERATION: f64 = 50.0;

/// Breeding beats long annealings up to this size. At 250 they are level, and at 360 it loses.
const MOST_BRED_CUSTOMERS: usize = 200;
/// The annealings that found the first population. Those of each later one are so many times as long.
const FOUNDING_RUINS: f64 = 100.0;
const FOUNDING_GROWTH: f64 = 2.0;

/// The farthest customer's tour is aimed at once the longest is within this ratio of it.
const SQUEEZED_RATIO: f64 = 1.05;
const SQUEEZE_RUINS: f64 = 200.0;
const SQUEEZE_SHARE: f64 = 0.1;
const TIE_BREAKING_RUINS: f64 = 300.0;

pub(crate) struct Search<'a> {
    network: &'a Network<'a>,
    standing: &'a Standing<'a>,
    goal: Goal,
    /// No plan's longest tour is shorter.
    farthest_tour: f64,
    /// Where the last annealing ended.
    fleet: Fleet,
    mean_leg: f64,
    /// One for each thread.
    annealers: Vec<Annealer<'a>>,
    /// The last annealing's ruins for each customer and second.
    speed: f64,
}

impl<'a> Search<'a> {
    pub fn new(
        network: &'a Network<'a>,
        standing: &'a Standing<'a>,
        farthest_tour: f64,
        budget: &Budget,
    ) -> Self {
        let goal = Goal::of(network.instance);
        let fleet = first_fleet(network, &goal, 0.0, &budget.part(CONSTRUCTION_SHARE));
        standing.offer(fleet.tours.clone());
        let mean_leg = mean_leg(network, &fleet);
        let annealer = |stream| Annealer::new(network, goal, mean_leg, budget.random(stream));
        Self {
            network,
            standing,
            goal,
            farthest_tour,
            fleet,
            mean_leg,
            annealers: (0..budget.threads() as u64).map(annealer).collect(),
            speed: 0.0,
        }
    }

    pub fn warm_up(&mut self, budget: &Budget) {
        let allowance = self.allowance(WARM_UP_RUINS, budget.part(WARM_UP_SHARE));
        self.anneal(allowance, || budget.threads());
    }

    /// `threads` says how many are free.
    pub fn run(&mut self, threads: impl Fn() -> usize, budget: &Budget) {
        let allowed = match budget.iterations() {
            Some(iterations) => iterations as f64 * RUINS_PER_ITERATION,
            None => f64::INFINITY,
        };
        if self.network.customers <= MOST_BRED_CUSTOMERS {
            self.breed(allowed, &threads, budget);
        } else {
            self.anneal_repeatedly(allowed, &threads, budget);
        }
    }

    fn anneal_repeatedly(
        &mut self,
        mut allowed: f64,
        threads: &impl Fn() -> usize,
        budget: &Budget,
    ) {
        let mut early = WARM_UP_RUINS;
        let mut has_settled = false;
        while allowed >= 1.0 && !budget.is_spent() {
            self.squeeze(threads, budget);
            early *= EARLY_GROWTH;
            let left = self.ruins_in_time(budget).min(allowed);
            if early < LONGEST_RUINS && EARLY_FITTING * early < left {
                allowed -= self.anneal(self.allowance(early, budget.clone()), threads);
                continue;
            }
            if has_settled {
                let turn = self.annealers[0].random.random();
                self.fleet = first_fleet(self.network, &self.goal, turn, budget);
            }
            // The last ones share what is left evenly.
            let runs = (left / LONGEST_RUINS).round().max(1.0);
            let allowance = match left.is_finite() {
                true => self.allowance(allowed / runs, budget.part(1.0 / runs)),
                false => self.allowance(LONGEST_RUINS, budget.clone()),
            };
            allowed -= self.anneal(allowance, threads);
            has_settled = true;
        }
    }

    /// One population after the other, each until it stops improving.
    fn breed(&mut self, allowed: f64, threads: &impl Fn() -> usize, budget: &Budget) {
        let last = ruins_made(&self.annealers) + allowed * self.annealers.len() as f64;
        let mut founding_ruins = FOUNDING_RUINS.min(allowed);
        while ruins_made(&self.annealers) < last && !budget.is_spent() {
            self.squeeze(threads, budget);
            let mut population = Population {
                network: self.network,
                standing: self.standing,
                mean_leg: self.mean_leg,
                members: Vec::new(),
            };
            population.live(&mut self.annealers, threads, founding_ruins, last, budget);
            founding_ruins = (FOUNDING_GROWTH * founding_ruins).min(LONGEST_RUINS);
        }
    }

    /// With many tours, the optimum is often the farthest customer's tour. The balance misses it by a little,
    /// since it weighs the nearly longest tours too. A limit on the length finds it.
    fn squeeze(&mut self, threads: &impl Fn() -> usize, budget: &Budget) {
        let is_near = self.standing.score().objective <= SQUEEZED_RATIO * self.farthest_tour;
        if self.goal.minimise == Minimise::Longest && is_near {
            let allowance = self.allowance(SQUEEZE_RUINS, budget.part(SQUEEZE_SHARE));
            self.shorten_within(self.farthest_tour, allowance, threads);
        }
    }

    /// Lowers the total, with no tour longer than the incumbent's longest.
    pub fn break_ties(&mut self, budget: &Budget) {
        let allowance = self.allowance(TIE_BREAKING_RUINS, budget.clone());
        self.shorten_within(self.standing.score().objective, allowance, || {
            budget.threads()
        });
    }

    /// Anneals the incumbent for the least total with no tour above `longest`, as an aside.
    fn shorten_within(&mut self, longest: f64, allowance: Allowance, threads: impl Fn() -> usize) {
        let Some(incumbent) = self.standing.solution() else {
            return;
        };
        let start = Fleet::of(self.network.instance, incumbent.tours().to_vec());
        let fleet = std::mem::replace(&mut self.fleet, start);
        self.aim_at(self.goal.least_total_within(longest));
        self.anneal(allowance, threads);
        self.aim_at(self.goal);
        self.fleet = fleet;
    }

    fn aim_at(&mut self, goal: Goal) {
        for annealer in &mut self.annealers {
            annealer.aim_at(goal);
        }
    }

    /// Infinite if the speed is unknown, or must not matter because the run is to be repeatable.
    fn ruins_in_time(&self, budget: &Budget) -> f64 {
        match budget.remaining() {
            Some(time) if budget.iterations().is_none() && self.speed > 0.0 => {
                time.as_secs_f64() * self.speed
            }
            _ => f64::INFINITY,
        }
    }

    fn allowance(&self, ruins: f64, budget: Budget) -> Allowance {
        Allowance {
            ruins,
            expected_ruins: ruins.min(self.ruins_in_time(&budget)).max(1.0),
            budget,
        }
    }

    /// Returns the ruins that it made.
    fn anneal(&mut self, allowance: Allowance, threads: impl Fn() -> usize) -> f64 {
        let started = Instant::now();
        let mut annealing = Annealing {
            network: self.network,
            standing: self.standing,
            annealers: &mut self.annealers,
            cooling: Cooling::over(allowance.expected_ruins, self.network, self.mean_leg),
            allowance,
        };
        let (fleet, made) = annealing.run(self.fleet.clone(), threads);
        self.fleet = fleet;
        if made > 0.0 {
            self.speed = made / started.elapsed().as_secs_f64();
        }
        made
    }
}

/// The scale of the temperature: the mean leg between customers or, failing that, to a depot.
fn mean_leg(network: &Network<'_>, fleet: &Fleet) -> f64 {
    let mean = |mut lengths: Vec<f64>| {
        lengths.retain(|&length| length < network.missing_leg);
        let mean = lengths.iter().sum::<f64>() / lengths.len() as f64;
        (mean > 0.0).then_some(mean)
    };
    let legs = fleet.tours.iter().flat_map(|tour| tour.stops().windows(2));
    let round_trip = |customer| network.round_trip(network.near_depots(customer)[0], customer);
    mean(legs.map(|leg| network.leg(leg[0], leg[1])).collect())
        .or_else(|| mean((0..network.customers).map(round_trip).collect()))
        .unwrap_or(1.0)
}
