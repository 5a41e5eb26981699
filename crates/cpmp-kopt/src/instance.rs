use siting::{ServiceCosts, require_amount};

use crate::{Error, Infeasibility};

/// A load may exceed its capacity by this part of it, so that 0.1 and 0.2 fit into 0.3.
pub(crate) const ROUNDING: f64 = 1e-12;

/// Sites, clients and the number of sites to open, with or without capacities. Both count from 0.
#[derive(Clone, Debug)]
pub struct Instance {
    service_costs: ServiceCosts,
    count: usize,
    demands: Vec<f64>,
    capacities: Option<Vec<f64>>,
}

impl Instance {
    /// An instance without capacities, in which exactly `count` sites open.
    ///
    /// # Errors
    /// If `count` is 0. Too large a count is no error here: the solvers report it as infeasible.
    pub fn new(service_costs: ServiceCosts, count: usize) -> Result<Self, Error> {
        if count == 0 {
            return Err(siting::Error::BadCount { count, sites: service_costs.sites() }.into());
        }
        Ok(Self { demands: service_costs.weights().to_vec(), service_costs, count, capacities: None })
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

    /// Gives each client a demand, and each site a capacity.
    ///
    /// # Errors
    /// If a list has the wrong length, or a number is negative or not finite.
    pub fn with_capacities(self, demands: Vec<f64>, capacities: Vec<f64>) -> Result<Self, Error> {
        let lists = [
            ("demands", "the demand of client", &demands, self.clients()),
            ("capacities", "the capacity of site", &capacities, self.sites()),
        ];
        for (what, each, values, expected) in lists {
            if values.len() != expected {
                return Err(siting::Error::WrongLength { what: what.into(), expected, found: values.len() }.into());
            }
            values.iter().enumerate().try_for_each(|(at, &value)| require_amount(value, || format!("{each} {at}")))?;
        }
        Ok(Self { demands, capacities: Some(capacities), ..self })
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

    #[inline]
    pub(crate) fn cost(&self, site: usize, client: usize) -> f64 {
        self.service_costs.cost(site, client)
    }

    /// The load that the searches allow a site: half of the way to what the check allows, so that
    /// adding up in another order cannot fail it.
    #[inline]
    pub(crate) fn room(&self, site: usize) -> f64 {
        self.capacities().map_or(f64::INFINITY, |capacities| capacities[site] * (1.0 + ROUNDING / 2.0))
    }

    /// All sites, the one with the most room first.
    pub(crate) fn sites_by_room(&self) -> Vec<usize> {
        let mut sites: Vec<usize> = (0..self.sites()).collect();
        sites.sort_by(|&left, &right| self.room(right).total_cmp(&self.room(left)));
        sites
    }

    pub(crate) fn require_pairs_within(&self, limit: usize) -> Result<(), Error> {
        let pairs = self.sites().saturating_mul(self.clients());
        if pairs > limit { Err(Error::TooLarge { pairs, limit }) } else { Ok(()) }
    }

    /// Fails if simple counting shows that there is no solution.
    pub(crate) fn require_enough_room(&self) -> Result<(), Infeasibility> {
        let (count, sites) = (self.count, self.sites());
        if count > sites {
            return Err(Infeasibility::TooFewSites { count, sites });
        }
        let Some(capacities) = self.capacities() else { return Ok(()) };
        let largest = capacities.iter().copied().fold(0.0, f64::max);
        if let Some(client) = self.demands.iter().position(|&demand| demand > largest * (1.0 + ROUNDING)) {
            return Err(Infeasibility::ClientTooLarge { client, demand: self.demands[client], capacity: largest });
        }
        let (demand, capacity) = self.totals();
        if demand > capacity * (1.0 + 1e-9) {
            Err(Infeasibility::TooMuchDemand { demand, count, capacity })
        } else {
            Ok(())
        }
    }

    pub(crate) fn no_packing(&self) -> Infeasibility {
        let (demand, capacity) = self.totals();
        Infeasibility::NoPacking { demand, count: self.count, capacity }
    }

    /// The total demand, and the most that p sites hold.
    fn totals(&self) -> (f64, f64) {
        let capacity = |site: usize| self.capacities().map_or(f64::INFINITY, |capacities| capacities[site]);
        (self.demands.iter().sum(), self.sites_by_room().into_iter().take(self.count).map(capacity).sum())
    }
}
