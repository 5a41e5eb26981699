use crate::error::require_len;
use crate::{Error, Rule, ServiceCosts, SiteStatus, require_amount};

/// A load may exceed its capacity by this part of it, so that 0.1 and 0.2 fit into 0.3.
pub(super) const ROUNDING: f64 = 1e-12;
/// The same for split demand, whose shares are rounded too.
pub(super) const SPLIT_ROUNDING: f64 = 5e-10;

/// Whether several sites may share a client.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sourcing {
    /// One site serves all of a client's demand.
    #[default]
    Single,
    /// Each site may serve any part of it, for that part of the service cost.
    Split,
}

/// A borrowed view of an instance, whose numbers are already validated.
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    /// With the sites' statuses.
    pub service_costs: &'a ServiceCosts,
    /// One for each client.
    pub demands: &'a [f64],
    /// Without them, every site holds any load.
    pub capacities: Option<&'a [f64]>,
    /// What limits the sites that open.
    pub rule: Rule<'a>,
    /// Whether sites may share a client.
    pub sourcing: Sourcing,
    /// The value of [`forbidden_pair_cost`], which takes a pass over the costs to work out.
    pub forbidden_pair_cost: f64,
}

impl Problem<'_> {
    /// The number of sites.
    pub fn sites(&self) -> usize {
        self.service_costs.sites()
    }

    /// The number of clients.
    pub fn clients(&self) -> usize {
        self.service_costs.clients()
    }

    pub(super) fn status(&self, site: usize) -> SiteStatus {
        self.service_costs.statuses()[site]
    }

    /// Whether a solution may open any number of sites, and pays for each.
    pub(super) fn has_free_count(&self) -> bool {
        self.rule.count().is_none()
    }

    pub(super) fn is_split(&self) -> bool {
        self.sourcing == Sourcing::Split
    }

    /// The same instance with split demand, which is a relaxation.
    pub(super) fn split(self) -> Self {
        Self {
            sourcing: Sourcing::Split,
            ..self
        }
    }

    pub(super) fn total_demand(&self) -> f64 {
        self.demands.iter().sum()
    }

    /// Whether some site cannot hold all clients.
    pub fn capacities_bind(&self) -> bool {
        let total_demand = self.total_demand();
        (0..self.sites()).any(|site| self.room(site) < total_demand)
    }

    /// The service cost as the searches see it, which is finite for every pair.
    #[inline]
    pub fn cost(&self, site: usize, client: usize) -> f64 {
        let cost = self.service_costs.cost(site, client);
        cost.min(self.forbidden_pair_cost)
    }

    /// Whether `cost` is that of a solution that uses a forbidden pair.
    pub(super) fn is_penalised(&self, cost: f64) -> bool {
        cost >= self.forbidden_pair_cost
    }

    /// The load of whole clients that the searches allow a site: half of the way to what the check
    /// allows, so that adding up in another order cannot fail it.
    #[inline]
    pub fn room(&self, site: usize) -> f64 {
        self.capacity(site) * (1.0 + ROUNDING / 2.0)
    }

    /// The load that the check allows a site.
    pub fn most_load(&self, site: usize) -> f64 {
        let rounding = match self.sourcing {
            Sourcing::Single => ROUNDING,
            Sourcing::Split => SPLIT_ROUNDING,
        };
        self.capacity(site) * (1.0 + rounding)
    }

    /// The load that a bound allows a site: all that the check allows whole clients, and a knapsack's
    /// own rounding on top.
    pub(super) fn generous_room(&self, site: usize) -> f64 {
        self.room(site) * (1.0 + 2.0 * ROUNDING)
    }

    /// Infinite if there are no capacities.
    #[inline]
    pub fn capacity(&self, site: usize) -> f64 {
        self.capacities
            .map_or(f64::INFINITY, |capacities| capacities[site])
    }

    /// The sites that are not closed: those that must open, and then the one with the most room first.
    pub(super) fn sites_by_room(&self) -> Vec<usize> {
        let mut sites: Vec<usize> = (0..self.sites())
            .filter(|&site| self.status(site) != SiteStatus::Closed)
            .collect();
        // A capacity of -0 has to tie with one of 0.
        let room = |site: usize| self.room(site).abs();
        sites.sort_by(|&left, &right| {
            let by_status = self.status(left).cmp(&self.status(right));
            by_status.then(room(right).total_cmp(&room(left)))
        });
        sites
    }

    /// The sites that hold the most among all that the rule allows.
    pub(super) fn roomiest_sites(&self) -> Vec<usize> {
        let mut sites = self.sites_by_room();
        sites.truncate(self.rule.count().unwrap_or(usize::MAX));
        sites
    }
}

/// What the searches charge for a pair that may not be used: more than any solution costs.
pub fn forbidden_pair_cost(costs: &ServiceCosts, rule: Rule<'_>) -> f64 {
    if costs.forbids_pairs() {
        above_any_cost(costs, rule)
    } else {
        f64::INFINITY
    }
}

/// A solution costs at most (the longest distance) · Σ weights + Σ prices, and this is well above that.
pub(super) fn above_any_cost(costs: &ServiceCosts, rule: Rule<'_>) -> f64 {
    let total_weight: f64 = costs.weights().iter().sum();
    let all_prices: f64 = (0..costs.sites()).map(|site| rule.price(site)).sum();
    let dearest = costs.longest_distance() * total_weight + all_prices;
    if dearest > 0.0 { 2.0 * dearest } else { 1.0 }
}

/// Checks that there is a valid demand for each client, and a valid capacity for each site.
///
/// # Errors
/// If a list has the wrong length, or a number is negative or not finite.
pub fn require_amounts(
    costs: &ServiceCosts,
    demands: &[f64],
    capacities: &[f64],
) -> Result<(), Error> {
    require_list(demands, costs.clients(), "demands", "the demand of client")?;
    require_list(
        capacities,
        costs.sites(),
        "capacities",
        "the capacity of site",
    )
}

/// Errors call the list `all`, and one of its amounts `each` with its number.
fn require_list(amounts: &[f64], expected: usize, all: &str, each: &str) -> Result<(), Error> {
    require_len(amounts, expected, all)?;
    for (at, &amount) in amounts.iter().enumerate() {
        require_amount(amount, || format!("{each} {at}"))?;
    }
    Ok(())
}
