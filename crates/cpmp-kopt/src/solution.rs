use siting::{Certificate, Plan};

use crate::instance::ROUNDING;
use crate::{Error, Instance, Outcome};

/// Which sites open, and which of them serves each client.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution(pub(crate) Plan);

/// A rule that a [`Solution`] breaks. Sites and clients count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// Some client is not served by one open site.
    #[error(transparent)]
    Plan(#[from] crate::PlanFault),
    /// The number of open sites is not p.
    #[error("{open} sites are open, and {count} must be")]
    WrongCount {
        /// The number open.
        open: usize,
        /// The instance's p.
        count: usize,
    },
    /// A site serves more than it holds.
    #[error("site {site} has a load of {load}, and a capacity of {capacity}")]
    Overloaded {
        /// The site.
        site: usize,
        /// The demand that it serves.
        load: f64,
        /// Its capacity.
        capacity: f64,
    },
}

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
            loads
                .get_mut(site)
                .into_iter()
                .for_each(|load| *load += demand);
        }
        loads
    }

    /// Recomputes the cost from the instance.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        self.faults(instance)
            .into_iter()
            .next()
            .map_or_else(|| Ok(self.cost(instance)), Err)
    }

    /// The objective, whether or not the solution holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        self.0.service_cost(instance.service_costs())
    }

    /// Every rule that the solution breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let (open, count) = (self.open().len(), instance.count());
        let overloads = (self
            .loads(instance)
            .into_iter()
            .zip(instance.capacities().unwrap_or_default())
            .enumerate())
        .filter(|&(_, (load, capacity))| load > capacity * (1.0 + ROUNDING))
        .map(|(site, (load, &capacity))| Fault::Overloaded {
            site,
            load,
            capacity,
        });
        let of_plan = self
            .0
            .faults(instance.service_costs())
            .into_iter()
            .map(Fault::from);
        of_plan
            .chain((open != count).then_some(Fault::WrongCount { open, count }))
            .chain(overloads)
            .collect()
    }

    /// Every algorithm ends here, so every objective is recomputed from the instance.
    pub(crate) fn into_outcome(
        self,
        instance: &Instance,
        lower_bound: Option<f64>,
    ) -> Result<Outcome, Error> {
        let objective = self.check(instance)?;
        Ok(Outcome::new(
            self,
            objective,
            lower_bound.map(|bound| bound.max(0.0)),
        ))
    }
}
