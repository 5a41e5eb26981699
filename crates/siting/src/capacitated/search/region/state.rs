//! A region's solution under search, and the elementary changes to it.

use super::kernels::{LANES, Lanes, first_lanes, lanes_below, least_lane, with_penalty};
use super::table::Region;
use crate::capacitated::clusters::Clusters;
use crate::kernels::positive;

/// The steps that moving a client counts for. A step is about one look at a client's lanes.
const STEPS_PER_INSERTION: usize = 8;
/// Rewriting one lane counts a step for every so many clients.
const CLIENTS_PER_STEP: usize = 2;

/// It may overload sites, at a penalty for each unit. Cluster k has lane k; indices are taken
/// modulo `LANES` in hot loops only to spare the bounds check.
pub(super) struct State<'a> {
    pub region: &'a Region,
    pub clusters: Clusters,
    pub members: Vec<Vec<usize>>,
    /// What each cluster's median costs each client. Unused lanes are infinite.
    pub to_median: Vec<Lanes>,
    /// Each cluster's room less its load. Unused lanes are 0.
    pub spare: Lanes,
    pub is_median: Vec<bool>,
    /// A bit for each cluster that has changed since clients were last moved.
    pub changed: u32,
    /// A bit for each cluster that has changed since it was last re-centred.
    pub off_centre: u32,
    /// Steps taken so far: a measure of effort that does not depend on the machine.
    pub work: usize,
}

impl<'a> State<'a> {
    pub fn new(region: &'a Region) -> Self {
        let clusters = region.start.clone();
        let to_medians = |row: &[f64]| {
            let mut costs = [f64::INFINITY; LANES];
            for (cost, &site) in costs.iter_mut().zip(&clusters.medians) {
                *cost = row[site];
            }
            costs
        };
        let mut state = Self {
            region,
            members: clusters.members(),
            to_median: region.rows().map(to_medians).collect(),
            spare: [0.0; LANES],
            is_median: clusters.open_marks(region.sites()),
            changed: first_lanes(clusters.count()),
            off_centre: first_lanes(clusters.count()),
            work: 0,
            clusters,
        };
        state.recount_spare();
        state
    }

    /// The objective, without penalties.
    #[inline(always)]
    pub fn cost(&self) -> f64 {
        let clients = self.to_median.iter().zip(&self.clusters.cluster_of);
        let service_costs = clients.map(|(costs, &cluster)| costs[cluster % LANES]);
        service_costs.sum::<f64>() + self.region.opening_cost(&self.clusters.medians)
    }

    /// The objective from the region's table, with penalties: what the descent lowers.
    pub fn penalised_cost(&self, penalty: f64) -> f64 {
        let overload: f64 = self.spare.iter().map(|&spare| positive(-spare)).sum();
        self.region.cost_of(&self.clusters) + penalty * overload
    }

    /// A bit for each overloaded cluster.
    #[inline(always)]
    pub fn overloaded(&self) -> u32 {
        lanes_below(&self.spare, 0.0)
    }

    #[inline(always)]
    pub fn is_feasible(&self) -> bool {
        self.overloaded() == 0
    }

    /// Whether the cluster's median must stay open.
    #[inline(always)]
    pub fn is_pinned(&self, cluster: usize) -> bool {
        self.region.must_stay_open[self.clusters.medians[cluster]]
    }

    #[inline(always)]
    pub fn load(&self, cluster: usize) -> f64 {
        let members = self.members[cluster].iter();
        members.map(|&client| self.region.demands[client]).sum()
    }

    /// Wipes out the drift of adding and subtracting fractional demands.
    pub fn recount_spare(&mut self) {
        for (cluster, &site) in self.clusters.medians.iter().enumerate() {
            self.spare[cluster] = self.region.rooms[site] - self.load(cluster);
        }
    }

    #[inline(always)]
    fn touch(&mut self, cluster: usize) {
        self.changed |= 1 << cluster;
        self.off_centre |= 1 << cluster;
    }

    /// Takes a client out of its cluster. It must be [inserted](Self::insert) again.
    #[inline(always)]
    pub fn remove(&mut self, client: usize) {
        let from = self.clusters.cluster_of[client];
        let members = &mut self.members[from];
        if let Some(place) = members.iter().position(|&member| member == client) {
            members.swap_remove(place);
        }
        self.spare[from] += self.region.demands[client];
        self.touch(from);
    }

