use rayon::prelude::*;

use crate::columns::Columns;
use crate::kernels::sparse_savings;
use crate::lists::LEAST_CLIENTS_PER_JOB;
use crate::{NearList, Rule, ServiceCosts};

/// Beyond the pairs that its multiplier reaches, a client holds one more for each so many of them, and a few
/// on top. Spare pairs slow each step, and put off the next rebuild.
const REACHED_PER_SPARE: usize = 8;
const LEAST_SPARES: usize = 2;
/// With fewer pairs than this, one thread is done before a second has woken.
const PARALLEL_ENTRIES: usize = 100_000;
/// Fewer sites than this are not worth handing to another thread.
const LEAST_SITES_PER_JOB: usize = 16;

/// The pairs that cost little more than their client's multiplier.
///
/// A pair that is left out has c_ij ≥ upper_i ≥ v_i, so it saves max(0, v_i − c_ij) = 0. While each
/// multiplier stays at or below its `upper`, the value is therefore that of the whole instance.
pub(super) struct Relaxation {
    columns: Columns,
    /// Each client's least cost. Up to there, raising its multiplier only raises the bound.
    pub lower: Vec<f64>,
    /// The cost of each client's first pair that is left out, or its ceiling if that is less.
    pub upper: Vec<f64>,
    /// The multiplier above which a client can add nothing to the bound.
    ceilings: Vec<f64>,

    /// What opening each site added to the value, when it was last solved.
    pub values: Vec<f64>,
    /// The sites that the rule opens, given `values`.
    pub chosen: Vec<usize>,
    /// For each client, 1 less the number of chosen sites that serve it.
    pub subgradient: Vec<f64>,
}

impl Relaxation {
    /// Holds the pairs that matter at `multipliers`, and a few more for each client to grow into.
    pub fn new(
        costs: &ServiceCosts,
        rule: Rule<'_>,
        lists: &[NearList],
        multipliers: &[f64],
    ) -> Self {
        let clients = || {
            (0..lists.len())
                .into_par_iter()
                .with_min_len(LEAST_CLIENTS_PER_JOB)
        };
        let held_len = |client: usize| {
            let entries = &lists[client].entries;
            let reached = entries.partition_point(|near| near.cost <= multipliers[client]);
            let spares = reached / REACHED_PER_SPARE + LEAST_SPARES;
            (reached + spares).min(entries.len())
        };
        let held: Vec<usize> = clients().map(held_len).collect();
        let ceiling = |client: usize| rule.multiplier_ceiling(costs, &lists[client], held[client]);
        let ceilings: Vec<f64> = clients().map(ceiling).collect();
        let limits = |client: usize| {
            let left_out = least_cost_after(&lists[client], held[client]);
            (
                least_cost_after(&lists[client], 0),
                left_out.min(ceilings[client]),
            )
        };
        let (lower, upper) = clients().map(limits).unzip();
        Self {
            columns: Columns::new(costs.sites(), lists.len(), |client| {
                &lists[client].entries[..held[client]]
            }),
            lower,
            upper,
            ceilings,
            values: vec![0.0; costs.sites()],
            chosen: Vec::new(),
            subgradient: vec![0.0; lists.len()],
        }
    }

    /// A chosen site serves every client whose multiplier exceeds its cost.
    pub fn solve(&mut self, costs: &ServiceCosts, rule: Rule<'_>, multipliers: &[f64]) {
        let columns = &self.columns;
        let set_value = |(site, value): (usize, &mut f64)| {
            let savings = sparse_savings(multipliers, columns.clients(site), columns.costs(site));
            *value = rule.price(site) - savings;
        };
        if columns.entries() < PARALLEL_ENTRIES {
            self.values.iter_mut().enumerate().for_each(set_value);
        } else {
            let values = self.values.par_iter_mut().enumerate();
            values.with_min_len(LEAST_SITES_PER_JOB).for_each(set_value);
        }
        rule.choose(costs.statuses(), &self.values, &mut self.chosen);

        let count_services = |first: usize, slopes: &mut [f64]| {
            slopes.fill(1.0);
            for &site in &self.chosen {
                for (client, cost) in columns.among(site, first..first + slopes.len()) {
                    slopes[client - first] -= f64::from(cost < multipliers[client]);
                }
            }
        };
        if columns.entries() < PARALLEL_ENTRIES {
            count_services(0, &mut self.subgradient);
        } else {
            let len = multipliers.len().div_ceil(rayon::current_num_threads());
            let pieces = self.subgradient.par_chunks_mut(len).enumerate();
            pieces.for_each(|(piece, slopes)| count_services(piece * len, slopes));
        }
    }

    /// Whether `multiplier` could usefully be higher if more of the client's pairs were held.
    pub fn holds_back(&self, client: usize, multiplier: f64) -> bool {
        multiplier >= self.upper[client] && self.upper[client] < self.ceilings[client]
    }
}

/// No site but the first `skipped` of the list costs the client less than this.
fn least_cost_after(list: &NearList, skipped: usize) -> f64 {
    list.entries
        .get(skipped)
        .map_or(list.beyond, |near| near.cost)
}
