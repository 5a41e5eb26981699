use siting::{Certificate, Fault, Plan};

use crate::{Error, Instance, Outcome};

/// Which sites open, and which of them serves each client.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution(pub(crate) Plan);

/// The two parts of a solution's cost.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cost {
    /// The open sites' opening costs.
    pub opening: f64,
    /// The clients' service costs.
    pub service: f64,
}

impl Cost {
    /// The objective.
    pub fn total(self) -> f64 {
        self.opening + self.service
    }
}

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
    pub fn check(&self, instance: &Instance) -> Result<Cost, Fault> {
        self.0.check(instance.service_costs())?;
        let opening = self.open().iter().map(|&site| instance.opening_costs()[site]).sum();
        Ok(Cost { opening, service: self.0.service_cost(instance.service_costs()) })
    }

    /// Every algorithm ends here, so every objective is recomputed from the instance.
    pub(crate) fn into_outcome(self, instance: &Instance, lower_bound: Option<f64>) -> Result<Outcome, Error> {
        let objective = self.check(instance)?.total();
        Ok(Outcome::new(self, objective, lower_bound.map(|bound| bound.max(0.0))))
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
