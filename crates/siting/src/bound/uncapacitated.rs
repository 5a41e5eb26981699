use rayon::prelude::*;

use super::{Columns, Relaxed, SiteProblem};
use crate::kernels::sparse_savings;
use crate::{Near, NearList, Rule, ServiceCosts, SiteStatus};

/// With fewer pairs than this, one thread is done before a second has woken.
const PARALLEL_ENTRIES: usize = 100_000;

/// An open site serves every client whose multiplier exceeds its cost.
pub(crate) struct Uncapacitated<'a>(pub Rule<'a>, pub &'a ServiceCosts);

impl SiteProblem for Uncapacitated<'_> {
    fn ceiling(&self, list: &NearList, held: usize) -> f64 {
        let Self(rule, costs) = *self;
        let alone = |near: &Near| match (costs.statuses()[near.site as usize], rule) {
            (SiteStatus::Open, _) => near.cost,
            (_, Rule::Prices(prices)) => near.cost + prices[near.site as usize],
            (_, Rule::Count(_)) => f64::INFINITY,
        };
        let dearest = list
            .entries
            .last()
            .filter(|_| rule.fixes_count() && list.entries.len() == costs.usable_sites());
        list.entries[..held]
            .iter()
            .map(alone)
            .fold(dearest.map_or(f64::INFINITY, |near| near.cost), f64::min)
    }

    fn solve(
        &mut self,
        columns: &Columns,
        multipliers: &[f64],
        Relaxed {
            values,
            chosen,
            subgradient,
        }: &mut Relaxed,
    ) {
        let appraise = |(site, value): (usize, &mut f64)| {
            let (clients, costs) = columns.slices(site);
            *value = self.0.price(site) - sparse_savings(multipliers, clients, costs);
        };
        if columns.entries() < PARALLEL_ENTRIES {
            values.iter_mut().enumerate().for_each(appraise);
        } else {
            values
                .par_iter_mut()
                .enumerate()
                .with_min_len(16)
                .for_each(appraise);
        }
        self.0.choose(self.1.statuses(), values, chosen);
        for &site in chosen.iter() {
            for (client, cost) in columns.of(site) {
                subgradient[client] -= f64::from(cost < multipliers[client]);
            }
        }
    }
}
