use siting::{Certificate, Fault, Plan};

use crate::{Error, Instance};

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

    /// Opens `open`, and serves each client from the nearest of them.
    pub fn nearest(instance: &Instance, open: Vec<usize>) -> Self {
        Self(Plan::nearest(instance.service_costs(), open))
    }

    /// The open sites, in ascending order.
    pub fn open(&self) -> &[usize] {
        self.0.open()
    }

    /// Each client's site.
    pub fn assignment(&self) -> &[usize] {
        self.0.assignment()
    }

    /// The multipliers behind the lower bound, if the algorithm has them.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.0.certificate()
    }

    /// The solution in the form that both location problems share.
    pub fn plan(&self) -> &Plan {
        &self.0
    }

    /// Recomputes the cost from the instance.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        self.0.check(instance.service_costs())?;
        Ok(self.cost(instance))
    }

    /// Every rule that the solution breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        self.0.faults(instance.service_costs())
    }

    /// The objective, whether or not the solution holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        self.opening_cost(instance) + self.0.service_cost(instance.service_costs())
    }

    /// The part of the objective that opens the sites. The rest serves the clients.
    pub fn opening_cost(&self, instance: &Instance) -> f64 {
        self.open()
            .iter()
            .filter_map(|&site| instance.opening_costs().get(site))
            .sum()
    }

    /// Every algorithm ends here, so every objective is recomputed from the instance.
    pub(crate) fn into_outcome(
        self,
        instance: &Instance,
        lower_bound: Option<f64>,
    ) -> Result<Outcome, Error> {
        let objective = self.check(instance)?;
        // No cost is negative, so optimum ≥ 0.
        let bound = lower_bound.map(|bound| bound.max(0.0));
        Ok(Outcome::new(self, objective, bound))
    }

    pub(crate) fn into_certified_outcome(
        self,
        instance: &Instance,
        certificate: Certificate,
    ) -> Result<Outcome, Error> {
        let bound = certificate.bound();
        Self(self.0.with_certificate(certificate)).into_outcome(instance, Some(bound))
    }
}
