use rayon::prelude::*;

use super::{Columns, Relaxed, SiteProblem};
use crate::kernels::sparse_savings;
use crate::{NearList, Rule};

/// With fewer pairs than this, one thread is done before a second has woken.
const PARALLEL_ENTRIES: usize = 100_000;

/// An open site serves every client whose multiplier exceeds its cost.
pub(crate) struct Uncapacitated<'a>(pub Rule<'a>);

impl SiteProblem for Uncapacitated<'_> {
    fn ceiling(&self, list: &NearList, held: usize) -> f64 {
        match self.0 {
            Rule::Prices(prices) => list.entries[..held]
                .iter()
                .map(|near| near.cost + prices[near.site as usize])
                .fold(f64::INFINITY, f64::min),
            Rule::Count(_) if list.is_complete() => list.entries.last().map_or(0.0, |near| near.cost),
            Rule::Count(_) => f64::INFINITY,
        }
    }

    fn solve(&mut self, columns: &Columns, multipliers: &[f64], Relaxed { values, chosen, subgradient }: &mut Relaxed) {
        let appraise = |(site, value): (usize, &mut f64)| {
            let (clients, costs) = columns.slices(site);
            *value = self.0.price(site) - sparse_savings(multipliers, clients, costs);
        };
        if columns.entries() < PARALLEL_ENTRIES {
            values.iter_mut().enumerate().for_each(appraise);
        } else {
            values.par_iter_mut().enumerate().with_min_len(16).for_each(appraise);
        }
        self.0.choose(values, chosen);
        for &site in chosen.iter() {
            for (client, cost) in columns.of(site) {
                subgradient[client] -= f64::from(cost < multipliers[client]);
            }
        }
    }
}
