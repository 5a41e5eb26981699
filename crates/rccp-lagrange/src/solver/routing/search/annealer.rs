//! Simulated annealing on one thread: sweeps of ruin and recreate, each followed by a pass of exchanges.

use rand::RngExt;
use solve_core::{Budget, Random};

use super::cooling::Heat;
use super::exchanges::Exchanges;
use super::network::Network;
use super::plan::{Fleet, Plan};
use super::prices::{Balance, Goal, Prices, RULES, Totals};
use super::recreate::recreate;
use super::ruin::Ruin;
use super::sequences::Sequences;
use super::tally::{Record, Tally};
use crate::{Minimise, Tour};

/// A sweep ruins once at each customer, and at least so often.
const LEAST_SWEEP: usize = 200;
/// The ruins between two looks at the clock, and between two changes of the penalties.
const RUINS_PER_REVIEW: usize = 25;
/// Between two copies into the record there is a ruin for so many stops, so that copying takes little time.
const STOPS_COPIED_PER_RUIN: usize = 500;
/// If k is free, a sweep may add so many tours, and one more for so many that there are.
const NEW_TOURS: usize = 4;
const TOURS_PER_NEW_TOUR: usize = 16;

/// The share of the time for which the plan should break each rule.
const BREACH_SHARE: f64 = 0.3;
/// Penalties, as multiples of those at which a usual excess costs a mean leg.
const FIRST_PENALTY: f64 = 30.0;
const LEAST_PENALTY: f64 = 0.1;
const GREATEST_PENALTY: f64 = 1e6;

/// Exchanges run at this share of the temperature, since nothing mends what they break.
const EXCHANGE_HEAT: f64 = 0.3;
/// A smaller gain, in mean legs, may be a rounding error.
const LEAST_GAIN: f64 = 1e-9;

pub(super) struct Annealer<'a> {
    network: &'a Network<'a>,
    pub prices: Prices,
    /// For each rule, the penalty at which a usual excess costs a mean leg.
    unit_penalties: [f64; RULES],
    mean_leg: f64,
    pub random: Random,
    /// Those made so far.
    ruins: usize,
}

/// What one call of the annealer runs under, and where it keeps the best that it sees.
pub(super) struct Spell<'a> {
    pub heat: Heat,
    pub record: &'a mut Record,
    pub budget: &'a Budget,
}

