//! Removes strings of customers from tours that pass close to one another. The room that this leaves in
//! several tours at one place lets the customers change tours.
//!
//! From Christiaens and Vanden Berghe, "Slack induction by string removals for vehicle routing problems".

use rand::RngExt;
use solve_core::Random;

use super::plan::Plan;

/// The customers that a ruin removes on average, and the most in one string.
const MEAN_REMOVED: f64 = 10.0;
const LONGEST_STRING: f64 = 10.0;
/// The share of the strings that keep a piece in their middle. That grows by a stop with the second chance, until
/// the string spans so many.
const SPLIT_SHARE: f64 = 0.5;
const GROWTH_CHANCE: f64 = 0.9;
const LONGEST_SPAN: usize = 30;
/// A tour with more stops may lose several strings.
const LONG_TOUR: f64 = 30.0;
/// How often a sweep removes each tour whole, if it has no more than so many stops.
const DISSOLUTIONS_PER_SWEEP: f64 = 0.2;
const MOST_DISSOLVED: f64 = 60.0;
/// The share of the ruins that also look for a tiny tour anywhere.
const TINY_TOUR_SHARE: f64 = 0.05;

pub(super) struct Ruin {
    longest_string: usize,
    /// The number of strings is drawn evenly from 1 up to this, and rounded down.
    most_strings: f64,
    pub removed: Vec<usize>,
    /// The visits after which something was removed.
    pub gaps: Vec<usize>,
    string: Vec<usize>,
}

impl Ruin {
    pub fn new(mean_stops: f64) -> Self {
        let longest_string = mean_stops.clamp(1.0, LONGEST_STRING);
        Self {
            longest_string: longest_string.round() as usize,
            // With this, strings × their mean length averages the customers to remove.
            most_strings: (4.0 * MEAN_REMOVED / (1.0 + longest_string)).max(2.0),
            removed: Vec::new(),
            gaps: Vec::new(),
            string: Vec::new(),
        }
    }

    /// Removes strings at `seed` and at its neighbours.
    pub fn around(&mut self, seed: usize, plan: &mut Plan<'_>, random: &mut Random) {
        self.removed.clear();
        self.gaps.clear();
        let mut strings = random.random_range(1.0..self.most_strings) as usize;
        if let Some(route) = plan.route_of(seed) {
            let stops = plan.routes()[route].stops;
            if stops <= MOST_DISSOLVED && random.random_bool(DISSOLUTIONS_PER_SWEEP / stops) {
                self.dissolve(route, plan);
            }
        }
        let network = plan.network;
        let neighbours = match random.random() {
            true => network.successors(seed),
            false => network.predecessors(seed),
        };
        let neighbours = neighbours.iter().map(|near| near.customer as usize);
        for customer in [seed].into_iter().chain(neighbours) {
            if self.may_cut(customer, plan) {
                self.remove_string(customer, plan, random);
                strings -= 1;
                if strings == 0 {
                    break;
                }
            }
        }
        if random.random_bool(TINY_TOUR_SHARE) {
            self.dissolve_tiny_tour(plan, random);
        }
    }

    /// A tour loses one string, unless it is long enough to come by several times.
    fn may_cut(&self, customer: usize, plan: &Plan<'_>) -> bool {
        let Some(route) = plan.route_of(customer) else {
            return false;
        };
        !plan.is_touched(route) || plan.routes()[route].stops > LONG_TOUR
    }

    /// Removes a string through a customer. Sometimes a piece in its middle stays.
    fn remove_string(&mut self, customer: usize, plan: &mut Plan<'_>, random: &mut Random) {
        let Some(route) = plan.route_of(customer) else {
            return;
        };
        let stops = plan.routes()[route].stops as usize;
        let length = random.random_range(1..=self.longest_string.min(stops));
        let mut kept = 0;
        if 1 < length && length < stops && random.random_bool(SPLIT_SHARE) {
            kept = 1;
            while length + kept < stops.min(LONGEST_SPAN) && random.random_bool(GROWTH_CHANCE) {
                kept += 1;
            }
        }
        self.select_string(customer, length + kept, plan, random);

        let before_kept = if kept > 0 {
            random.random_range(1..length)
        } else {
            length
        };
        for part in [
            &self.string[..before_kept],
            &self.string[before_kept + kept..],
        ] {
            if let Some(&first) = part.first() {
                self.gaps.push(plan.visit(first).previous as usize);
            }
            part.iter().for_each(|&customer| plan.remove(customer));
            self.removed.extend(part);
        }
    }

    /// Fills `string` with so many customers in a row, of which one is `customer`.
    fn select_string(
        &mut self,
        customer: usize,
        span: usize,
        plan: &Plan<'_>,
        random: &mut Random,
    ) {
        let mut last = customer;
        for _ in 0..random.random_range(0..span) {
            let next = plan.visit(last).next as usize;
            if plan.is_customer(next) {
                last = next;
            }
        }
        self.string.clear();
        let mut visit = last;
        while self.string.len() < span && plan.is_customer(visit) {
            self.string.push(visit);
            visit = plan.visit(visit).previous as usize;
        }
        self.string.reverse();
        // The tour's start cut it short, so it goes on at its other end.
        while self.string.len() < span {
            last = plan.visit(last).next as usize;
            self.string.push(last);
        }
    }

    /// Frees the vehicle of a random tour if that is tiny, wherever it is. With k fixed, no local change
    /// could take a tour to another depot.
    fn dissolve_tiny_tour(&mut self, plan: &mut Plan<'_>, random: &mut Random) {
        let route = random.random_range(0..plan.routes().len());
        if plan.routes()[route].stops <= self.longest_string as f64 {
            self.dissolve(route, plan);
        }
    }

    fn dissolve(&mut self, route: usize, plan: &mut Plan<'_>) {
        let earlier = self.removed.len();
        self.removed.extend(plan.stops(route));
        for &customer in &self.removed[earlier..] {
            plan.remove(customer);
        }
    }
}
