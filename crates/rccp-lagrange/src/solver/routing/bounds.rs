//! The bounds for tours with rules that need no LP. Each holds by itself.

use rayon::prelude::*;
use solve_core::Budget;

use super::q_routes::{QRoutes, Units};
use super::standing::Standing;
use crate::solver::bound::Bound;
use crate::solver::candidates::shortest_edges;
use crate::solver::index::Index;
use crate::solver::needs::{Demand, Needs};
use crate::solver::rings::Rings;
use crate::solver::roots::Roots;
use crate::solver::stall::Stall;
use crate::{Instance, Solution, Tour};

/// A sum of lengths is lowered by this share before it counts as a bound.
const ROUNDING_ALLOWANCE: f64 = 1e-12;
/// The same for a sum with a term for each tour.
const LONG_SUM_ERROR: f64 = 1e-9;
/// The batches of steps for each iteration of a budget that counts work.
const BATCHES_PER_ITERATION: u64 = 10;
/// Without a solution, steps aim so many times as high as the bound.
const GUESSED_RATIO: f64 = 1.2;

/// Q-routes are tried where the limits leave a tour no more stops than this on average. Longer walks go round
/// in circles.
const MOST_STOPS_FOR_Q_ROUTES: f64 = 50.0;
/// Their layers: more lose less of the loads to rounding, and make each step slower. A label takes 24 bytes.
const FEWEST_LAYERS: usize = 250;
const MOST_LAYERS: usize = 1000;
const USUAL_LABELS: usize = 200_000;
const MOST_LABELS: usize = 8_000_000;
/// Beyond so many customers their steps are so slow that the forest goes first.
const MOST_WITH_Q_ROUTES_FIRST: usize = 30_000;
/// The most of the time that the first of the two gets.
const FIRST_BOUND_SHARE: f64 = 0.8;

pub(super) struct Bounds<'a> {
    /// Its missing legs are filled.
    pub instance: &'a Instance,
    pub missing_leg: f64,
    pub needs: &'a Needs<'a>,
    pub standing: &'a Standing<'a>,
}

