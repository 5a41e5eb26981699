use rayon::prelude::*;

use super::problem::{Relaxed, SiteProblem};
use crate::columns::Columns;
use crate::kernels::sparse_savings;
use crate::{NearList, Rule, ServiceCosts};

/// With fewer pairs than this, one thread is done before a second has woken.
const PARALLEL_ENTRIES: usize = 100_000;
/// Fewer sites than this are not worth handing to another thread.
const LEAST_SITES_PER_JOB: usize = 16;

/// An open site serves every client whose multiplier exceeds its cost.
pub(crate) struct Uncapacitated<'a> {
    pub rule: Rule<'a>,
    pub costs: &'a ServiceCosts,
}

impl SiteProblem for Uncapacitated<'_> {
    fn ceiling(&self, list: &NearList, held: usize) -> f64 {
        self.rule.multiplier_ceiling(self.costs, list, held)
    }

    fn solve(&mut self, columns: &Columns, multipliers: &[f64], relaxed: &mut Relaxed) {
        let Relaxed {
            values,
            chosen,
            subgradient,
        } = relaxed;
        let set_value = |(site, value): (usize, &mut f64)| {
            let savings = sparse_savings(multipliers, columns.clients(site), columns.costs(site));
            *value = self.rule.price(site) - savings;
        };
        if columns.entries() < PARALLEL_ENTRIES {
            values.iter_mut().enumerate().for_each(set_value);
        } else {
            values
                .par_iter_mut()
                .enumerate()
                .with_min_len(LEAST_SITES_PER_JOB)
                .for_each(set_value);
        }
        self.rule.choose(self.costs.statuses(), values, chosen);
        for &site in chosen.iter() {
            for (client, cost) in columns.of(site) {
                subgradient[client] -= f64::from(cost < multipliers[client]);
            }
        }
    }
}
