//! Improves a feasible solution region by region.
//!
//! A region is a few neighbouring clusters. Each round draws some regions, anneals each by itself
//! in parallel, and merges the improvements that do not clash. Whenever the regions have covered
//! the solution about twice, the search reviews its progress, and doubles the work that a region
//! gets if the gain was small. Callers stop it after some number of doublings.
//!
//! `relocation` is the search for split demand, by `exact` regions and by a `swap` of far sites.

mod exact;
mod neighbourhoods;
mod patch;
mod pool;
mod region;
mod relocation;
mod swap;

use rand::RngExt;
use rayon::prelude::*;
use solve_core::{Budget, Random, random_stream};

use self::neighbourhoods::choose_regions;
use self::patch::{Patch, merge};
pub(super) use self::pool::Pool;
use self::region::Surroundings;
pub(super) use self::relocation::Relocation;
use super::clusters::{Clusters, Incumbent};
use super::problem::Problem;
use crate::{NearList, SiteStatus};

/// The steps that a region gets at first, for each of its clients.
const FIRST_EFFORT: usize = 300;
/// A region gets the steps of this many more clients, so that small ones are searched too.
const EXTRA_CLIENTS: usize = 20;
/// How often the regions cover the solution between two reviews.
const COVERS_PER_REVIEW: usize = 2;
/// The part of the cost that must be saved between two reviews, or the effort doubles.
const SMALL_GAIN: f64 = 0.0003;

pub(crate) struct Search<'a> {
    problem: Problem<'a>,
    best: Incumbent,
    random: Random,
    doublings: u32,
    /// The steps that its regions were given.
    work: usize,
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
            work: 0,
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

    pub fn work(&self) -> usize {
        self.work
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
        let size = self.region_size();
        let regions = choose_regions(
            self.problem,
            &self.best.clusters,
            size,
            threads,
            &mut self.random,
        );
        self.clusters_since_review += regions.iter().map(Vec::len).sum::<usize>();

        let work = self.work_per_region();
        self.work += work * regions.len();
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
