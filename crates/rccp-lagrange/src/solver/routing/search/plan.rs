//! Tours as linked rings, so that a removal or an insertion takes the same time on a tour of any length.

use super::network::Network;
use super::prices::Totals;
use crate::{Instance, Tour};

/// The route of a customer that is removed, or that is another thread's.
const NO_ROUTE: u32 = u32::MAX;

/// Some tours, with the vehicles that they may take besides.
#[derive(Clone, Debug)]
pub(super) struct Fleet {
    /// Where k is fixed, some may be empty.
    pub tours: Vec<Tour>,
    /// For each depot.
    pub spare: Vec<usize>,
}

impl Fleet {
    /// The tours must have stops, and keep the depots' vehicles.
    pub fn of(instance: &Instance, tours: Vec<Tour>) -> Self {
        let mut spare = Self::vehicles(instance);
        tours.iter().for_each(|tour| spare[tour.depot()] -= 1);
        Self { tours, spare }
    }

    pub fn stops(&self) -> usize {
        self.tours.iter().map(|tour| tour.stops().len()).sum()
    }

    /// Each depot's vehicles. More than one for each customer are of no use.
    pub fn vehicles(instance: &Instance) -> Vec<usize> {
        let of_depot = |depot| instance.vehicles_up_to(depot, instance.customers());
        (0..instance.depots()).map(of_depot).collect()
    }
}

/// A customer, or after the customers, the depot of a route.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub previous: u32,
    pub next: u32,
    route: u32,
    /// Where it is, as a node of the instance.
    pub node: u32,
    /// The leg to the next visit.
    pub onward: f64,
}

pub(super) struct Plan<'a> {
    pub network: &'a Network<'a>,
    visits: Vec<Visit>,
    routes: Vec<Totals>,
    spare: Vec<usize>,
    /// The routes without stops. They hold no vehicle.
    empty: Vec<usize>,
    journal: Journal,
}

/// What was overwritten since the last commit.
#[derive(Default)]
struct Journal {
    visits: Vec<(u32, Visit)>,
    routes: Vec<(usize, Totals)>,
    is_touched: Vec<bool>,
    vehicles: Vec<VehicleChange>,
}

enum VehicleChange {
    Taken { route: usize, depot: usize },
    Returned { depot: usize },
}

impl<'a> Plan<'a> {
    /// A plan with room for `extra` more tours.
    pub fn new(network: &'a Network<'a>, fleet: &Fleet, extra: usize) -> Self {
        let customers = network.customers;
        let routes = fleet.tours.len() + extra;
        let alone = |visit: usize| Visit {
            previous: visit as u32,
            next: visit as u32,
            route: visit
                .checked_sub(customers)
                .map_or(NO_ROUTE, |at| at as u32),
            node: visit.min(customers) as u32,
            onward: 0.0,
        };
        let mut plan = Self {
            network,
            visits: (0..customers + routes).map(alone).collect(),
            routes: vec![Totals::default(); routes],
            spare: fleet.spare.clone(),
            empty: Vec::new(),
            journal: Journal::default(),
        };
        for (route, tour) in fleet.tours.iter().enumerate() {
            plan.lay_out(route, tour);
        }
        plan.empty = (0..routes).filter(|&route| plan.is_empty(route)).collect();
        plan.journal.is_touched = vec![false; routes];
        plan
    }

    fn lay_out(&mut self, route: usize, tour: &Tour) {
        let home = self.home(route);
        self.visits[home].node = (self.network.customers + tour.depot()) as u32;
        let mut previous = home;
        for &visit in tour.stops().iter().chain([&home]) {
            self.visits[visit].route = route as u32;
            self.link(previous, visit);
            self.routes[route].length += self.visits[previous].onward;
            previous = visit;
        }
        let instance = self.network.instance;
        for &stop in tour.stops() {
            self.routes[route].length += instance.stop_time(stop);
            self.routes[route].load += instance.load(stop);
        }
        self.routes[route].stops = tour.stops().len() as f64;
    }

    /// A tour for each route, the empty ones too.
    pub fn fleet(&self) -> Fleet {
        let tour = |route: usize| {
            let mut stops = Vec::with_capacity(self.routes[route].stops as usize);
            stops.extend(self.stops(route));
            Tour::new(self.depot(route), stops)
        };
        Fleet {
            tours: (0..self.routes.len()).map(tour).collect(),
            spare: self.spare.clone(),
        }
    }

    /// Whether the totals are still what a recomputation gives.
    pub fn has_true_totals(&self) -> bool {
        let mut routes = self.routes.iter().zip(self.fleet().tours);
        routes.all(|(totals, tour)| totals.agree_with(&tour, self.network))
    }

    #[inline]
    pub fn visit(&self, visit: usize) -> &Visit {
        &self.visits[visit]
    }

    #[inline]
    pub fn route_of(&self, visit: usize) -> Option<usize> {
        let route = self.visits[visit].route;
        (route != NO_ROUTE).then_some(route as usize)
    }

    #[inline]
    pub fn routes(&self) -> &[Totals] {
        &self.routes
    }

    /// The visit that stands for a route's depot.
    #[inline]
    pub fn home(&self, route: usize) -> usize {
        self.network.customers + route
    }

