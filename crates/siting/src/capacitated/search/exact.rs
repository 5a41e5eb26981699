//! Re-solves a few neighbouring sites at a time by branch and bound.
//!
//! A region is an instance of its own: some open sites, the demand that they serve, and some closed sites
//! nearby. All else stays as it is, so what it saves, the whole solution saves.
//!
//! Source: Kong, "A matheuristic for the single source capacitated facility location problem and its variants".

use rand::RngExt;
use rayon::prelude::*;
use solve_core::{Budget, Random, random_stream};

use super::neighbourhoods::choose_regions;
use super::region::Surroundings;
use super::relocation::Relocation;
use crate::ServiceCosts;
use crate::capacitated::allocation::{Allocation, Share};
use crate::capacitated::best::Best;
use crate::capacitated::clusters::Clusters;
use crate::capacitated::dual::Dual;
use crate::capacitated::problem::Problem;
use crate::capacitated::tree::Tree;
use crate::renumbering::reordered;

/// The open sites of a region, and its closed ones for each of those.
const OPEN_SITES: usize = 12;
const CANDIDATES_PER_OPEN: usize = 3;
/// The work of a region's tree, for each of its clients.
const WORK_PER_CLIENT: usize = 30_000;
/// A saving below this part of a region's cost is put down to rounding.
const LEAST_SAVING: f64 = 1e-7;

/// Re-solves a few regions on each thread. Returns the solution if any has improved, and the work done.
pub(super) fn resolve_regions(
    relocation: &Relocation<'_>,
    allocation: &Allocation,
    random: &mut Random,
    budget: &Budget,
) -> (Option<Allocation>, usize) {
    let problem = relocation.problem;
    let clusters = Clusters::from_plan(&allocation.to_plan());
    let around = Surroundings::new(
        problem,
        relocation.lists,
        &clusters,
        relocation.site_weights,
    );
    let served = allocation.by_site(problem);
    let regions = choose_regions(problem, &clusters, OPEN_SITES, budget.threads(), random);
    let seed = random.random();
    let resolve = |(number, region): (usize, Vec<usize>)| {
        let random = &mut random_stream(seed, number as u64);
        let open = reordered(&allocation.open, &region);
        let mut region = Region::new(open, &served, &around, random);
        region.solve(problem, relocation.multipliers, random.random(), budget);
        region
    };
    let regions = regions.into_par_iter().with_max_len(1).enumerate();
    let regions: Vec<Region> = regions.map(resolve).collect();
    let work = regions.iter().map(|region| region.work).sum();
    (merge(problem, allocation, regions), work)
}

/// Sites and clients go by their numbers outside.
struct Region {
    /// The open ones come first.
    sites: Vec<usize>,
    open: usize,
    /// What the open sites serve, by client.
    shares: Vec<Share>,
    better: Option<Improvement>,
    work: usize,
}

/// The part of a client that a region serves.
#[derive(Clone, Copy)]
struct Part {
    client: usize,
    fraction: f64,
}

/// A cheaper way to serve what the `old_sites` do.
struct Improvement {
    old_sites: Vec<usize>,
    allocation: Allocation,
    saving: f64,
}

impl Region {
    fn new(
        mut sites: Vec<usize>,
        served: &[Vec<Share>],
        around: &Surroundings<'_>,
        random: &mut Random,
    ) -> Self {
        let mut shares: Vec<Share> = sites
            .iter()
            .flat_map(|&site| &served[site])
            .copied()
            .collect();
        shares.sort_by_key(|share| share.client);
        let clients: Vec<usize> = shares.iter().map(|share| share.client).collect();
        let open = sites.len();
        sites.extend(around.candidates(&clients, CANDIDATES_PER_OPEN * open, random));
        Self {
            sites,
            open,
            shares,
            better: None,
            work: 0,
        }
    }

    fn parts(&self) -> Vec<Part> {
        let by_client = self
            .shares
            .chunk_by(|left, right| left.client == right.client);
        let part = |shares: &[Share]| Part {
            client: shares[0].client,
            fraction: shares.iter().map(|share| share.fraction).sum(),
        };
        by_client.map(part).collect()
    }

