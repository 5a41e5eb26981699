//! Improves a feasible solution region by region.
//!
//! A region is a few neighbouring clusters. Each round draws some regions, anneals each by itself
//! in parallel, and merges the improvements that do not clash. Whenever the regions have covered
//! the solution about twice, the search reviews its progress, and doubles the work that a region
//! gets if the gain was small. Callers stop it after some number of doublings.

use std::ops::Range;

use rand::RngExt;
use rayon::prelude::*;
use siting::{NearList, SiteStatus};
use solve_core::{Budget, Random, random_stream};

use super::clusters::{Clusters, Incumbent};
use super::patch::{Patch, merge};
use super::problem::Problem;
use super::region::{self, Surroundings};

/// The steps that a region gets at first, for each of its clients.
const FIRST_EFFORT: usize = 300;
/// A region gets the steps of this many more clients, so that small ones are searched too.
const EXTRA_CLIENTS: usize = 20;
/// How often the regions cover the solution between two reviews.
const COVERS_PER_REVIEW: usize = 2;
/// The part of the cost that must be saved between two reviews, or the effort doubles.
const SMALL_GAIN: f64 = 0.0003;
/// A round takes about one in this many clusters. More regions keep threads busy, but clash more.
const CLUSTERS_PER_SEARCHED: usize = 6;
const MOST_REGIONS_PER_THREAD: usize = 16;
/// Draws for a region that overlaps none of the round's others. The last is taken in any case.
const REGION_DRAWS: usize = 12;
/// How often a region has two centres, so that a median can move a long way.
const TWO_CENTRES_CHANCE: f64 = 0.2;
/// The least size that is drawn for a region, as a part of the most.
const LEAST_REGION_SHARE: f64 = 0.75;
/// Random factors on the medians' distances, which vary the regions around one client.
const DISTANCE_NOISE: Range<f64> = 1.0..1.3;

pub(crate) struct Search<'a> {
    problem: Problem<'a>,
    best: Incumbent,
    random: Random,
    doublings: u32,
    clusters_since_review: usize,
    cost_at_review: f64,
}

impl<'a> Search<'a> {
    /// `start` must keep to the capacities, the statuses and the rule. It may use forbidden pairs.
    pub fn new(problem: Problem<'a>, mut start: Clusters, random: Random) -> Self {
        if problem.has_free_count() {
            close_unused_sites(problem, &mut start);
        }
        let best = Incumbent::new(problem, start);
        Self {
            problem,
            cost_at_review: best.cost,
            best,
            random,
            doublings: 0,
            clusters_since_review: 0,
        }
    }

    pub fn best(&self) -> &Clusters {
        &self.best.clusters
    }

    pub fn cost(&self) -> f64 {
        self.best.cost
    }

    /// How often the effort has doubled.
    pub fn doublings(&self) -> u32 {
        self.doublings
    }

    /// Searches a few regions on each of `threads` threads, and adopts their gains. Sites are
    /// tried as medians in proportion to their `site_weights`.
    pub fn round(
        &mut self,
        lists: &[NearList],
        site_weights: &[f64],
        threads: usize,
        budget: &Budget,
    ) {
        let seed = self.random.random();
        let regions = self.choose_regions(threads);
        self.clusters_since_review += regions.iter().map(Vec::len).sum::<usize>();

        let work = self.work_per_region();
        let around = Surroundings::new(self.problem, lists, self.best(), site_weights);
        let patches: Vec<Patch> = regions
            .into_par_iter()
            .with_max_len(1)
            .enumerate()
            .filter_map(|(number, clusters)| {
                let random = &mut random_stream(seed, number as u64);
                region::improve(&around, clusters, work, random, budget)
            })
            .collect();

        self.adopt(patches);
        self.review_effort();
    }

    fn region_size(&self) -> usize {
        region::most_clusters(self.problem)
    }

