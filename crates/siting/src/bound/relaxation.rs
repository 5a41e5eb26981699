use rayon::prelude::*;

use crate::columns::Columns;
use crate::kernels::sparse_savings;
use crate::{NearList, Rule};

/// With fewer pairs than this, one thread is done before a second has woken.
const PARALLEL_ENTRIES: usize = 100_000;

/// The relaxed problem, over only the pairs that cost little more than their client's multiplier.
///
/// While each multiplier stays at or below its `upper`, no pair that is left out can save anything, so
/// the value is that of the whole instance.
pub(super) struct Relaxation<'a> {
    rule: Rule<'a>,
    columns: Columns,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The multiplier above which a client can add nothing to the bound.
    ceilings: Vec<f64>,
    pub values: Vec<f64>,
    pub chosen: Vec<usize>,
    pub subgradient: Vec<f64>,
}

impl<'a> Relaxation<'a> {
    /// Holds the pairs that matter at `multipliers`, and a few more for each client to grow into.
    pub fn new(sites: usize, rule: Rule<'a>, lists: &[NearList], multipliers: &[f64]) -> Self {
        let held = |(list, &multiplier): (&NearList, &f64)| {
            let reached = list.entries.partition_point(|near| near.cost <= multiplier);
            (reached + reached / 8 + 2).min(list.entries.len())
        };
        let lens: Vec<usize> = lists.iter().zip(multipliers).map(held).collect();
        let columns = Columns::new(sites, lists.iter().zip(&lens).map(|(list, &len)| &list.entries[..len]));
        let ceilings: Vec<f64> = lists.iter().zip(&lens).map(|(list, &len)| ceiling(rule, list, len)).collect();
        let first_left_out = |list: &NearList, len: usize| list.entries.get(len).map_or(list.beyond, |near| near.cost);
        Self {
            rule,
            columns,
            lower: lists.iter().map(|list| first_left_out(list, 0)).collect(),
            upper: lists
                .iter()
                .zip(&lens)
                .zip(&ceilings)
                .map(|((list, &len), ceiling)| first_left_out(list, len).min(*ceiling))
                .collect(),
            ceilings,
            values: vec![0.0; sites],
            chosen: Vec::new(),
            subgradient: vec![0.0; lists.len()],
        }
    }

    /// Whether `multiplier` could usefully be higher if more of the client's pairs were held.
    pub fn holds_back(&self, client: usize, multiplier: f64) -> bool {
        multiplier >= self.upper[client] && self.upper[client] < self.ceilings[client]
    }

    /// Returns the relaxation's value, and leaves its solution and subgradient in the fields.
    pub fn solve(&mut self, multipliers: &[f64]) -> f64 {
        debug_assert!(multipliers.iter().zip(&self.upper).all(|(multiplier, upper)| multiplier <= upper));
        let Self { rule, columns, values, .. } = self;
        let appraise = |(site, value): (usize, &mut f64)| {
            let (clients, costs) = columns.slices(site);
            *value = rule.price(site) - sparse_savings(multipliers, clients, costs);
        };
        if columns.entries() < PARALLEL_ENTRIES {
            values.iter_mut().enumerate().for_each(appraise);
        } else {
            values.par_iter_mut().enumerate().with_min_len(16).for_each(appraise);
        }
        self.rule.choose(&self.values, &mut self.chosen);

        self.subgradient.fill(1.0);
        for &site in &self.chosen {
            for (client, cost) in self.columns.of(site) {
                self.subgradient[client] -= f64::from(cost < multipliers[client]);
            }
        }
        multipliers.iter().sum::<f64>() + self.chosen.iter().map(|&site| self.values[site]).sum::<f64>()
    }
}

fn ceiling(rule: Rule<'_>, list: &NearList, held: usize) -> f64 {
    match rule {
        Rule::Prices(prices) => {
            list.entries[..held].iter().map(|near| near.cost + prices[near.site as usize]).fold(f64::INFINITY, f64::min)
        }
        Rule::Count(_) if list.is_complete() => list.entries.last().map_or(0.0, |near| near.cost),
        Rule::Count(_) => f64::INFINITY,
    }
}
