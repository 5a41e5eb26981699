use siting::kernels::positive;

use super::Region;
use super::kernels::{LANES, Lanes, bits, lanes_below, least_lane, with_penalty};
use crate::clusters::Clusters;

/// A region's solution under search. It may overload sites, at a penalty for each unit.
pub(super) struct State<'a> {
    region: &'a Region,
    pub clusters: Clusters,
    pub members: Vec<Vec<usize>>,
    /// What each cluster's median costs each client. Unused lanes are infinite.
    pub to_median: Vec<Lanes>,
    pub spare: Lanes,
    pub is_median: Vec<bool>,
    /// A bit for each cluster that has changed since clients were last moved, and since it was re-centred.
    pub changed: u32,
    off_centre: u32,
    tolerance: f64,
    sums: Vec<f64>,
    /// Steps taken so far: a measure of effort that does not depend on the machine.
    pub work: usize,
}

/// A client moves to `to`, and perhaps pushes one of its clients on to a third cluster or back.
struct Chain {
    to: usize,
    ejected: Option<(usize, usize)>,
}

impl<'a> State<'a> {
    pub fn new(region: &'a Region) -> Self {
        let clusters = region.start.clone();
        let lanes = |client| {
            std::array::from_fn(|lane| {
                clusters
                    .medians
                    .get(lane)
                    .map_or(f64::INFINITY, |&site| region.row(client)[site])
            })
        };
        let mut state = Self {
            region,
            members: clusters.members(),
            to_median: (0..region.clients.len()).map(lanes).collect(),
            spare: [0.0; LANES],
            is_median: clusters.open_marks(region.sites.len()),
            changed: (1 << clusters.medians.len()) - 1,
            off_centre: (1 << clusters.medians.len()) - 1,
            tolerance: 1e-10 * region.cost_of(&clusters),
            sums: vec![0.0; region.sites.len()],
            work: 0,
            clusters,
        };
        state.recount_spare();
        state
    }

    /// Wipes out the drift of adding and subtracting fractional demands.
    pub fn recount_spare(&mut self) {
        for (cluster, members) in self.members.iter().enumerate() {
            let load: f64 = members
                .iter()
                .map(|&client| self.region.demands[client])
                .sum();
            self.spare[cluster] = self.region.rooms[self.clusters.medians[cluster]] - load;
        }
    }

    #[inline(always)]
    pub fn cost(&self) -> f64 {
        self.to_median
            .iter()
            .zip(&self.clusters.cluster_of)
            .map(|(costs, &cluster)| costs[cluster % LANES])
            .sum()
    }

    #[inline(always)]
    pub fn overloaded(&self) -> u32 {
        lanes_below(&self.spare, 0.0)
    }

    /// Takes a client out of its cluster. It must be [inserted](Self::insert) again.
    #[inline(always)]
    pub fn remove(&mut self, client: usize) {
        let from = self.clusters.cluster_of[client];
        if let Some(place) = self.members[from]
            .iter()
            .position(|&member| member == client)
        {
            self.members[from].swap_remove(place);
        }
        self.spare[from] += self.region.demands[client];
        self.touch(from);
    }

    #[inline(always)]
    pub fn insert(&mut self, client: usize, to: usize) {
        self.clusters.cluster_of[client] = to;
        self.members[to].push(client);
        self.spare[to] -= self.region.demands[client];
        self.touch(to);
        self.work += 8;
    }

    #[inline(always)]
    pub fn insert_cheapest(&mut self, client: usize, penalty: f64) {
        self.insert(
            client,
            least_lane(&with_penalty(
                &self.to_median[client],
                &self.spare,
                self.region.demands[client],
                penalty,
            )),
        );
    }

    #[inline(always)]
    fn touch(&mut self, cluster: usize) {
        self.changed |= 1 << cluster;
        self.off_centre |= 1 << cluster;
    }

    #[inline(always)]
    pub fn set_median(&mut self, cluster: usize, site: usize) {
        let old = std::mem::replace(&mut self.clusters.medians[cluster], site);
        (self.is_median[old], self.is_median[site]) = (false, true);
        self.spare[cluster] += self.region.rooms[site] - self.region.rooms[old];
        for (costs, row) in self
            .to_median
            .iter_mut()
            .zip(self.region.costs.chunks_exact(self.sums.len()))
        {
            costs[cluster % LANES] = row[site];
        }
        self.touch(cluster);
        self.work += self.to_median.len() / 2;
    }

