use rand::RngExt;
use rayon::prelude::*;
use siting::NearList;
use solve_core::{Budget, Random, random_stream};

use super::region::{MOST_CLUSTERS, Patch, Region, Surroundings};
use crate::Instance;
use crate::clusters::Clusters;

/// The steps that a region gets at first, for each of its clients.
const FIRST_EFFORT: usize = 300;
/// The part of the cost that covering the solution twice must save, or the effort doubles.
const SMALL_GAIN: f64 = 0.0003;

/// Improves a feasible solution region by region, and doubles its effort whenever gains get small.
pub(super) struct Search<'a> {
    instance: &'a Instance,
    pub best: Clusters,
    pub cost: f64,
    random: Random,
    pub doublings: u32,
    /// The clusters searched, and the cost before them, since the effort was last reviewed.
    visits: usize,
    reviewed_cost: f64,
}

impl<'a> Search<'a> {
    pub fn new(instance: &'a Instance, start: Clusters, random: Random) -> Self {
        let cost = start.cost(instance);
        Self {
            instance,
            best: start,
            cost,
            random,
            doublings: 0,
            visits: 0,
            reviewed_cost: cost,
        }
    }

    fn offer(&mut self, clusters: Clusters) {
        let cost = clusters.cost(self.instance);
        if cost < self.cost {
            (self.best, self.cost) = (clusters, cost);
        }
    }

    /// Searches a few regions on each of `threads` threads, and adopts their gains.
    pub fn round(&mut self, lists: &[NearList], appeal: &[f64], threads: usize, budget: &Budget) {
        let (instance, seed) = (self.instance, self.random.random());
        let regions = self.choose_regions(threads);
        self.visits += regions.iter().map(Vec::len).sum::<usize>();
        let mean_clients =
            instance.clients() * MOST_CLUSTERS.min(instance.count()) / instance.count();
        let work = (FIRST_EFFORT << self.doublings) * (mean_clients + 20);
        let around = Surroundings {
            instance,
            lists,
            clusters: &self.best,
            members: self.best.members(),
            is_open: self.best.open_marks(instance.sites()),
            appeal,
        };
        let improve = |(number, clusters): (usize, Vec<usize>)| {
            let random = &mut random_stream(seed, number as u64);
            Region::new(&around, clusters, random).improve(work, random, budget)
        };
        let patches = regions
            .into_par_iter()
            .with_max_len(1)
            .enumerate()
            .filter_map(improve)
            .collect();
        self.adopt(patches);

        if self.visits >= 2 * instance.count().max(MOST_CLUSTERS) {
            self.doublings += u32::from(self.cost >= (1.0 - SMALL_GAIN) * self.reviewed_cost);
            (self.visits, self.reviewed_cost) = (0, self.cost);
        }
    }

    /// The same number of regions for each thread, apart from each other if there is space.
    fn choose_regions(&mut self, threads: usize) -> Vec<Vec<usize>> {
        let count = self.instance.count();
        let wanted = threads * (count / (6 * MOST_CLUSTERS * threads)).clamp(1, 16);
        let mut claimed = vec![false; count];
        let mut draw = || {
            let mut drawn = (0..12).map(|_| self.random_region()).enumerate();
            let region = drawn
                .find(|(attempt, region)| {
                    *attempt == 11 || !region.iter().any(|&cluster| claimed[cluster])
                })
                .map(|(_, region)| region)?;
            region.iter().for_each(|&cluster| claimed[cluster] = true);
            Some(region)
        };
        (0..wanted).filter_map(|_| draw()).collect()
    }

    /// The clusters around a client, or around two, so that a median can move a long way.
    fn random_region(&mut self) -> Vec<usize> {
        let count = self.instance.count();
        if count <= MOST_CLUSTERS {
            return (0..count).collect();
        }
        let centres = if self.random.random_bool(0.2) { 2 } else { 1 };
        let size = self
            .random
            .random_range(MOST_CLUSTERS * 3 / 4..=MOST_CLUSTERS)
            / centres;
        let mut region = Vec::new();
        for _ in 0..centres {
            let client = self.random.random_range(0..self.instance.clients());
            let mut by_distance: Vec<(u64, usize)> = (self.best.medians.iter().enumerate())
                .map(|(cluster, &site)| {
                    (
                        (self.instance.service_costs().distance(site, client)
                            * self.random.random_range(1.0..1.3))
                        .to_bits(),
                        cluster,
                    )
                })
                .collect();
            by_distance[self.best.cluster_of[client]].0 = 0;
            by_distance.select_nth_unstable(size);
            region.extend(by_distance[..size].iter().map(|&(_, cluster)| cluster));
        }
        region.sort_unstable();
        region.dedup();
        region
    }

    /// Applies the best patches first, and skips those that clash with one already applied.
    fn adopt(&mut self, mut patches: Vec<Patch>) {
        patches.sort_by(|left, right| right.saving.total_cmp(&left.saving));
        let mut patched = self.best.clone();
        let (mut changed, mut taken) = (vec![false; self.instance.count()], Vec::new());
        for patch in patches {
            let moved = || {
                patch
                    .clients
                    .iter()
                    .filter(|&&(client, cluster)| self.best.cluster_of[client] != cluster)
            };
            let recentred = || {
                patch
                    .medians
                    .iter()
                    .filter(|&&(cluster, site)| self.best.medians[cluster] != site)
            };
            let touched: Vec<usize> = moved()
                .flat_map(|&(client, cluster)| [self.best.cluster_of[client], cluster])
                .chain(recentred().map(|it| it.0))
                .collect();
            if touched.iter().any(|&cluster| changed[cluster])
                || recentred().any(|(_, site)| taken.contains(site))
            {
                continue;
            }
            touched
                .into_iter()
                .for_each(|cluster| changed[cluster] = true);
            moved().for_each(|&(client, cluster)| patched.cluster_of[client] = cluster);
            for &(cluster, site) in recentred() {
                patched.medians[cluster] = site;
                taken.push(site);
            }
        }
        if changed.contains(&true) && patched.is_feasible(self.instance) {
            self.offer(patched);
        }
    }
}
