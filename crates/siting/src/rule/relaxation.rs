//! The rule's part in the Lagrangian relaxation, which [`crate::bound`] derives. A site's value there is
//! its reduced cost.

use super::definition::Rule;
use crate::{Near, NearList, ServiceCosts, SiteStatus};

impl Rule<'_> {
    /// The sites that the Lagrangian relaxation opens, given each one's value in it.
    #[doc(hidden)]
    pub fn choose(self, statuses: &[SiteStatus], values: &[f64], chosen: &mut Vec<usize>) {
        // Sites that must open come before all others, and those that must not come after.
        let rank = |site: usize| match statuses[site] {
            SiteStatus::Open => f64::NEG_INFINITY,
            SiteStatus::Candidate => values[site],
            SiteStatus::Closed => f64::INFINITY,
        };
        self.vacancies(0).choose(0..values.len(), rank, chosen);
    }

    /// The value that the relaxation gives up when a site that is not `chosen` is forced open.
    #[doc(hidden)]
    pub fn displaced(self, statuses: &[SiteStatus], values: &[f64], chosen: &[usize]) -> f64 {
        let displaceable = chosen
            .iter()
            .filter(|&&site| statuses[site] == SiteStatus::Candidate)
            .map(|&site| values[site]);
        self.vacancies(0).displaced(displaceable)
    }

    /// For each site, whether it must open, or the rise in the bound that opening it causes is `affordable`.
    ///
    /// With site j forced open, the relaxation's best choice is the old one with j in place of the
    /// displaced site, if any. So every plan that opens j has
    ///
    /// ```text
    /// cost ≥ bound + max(0, value_j − displaced).
    /// ```
    pub(crate) fn promising(
        self,
        statuses: &[SiteStatus],
        values: &[f64],
        affordable: impl Fn(f64) -> bool,
    ) -> Vec<bool> {
        let mut chosen = Vec::new();
        self.choose(statuses, values, &mut chosen);
        let displaced = self.displaced(statuses, values, &chosen);
        let is_promising = |(value, status): (&f64, &SiteStatus)| match status {
            SiteStatus::Open => true,
            SiteStatus::Candidate => affordable((value - displaced).max(0.0)),
            SiteStatus::Closed => false,
        };
        values.iter().zip(statuses).map(is_promising).collect()
    }

    /// The multiplier above which a client adds nothing to the uncapacitated bound, judged by the first
    /// `held` sites of its list.
    ///
    /// The bound's slope in a multiplier is 1 less the number of chosen sites that cost the client less
    /// than it. So the slope is at most 0 once one such site is sure to be chosen.
    pub(crate) fn multiplier_ceiling(
        self,
        costs: &ServiceCosts,
        list: &NearList,
        held: usize,
    ) -> f64 {
        let surely_chosen_above = |near: &Near| {
            let site = near.site as usize;
            match (costs.statuses()[site], self.count()) {
                (SiteStatus::Open, _) => near.cost,
                // This client alone then makes the site's value negative.
                (_, None) => near.cost + self.price(site),
                (_, Some(_)) => f64::INFINITY,
            }
        };
        // With a fixed count some site is chosen, and none costs more than the last in a list of them all.
        let lists_every_site = list.entries.len() == costs.usable_sites();
        let any_chosen_above = match (self.count(), list.entries.last()) {
            (Some(_), Some(dearest)) if lists_every_site => dearest.cost,
            _ => f64::INFINITY,
        };
        list.entries[..held]
            .iter()
            .map(surely_chosen_above)
            .fold(any_chosen_above, f64::min)
    }
}
