//! Closes the gap on HiGHS, over what the bound has not ruled out.

use siting::{Rule, SiteStatus};
use solve_core::Budget;

use super::Bound;
use super::knapsack::Knapsack;
use super::relaxation::generous_room;
use crate::clusters::Clusters;
use crate::model::Formulation;
use crate::{Error, Instance};

/// The most pairs that are examined, and the most that go to HiGHS.
const MOST_EXAMINED: usize = 250_000;
const MOST_PAIRS: usize = 6000;
/// Nodes of HiGHS's tree for each iteration of a budget that counts work.
const NODES_PER_ITERATION: u64 = 100;
/// The largest profit, as a multiple of the incumbent's cost, that makes a row. Multipliers can run away where that
/// leaves the bound unchanged, and the costs then drown in the row's rounding.
const LARGEST_PROFIT: f64 = 1e3;

/// The sites and pairs that a solution better than the incumbent could use, and the incumbent's own.
pub(super) struct Core {
    pairs: Vec<(usize, Vec<usize>)>,
    /// For each of those sites, the most that its clients' multipliers can exceed their costs.
    profits: Vec<f64>,
    multipliers: Vec<f64>,
    incumbent: Clusters,
    cost: f64,
}

impl Core {
    /// There is none if too much is left.
    pub fn new(
        instance: &Instance,
        bound: &Bound<'_>,
        incumbent: &Clusters,
        cost: f64,
    ) -> Option<Self> {
        instance
            .service_costs()
            .require_pairs_within(MOST_EXAMINED)
            .ok()?;
        let (multipliers, demands) = (bound.multipliers().0, instance.demands());
        let (mut knapsack, mut packed) = (Knapsack::default(), Vec::new());
        let offers = |site: usize| {
            (0..instance.clients())
                .map(|client| {
                    (
                        client,
                        multipliers[client] - instance.cost(site, client),
                        demands[client],
                    )
                })
                .collect::<Vec<_>>()
        };
        let mut profit = |offers: &[(usize, f64, f64)], room: f64, without: usize| {
            knapsack.fill(
                room,
                offers.iter().copied().filter(|offer| offer.0 != without),
            );
            knapsack.solve(0.0, &mut packed).0
        };
        let values: Vec<f64> = (0..instance.sites())
            .map(|site| -profit(&offers(site), generous_room(instance, site), usize::MAX))
            .collect();
        let mut chosen = Vec::new();
        let (rule, statuses) = (
            Rule::Count(instance.count()),
            instance.service_costs().statuses(),
        );
        rule.choose(statuses, &values, &mut chosen);
        let worst_chosen = rule.displaced(statuses, &values, &chosen);
        let (paid, opened) = (
            multipliers.iter().sum::<f64>(),
            chosen.iter().map(|&site| values[site]).sum::<f64>(),
        );
        let base = paid + opened - 1e-9 * (paid - opened);

        let (mut pairs, mut profits, mut total) = (Vec::new(), Vec::new(), 0);
        for (site, &value) in values
            .iter()
            .enumerate()
            .filter(|(site, _)| statuses[*site] != SiteStatus::Closed)
        {
            // Forcing a site open with some value displaces the worst chosen site, or itself.
            let displaced = if statuses[site] == SiteStatus::Open {
                value
            } else {
                value.min(worst_chosen)
            };
            let promising = |forced: f64| bound.rounded(base + forced - displaced) < cost;
            if !promising(value) && !incumbent.medians.contains(&site) {
                continue;
            }
            let (offers, room) = (offers(site), generous_room(instance, site));
            let useful: Vec<_> = offers
                .iter()
                .copied()
                .filter(|offer| offer.1 > 0.0)
                .collect();
            let kept = offers.iter().filter(|&&(client, gain, demand)| {
                incumbent.site_of(client) == site
                    || (demand <= room
                        && promising(value - gain.min(0.0))
                        && promising(-gain - profit(&useful, room - demand, client)))
            });
            let clients: Vec<usize> = kept.map(|offer| offer.0).collect();
            total += clients.len();
            if total > MOST_PAIRS {
                return None;
            }
            pairs.push((site, clients));
            profits.push(-value);
        }
        Some(Self {
            pairs,
            profits,
            multipliers: multipliers.to_vec(),
            incumbent: incumbent.clone(),
            cost,
        })
    }

    /// Returns a bound for the whole instance, and the best feasible solution that HiGHS saw.
    pub fn solve(
        self,
        instance: &Instance,
        budget: &Budget,
    ) -> Result<(f64, Option<Clusters>), Error> {
        let mut formulation = Formulation::new(instance, self.pairs, self.cost);
        // These rows lift the LP to the knapsack bound, which HiGHS's own cuts only approach.
        let scale = formulation.scale;
        for (columns, profit) in formulation.sites.iter().zip(self.profits) {
            if profit > LARGEST_PROFIT * self.cost {
                continue;
            }
            let gains = columns.serves.iter().map(|&(client, serve)| {
                (
                    serve,
                    (self.multipliers[client] - instance.cost(columns.site, client)).max(0.0)
                        * scale,
                )
            });
            formulation.model.add_row(
                ..=0.0,
                gains.chain([(columns.open, -profit * (1.0 + 1e-9) * scale)]),
            );
        }
        let options = formulation
            .start_from(&self.incumbent)
            .nodes_per_iteration(NODES_PER_ITERATION, budget);
        let (found, bound) = formulation.solve(instance, budget, &options)?;
        // The incumbent is in the model, so "infeasible" would be a numerical slip, and proves nothing.
        let bound = Some(bound).filter(|bound| bound.is_finite()).unwrap_or(0.0);
        Ok((
            bound.min(self.cost),
            found.as_ref().map(Clusters::from_solution),
        ))
    }
}
