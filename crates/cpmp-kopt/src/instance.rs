use siting::{Rule, ServiceCosts, SiteStatus, require_amount};

use crate::capacitated::{Problem, ROUNDING, forbidden_pair_cost};
use crate::{Error, Infeasibility};

/// The part by which the total demand must exceed the total capacity to prove infeasibility. It
/// covers the rounding of both sums.
const TOTALS_ROUNDING: f64 = 1e-9;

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
        require_amounts(&demands, self.clients(), "demands", "the demand of client")?;
        require_amounts(
            &capacities,
            self.sites(),
            "capacities",
            "the capacity of site",
        )?;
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
            forbidden_pair_cost: self.forbidden_pair_cost,
        }
    }

    /// The sites that are not closed: those that must open, and then the one with the most room first.
    pub(crate) fn sites_by_room(&self) -> Vec<usize> {
        let problem = self.problem();
        let mut sites: Vec<usize> = (0..self.sites())
            .filter(|&site| problem.status(site) != SiteStatus::Closed)
            .collect();
        // A capacity of -0 has to tie with one of 0.
        let room = |site: usize| problem.room(site).abs();
        sites.sort_by(|&left, &right| {
            let by_status = problem.status(left).cmp(&problem.status(right));
            by_status.then(room(right).total_cmp(&room(left)))
        });
        sites
    }

    /// Fails if simple counting shows that there is no solution.
    pub(crate) fn require_enough_room(&self) -> Result<(), Infeasibility> {
        Rule::Count(self.count).require_attainable(&self.service_costs)?;
        let Some(capacities) = self.capacities() else {
            return Ok(());
        };
        self.require_room_for_each_client(capacities)?;

        // Every solution has Σ demands = Σ loads ≤ Σ capacities of its p sites.
        let demand = self.total_demand();
        let capacity = self.most_total_capacity();
        if demand > capacity * (1.0 + TOTALS_ROUNDING) {
            return Err(Infeasibility::TooMuchDemand {
                demand,
                count: self.count,
                capacity,
            });
        }
        Ok(())
    }

    /// One site serves all of a client's demand, so demand ≤ the largest capacity in its reach.
    fn require_room_for_each_client(&self, capacities: &[f64]) -> Result<(), Infeasibility> {
        let costs = &self.service_costs;
        let smallest = capacities.iter().copied().fold(f64::INFINITY, f64::min);
        let usable = self.sites_by_room().into_iter();
        let largest = usable.map(|site| capacities[site]).fold(0.0, f64::max);
        for (client, &demand) in self.demands.iter().enumerate() {
            if demand <= smallest {
                continue;
            }
            let capacity = if costs.forbids_pairs() {
                let in_reach = costs.reachable(client).into_iter();
                in_reach
                    .map(|(_, site)| capacities[site])
                    .fold(0.0, f64::max)
            } else {
                largest
            };
            if demand > capacity * (1.0 + ROUNDING) {
                return Err(Infeasibility::ClientTooLarge {
                    client,
                    demand,
                    capacity,
                });
            }
        }
        Ok(())
    }

    pub(crate) fn no_packing(&self) -> Infeasibility {
        Infeasibility::NoPacking {
            demand: self.total_demand(),
            count: self.count,
            capacity: self.most_total_capacity(),
        }
    }

    pub(crate) fn total_demand(&self) -> f64 {
        self.demands.iter().sum()
    }

    /// The most that p sites hold, with those that must open among them.
    fn most_total_capacity(&self) -> f64 {
        let largest = self.sites_by_room().into_iter().take(self.count);
        largest.map(|site| self.problem().capacity(site)).sum()
    }
}

/// Checks that there are `expected` valid amounts. Errors call the list `all`, and one of them
/// `each` with its number.
fn require_amounts(amounts: &[f64], expected: usize, all: &str, each: &str) -> Result<(), Error> {
    if amounts.len() != expected {
        return Err(Error::from(siting::Error::WrongLength {
            what: all.into(),
            expected,
            found: amounts.len(),
        }));
    }
    for (at, &amount) in amounts.iter().enumerate() {
        require_amount(amount, || format!("{each} {at}"))?;
    }
    Ok(())
}
