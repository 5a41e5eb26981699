use crate::{Error, Instance, Outcome};

/// A round trip from a depot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tour {
    depot: usize,
    stops: Vec<usize>,
}

/// The tours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution(Vec<Tour>);

/// A rule that a [`Solution`] breaks. Tours, customers and depots count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The number of tours is not k.
    #[error("there are {found} tours, and there must be {expected}")]
    WrongCount {
        /// The number in the solution.
        found: usize,
        /// The instance's k.
        expected: usize,
    },
    /// A tour's depot does not exist.
    #[error("there is no depot {0}")]
    UnknownDepot(usize),
    /// A stop does not exist.
    #[error("there is no customer {0}")]
    UnknownCustomer(usize),
    /// This tour has fewer stops than the instance asks for.
    #[error("tour {0} has too few stops")]
    TooShort(usize),
    /// This customer is on no tour.
    #[error("customer {0} is not visited")]
    NotVisited(usize),
    /// This customer is visited more than once.
    #[error("customer {0} is visited more than once")]
    VisitedAgain(usize),
    /// A tour goes straight between these two nodes, whose pair is not listed.
    #[error("no leg joins nodes {0} and {1}")]
    MissingLeg(usize, usize),
}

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
        let ends = [self.stops.first(), self.stops.last()]
            .into_iter()
            .flatten()
            .map(|&end| instance.to_depot(end, self.depot));
        ends.chain(
            self.stops
                .windows(2)
                .map(|leg| instance.distance(leg[0], leg[1])),
        )
        .sum()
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
        self.faults(instance)
            .into_iter()
            .next()
            .map_or_else(|| Ok(self.cost(instance)), Err)
    }

    /// The total length, whether or not the solution holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        self.0.iter().map(|tour| tour.length(instance)).sum()
    }

    /// Every rule that the solution breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let (mut faults, mut visits) = (Vec::new(), vec![0_usize; instance.customers()]);
        if self.0.len() != instance.tours() {
            faults.push(Fault::WrongCount {
                found: self.0.len(),
                expected: instance.tours(),
            });
        }
        for (number, tour) in self.0.iter().enumerate() {
            let earlier = faults.len();
            faults.extend(
                (tour.depot >= instance.depots()).then_some(Fault::UnknownDepot(tour.depot)),
            );
            for &stop in &tour.stops {
                visits.get_mut(stop).map_or_else(
                    || faults.push(Fault::UnknownCustomer(stop)),
                    |count| *count += 1,
                );
            }
            if faults.len() == earlier {
                let depot = [instance.customers() + tour.depot];
                let legs = depot
                    .iter()
                    .chain(&tour.stops)
                    .zip(tour.stops.iter().chain(&depot));
                // A tour of one stop returns on the leg that it came by.
                let legs = legs.take(if tour.stops.len() == 1 { 1 } else { usize::MAX });
                let missing =
                    legs.filter(|&(&from, &to)| instance.distance(from, to).is_infinite());
                faults.extend(missing.map(|(&from, &to)| Fault::MissingLeg(from, to)));
            }
            faults.extend(
                (tour.stops.len() < instance.min_stops()).then_some(Fault::TooShort(number)),
            );
        }
        faults.extend(
            visits
                .into_iter()
                .enumerate()
                .filter_map(|(customer, count)| match count {
                    0 => Some(Fault::NotVisited(customer)),
                    1 => None,
                    _ => Some(Fault::VisitedAgain(customer)),
                }),
        );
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
