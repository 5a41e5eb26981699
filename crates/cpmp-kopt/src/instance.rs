use siting::capacitated::{Problem, Sourcing, forbidden_pair_cost, require_amounts};
use siting::{Rule, ServiceCosts};

use crate::Error;

/// Sites, clients and the number of sites to open, with or without capacities. Both count from 0.
#[derive(Clone, Debug)]
pub struct Instance {
    service_costs: ServiceCosts,
    count: usize,
    demands: Vec<f64>,
    capacities: Option<Vec<f64>>,
    forbidden_pair_cost: f64,
}

impl Instance {
    /// An instance without capacities, in which exactly `count` sites open.
    ///
    /// # Errors
    /// If `count` is 0. Too large a count is no error here: the solvers report it as infeasible.
    pub fn new(service_costs: ServiceCosts, count: usize) -> Result<Self, Error> {
        let instance = Self {
            demands: service_costs.weights().to_vec(),
            capacities: None,
            forbidden_pair_cost: forbidden_pair_cost(&service_costs, Rule::Count(count)),
            service_costs,
            count,
        };
        instance.with_count(count)
    }

    /// As [`new`](Self::new), from a row of costs for each client, with a column for each site.
    ///
    /// # Errors
    /// If `count` is 0, the matrix is empty or ragged, or a cost is negative or not finite.
    pub fn from_matrix(
        service_costs: impl IntoIterator<Item = impl AsRef<[f64]>>,
        count: usize,
    ) -> Result<Self, Error> {
        Self::new(ServiceCosts::from_matrix(service_costs)?, count)
    }

    /// The same instance with another number of sites to open.
    ///
    /// # Errors
    /// If `count` is 0.
    pub fn with_count(self, count: usize) -> Result<Self, Error> {
        if count == 0 {
            let sites = self.sites();
            return Err(siting::Error::BadCount { count, sites }.into());
        }
        Ok(Self { count, ..self })
    }

    /// Gives each client a demand, and each site a capacity.
    ///
    /// # Errors
    /// If a list has the wrong length, or a number is negative or not finite.
    pub fn with_capacities(self, demands: Vec<f64>, capacities: Vec<f64>) -> Result<Self, Error> {
        require_amounts(&self.service_costs, &demands, &capacities)?;
        Ok(Self {
            demands,
            capacities: Some(capacities),
            ..self
        })
    }

    /// The number of candidate sites.
    pub fn sites(&self) -> usize {
        self.service_costs.sites()
    }

    /// The number of clients.
    pub fn clients(&self) -> usize {
        self.service_costs.clients()
    }

    /// The number of sites to open: p.
    pub fn count(&self) -> usize {
        self.count
    }

    /// What each site costs each client.
    pub fn service_costs(&self) -> &ServiceCosts {
        &self.service_costs
    }

    /// Each client's demand. Without capacities it is the weight.
    pub fn demands(&self) -> &[f64] {
        &self.demands
    }

    /// Each site's capacity, if they have any.
    pub fn capacities(&self) -> Option<&[f64]> {
        self.capacities.as_deref()
    }

    /// The view that the bound and the searches work on.
    #[inline]
    pub(crate) fn problem(&self) -> Problem<'_> {
        Problem {
            service_costs: &self.service_costs,
            demands: &self.demands,
            capacities: self.capacities(),
            rule: Rule::Count(self.count),
            sourcing: Sourcing::Single,
            forbidden_pair_cost: self.forbidden_pair_cost,
        }
    }
}
