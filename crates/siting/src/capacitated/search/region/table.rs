//! Cuts a region out of a solution, and turns the region's answer into a patch.

use std::cmp::Reverse;

use rand::RngExt;
use solve_core::{Key, Random};

use crate::capacitated::clusters::Clusters;
use crate::capacitated::problem::Problem;
use crate::capacitated::search::patch::{NewCluster, Patch, Relocation, Transfer};
use crate::{NearList, SiteStatus};

/// The most candidate medians in a region, and the most entries in its table.
const MOST_SITES: usize = 160;
const MOST_ENTRIES: usize = 4_000_000;
/// How far down its list a client looks for candidates, at most.
const MOST_DEPTH: usize = 16;

/// What all regions of one round are cut from.
pub(crate) struct Surroundings<'a> {
    problem: Problem<'a>,
    lists: &'a [NearList],
    clusters: &'a Clusters,
    members: Vec<Vec<usize>>,
    is_open: Vec<bool>,
    /// How often each site is to be tried as a median. A site of weight 0 is no candidate.
    site_weights: &'a [f64],
}

impl<'a> Surroundings<'a> {
    pub fn new(
        problem: Problem<'a>,
        lists: &'a [NearList],
        clusters: &'a Clusters,
        site_weights: &'a [f64],
    ) -> Self {
        Self {
            problem,
            lists,
            clusters,
            members: clusters.members(),
            is_open: clusters.open_marks(problem.sites()),
            site_weights,
        }
    }

    /// A weighted sample of the closed sites near `clients`.
    pub fn candidates(&self, clients: &[usize], most: usize, random: &mut Random) -> Vec<usize> {
        let most = (MOST_ENTRIES / clients.len().max(1)).clamp(1, most);
        // Where sites are many, each client's nearest makes enough of them, and where they are
        // few it looks farther. With prices, a site may pay off though it is nobody's nearest.
        let enough = most.min(clients.len()).div_ceil(2);
        let mut depth = if self.problem.rule.has_prices() {
            MOST_DEPTH
        } else {
            1
        };
        let mut sites = self.closed_sites_near(clients, depth);
        while sites.len() < enough && depth < MOST_DEPTH {
            depth *= 2;
            sites = self.closed_sites_near(clients, depth);
        }
        sites.sort_by_cached_key(|&site| {
            let priority = self.site_weights[site] * random.random::<f64>();
            Reverse(Key::new(priority))
        });
        sites.truncate(most);
        sites
    }

    /// The closed sites that have a weight, among each client's `depth` nearest.
    fn closed_sites_near(&self, clients: &[usize], depth: usize) -> Vec<usize> {
        let nearest = |&client: &usize| self.lists[client].entries().iter().take(depth);
        let mut sites: Vec<usize> = clients
            .iter()
            .flat_map(nearest)
            .map(|near| near.site as usize)
            .filter(|&site| !self.is_open[site] && self.site_weights[site] > 0.0)
            .collect();
        sites.sort_unstable();
        sites.dedup();
        sites
    }
}

/// A small instance. Its sites, clients and clusters have numbers of their own, and the medians
/// of its `start` are its first sites.
pub(super) struct Region {
    /// The numbers that its clusters, sites and clients have outside.
    outer_clusters: Vec<usize>,
    outer_sites: Vec<usize>,
    outer_clients: Vec<usize>,
    /// A row for each client.
    costs: Vec<f64>,
    pub demands: Vec<f64>,
    pub rooms: Vec<f64>,
    /// Each site's opening cost, unless they all open for free.
    pub prices: Option<Vec<f64>>,
    has_free_count: bool,
    pub site_weights: Vec<f64>,
    pub must_stay_open: Vec<bool>,
    pub start: Clusters,
}

impl Region {
    pub fn new(around: &Surroundings<'_>, clusters: Vec<usize>, random: &mut Random) -> Self {
        let problem = around.problem;
        let mut sites = Vec::new();
        let mut clients = Vec::new();
        let mut cluster_of = Vec::new();
        for (cluster, &outer) in clusters.iter().enumerate() {
            sites.push(around.clusters.medians[outer]);
            clients.extend_from_slice(&around.members[outer]);
            cluster_of.resize(clients.len(), cluster);
        }
        sites.extend(around.candidates(&clients, MOST_SITES, random));

        let mut costs = Vec::with_capacity(clients.len() * sites.len());
        for &client in &clients {
            costs.extend(sites.iter().map(|&site| problem.cost(site, client)));
        }
        let demands = clients.iter().map(|&client| problem.demands[client]);
        let prices = sites.iter().map(|&site| problem.rule.price(site));
        let site_weights = sites.iter().map(|&site| around.site_weights[site]);
        let statuses = sites.iter().map(|&site| problem.status(site));
        Self {
            costs,
            demands: demands.collect(),
            rooms: sites.iter().map(|&site| problem.room(site)).collect(),
            prices: problem.rule.has_prices().then(|| prices.collect()),
            has_free_count: problem.has_free_count(),
            site_weights: site_weights.collect(),
            must_stay_open: statuses.map(|status| status == SiteStatus::Open).collect(),
            start: Clusters {
                medians: (0..clusters.len()).collect(),
                cluster_of,
            },
            outer_clusters: clusters,
            outer_sites: sites,
            outer_clients: clients,
        }
    }

    #[inline(always)]
    pub fn sites(&self) -> usize {
        self.outer_sites.len()
    }

    #[inline(always)]
    pub fn clients(&self) -> usize {
        self.outer_clients.len()
    }

    #[inline(always)]
    pub fn has_free_count(&self) -> bool {
        self.has_free_count
    }

    /// What each site costs `client`.
    #[inline(always)]
    pub fn row(&self, client: usize) -> &[f64] {
        &self.costs[client * self.sites()..][..self.sites()]
    }

    #[inline(always)]
    pub fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.costs.chunks_exact(self.sites())
    }

    #[inline(always)]
    pub fn opening_cost(&self, sites: &[usize]) -> f64 {
        match &self.prices {
            Some(prices) => sites.iter().map(|&site| prices[site]).sum(),
            None => 0.0,
        }
    }

    pub fn cost_of(&self, clusters: &Clusters) -> f64 {
        let service_costs =
            (0..self.clients()).map(|client| self.row(client)[clusters.site_of(client)]);
        service_costs.sum::<f64>() + self.opening_cost(&clusters.medians)
    }

    /// What changes outside if `best` replaces the start. Clusters correspond by their numbers, so
    /// those that only `best` has are opened, and those that only the start has are closed.
    pub fn patch_to(&self, best: &Clusters) -> Patch {
        let kept = best.count().min(self.start.count());
        let mut patch = Patch {
            saving: self.cost_of(&self.start) - self.cost_of(best),
            closed: self.outer_clusters[kept..].to_vec(),
            ..Patch::default()
        };
        for (cluster, &site) in best.medians.iter().enumerate() {
            if cluster >= kept {
                patch.opened.push(NewCluster {
                    site: self.outer_sites[site],
                    clients: Vec::new(),
                });
            } else if site != self.start.medians[cluster] {
                patch.relocations.push(Relocation {
                    cluster: self.outer_clusters[cluster],
                    site: self.outer_sites[site],
                });
            }
        }
        for (client, &cluster) in best.cluster_of.iter().enumerate() {
            let outer_client = self.outer_clients[client];
            if cluster >= kept {
                patch.opened[cluster - kept].clients.push(outer_client);
            } else if cluster != self.start.cluster_of[client] {
                patch.transfers.push(Transfer {
                    client: outer_client,
                    cluster: self.outer_clusters[cluster],
                });
            }
        }
        patch
    }
}
