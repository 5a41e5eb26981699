use siting::{Rule, ServiceCosts, SiteStatus, require_amount};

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
    /// What the searches charge for a pair that may not be used: more than any solution costs.
    penalty: f64,
}

impl Instance {
    /// An instance without capacities, in which exactly `count` sites open.
    ///
    /// # Errors
    /// If `count` is 0. Too large a count is no error here: the solvers report it as infeasible.
    pub fn new(service_costs: ServiceCosts, count: usize) -> Result<Self, Error> {
        let (demands, penalty) = (service_costs.weights().to_vec(), penalty(&service_costs));
        Self {
            service_costs,
            count,
            demands,
            capacities: None,
            penalty,
        }
        .with_count(count)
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
            Err(siting::Error::BadCount {
                count,
                sites: self.sites(),
            }
            .into())
        } else {
            Ok(Self { count, ..self })
        }
    }

    /// Gives each client a demand, and each site a capacity.
    ///
    /// # Errors
    /// If a list has the wrong length, or a number is negative or not finite.
    pub fn with_capacities(self, demands: Vec<f64>, capacities: Vec<f64>) -> Result<Self, Error> {
        let lists = [
            ("demands", "the demand of client", &demands, self.clients()),
            (
                "capacities",
                "the capacity of site",
                &capacities,
                self.sites(),
            ),
        ];
        for (what, each, values, expected) in lists {
            if values.len() != expected {
                return Err(siting::Error::WrongLength {
                    what: what.into(),
                    expected,
                    found: values.len(),
                }
                .into());
            }
            values
                .iter()
                .enumerate()
                .try_for_each(|(at, &value)| require_amount(value, || format!("{each} {at}")))?;
        }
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

    /// The cost as the searches see it, which is finite for every pair.
    #[inline]
    pub(crate) fn cost(&self, site: usize, client: usize) -> f64 {
        self.service_costs.cost(site, client).min(self.penalty)
    }

    /// Whether `cost` is that of a solution that uses a forbidden pair.
    pub(crate) fn is_penalised(&self, cost: f64) -> bool {
        cost >= self.penalty
    }

    pub(crate) fn status(&self, site: usize) -> SiteStatus {
        self.service_costs.statuses()[site]
    }

    /// The load that the searches allow a site: half of the way to what the check allows, so that
    /// adding up in another order cannot fail it.
    #[inline]
    pub(crate) fn room(&self, site: usize) -> f64 {
        self.capacities().map_or(f64::INFINITY, |capacities| {
            capacities[site] * (1.0 + ROUNDING / 2.0)
        })
    }

    /// The load that the check allows a site.
    pub(crate) fn most_load(&self, site: usize) -> f64 {
        self.capacities().map_or(f64::INFINITY, |capacities| {
            capacities[site] * (1.0 + ROUNDING)
        })
    }

    /// The sites that are not closed: those that must open, and then the one with the most room first.
    pub(crate) fn sites_by_room(&self) -> Vec<usize> {
        let mut sites: Vec<usize> = (0..self.sites())
            .filter(|&site| self.status(site) != SiteStatus::Closed)
            .collect();
        sites.sort_by_key(|&site| {
            (
                self.status(site),
                std::cmp::Reverse(self.room(site).abs().to_bits()),
            )
        });
        sites
    }

    /// Fails if simple counting shows that there is no solution.
    pub(crate) fn require_enough_room(&self) -> Result<(), Infeasibility> {
        let (count, costs) = (self.count, &self.service_costs);
        Rule::Count(count).require_attainable(costs)?;
        let Some(capacities) = self.capacities() else {
            return Ok(());
        };
        let largest = |sites: &mut dyn Iterator<Item = usize>| {
            sites.map(|site| capacities[site]).fold(0.0, f64::max)
        };
        let of_all = largest(&mut self.sites_by_room().into_iter());
        let least = capacities.iter().copied().fold(f64::INFINITY, f64::min);
        for (client, &demand) in self
            .demands
            .iter()
            .enumerate()
            .filter(|(_, demand)| **demand > least)
        {
            let in_reach =
                || largest(&mut costs.reachable(client).into_iter().map(|(_, site)| site));
            let capacity = if costs.forbids_pairs() {
                in_reach()
            } else {
                of_all
            };
            if demand > capacity * (1.0 + ROUNDING) {
                return Err(Infeasibility::ClientTooLarge {
                    client,
                    demand,
                    capacity,
                });
            }
        }
        let (demand, capacity) = self.totals();
        if demand > capacity * (1.0 + 1e-9) {
            Err(Infeasibility::TooMuchDemand {
                demand,
                count,
                capacity,
            })
        } else {
            Ok(())
        }
    }

    pub(crate) fn no_packing(&self) -> Infeasibility {
        let (demand, capacity) = self.totals();
        Infeasibility::NoPacking {
            demand,
            count: self.count,
            capacity,
        }
    }

    /// The total demand, and the most that p sites hold.
    fn totals(&self) -> (f64, f64) {
        let capacity = |site: usize| {
            self.capacities()
                .map_or(f64::INFINITY, |capacities| capacities[site])
        };
        (
            self.demands.iter().sum(),
            self.sites_by_room()
                .into_iter()
                .take(self.count)
                .map(capacity)
                .sum(),
        )
    }
}

fn penalty(costs: &ServiceCosts) -> f64 {
    if !costs.forbids_pairs() {
        return f64::INFINITY;
    }
    let dearest = costs.longest_distance() * costs.weights().iter().sum::<f64>();
    if dearest > 0.0 { 2.0 * dearest } else { 1.0 }
}
