//! Puts removed customers back, one by one, each where it costs least.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use solve_core::Random;

use super::network::Neighbour;
use super::plan::Plan;
use super::prices::{DRIFT, Prices, Totals};
use super::ruin::Ruin;

/// The neighbours beside which a customer is tried.
const NEIGHBOURS: usize = 14;
/// If none of those places is good, so many tours are looked at. Each is tried at its ends or, if it has no more
/// than so many stops, everywhere.
const MOST_SCANNED_TOURS: usize = 100;
const MOST_SCANNED_STOPS: f64 = 30.0;
/// Tours whose penalties alone exceed this share of the best cost are passed over then.
const SCANNED_PENALTY_SHARE: f64 = 0.5;
/// The share of the places that are overlooked, so that the same ruin is not always mended in the same way.
const BLINK_CHANCE: f64 = 0.01;

#[derive(Clone, Copy)]
enum Order {
    Random,
    HeaviestFirst,
    FarthestFirst,
    NearestFirst,
}

/// Each with its weight, as Christiaens and Vanden Berghe have them.
const ORDERS: [(Order, u32); 4] = [
    (Order::Random, 4),
    (Order::HeaviestFirst, 4),
    (Order::FarthestFirst, 2),
    (Order::NearestFirst, 1),
];

/// Inserts all that the ruin has removed.
pub(super) fn recreate(plan: &mut Plan<'_>, ruin: &mut Ruin, prices: &Prices, random: &mut Random) {
    put_in_order(&mut ruin.removed, plan, random);
    for &customer in &ruin.removed {
        let mut insertion = Insertion::new(customer, plan, prices, random);
        insertion.try_neighbours();
        insertion.try_ruined_routes(&ruin.gaps);
        insertion.try_new_tour();
        if insertion.is_poor() {
            insertion.try_farther_off();
        }
        let predicted = insertion.cost;
        let place = insertion
            .place
            .expect("a removed customer leaves a tour or a vehicle behind");
        let before = place.totals(plan);
        match place {
            Place::After(visit) => plan.insert(customer, visit),
            Place::NewTour { depot } => plan.start_tour(customer, depot),
        }
        debug_assert!(is_true_cost(
            predicted,
            before,
            Place::After(customer).totals(plan),
            prices,
            plan
        ));
    }
}

fn is_true_cost(
    predicted: f64,
    before: Totals,
    after: Totals,
    prices: &Prices,
    plan: &Plan<'_>,
) -> bool {
    let error = prices.cost(after) - prices.cost(before) - predicted;
    let greatest = Totals {
        length: before
            .length
            .max(after.length)
            .max(plan.network.greatest_total),
        load: after.load + prices.goal.capacity.min(plan.network.all_loads),
        ..after
    };
    error.abs() <= DRIFT * (prices.cost(greatest) + prices.cost(before)) || !error.is_finite()
}

fn put_in_order(removed: &mut [usize], plan: &Plan<'_>, random: &mut Random) {
    let network = plan.network;
    let load = |customer: &usize| network.instance.load(*customer);
    let reach = |&customer: &usize| network.round_trip(network.near_depots(customer)[0], customer);
    removed.shuffle(random);
    let drawn = ORDERS.choose_weighted(random, |&(_, weight)| weight);
    match drawn.map_or(Order::Random, |&(order, _)| order) {
        Order::Random => {}
        Order::HeaviestFirst => {
            removed.sort_unstable_by(|left, right| load(right).total_cmp(&load(left)))
        }
        Order::FarthestFirst => {
            removed.sort_unstable_by(|left, right| reach(right).total_cmp(&reach(left)))
        }
        Order::NearestFirst => {
            removed.sort_unstable_by(|left, right| reach(left).total_cmp(&reach(right)))
        }
    }
}

#[derive(Clone, Copy)]
enum Place {
    After(usize),
    NewTour { depot: usize },
}

impl Place {
    /// Those of the tour that it is in.
    #[inline]
    fn totals(self, plan: &Plan<'_>) -> Totals {
        let route = match self {
            Self::After(visit) => plan.route_of(visit),
            Self::NewTour { .. } => None,
        };
        route.map_or(Totals::default(), |route| plan.routes()[route])
    }
}

/// The search for one customer's place.
struct Insertion<'a> {
    customer: usize,
    load: f64,
    stop_time: f64,
    is_length_plain: bool,
    plan: &'a Plan<'a>,
    prices: &'a Prices,
    random: &'a mut Random,
    place: Option<Place>,
    cost: f64,
}

impl<'a> Insertion<'a> {
    fn new(
        customer: usize,
        plan: &'a Plan<'a>,
        prices: &'a Prices,
        random: &'a mut Random,
    ) -> Self {
        let instance = plan.network.instance;
        Self {
            customer,
            load: instance.load(customer),
            stop_time: instance.stop_time(customer),
            is_length_plain: prices.is_length_plain(),
            plan,
            prices,
            random,
            place: None,
            cost: f64::INFINITY,
        }
    }