impl Bounds<'_> {
    /// Some tour goes through the farthest customer. Returns the least length of such a tour.
    pub fn farthest_customer(&self) -> f64 {
        let least_tour = |customer| self.needs.reach.least_tour(self.instance, customer);
        let longest = (0..self.instance.customers())
            .map(least_tour)
            .fold(0.0, f64::max);
        self.standing.raise(longest * (1.0 - ROUNDING_ALLOWANCE));
        longest
    }

    /// The customers whose every tour travels more than t need m(t) tours, so travel ≥ ∫ m(t) dt.
    pub fn radial(&self) {
        let Needs { reach, .. } = self.needs;
        let least_travel = |customer: usize| reach.out[customer] + reach.back[customer];
        let mut farthest_first: Vec<usize> = (0..self.instance.customers()).collect();
        farthest_first
            .par_sort_by(|&left, &right| least_travel(right).total_cmp(&least_travel(left)));
        let mut beyond = Demand::NONE;
        let mut tours = 0;
        let mut travel = 0.0;
        for customer in farthest_first {
            beyond = beyond.and(self.needs.of_customer(customer));
            let added_tours = self.needs.tours(beyond).saturating_sub(tours);
            travel += added_tours as f64 * least_travel(customer);
            tours += added_tours;
        }
        self.standing
            .raise(self.as_objective(travel * (1.0 - LONG_SUM_ERROR)));
    }

    /// The q-routes where they apply, and the forest.
    pub fn lagrangian(&self, budget: &Budget) {
        let undirected = self.instance.undirected();
        let index = Index::new(&undirected, (0..self.instance.customers()).collect());
        if self.instance.customers() <= MOST_WITH_Q_ROUTES_FIRST {
            self.q_routes(&index, &budget.part(FIRST_BOUND_SHARE));
            self.forest(&index, budget);
        } else {
            self.forest(&index, &budget.part(FIRST_BOUND_SHARE));
            self.q_routes(&index, budget);
        }
    }

    /// It does nothing unless a limit keeps the tours short.
    fn q_routes(&self, index: &Index<'_>, budget: &Budget) {
        let customers = self.instance.customers();
        let layers = (USUAL_LABELS / customers).clamp(FEWEST_LAYERS, MOST_LAYERS);
        let Some(units) = Units::new(self.instance, layers.min(MOST_LABELS / customers)) else {
            return;
        };
        let is_one_free_tour = units.most == customers && self.fewest_tours() == 1;
        if is_one_free_tour || customers as f64 > MOST_STOPS_FOR_Q_ROUTES * units.tours() {
            return;
        }
        let mut bound = QRoutes::new(self.instance, index, &units, self.fewest_tours(), budget);
        self.ascend(budget, |incumbent, target| {
            let progress = bound.raise(incumbent, target, budget);
            (progress, bound.value)
        });
    }

    /// The plain problem's bound, on the shorter direction of each leg, with capacity cuts on rings.
    fn forest(&self, index: &Index<'_>, budget: &Budget) {
        let instance = self.instance;
        let edges = shortest_edges(index, &vec![0.0; instance.customers()], budget);
        let roots = Roots::directed(instance, self.fewest_tours());
        let Some(bound) = Bound::new(roots, index, edges, budget) else {
            return;
        };
        self.standing.raise(self.as_objective(bound.value));

        // With gaps, a customer may have no leg from a depot.
        let radii = match instance.points() {
            Some(_) => instance.direct_ways_out(),
            None => self.needs.reach.out.clone(),
        };
        let rings = Rings::new(&radii, self.needs, instance.returns());
        let first = match self.standing.solution() {
            Some(solution) => rings.first_multipliers(&self.ring_slopes(&rings, &solution)),
            None => vec![0.0; rings.widths.len()],
        };
        let mut bound = bound.with_rings(rings, first);
        self.ascend(budget, |incumbent, target| {
            let routes = incumbent.map(Solution::routes).unwrap_or_default();
            (bound.raise(&routes, target, budget), bound.value)
        });
    }

    fn ring_slopes(&self, rings: &Rings, solution: &Solution) -> Vec<f64> {
        let all_stops = || solution.tours().iter().map(Tour::stops);
        let legs = all_stops().flat_map(|stops| stops.windows(2));
        let firsts = all_stops().filter_map(|stops| stops.first());
        let lasts = all_stops().filter_map(|stops| stops.last());
        let rooted = firsts.chain(lasts.filter(|_| self.instance.returns()));
        rings.subgradient(legs.map(|leg| (leg[0], leg[1])), rooted.copied())
    }

    /// Repeats `batch` until it stalls. That takes the incumbent and a travel to aim at, and gives its
    /// progress and its bound on the travel.
    fn ascend(&self, budget: &Budget, mut batch: impl FnMut(Option<&Solution>, f64) -> (f64, f64)) {
        let standing = self.standing;
        let mut stall = Stall::default();
        let mut batches = 0;
        while budget.allows_iteration(batches / BATCHES_PER_ITERATION) {
            let incumbent = standing.solution();
            let target = match &incumbent {
                Some(solution) => {
                    solution.total_length(self.instance) - self.instance.all_stop_times()
                }
                None => GUESSED_RATIO * self.as_travel(standing.lower_bound()),
            };
            let (progress, travel) = batch(incumbent.as_ref(), target.max(0.0));
            standing.raise(self.as_objective(travel));
            batches += 1;
            let best_travel = self.as_travel(standing.lower_bound());
            if stall.is_reached(progress, travel, best_travel, target) {
                break;
            }
        }
    }

    fn fewest_tours(&self) -> usize {
        self.needs
            .tours(self.needs.of_set(0..self.instance.customers()))
    }

    /// The total is the travel + the stop times, and the longest tour is ≥ the total over the most tours.
    fn as_objective(&self, travel: f64) -> f64 {
        let total = travel + self.instance.all_stop_times();
        total / self.instance.total_per_objective() * (1.0 - ROUNDING_ALLOWANCE)
    }

    fn as_travel(&self, objective: f64) -> f64 {
        objective * self.instance.total_per_objective() - self.instance.all_stop_times()
    }
}
