use siting::{Rule, ServiceCosts};

use crate::Error;

/// Candidate sites with their opening costs, and clients with their service costs. Both count from 0.
#[derive(Clone, Debug)]
pub struct Instance {
    opening_costs: Vec<f64>,
    service_costs: ServiceCosts,
}

impl Instance {
    /// Takes service costs from points or from a matrix, with or without weights.
    ///
    /// # Errors
    /// If there is not one opening cost for each site, or one is negative or not finite.
    pub fn new(opening_costs: Vec<f64>, service_costs: ServiceCosts) -> Result<Self, Error> {
        Rule::Prices(&opening_costs).validate(service_costs.sites())?;
        Ok(Self {
            // -0 would sort apart from 0.
            opening_costs: opening_costs.into_iter().map(f64::abs).collect(),
            service_costs,
        })
    }

    /// Takes a row of service costs for each client, with a column for each site.
    ///
    /// # Errors
    /// If the sizes do not agree or are 0, or a cost is negative or not finite.
    pub fn from_matrix(
        opening_costs: Vec<f64>,
        service_costs: impl IntoIterator<Item = impl AsRef<[f64]>>,
    ) -> Result<Self, Error> {
        Self::new(opening_costs, ServiceCosts::from_matrix(service_costs)?)
    }

    /// The number of candidate sites.
    pub fn sites(&self) -> usize {
        self.service_costs.sites()
    }

    /// The number of clients.
    pub fn clients(&self) -> usize {
        self.service_costs.clients()
    }

    /// Each site's opening cost.
    pub fn opening_costs(&self) -> &[f64] {
        &self.opening_costs
    }

    /// What each site costs each client.
    pub fn service_costs(&self) -> &ServiceCosts {
        &self.service_costs
    }

    pub(crate) fn rule(&self) -> Rule<'_> {
        Rule::Prices(&self.opening_costs)
    }
}