    #[inline]
    pub fn is_customer(&self, visit: usize) -> bool {
        visit < self.network.customers
    }

    #[inline]
    pub fn is_empty(&self, route: usize) -> bool {
        self.routes[route].stops == 0.0
    }

    pub fn stops(&self, route: usize) -> impl Iterator<Item = usize> {
        let next = |&visit: &usize| Some(self.visits[visit].next as usize);
        std::iter::successors(Some(self.home(route)), next)
            .skip(1)
            .take_while(|&visit| self.is_customer(visit))
    }

    fn depot(&self, route: usize) -> usize {
        self.visits[self.home(route)].node as usize - self.network.customers
    }

    /// The depot from which a new tour to this customer would start, if one may.
    #[inline]
    pub fn depot_for_new_tour(&self, customer: usize) -> Option<usize> {
        self.empty.last()?;
        self.network.best_depot(customer, &self.spare)
    }

    /// The routes that have changed since the last commit, each with what its totals were.
    #[inline]
    pub fn touched(&self) -> &[(usize, Totals)] {
        &self.journal.routes
    }

    #[inline]
    pub fn is_touched(&self, route: usize) -> bool {
        self.journal.is_touched[route]
    }

    /// How many more routes have stops than at the last commit.
    pub fn added_tours(&self) -> isize {
        let added = |change: &VehicleChange| match change {
            VehicleChange::Taken { .. } => 1,
            VehicleChange::Returned { .. } => -1,
        };
        self.journal.vehicles.iter().map(added).sum()
    }

    /// Takes a customer out of its route.
    #[inline]
    pub fn remove(&mut self, customer: usize) {
        let visit = self.visits[customer];
        let previous = visit.previous as usize;
        let route = visit.route as usize;
        self.remember(route, [previous, customer, visit.next as usize]);

        let detour = self.visits[previous].onward + visit.onward;
        self.link(previous, visit.next as usize);
        self.visits[customer].route = NO_ROUTE;
        let instance = self.network.instance;
        let totals = &mut self.routes[route];
        totals.length += self.visits[previous].onward - detour - instance.stop_time(customer);
        totals.load -= instance.load(customer);
        totals.stops -= 1.0;

        if self.is_empty(route) {
            // Rounding errors end here.
            self.routes[route] = Totals::default();
            let depot = self.depot(route);
            self.spare[depot] += 1;
            self.empty.push(route);
            self.journal
                .vehicles
                .push(VehicleChange::Returned { depot });
        }
    }

    /// Puts a removed customer after a visit.
    #[inline]
    pub fn insert(&mut self, customer: usize, previous: usize) {
        let before = self.visits[previous];
        let route = before.route as usize;
        self.remember(route, [previous, customer, before.next as usize]);

        self.link(previous, customer);
        self.link(customer, before.next as usize);
        self.visits[customer].route = before.route;
        let detour = self.visits[previous].onward + self.visits[customer].onward;
        let instance = self.network.instance;
        let totals = &mut self.routes[route];
        totals.length += detour - before.onward + instance.stop_time(customer);
        totals.load += instance.load(customer);
        totals.stops += 1.0;
    }

    /// Gives a removed customer a tour of its own, from its [depot](Self::depot_for_new_tour).
    pub fn start_tour(&mut self, customer: usize, depot: usize) {
        let route = self
            .empty
            .pop()
            .expect("a depot is named only if a route is empty");
        let home = self.home(route);
        self.remember(route, [home]);
        self.visits[home].node = (self.network.customers + depot) as u32;
        self.spare[depot] -= 1;
        self.journal
            .vehicles
            .push(VehicleChange::Taken { route, depot });
        self.insert(customer, home);
    }

    #[inline]
    fn link(&mut self, from: usize, to: usize) {
        let nodes = [from, to].map(|visit| self.visits[visit].node as usize);
        self.visits[from].next = to as u32;
        self.visits[from].onward = self.network.leg(nodes[0], nodes[1]);
        self.visits[to].previous = from as u32;
    }

    #[inline]
    fn remember<const N: usize>(&mut self, route: usize, visits: [usize; N]) {
        let saved = visits.map(|visit| (visit as u32, self.visits[visit]));
        self.journal.visits.extend(saved);
        if !std::mem::replace(&mut self.journal.is_touched[route], true) {
            self.journal.routes.push((route, self.routes[route]));
        }
    }

    /// Keeps the changes.
    pub fn commit(&mut self) {
        for (route, _) in self.journal.routes.drain(..) {
            self.journal.is_touched[route] = false;
        }
        self.journal.visits.clear();
        self.journal.vehicles.clear();
    }

    /// Goes back to the last commit.
    pub fn undo(&mut self) {
        for &(visit, saved) in self.journal.visits.iter().rev() {
            self.visits[visit as usize] = saved;
        }
        for &(route, saved) in &self.journal.routes {
            self.routes[route] = saved;
        }
        for change in self.journal.vehicles.iter().rev() {
            match *change {
                VehicleChange::Taken { route, depot } => {
                    self.spare[depot] += 1;
                    self.empty.push(route);
                }
                VehicleChange::Returned { depot } => {
                    self.spare[depot] -= 1;
                    self.empty.pop();
                }
            }
        }
        self.commit();
    }
}
