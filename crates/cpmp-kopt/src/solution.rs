use siting::{Certificate, Plan};

use crate::{Error, Fault, Instance};

/// A solution with its cost and, where the algorithm has one, a lower bound.
pub type Outcome = solve_core::Outcome<Solution>;

/// Which sites open, and which of them serves each client.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution(pub(crate) Plan);

impl Solution {
    /// A solution as given: [`check`](Self::check) says whether it holds.
    pub fn new(open: Vec<usize>, assignment: Vec<usize>) -> Self {
        Self(Plan::new(open, assignment))
    }

    /// The open sites, in ascending order.
    pub fn open(&self) -> &[usize] {
        self.0.open()
    }

    /// Each client's site.
    pub fn assignment(&self) -> &[usize] {
        self.0.assignment()
    }

    /// The multipliers behind the lower bound. Only an instance without capacities has them.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.0.certificate()
    }

    /// The solution in the form that both location problems share.
    pub fn plan(&self) -> &Plan {
        &self.0
    }

    /// The demand that each of the instance's sites serves.
    pub fn loads(&self, instance: &Instance) -> Vec<f64> {
        let mut loads = vec![0.0; instance.sites()];
        for (&site, demand) in self.assignment().iter().zip(instance.demands()) {
            if let Some(load) = loads.get_mut(site) {
                *load += demand;
            }
        }
        loads
    }

    /// Recomputes the cost from the instance.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        match self.faults(instance).into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(self.cost(instance)),
        }
    }

    /// The objective, whether or not the solution holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        self.0.service_cost(instance.service_costs())
    }

    /// Every rule that the solution breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let plan_faults = self.0.faults(instance.service_costs());
        let mut faults: Vec<Fault> = plan_faults.into_iter().map(Fault::from).collect();

        let open = self.open().len();
        let count = instance.count();
        if open != count {
            faults.push(Fault::WrongCount { open, count });
        }

        let problem = instance.problem();
        for (site, load) in self.loads(instance).into_iter().enumerate() {
            if load > problem.most_load(site) {
                faults.push(Fault::Overloaded {
                    site,
                    load,
                    capacity: problem.capacity(site),
                });
            }
        }
        faults
    }

    /// Every algorithm ends here, so every objective is recomputed from the instance.
    pub(crate) fn into_outcome(
        self,
        instance: &Instance,
        lower_bound: Option<f64>,
    ) -> Result<Outcome, Error> {
        let objective = self.check(instance)?;
        let lower_bound = lower_bound.map(|bound| bound.max(0.0));
        Ok(Outcome::new(self, objective, lower_bound))
    }
}
