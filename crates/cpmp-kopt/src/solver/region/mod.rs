//! Re-solving a few neighbouring clusters at a time, on a small dense table of their own.

mod anneal;
mod kernels;
mod state;

use rand::RngExt;
use siting::{NearList, SiteStatus};
use solve_core::{Budget, Random};

use self::kernels::LANES;
use crate::Instance;
use crate::clusters::Clusters;

/// The most clusters in a region.
pub(super) const MOST_CLUSTERS: usize = LANES;
/// The most candidate medians in a region, and the most entries in its table.
const MOST_SITES: usize = 160;
const MOST_ENTRIES: usize = 4_000_000;

/// What all regions of one round are cut from.
pub(super) struct Surroundings<'a> {
    pub instance: &'a Instance,
    pub lists: &'a [NearList],
    pub clusters: &'a Clusters,
    pub members: Vec<Vec<usize>>,
    pub is_open: Vec<bool>,
    /// How much the bound favours each site: from 0, for one that it rules out, to 1.
    pub appeal: &'a [f64],
}

/// A small instance. Its sites, clients and clusters have numbers of their own; the medians come first.
pub(super) struct Region {
    clusters: Vec<usize>,
    sites: Vec<usize>,
    clients: Vec<usize>,
    /// A row for each client.
    costs: Vec<f64>,
    demands: Vec<f64>,
    rooms: Vec<f64>,
    appeal: Vec<f64>,
    start: Clusters,
    /// A bit for each cluster whose median must stay.
    pinned: u32,
}

/// A better solution for some clusters.
pub(super) struct Patch {
    pub saving: f64,
    /// Each cluster with its median.
    pub medians: Vec<(usize, usize)>,
    /// Each client with its cluster.
    pub clients: Vec<(usize, usize)>,
}

impl Region {
    pub fn new(around: &Surroundings<'_>, clusters: Vec<usize>, random: &mut Random) -> Self {
        let instance = around.instance;
        let members = clusters.iter().enumerate().flat_map(|(local, &cluster)| {
            around.members[cluster]
                .iter()
                .map(move |&client| (client, local))
        });
        let (clients, cluster_of): (Vec<usize>, Vec<usize>) = members.unzip();
        let mut sites: Vec<usize> = clusters
            .iter()
            .map(|&cluster| around.clusters.medians[cluster])
            .collect();
        sites.extend(candidates(around, &clients, random));
        Self {
            costs: clients
                .iter()
                .flat_map(|&client| sites.iter().map(move |&site| instance.cost(site, client)))
                .collect(),
            demands: clients
                .iter()
                .map(|&client| instance.demands()[client])
                .collect(),
            rooms: sites.iter().map(|&site| instance.room(site)).collect(),
            appeal: sites.iter().map(|&site| around.appeal[site]).collect(),
            pinned: (0..clusters.len())
                .map(|local| u32::from(instance.status(sites[local]) == SiteStatus::Open) << local)
                .sum(),
            start: Clusters {
                medians: (0..clusters.len()).collect(),
                cluster_of,
            },
            clusters,
            sites,
            clients,
        }
    }

    fn row(&self, client: usize) -> &[f64] {
        &self.costs[client * self.sites.len()..][..self.sites.len()]
    }

    fn cost_of(&self, clusters: &Clusters) -> f64 {
        (0..self.clients.len())
            .map(|client| self.row(client)[clusters.site_of(client)])
            .sum()
    }

    /// Searches for about `work` steps. There is no patch if nothing better turned up.
    pub fn improve(&self, work: usize, random: &mut Random, budget: &Budget) -> Option<Patch> {
        let best = anneal::anneal(self, work, random, budget)?;
        Some(Patch {
            saving: self.cost_of(&self.start) - self.cost_of(&best),
            medians: self
                .clusters
                .iter()
                .zip(&best.medians)
                .map(|(&cluster, &site)| (cluster, self.sites[site]))
                .collect(),
            clients: self
                .clients
                .iter()
                .zip(&best.cluster_of)
                .map(|(&client, &cluster)| (client, self.clusters[cluster]))
                .collect(),
        })
    }
}

/// Closed sites near the clients, the appealing ones by preference.
fn candidates(around: &Surroundings<'_>, clients: &[usize], random: &mut Random) -> Vec<usize> {
    let most = MOST_SITES.min(MOST_ENTRIES / clients.len().max(1)).max(1);
    // Where sites are many, each client's nearest makes enough of them. Where they are few, look farther.
    let mut depth = 1;
    let mut sites = loop {
        let near = clients
            .iter()
            .flat_map(|&client| around.lists[client].entries().iter().take(depth));
        let mut sites: Vec<usize> = near
            .map(|near| near.site as usize)
            .filter(|&site| !around.is_open[site] && around.appeal[site] > 0.0)
            .collect();
        sites.sort_unstable();
        sites.dedup();
        if 2 * sites.len() >= most.min(clients.len()) || depth >= 16 {
            break sites;
        }
        depth *= 2;
    };
    sites.sort_by_cached_key(|&site| {
        std::cmp::Reverse((around.appeal[site] * random.random::<f64>()).to_bits())
    });
    sites.truncate(most);
    sites
}
