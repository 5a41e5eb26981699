use siting::{Rule, ServiceCosts, SiteStatus};

/// A load may exceed its capacity by this part of it, so that 0.1 and 0.2 fit into 0.3.
pub(crate) const ROUNDING: f64 = 1e-12;

/// A borrowed view of an instance, whose numbers are already validated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Problem<'a> {
    pub service_costs: &'a ServiceCosts,
    pub demands: &'a [f64],
    /// Without them, every site holds any load.
    pub capacities: Option<&'a [f64]>,
    pub rule: Rule<'a>,
    /// The value of [`forbidden_pair_cost`], which takes a pass over the costs to work out.
    pub forbidden_pair_cost: f64,
}

impl Problem<'_> {
    pub fn sites(&self) -> usize {
        self.service_costs.sites()
    }

    pub fn clients(&self) -> usize {
        self.service_costs.clients()
    }

    pub fn status(&self, site: usize) -> SiteStatus {
        self.service_costs.statuses()[site]
    }

    /// Whether a solution may open any number of sites, and pays for each.
    pub fn has_free_count(&self) -> bool {
        self.rule.count().is_none()
    }

    /// The service cost as the searches see it, which is finite for every pair.
    #[inline]
    pub fn cost(&self, site: usize, client: usize) -> f64 {
        let cost = self.service_costs.cost(site, client);
        cost.min(self.forbidden_pair_cost)
    }

    /// Whether `cost` is that of a solution that uses a forbidden pair.
    pub fn is_penalised(&self, cost: f64) -> bool {
        cost >= self.forbidden_pair_cost
    }

    /// The load that the searches allow a site: half of the way to what the check allows, so that
    /// adding up in another order cannot fail it.
    #[inline]
    pub fn room(&self, site: usize) -> f64 {
        self.capacity(site) * (1.0 + ROUNDING / 2.0)
    }

    /// The load that the check allows a site.
    pub fn most_load(&self, site: usize) -> f64 {
        self.capacity(site) * (1.0 + ROUNDING)
    }

    /// The load that a bound allows a site: all that the check allows, and a knapsack's own
    /// rounding on top.
    pub fn generous_room(&self, site: usize) -> f64 {
        self.room(site) * (1.0 + 2.0 * ROUNDING)
    }

    #[inline]
    pub fn capacity(&self, site: usize) -> f64 {
        self.capacities
            .map_or(f64::INFINITY, |capacities| capacities[site])
    }
}

/// What the searches charge for a pair that may not be used: more than any solution costs.
///
/// A solution costs at most (the longest distance) · Σ weights + Σ prices.
pub(crate) fn forbidden_pair_cost(costs: &ServiceCosts, rule: Rule<'_>) -> f64 {
    if !costs.forbids_pairs() {
        return f64::INFINITY;
    }
    let total_weight: f64 = costs.weights().iter().sum();
    let all_prices: f64 = (0..costs.sites()).map(|site| rule.price(site)).sum();
    let dearest = costs.longest_distance() * total_weight + all_prices;
    if dearest > 0.0 { 2.0 * dearest } else { 1.0 }
}
