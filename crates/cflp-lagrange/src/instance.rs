use siting::capacitated::{Problem, forbidden_pair_cost, require_amounts};
use siting::{Rule, ServiceCosts, Sourcing};

use crate::Error;

/// Candidate sites with their opening costs and capacities, and clients with their demands and service
/// costs. Both count from 0.
#[derive(Clone, Debug)]
pub struct Instance {
    opening_costs: Vec<f64>,
    capacities: Vec<f64>,
    demands: Vec<f64>,
    service_costs: ServiceCosts,
    count: Option<usize>,
    sourcing: Sourcing,
    forbidden_pair_cost: f64,
}

impl Instance {
    /// An instance in which any number of sites open, and one of them serves all of a client. A service
    /// cost is that of the client's whole demand.
    ///
    /// # Errors
    /// If a list has the wrong length, or a number is negative or not finite.
    pub fn new(
        opening_costs: Vec<f64>,
        capacities: Vec<f64>,
        demands: Vec<f64>,
        service_costs: ServiceCosts,
    ) -> Result<Self, Error> {
        let rule = Rule::Prices(&opening_costs);
        rule.validate(service_costs.sites())?;
        require_amounts(&service_costs, &demands, &capacities)?;
        // -0 would sort apart from 0.
        let unsigned = |amounts: Vec<f64>| amounts.into_iter().map(f64::abs).collect();
        Ok(Self {
            forbidden_pair_cost: forbidden_pair_cost(&service_costs, rule),
            opening_costs: unsigned(opening_costs),
            capacities: unsigned(capacities),
            demands: unsigned(demands),
            service_costs,
            count: None,
            sourcing: Sourcing::Single,
        })
    }

    /// The same instance, in which exactly `count` sites open.
    ///
    /// # Errors
    /// If `count` is 0. Too large a count is no error here: the solvers report it as infeasible.
    pub fn with_count(mut self, count: usize) -> Result<Self, Error> {
        if count == 0 {
            let sites = self.sites();
            return Err(siting::Error::BadCount { count, sites }.into());
        }
        self.count = Some(count);
        Ok(self)
    }

    /// Says whether several sites may share a client.
    #[must_use]
    pub fn with_sourcing(self, sourcing: Sourcing) -> Self {
        Self { sourcing, ..self }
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

    /// Each site's capacity.
    pub fn capacities(&self) -> &[f64] {
        &self.capacities
    }

    /// Each client's demand.
    pub fn demands(&self) -> &[f64] {
        &self.demands
    }

    /// What each site costs each client.
    pub fn service_costs(&self) -> &ServiceCosts {
        &self.service_costs
    }

    /// The number of sites to open, if that is fixed.
    pub fn count(&self) -> Option<usize> {
        self.count
    }

    /// Whether several sites may share a client.
    pub fn sourcing(&self) -> Sourcing {
        self.sourcing
    }

    /// The view that the solvers work on.
    pub(crate) fn problem(&self) -> Problem<'_> {
        Problem {
            service_costs: &self.service_costs,
            demands: &self.demands,
            capacities: Some(&self.capacities),
            rule: match self.count {
                Some(count) => Rule::PricesAndCount(&self.opening_costs, count),
                None => Rule::Prices(&self.opening_costs),
            },
            sourcing: self.sourcing,
            forbidden_pair_cost: self.forbidden_pair_cost,
        }
    }
}