    fn work_per_region(&self) -> usize {
        let count = self.best().count();
        let mean_clients = self.problem.clients() * self.region_size().min(count) / count;
        (FIRST_EFFORT << self.doublings) * (mean_clients + EXTRA_CLIENTS)
    }

    fn adopt(&mut self, patches: Vec<Patch>) {
        if patches.is_empty() {
            return;
        }
        let merged = merge(self.best(), patches);
        // A region adds up its loads in another order, so they may round differently here.
        if merged.is_feasible(self.problem) {
            self.best.update(self.problem, &merged);
        }
    }

    fn review_effort(&mut self) {
        let one_cover = self.best().count().max(self.region_size());
        if self.clusters_since_review < COVERS_PER_REVIEW * one_cover {
            return;
        }
        if self.cost() >= (1.0 - SMALL_GAIN) * self.cost_at_review {
            self.doublings += 1;
        }
        self.clusters_since_review = 0;
        self.cost_at_review = self.cost();
    }

    /// The same number of regions for each thread, apart from each other if there is space.
    fn choose_regions(&mut self, threads: usize) -> Vec<Vec<usize>> {
        let count = self.best().count();
        let per_thread = count / (CLUSTERS_PER_SEARCHED * self.region_size() * threads);
        let wanted = threads * per_thread.clamp(1, MOST_REGIONS_PER_THREAD);
        let mut is_claimed = vec![false; count];
        let mut regions = Vec::new();
        for _ in 0..wanted {
            let region = self.unclaimed_region(&is_claimed);
            for &cluster in &region {
                is_claimed[cluster] = true;
            }
            regions.push(region);
        }
        regions
    }

    fn unclaimed_region(&mut self, is_claimed: &[bool]) -> Vec<usize> {
        for _ in 1..REGION_DRAWS {
            let region = self.random_region();
            if !region.iter().any(|&cluster| is_claimed[cluster]) {
                return region;
            }
        }
        self.random_region()
    }

    /// The clusters around one or two random clients, or all if they fit into one region.
    fn random_region(&mut self) -> Vec<usize> {
        let count = self.best().count();
        let most = self.region_size();
        if count <= most {
            return (0..count).collect();
        }
        let has_two_centres = self.random.random_bool(TWO_CENTRES_CHANCE);
        let centres = if has_two_centres { 2 } else { 1 };
        let least = (LEAST_REGION_SHARE * most as f64) as usize;
        let size = self.random.random_range(least..=most);

        let mut region = Vec::new();
        for _ in 0..centres {
            let client = self.random.random_range(0..self.problem.clients());
            region.extend(self.clusters_around(client, size / centres));
        }
        region.sort_unstable();
        region.dedup();
        region
    }

    /// The `size` clusters that are about nearest to `client`. Its own is at distance 0.
    fn clusters_around(&mut self, client: usize, size: usize) -> Vec<usize> {
        let best = &self.best.clusters;
        let mut distances = Vec::with_capacity(best.count());
        for &site in &best.medians {
            let distance = self.problem.service_costs.distance(site, client);
            distances.push(distance * self.random.random_range(DISTANCE_NOISE));
        }
        distances[best.cluster_of[client]] = 0.0;

        let mut clusters: Vec<usize> = (0..best.count()).collect();
        clusters.select_nth_unstable_by(size, |&left, &right| {
            let by_distance = distances[left].total_cmp(&distances[right]);
            by_distance.then(left.cmp(&right))
        });
        clusters.truncate(size);
        clusters
    }
}

/// Regions form around clients, so they might never reach an open site that is far from all.
fn close_unused_sites(problem: Problem<'_>, clusters: &mut Clusters) {
    let members = clusters.members();
    let is_unused = |&cluster: &usize| {
        members[cluster].is_empty() && problem.status(clusters.medians[cluster]) != SiteStatus::Open
    };
    let unused = (0..clusters.count()).filter(is_unused).collect();
    clusters.remove_clusters(unused);
}
