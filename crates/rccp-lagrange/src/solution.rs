use crate::instance::tolerated;
use crate::{Error, Fault, Instance, Minimise};

/// A trip from a depot, and back there unless the instance is [without return](Instance::without_return).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tour {
    depot: usize,
    stops: Vec<usize>,
}

/// The tours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution(Vec<Tour>);

/// A solution with its objective and a lower bound.
pub type Outcome = solve_core::Outcome<Solution>;

impl Tour {
    /// A tour that leaves `depot` and visits the customers `stops` in order.
    pub fn new(depot: usize, stops: Vec<usize>) -> Self {
        Self { depot, stops }
    }

    /// Its depot.
    pub fn depot(&self) -> usize {
        self.depot
    }

    /// Its customers, in order.
    pub fn stops(&self) -> &[usize] {
        &self.stops
    }

    pub(crate) fn into_stops(self) -> Vec<usize> {
        self.stops
    }

    /// Its length, with the ways from and to the depot, and the times at its stops.
    pub fn length(&self, instance: &Instance) -> f64 {
        let depot = instance.customers().saturating_add(self.depot);
        let way_out = self.stops.first().map(|&first| [depot, first]);
        let way_back = self.stops.last().map(|&last| [last, depot]);
        let way_back = way_back.filter(|_| instance.returns());
        let between_stops = self.stops.windows(2).map(|leg| [leg[0], leg[1]]);
        let legs = way_out.into_iter().chain(way_back).chain(between_stops);
        let travel = legs.map(|[from, to]| instance.distance(from, to));
        let at_stops = self.stops.iter().map(|&stop| instance.stop_time(stop));
        travel.chain(at_stops).sum()
    }

    /// The sum of its customers' loads.
    pub fn load(&self, instance: &Instance) -> f64 {
        self.stops.iter().map(|&stop| instance.load(stop)).sum()
    }

    /// The rules that it breaks as the tour with this `number`. Its depot and its stops must exist.
    pub(crate) fn faults(&self, instance: &Instance, number: usize) -> Vec<Fault> {
        let mut faults = self.missing_legs(instance);
        if faults.is_empty() && self.length(instance) > tolerated(instance.max_length()) {
            faults.push(Fault::TooLong(number));
        }
        if self.load(instance) > tolerated(instance.capacity()) {
            faults.push(Fault::Overloaded(number));
        }
        if instance
            .max_stops()
            .is_some_and(|most| self.stops.len() > most)
        {
            faults.push(Fault::TooManyStops(number));
        }
        faults
    }

    /// The legs that it uses and the instance does not list.
    fn missing_legs(&self, instance: &Instance) -> Vec<Fault> {
        let depot = instance.customers() + self.depot;
        let mut nodes = vec![depot];
        nodes.extend(&self.stops);
        let returns_as_it_came = self.stops.len() == 1 && !instance.is_directed();
        if instance.returns() && !returns_as_it_came {
            nodes.push(depot);
        }
        nodes
            .windows(2)
            .filter(|leg| instance.distance(leg[0], leg[1]).is_infinite())
            .map(|leg| Fault::MissingLeg(leg[0], leg[1]))
            .collect()
    }
}

impl Solution {
    /// A solution as given: [`check`](Self::check) says whether it holds.
    pub fn new(tours: Vec<Tour>) -> Self {
        Self(tours)
    }

    /// The tours.
    pub fn tours(&self) -> &[Tour] {
        &self.0
    }

    /// Each tour's stops.
    pub(crate) fn routes(&self) -> Vec<Vec<usize>> {
        self.0.iter().map(|tour| tour.stops.clone()).collect()
    }

    /// Recomputes the objective from the instance.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        match self.faults(instance).into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(self.cost(instance)),
        }
    }

    /// The objective, whether or not the solution holds: the total length, or the longest.
    pub fn cost(&self, instance: &Instance) -> f64 {
        match instance.minimise() {
            Minimise::Total => self.total_length(instance),
            Minimise::Longest => self.longest_length(instance),
        }
    }

    /// The sum of the tours' lengths.
    pub fn total_length(&self, instance: &Instance) -> f64 {
        self.0.iter().map(|tour| tour.length(instance)).sum()
    }

    /// The length of the longest tour.
    pub fn longest_length(&self, instance: &Instance) -> f64 {
        let lengths = self.0.iter().map(|tour| tour.length(instance));
        lengths.fold(0.0, f64::max)
    }

    /// Every rule that the solution breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let mut faults = Vec::new();
        let mut visits = vec![0_usize; instance.customers()];
        let mut departures = vec![0_usize; instance.depots()];
        if !instance.has_any_number_of_tours() && self.0.len() != instance.tours() {
            faults.push(Fault::WrongCount {
                found: self.0.len(),
                expected: instance.tours(),
            });
        }
        for (number, tour) in self.0.iter().enumerate() {
            let earlier_faults = faults.len();
            match departures.get_mut(tour.depot) {
                Some(count) => *count += 1,
                None => faults.push(Fault::UnknownDepot(tour.depot)),
            }
            for &stop in &tour.stops {
                match visits.get_mut(stop) {
                    Some(count) => *count += 1,
                    None => faults.push(Fault::UnknownCustomer(stop)),
                }
            }
            let all_nodes_exist = faults.len() == earlier_faults;
            if all_nodes_exist {
                faults.extend(tour.faults(instance, number));
            }
            if tour.stops.len() < instance.min_stops() {
                faults.push(Fault::TooShort(number));
            }
        }
        for (depot, count) in departures.into_iter().enumerate() {
            if instance.vehicles(depot).is_some_and(|most| count > most) {
                faults.push(Fault::TooManyTours(depot));
            }
        }
        for (customer, count) in visits.into_iter().enumerate() {
            match count {
                0 => faults.push(Fault::NotVisited(customer)),
                1 => {}
                _ => faults.push(Fault::VisitedAgain(customer)),
            }
        }
        faults
    }

    /// Every algorithm ends here, so every objective is recomputed from the instance.
    pub(crate) fn into_outcome(
        mut self,
        instance: &Instance,
        lower_bound: f64,
    ) -> Result<Outcome, Error> {
        self.0
            .sort_by_key(|tour| (tour.depot, std::cmp::Reverse(tour.stops.len())));
        let objective = self.check(instance)?;
        Ok(Outcome::new(self, objective, Some(lower_bound.max(0.0))))
    }
}
