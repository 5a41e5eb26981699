use crate::{Error, Fault, Instance};

/// A round trip from a depot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tour {
    depot: usize,
    stops: Vec<usize>,
}

/// The tours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution(Vec<Tour>);

/// A solution with its length and a lower bound.
pub type Outcome = solve_core::Outcome<Solution>;

impl Tour {
    /// A tour that leaves `depot`, visits the customers `stops` in order, and returns.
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

    /// Its length, with the ways from and to the depot.
    pub fn length(&self, instance: &Instance) -> f64 {
        let ends = [self.stops.first(), self.stops.last()];
        let at_depot = ends
            .into_iter()
            .flatten()
            .map(|&end| instance.to_depot(end, self.depot));
        let between_stops = self
            .stops
            .windows(2)
            .map(|leg| instance.distance(leg[0], leg[1]));
        at_depot.chain(between_stops).sum()
    }

    /// The legs that it uses and the instance does not list. Its depot and its stops must exist.
    fn missing_legs(&self, instance: &Instance) -> Vec<Fault> {
        let depot = instance.customers() + self.depot;
        let mut nodes = vec![depot];
        nodes.extend(&self.stops);
        // A tour of one stop returns on the leg that it came by.
        if self.stops.len() != 1 {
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

    /// Recomputes the total length from the instance.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        match self.faults(instance).into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(self.cost(instance)),
        }
    }

    /// The total length, whether or not the solution holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        self.0.iter().map(|tour| tour.length(instance)).sum()
    }

    /// Every rule that the solution breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let mut faults = Vec::new();
        let mut visits = vec![0_usize; instance.customers()];
        if self.0.len() != instance.tours() {
            faults.push(Fault::WrongCount {
                found: self.0.len(),
                expected: instance.tours(),
            });
        }
        for (number, tour) in self.0.iter().enumerate() {
            let earlier_faults = faults.len();
            if tour.depot >= instance.depots() {
                faults.push(Fault::UnknownDepot(tour.depot));
            }
            for &stop in &tour.stops {
                match visits.get_mut(stop) {
                    Some(count) => *count += 1,
                    None => faults.push(Fault::UnknownCustomer(stop)),
                }
            }
            let all_nodes_exist = faults.len() == earlier_faults;
            if all_nodes_exist {
                faults.extend(tour.missing_legs(instance));
            }
            if tour.stops.len() < instance.min_stops() {
                faults.push(Fault::TooShort(number));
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
