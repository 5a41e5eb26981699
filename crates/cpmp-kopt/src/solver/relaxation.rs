use rayon::prelude::*;
use siting::bound::{Columns, Relaxed, SiteProblem};
use siting::{NearList, Rule};

use super::knapsack::Knapsack;
use crate::Instance;
use crate::instance::ROUNDING;

/// With fewer pairs than this, one thread is done before a second has woken.
const PARALLEL_ENTRIES: usize = 3000;

/// Once clients are paid for by their multipliers, each site is a knapsack, and the p best open.
pub(super) struct Knapsacks<'a> {
    instance: &'a Instance,
    /// Each site's clients, if its knapsack was solved to the end.
    packings: Vec<(bool, Vec<usize>)>,
    /// A site that cannot earn this much is unlikely to be chosen, so a rough bound on it will do.
    wanted: f64,
}

impl<'a> Knapsacks<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self {
            instance,
            packings: vec![(false, Vec::new()); instance.sites()],
            wanted: 0.0,
        }
    }
}

/// A bound must allow every load that the check allows, and the knapsack's own rounding on top.
pub(super) fn generous_room(instance: &Instance, site: usize) -> f64 {
    instance.room(site) * (1.0 + 2.0 * ROUNDING)
}

impl SiteProblem for Knapsacks<'_> {
    fn ceiling(&self, _: &NearList, _: usize) -> f64 {
        f64::INFINITY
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
        let instance = self.instance;
        let appraise = |knapsack: &mut Knapsack,
                        site: usize,
                        wanted: f64,
                        packing: &mut (bool, Vec<usize>)| {
            let offers = columns.of(site).map(|(client, cost)| {
                (
                    client,
                    multipliers[client] - cost,
                    instance.demands()[client],
                )
            });
            knapsack.fill(generous_room(instance, site), offers);
            let (profit, finished) = knapsack.solve(wanted, &mut packing.1);
            packing.0 = finished;
            -profit
        };
        let piece = if columns.entries() < PARALLEL_ENTRIES {
            usize::MAX
        } else {
            16
        };
        let sites = values
            .par_iter_mut()
            .zip(&mut self.packings)
            .enumerate()
            .with_min_len(piece);
        sites.for_each_init(Knapsack::default, |knapsack, (site, (value, packing))| {
            *value = appraise(knapsack, site, self.wanted, packing)
        });

        let mut knapsack = Knapsack::default();
        loop {
            Rule::Count(instance.count()).choose(
                instance.service_costs().statuses(),
                values,
                chosen,
            );
            let rough: Vec<usize> = chosen
                .iter()
                .copied()
                .filter(|&site| !self.packings[site].0)
                .collect();
            if rough.is_empty() {
                break;
            }
            rough.into_iter().for_each(|site| {
                values[site] = appraise(&mut knapsack, site, 0.0, &mut self.packings[site])
            });
        }
        self.wanted = -0.99
            * Rule::Count(instance.count()).displaced(
                instance.service_costs().statuses(),
                values,
                chosen,
            );
        chosen
            .iter()
            .flat_map(|&site| &self.packings[site].1)
            .for_each(|&client| subgradient[client] -= 1.0);
    }
}