    fn try_neighbours(&mut self) {
        let plan = self.plan;
        let network = plan.network;
        if network.instance.is_directed() {
            for near in network.predecessors(self.customer).iter().take(NEIGHBOURS) {
                self.try_beside::<true, false>(near);
            }
            for near in network.successors(self.customer).iter().take(NEIGHBOURS) {
                self.try_beside::<false, true>(near);
            }
        } else {
            for near in network.successors(self.customer).iter().take(NEIGHBOURS) {
                self.try_beside::<true, true>(near);
            }
        }
    }

    /// Tries the place after a neighbour, the one before it, or both.
    #[inline(always)]
    fn try_beside<const AFTER: bool, const BEFORE: bool>(&mut self, near: &Neighbour) {
        let plan = self.plan;
        let at = near.customer as usize;
        let Some(route) = plan.route_of(at) else {
            return;
        };
        let totals = plan.routes()[route];
        let size_cost = self.size_cost(totals);
        if size_cost > self.cost {
            return;
        }
        let visit = plan.visit(at);
        let mut detour = f64::INFINITY;
        let mut previous = at;
        if AFTER {
            let next = plan.visit(visit.next as usize).node as usize;
            detour = near.length + plan.network.leg(self.customer, next) - visit.onward;
        }
        if BEFORE {
            let before = plan.visit(visit.previous as usize);
            let other = plan.network.leg_to(before.node as usize, self.customer) + near.length
                - before.onward;
            let is_better = other < detour;
            previous =
                std::hint::select_unpredictable(is_better, visit.previous as usize, previous);
            detour = if is_better { other } else { detour };
        }
        self.consider(previous, size_cost + self.length_cost(totals, detour));
    }

    /// Long legs can pass a customer with neither end near it: those across a gap, and those at a depot.
    fn try_ruined_routes(&mut self, gaps: &[usize]) {
        let plan = self.plan;
        for &previous in gaps {
            if let Some(route) = plan
                .route_of(previous)
                .filter(|&route| !plan.is_empty(route))
            {
                self.try_after(route, previous);
            }
        }
        for &(route, _) in plan.touched() {
            if !plan.is_empty(route) && self.size_cost(plan.routes()[route]) <= self.cost {
                let home = plan.home(route);
                self.try_after(route, home);
                self.try_after(route, plan.visit(home).previous as usize);
            }
        }
    }

    fn try_new_tour(&mut self) {
        if let Some(depot) = self.plan.depot_for_new_tour(self.customer) {
            let travel = self.plan.network.round_trip(depot, self.customer);
            let cost =
                self.size_cost(Totals::default()) + self.length_cost(Totals::default(), travel);
            if cost < self.cost || self.place.is_none() {
                self.cost = cost;
                self.place = Some(Place::NewTour { depot });
            }
        }
    }

    /// Whether the best place so far breaks a limit or takes a vehicle, so that one farther off may be better.
    fn is_poor(&self) -> bool {
        match self.place {
            Some(place @ Place::After(_)) => self.size_cost(place.totals(self.plan)) > 0.0,
            Some(Place::NewTour { .. }) | None => true,
        }
    }

    /// Under tight limits, the only room is often in a tour that is not near.
    fn try_farther_off(&mut self) {
        let plan = self.plan;
        let routes = plan.routes().len();
        let scanned = routes.min(MOST_SCANNED_TOURS);
        let first = self.random.random_range(0..=routes - scanned);
        for (route, &totals) in (first..).zip(&plan.routes()[first..first + scanned]) {
            if totals.stops > 0.0 && self.size_cost(totals) < SCANNED_PENALTY_SHARE * self.cost {
                let home = plan.home(route);
                self.try_after(route, home);
                if totals.stops <= MOST_SCANNED_STOPS {
                    plan.stops(route)
                        .for_each(|stop| self.try_after(route, stop));
                } else {
                    self.try_after(route, plan.visit(home).previous as usize);
                }
            }
        }
    }

    #[inline(always)]
    fn try_after(&mut self, route: usize, previous: usize) {
        let network = self.plan.network;
        let totals = self.plan.routes()[route];
        let visit = self.plan.visit(previous);
        let next = self.plan.visit(visit.next as usize).node as usize;
        let there = network.leg_to(visit.node as usize, self.customer);
        let detour = there + network.leg(self.customer, next) - visit.onward;
        self.consider(
            previous,
            self.size_cost(totals) + self.length_cost(totals, detour),
        );
    }

    #[inline(always)]
    fn consider(&mut self, previous: usize, cost: f64) {
        if self.place.is_none() || (cost < self.cost && !self.random.random_bool(BLINK_CHANCE)) {
            self.cost = cost;
            self.place = Some(Place::After(previous));
        }
    }

    #[inline(always)]
    fn length_cost(&self, totals: Totals, detour: f64) -> f64 {
        let added = detour + self.stop_time;
        if self.is_length_plain {
            return added;
        }
        self.prices.length_cost(totals.length + added) - self.prices.length_cost(totals.length)
    }

    #[inline(always)]
    fn size_cost(&self, totals: Totals) -> f64 {
        self.prices.added_size_cost(totals, self.load)
    }
}
