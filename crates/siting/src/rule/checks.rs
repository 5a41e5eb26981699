//! Whether a rule fits an instance, and whether a plan fits the rule.

use super::definition::Rule;
use crate::error::require_len;
use crate::{Error, Infeasibility, ServiceCosts, SiteStatus, require_amount};

impl Rule<'_> {
    /// Checks the rule against the number of sites.
    ///
    /// # Errors
    /// If there is not one valid price for each site, or the count cannot be met.
    #[doc(hidden)]
    pub fn validate(self, sites: usize) -> Result<(), Error> {
        if let Some(prices) = self.prices() {
            validate_prices(prices, sites)?;
        }
        match self.count() {
            Some(count) if count == 0 || count > sites => Err(Error::BadCount { count, sites }),
            _ => Ok(()),
        }
    }

    /// Looks for the causes of infeasibility that need no search.
    ///
    /// # Errors
    /// If the count conflicts with the statuses, or some clients have no site.
    #[doc(hidden)]
    pub fn require_attainable(self, costs: &ServiceCosts) -> Result<(), Infeasibility> {
        if let Some(count) = self.count() {
            require_statuses_to_allow(count, costs)?;
        }
        require_a_site_for_each_client(costs)
    }

    /// Whether every plan's cost is known to be a whole number, so that a bound may be rounded up.
    pub(crate) fn has_whole_costs(self, costs: &ServiceCosts) -> bool {
        let is_whole = |site: usize| self.price(site).fract() == 0.0;
        (0..costs.sites()).all(is_whole) && costs.are_whole()
    }

    /// Whether a plan may open this many sites.
    pub(crate) fn admits(self, open: usize) -> bool {
        open > 0 && self.count().is_none_or(|count| count == open)
    }
}

fn validate_prices(prices: &[f64], sites: usize) -> Result<(), Error> {
    require_len(prices, sites, "opening costs")?;
    for (site, &price) in prices.iter().enumerate() {
        require_amount(price, || format!("the opening cost of site {site}"))?;
    }
    Ok(())
}

/// Checks that exactly `count` sites can be open.
///
/// # Errors
/// If more are open already, or fewer may open.
pub fn require_statuses_to_allow(count: usize, costs: &ServiceCosts) -> Result<(), Infeasibility> {
    let sites = costs.usable_sites();
    if count > sites {
        return Err(Infeasibility::TooFewSites { count, sites });
    }
    let is_open = |status: &&SiteStatus| **status == SiteStatus::Open;
    let open = costs.statuses().iter().filter(is_open).count();
    if count < open {
        return Err(Infeasibility::TooManyOpen { count, open });
    }
    Ok(())
}

fn require_a_site_for_each_client(costs: &ServiceCosts) -> Result<(), Infeasibility> {
    if !costs.forbids_pairs() && costs.usable_sites() > 0 {
        return Ok(());
    }
    let unreachable: Vec<usize> = (0..costs.clients())
        .filter(|&client| costs.nearest(client, 1).is_empty())
        .collect();
    if unreachable.is_empty() {
        Ok(())
    } else {
        Err(Infeasibility::Unreachable(unreachable))
    }
}