/// The ruins that some annealers have made together, for each customer.
pub(super) fn ruins_made(annealers: &[Annealer<'_>]) -> f64 {
    let made = |annealer: &Annealer<'_>| annealer.ruins as f64 / annealer.network.customers as f64;
    annealers.iter().map(made).sum()
}

impl<'a> Annealer<'a> {
    pub fn new(network: &'a Network<'a>, goal: Goal, mean_leg: f64, random: Random) -> Self {
        let mut mean_load = network.all_loads / network.customers as f64;
        if mean_load == 0.0 {
            mean_load = 1.0;
        }
        let unit_penalties = [mean_leg / mean_load, 1.0, mean_leg, mean_leg];
        Self {
            network,
            prices: first_prices(goal, unit_penalties),
            unit_penalties,
            mean_leg,
            random,
            ruins: 0,
        }
    }

    /// Starts anew, with high penalties.
    pub fn aim_at(&mut self, goal: Goal) {
        self.prices = first_prices(goal, self.unit_penalties);
    }

    /// The ruins of one sweep over so many stops.
    pub fn sweep_length(stops: usize) -> usize {
        stops.max(LEAST_SWEEP)
    }

    pub fn sweep(&mut self, fleet: Fleet, spell: &mut Spell<'_>) -> Fleet {
        let mut customers: Vec<usize> = fleet.tours.iter().flat_map(Tour::stops).copied().collect();
        if customers.is_empty() {
            spell.record.tours = Some(Vec::new());
            return fleet;
        }
        // Neighbours are numbered alike, so this order keeps to what is in the cache.
        customers.sort_unstable();
        let fleet = self.ruin_at(
            &customers,
            Self::sweep_length(customers.len()),
            fleet,
            spell,
        );
        self.exchange_at(&customers, fleet, spell)
    }

    /// A short search round some customers, of which there must be one.
    pub fn mend(&mut self, customers: &[usize], ruins: usize, fleet: Fleet, spell: &mut Spell<'_>) {
        let totals = |tour| Totals::of(tour, self.network.instance);
        let routes: Vec<Totals> = fleet.tours.iter().map(totals).collect();
        self.rebalance(&routes, spell.heat);
        let fleet = self.exchange_at(customers, fleet, spell);
        self.ruin_at(customers, ruins, fleet, spell);
    }

    fn ruin_at(
        &mut self,
        customers: &[usize],
        ruins: usize,
        mut fleet: Fleet,
        spell: &mut Spell<'_>,
    ) -> Fleet {
        let mut new_tours = 0;
        if self.prices.goal.may_be_empty {
            fleet.tours.retain(|tour| !tour.stops().is_empty());
            new_tours = NEW_TOURS + fleet.tours.len() / TOURS_PER_NEW_TOUR;
        }
        let stops = fleet.stops();
        let mut ruin = Ruin::new(stops as f64 / fleet.tours.len() as f64);
        let mut plan = Plan::new(self.network, &fleet, new_tours);
        let mut tally = Tally::of(&plan, self.prices.goal);
        tally.offer(&plan, spell.record);

        let start = self.random.random_range(0..customers.len());
        let mut seeds = customers.iter().copied().cycle().skip(start);
        let mut next_copy = self.ruins;
        let last = self.ruins + ruins;
        while self.ruins < last && !spell.budget.is_spent() {
            self.rebalance(plan.routes(), spell.heat);
            let mut breaches = [0; RULES];
            for seed in seeds.by_ref().take(RUINS_PER_REVIEW) {
                self.ruins += 1;
                ruin.around(seed, &mut plan, &mut self.random);
                recreate(&mut plan, &mut ruin, &self.prices, &mut self.random);
                let is_kept = self.keep_or_undo(&mut plan, &mut tally, spell.heat);
                if is_kept && self.ruins >= next_copy && tally.offer(&plan, spell.record) {
                    next_copy = self.ruins + stops / STOPS_COPIED_PER_RUIN;
                }
                for (count, &routes) in breaches.iter_mut().zip(&tally.breaking) {
                    *count += usize::from(routes > 0);
                }
            }
            self.review_penalties(breaches, spell.heat);
        }
        debug_assert!(plan.has_true_totals());
        tally.offer(&plan, spell.record);
        plan.fleet()
    }

    /// Says whether the plan's latest changes are kept.
    fn keep_or_undo(&mut self, plan: &mut Plan<'_>, tally: &mut Tally, heat: Heat) -> bool {
        let change = |&(route, before): &(usize, Totals)| {
            self.prices.cost(plan.routes()[route]) - self.prices.cost(before)
        };
        let loss: f64 = plan.touched().iter().map(change).sum();
        let is_kept = loss < self.allowed_loss(heat.temperature) && tally.keeps_enough_tours(plan);
        if is_kept {
            tally.update(plan);
            plan.commit();
        } else {
            plan.undo();
        }
        is_kept
    }

    /// A loss is below this with probability exp(−loss / temperature).
    fn allowed_loss(&mut self, temperature: f64) -> f64 {
        -temperature * (1.0 - self.random.random::<f64>()).ln()
    }

    fn rebalance(&mut self, routes: &[Totals], heat: Heat) {
        if self.prices.goal.minimise == Minimise::Longest {
            let driven = routes.iter().filter(|totals| totals.stops > 0.0);
            let lengths = driven.map(|totals| totals.length).collect();
            self.prices.balance = Balance::among(lengths, heat.spread);
        }
    }

    /// Steers each penalty so that the plan breaks its rule for a set share of the time.
    fn review_penalties(&mut self, breaches: [usize; RULES], heat: Heat) {
        for (rule, unit) in self.unit_penalties.into_iter().enumerate() {
            let too_many = breaches[rule] as f64 - BREACH_SHARE * RUINS_PER_REVIEW as f64;
            let penalty = self.prices.penalties[rule] * (heat.penalty_rate * too_many).exp();
            self.prices.penalties[rule] = penalty
                .min(GREATEST_PENALTY * unit)
                .max(LEAST_PENALTY * unit);
        }
    }

    fn exchange_at(&mut self, customers: &[usize], fleet: Fleet, spell: &Spell<'_>) -> Fleet {
        let prices = self.prices;
        let least_gain = LEAST_GAIN * self.mean_leg;
        let mut exchanges = Exchanges {
            sequences: Sequences::new(self.network, &prices, fleet),
            allowed_loss: -least_gain,
        };
        for route in 0..exchanges.sequences.count() {
            exchanges.try_new_starts(route);
        }
        let in_time = |_: &&[usize]| !spell.budget.is_spent();
        for &customer in customers
            .chunks(RUINS_PER_REVIEW)
            .take_while(in_time)
            .flatten()
        {
            exchanges.allowed_loss =
                self.allowed_loss(EXCHANGE_HEAT * spell.heat.temperature) - least_gain;
            exchanges.try_at(customer);
        }
        exchanges.sequences.into_fleet()
    }
}

fn first_prices(goal: Goal, unit_penalties: [f64; RULES]) -> Prices {
    Prices {
        goal,
        penalties: unit_penalties.map(|unit| FIRST_PENALTY * unit),
        balance: Balance::NONE,
    }
}