    /// Returns to `saved`, a local optimum.
    #[inline(always)]
    pub fn restore(&mut self, saved: &Clusters) {
        for (cluster, &site) in saved.medians.iter().enumerate() {
            if self.clusters.medians[cluster] != site {
                self.set_median(cluster, site);
            }
        }
        saved
            .medians
            .iter()
            .for_each(|&site| self.is_median[site] = true);
        for (client, &cluster) in saved.cluster_of.iter().enumerate() {
            if self.clusters.cluster_of[client] != cluster {
                self.remove(client);
                self.insert(client, cluster);
            }
        }
        (self.changed, self.off_centre) = (0, 0);
    }

    /// Moves clients and re-centres clusters around what has changed, until nothing improves or the work
    /// reaches `end`.
    #[inline(always)]
    pub fn descend(&mut self, penalty: f64, end: usize) {
        while self.changed != 0 && self.work < end {
            let changed = std::mem::take(&mut self.changed);
            for client in 0..self.to_median.len() {
                if self.work < end {
                    self.improve_client(client, changed | self.changed, penalty);
                }
            }
            self.work += self.to_median.len();
            if self.changed == 0 {
                for cluster in bits(std::mem::take(&mut self.off_centre) & !self.region.pinned) {
                    self.recentre(cluster, penalty);
                }
            }
        }
    }

    /// An improving chain can be taken to start with a step that gains by itself, so most clients need
    /// one comparison.
    #[inline(always)]
    fn improve_client(&mut self, client: usize, changed: u32, penalty: f64) {
        let (home, demand, costs) = (
            self.clusters.cluster_of[client] % LANES,
            self.region.demands[client],
            &self.to_median[client],
        );
        let paying = costs[home] + penalty * positive(-self.spare[home]).min(demand);
        let targets = lanes_below(costs, paying - self.tolerance) & !(1 << home);
        let targets = if changed >> home & 1 == 1 {
            targets
        } else {
            targets & changed
        };
        if targets == 0 {
            return;
        }
        let (mut best, mut least) = (None, paying - self.tolerance);
        let shifted = with_penalty(costs, &self.spare, demand, penalty);
        for to in bits(targets) {
            if shifted[to] < least {
                (best, least) = (Some(Chain { to, ejected: None }), shifted[to]);
            }
        }
        let mut spare = self.spare;
        spare[home] += demand;
        for to in bits(targets).filter(|&to| demand > spare[to]) {
            if costs[to] >= least {
                continue;
            }
            self.work += 2 * self.members[to].len();
            for &other in &self.members[to] {
                let (other_costs, other_demand) =
                    (&self.to_median[other], self.region.demands[other]);
                let overload = positive(demand - other_demand - spare[to]) - positive(-spare[to]);
                let so_far = costs[to] - other_costs[to] + penalty * overload;
                let onward = with_penalty(other_costs, &spare, other_demand, penalty);
                for next in bits(lanes_below(&onward, least - so_far) & !(1 << to)) {
                    if so_far + onward[next] < least {
                        (best, least) = (
                            Some(Chain {
                                to,
                                ejected: Some((other, next)),
                            }),
                            so_far + onward[next],
                        );
                    }
                }
            }
        }
        if let Some(Chain { to, ejected }) = best {
            let before = cfg!(debug_assertions).then(|| self.penalised_cost(penalty));
            for (moved, to) in [(client, to)].into_iter().chain(ejected) {
                self.remove(moved);
                self.insert(moved, to);
            }
            debug_assert!(before.is_none_or(|before| {
                let scale = before + penalty * self.region.demands.iter().sum::<f64>();
                (before + least - paying - self.penalised_cost(penalty)).abs() <= 1e-7 * scale
            }));
        }
    }

    fn penalised_cost(&self, penalty: f64) -> f64 {
        let cost = self.region.cost_of(&self.clusters);
        cost + penalty
            * self
                .spare
                .iter()
                .map(|&spare| positive(-spare))
                .sum::<f64>()
    }

    #[inline(always)]
    fn recentre(&mut self, cluster: usize, penalty: f64) {
        let median = self.clusters.medians[cluster];
        let load: f64 = self.members[cluster]
            .iter()
            .map(|&client| self.region.demands[client])
            .sum();
        self.sums
            .iter_mut()
            .zip(&self.region.rooms)
            .for_each(|(sum, room)| *sum = penalty * positive(load - room));
        for &client in &self.members[cluster] {
            self.sums
                .iter_mut()
                .zip(self.region.row(client))
                .for_each(|(sum, cost)| *sum += cost);
        }
        self.work += (self.members[cluster].len() + 4) * self.sums.len() / 16;
        let (mut best, mut least) = (median, self.sums[median] - self.tolerance);
        for (site, &sum) in self.sums.iter().enumerate() {
            if sum < least && !self.is_median[site] {
                (best, least) = (site, sum);
            }
        }
        if best != median {
            self.set_median(cluster, best);
            self.off_centre &= !(1 << cluster);
        }
    }
}