    fn service_costs(&self, problem: Problem<'_>, parts: &[Part]) -> Option<ServiceCosts> {
        let mut pairs = Vec::new();
        for (row, part) in parts.iter().enumerate() {
            for (column, &site) in self.sites.iter().enumerate() {
                let cost = problem.service_costs.cost(site, part.client);
                if cost.is_finite() {
                    pairs.push((column, row, part.fraction * cost));
                }
            }
        }
        let statuses = reordered(problem.service_costs.statuses(), &self.sites);
        let costs = ServiceCosts::from_pairs(self.sites.len(), parts.len(), pairs);
        costs.and_then(|costs| costs.with_statuses(statuses)).ok()
    }

    fn solve(&mut self, outer: Problem<'_>, multipliers: &[f64], seed: u64, budget: &Budget) {
        let parts = self.parts();
        let Some(costs) = self.service_costs(outer, &parts) else {
            return;
        };
        let of_parts = |values: &[f64]| {
            Vec::from_iter(parts.iter().map(|part| part.fraction * values[part.client]))
        };
        let capacities = Vec::from_iter(self.sites.iter().map(|&site| outer.capacity(site)));
        let mut prices = Vec::new();
        let problem = Problem {
            service_costs: &costs,
            demands: &of_parts(outer.demands),
            capacities: Some(&capacities),
            rule: outer
                .rule
                .renumbered(&self.sites, &mut prices)
                .with_any_count(self.open),
            ..outer
        };
        let floors = vec![0.0; self.sites.len()];
        let Some(root) = Dual::new(
            problem,
            costs.statuses().to_vec(),
            &of_parts(multipliers),
            floors,
        ) else {
            return;
        };

        let service_cost: f64 = self
            .shares
            .iter()
            .map(|share| share.cost(outer.service_costs))
            .sum();
        let cost = service_cost + outer.rule.opening_cost(&self.sites[..self.open]);
        let mut best = Best::cheaper_than(problem, cost);
        let mut tree = Tree::new(problem, &root, 1, seed);
        while tree.can_grow() && tree.work() < WORK_PER_CLIENT * parts.len() && !budget.is_spent() {
            tree.round(&mut best, budget);
        }
        self.work = tree.work();

        let saving = cost - best.cost();
        if let Some(found) = best.allocation.filter(|_| saving > LEAST_SAVING * cost) {
            let outer_share = |share: &Share| {
                let Part { client, fraction } = parts[share.client];
                Share::new(client, self.sites[share.site], fraction * share.fraction)
            };
            let shares = found.shares.iter().map(outer_share).collect();
            self.better = Some(Improvement {
                old_sites: self.sites[..self.open].to_vec(),
                allocation: Allocation::new(reordered(&self.sites, &found.open), shares),
                saving,
            });
        }
    }
}

/// Applies the best regions first, and skips those that use a site that an earlier one does.
fn merge(problem: Problem<'_>, base: &Allocation, regions: Vec<Region>) -> Option<Allocation> {
    let improvements = regions.into_iter().filter_map(|region| region.better);
    let mut improvements: Vec<Improvement> = improvements.collect();
    improvements.sort_by(|left, right| right.saving.total_cmp(&left.saving));

    let mut is_replaced = vec![false; problem.sites()];
    let mut open = Vec::new();
    let mut shares = Vec::new();
    for improvement in improvements {
        let better = improvement.allocation;
        let sites = || improvement.old_sites.iter().chain(&better.open);
        if sites().all(|&site| !is_replaced[site]) {
            sites().for_each(|&site| is_replaced[site] = true);
            open.extend(&better.open);
            shares.extend(better.shares);
        }
    }
    if open.is_empty() {
        return None;
    }
    open.extend(base.open.iter().filter(|&&site| !is_replaced[site]));
    shares.extend(base.shares.iter().filter(|share| !is_replaced[share.site]));
    Some(Allocation::new(open, shares))
}
