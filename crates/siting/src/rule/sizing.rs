//! How many sites open under a rule, and so how many of them matter to one client.

use super::definition::Rule;
use crate::ServiceCosts;

/// A list that reaches past a client's second-nearest open site spans about this many open sites' shares.
const SHARES_IN_A_LIST: usize = 3;
/// The places at which a list's length is estimated: more take longer, and vary less.
const PROBES: usize = 24;
/// The most clients that one probe looks at, with the same trade.
const PROBED_CLIENTS: usize = 10_000;
/// A site counts as cheap if one in this many is cheaper. The very cheapest may be far from most clients.
const CHEAP_ONE_IN: usize = 10;
/// Steps toward a probe's radius: each reads the sample once, and too few leave the radius too large.
const NEWTON_STEPS: usize = 12;

impl Rule<'_> {
    /// The number of sites that a plan may open which is closest to `wanted`.
    pub(crate) fn closest_count(self, wanted: usize) -> usize {
        self.count().unwrap_or(wanted.max(1))
    }

    /// The fewest sites that open.
    pub(crate) fn least_count(self) -> usize {
        self.closest_count(0)
    }

    /// How many sites a good plan opens, if an `earlier` plan's count or the rule tells.
    pub(crate) fn expected_count(self, earlier: Option<usize>) -> Option<usize> {
        earlier.or(self.count())
    }

    /// About how many sites open at the optimum, if every pair may be used.
    pub(crate) fn typical_count(self, costs: &ServiceCosts) -> usize {
        let by_list_len = || SHARES_IN_A_LIST * costs.sites() / self.typical_list_len(costs).max(1);
        self.count().unwrap_or_else(by_list_len)
    }

    /// About how long a client's list has to be near the optimum, if every pair may be used.
    pub(crate) fn typical_list_len(self, costs: &ServiceCosts) -> usize {
        match self {
            Self::Prices(prices) => list_len_at_prices(costs, prices),
            Self::Count(count) | Self::PricesAndCount(_, count) => {
                SHARES_IN_A_LIST * costs.sites() / count
            }
        }
    }
}

/// Counts the sites within twice the radius at which the clients around a place would pay for a cheap site.
/// Source: Mettu and Plaxton, "The online median problem".
fn list_len_at_prices(costs: &ServiceCosts, prices: &[f64]) -> usize {
    let mut prices = prices.to_vec();
    let cheap_rank = costs.sites() / CHEAP_ONE_IN;
    prices.select_nth_unstable_by(cheap_rank, f64::total_cmp);
    // One client in `stride` is sampled, so the sample pays that part of the price.
    let stride = costs.clients().div_ceil(PROBED_CLIENTS);
    let price = prices[cheap_rank] / stride as f64;

    let sites_around = |client: usize| {
        let nearest = costs.nearest(client, 1);
        let site = nearest.first().map_or(0, |&(_, site)| site);
        let radius = paying_radius(costs, site, price, stride);
        (0..costs.sites())
            .filter(|&other| costs.distance(other, client) <= 2.0 * radius)
            .count()
    };
    let probes = (0..PROBES).map(|probe| probe * costs.clients() / PROBES);
    probes.map(sites_around).sum::<usize>() / PROBES
}

/// The r with Σ weight · max(0, r − distance) = `price`, over every `stride`-th client of `site`, by
/// Newton's method from above.
fn paying_radius(costs: &ServiceCosts, site: usize, price: f64, stride: usize) -> f64 {
    let distances: Vec<f64> = (0..costs.clients())
        .step_by(stride)
        .map(|client| costs.distance(site, client))
        .collect();
    let mut radius = f64::INFINITY;
    for _ in 0..NEWTON_STEPS {
        let mut cost_within = price;
        let mut weight_within = 0.0;
        let weights = costs.weights().iter().step_by(stride);
        for (&distance, &weight) in distances.iter().zip(weights) {
            if distance <= radius {
                cost_within += distance * weight;
                weight_within += weight;
            }
        }
        radius = cost_within / weight_within;
    }
    radius
}