    #[inline(always)]
    fn insert(&mut self, client: usize, to: usize) {
        self.clusters.cluster_of[client] = to;
        self.members[to].push(client);
        self.spare[to] -= self.region.demands[client];
        self.touch(to);
        self.work += STEPS_PER_INSERTION;
    }

    #[inline(always)]
    pub fn insert_cheapest(&mut self, client: usize, penalty: f64) {
        let demand = self.region.demands[client];
        let costs = with_penalty(&self.to_median[client], &self.spare, demand, penalty);
        self.insert(client, least_lane(&costs));
    }

    #[inline(always)]
    pub fn transfer(&mut self, client: usize, to: usize) {
        self.remove(client);
        self.insert(client, to);
    }

    #[inline(always)]
    pub fn set_median(&mut self, cluster: usize, site: usize) {
        let old = std::mem::replace(&mut self.clusters.medians[cluster], site);
        self.is_median[old] = false;
        self.spare[cluster] += self.region.rooms[site] - self.region.rooms[old];
        self.fill_lane(cluster, site);
    }

    #[inline(always)]
    fn fill_lane(&mut self, cluster: usize, site: usize) {
        self.is_median[site] = true;
        for (costs, row) in self.to_median.iter_mut().zip(self.region.rows()) {
            costs[cluster % LANES] = row[site];
        }
        self.touch(cluster);
        self.work += self.to_median.len() / CLIENTS_PER_STEP;
    }

    pub fn can_open(&self) -> bool {
        self.clusters.count() < LANES
    }

    /// Adds an empty cluster at `site`.
    pub fn open(&mut self, site: usize) {
        let cluster = self.clusters.count();
        self.clusters.medians.push(site);
        self.members.push(Vec::new());
        self.spare[cluster] = self.region.rooms[site];
        self.fill_lane(cluster, site);
    }

    pub fn can_close(&self, cluster: usize) -> bool {
        self.clusters.count() > 1 && !self.is_pinned(cluster)
    }

    /// Sends the cluster's clients, one after another, to the cheapest other cluster, and closes
    /// its site. The last cluster takes over its number.
    pub fn close(&mut self, cluster: usize, penalty: f64) {
        for client in std::mem::take(&mut self.members[cluster]) {
            self.to_median[client][cluster] = f64::INFINITY;
            self.insert_cheapest(client, penalty);
        }
        self.remove_lane(cluster);
    }

    /// Removes an empty cluster, and moves the last one into its lane.
    fn remove_lane(&mut self, cluster: usize) {
        let site = self.clusters.medians.swap_remove(cluster);
        self.is_median[site] = false;
        self.members.swap_remove(cluster);
        for &client in self.members.get(cluster).into_iter().flatten() {
            self.clusters.cluster_of[client] = cluster;
        }

        let count = self.clusters.count();
        for costs in &mut self.to_median {
            costs[cluster] = costs[count];
            costs[count] = f64::INFINITY;
        }
        self.spare[cluster] = self.spare[count];
        self.spare[count] = 0.0;
        self.touch(cluster);
        self.changed &= first_lanes(count);
        self.off_centre &= first_lanes(count);
        self.work += self.to_median.len() / CLIENTS_PER_STEP;
    }

    /// Returns to `saved`, a local optimum.
    #[inline(always)]
    pub fn restore(&mut self, saved: &Clusters) {
        for (cluster, &site) in saved.medians.iter().enumerate() {
            match self.clusters.medians.get(cluster) {
                Some(&median) if median == site => {}
                Some(_) => self.set_median(cluster, site),
                None => self.open(site),
            }
        }
        for (client, &cluster) in saved.cluster_of.iter().enumerate() {
            if self.clusters.cluster_of[client] != cluster {
                self.transfer(client, cluster);
            }
        }
        for surplus in (saved.count()..self.clusters.count()).rev() {
            self.remove_lane(surplus);
        }
        // A site that went from one lane to another may have been unmarked by the lane that it left.
        for &site in &saved.medians {
            self.is_median[site] = true;
        }
        self.changed = 0;
        self.off_centre = 0;
    }
}
