use crate::clusters::Clusters;
use crate::local_search::Neighbourhood;
use crate::table::Table;

/// The paper's medianshift: a cluster moves, whole, to a closed site that holds it.
///
/// Each cluster's best move is kept. A shift takes one site and frees another, so only the clusters that
/// wanted the first have to look again.
pub(crate) struct MedianShifts {
    /// A row for each cluster: its cost at each site, or infinity where it does not fit.
    costs: Vec<Vec<f64>>,
    medians: Vec<usize>,
    available: Vec<bool>,
    /// Each cluster's cheapest available site, unless it is locked or there is none.
    targets: Vec<Option<usize>>,
}

impl MedianShifts {
    pub fn new(table: &Table<'_>, clusters: &Clusters, room: &impl Fn(usize) -> f64) -> Self {
        let sites = table.instance.sites();
        let empty = |(&median, load): (&usize, f64)| {
            (0..sites)
                .map(|site| {
                    if load <= room(site) || site == median {
                        0.0
                    } else {
                        f64::INFINITY
                    }
                })
                .collect()
        };
        let mut costs: Vec<Vec<f64>> = clusters
            .medians
            .iter()
            .zip(clusters.loads(table.instance))
            .map(empty)
            .collect();
        for (client, &cluster) in clusters.cluster_of.iter().enumerate() {
            costs[cluster]
                .iter_mut()
                .zip(table.row(client))
                .for_each(|(sum, cost)| *sum += cost);
        }
        let available = clusters
            .open_marks(sites)
            .into_iter()
            .map(|open| !open)
            .collect();
        let mut shifts = Self {
            costs,
            medians: clusters.medians.clone(),
            available,
            targets: Vec::new(),
        };
        shifts.targets = (0..clusters.medians.len())
            .map(|cluster| shifts.recompute(cluster))
            .collect();
        shifts
    }

    fn recompute(&self, cluster: usize) -> Option<usize> {
        let (mut best, mut least) = (None, f64::INFINITY);
        for (site, (&cost, &available)) in
            self.costs[cluster].iter().zip(&self.available).enumerate()
        {
            if cost < least && available {
                (best, least) = (Some(site), cost);
            }
        }
        best
    }

    fn cost_at(&self, cluster: usize, site: Option<usize>) -> f64 {
        site.map_or(f64::INFINITY, |site| self.costs[cluster][site])
    }
}

impl Neighbourhood for MedianShifts {
    /// A cluster and its new median.
    type Move = (usize, usize);

    fn best(&self) -> Option<(Self::Move, f64)> {
        let gain = |cluster: usize, site: usize| {
            self.costs[cluster][self.medians[cluster]] - self.costs[cluster][site]
        };
        let moves = self
            .targets
            .iter()
            .enumerate()
            .filter_map(|(cluster, &site)| Some(((cluster, site?), gain(cluster, site?))));
        moves.max_by(|left, right| left.1.total_cmp(&right.1))
    }

    fn apply(&mut self, (moved, site): Self::Move, lock: bool) {
        let freed = std::mem::replace(&mut self.medians[moved], site);
        (self.available[site], self.available[freed]) = (false, !lock);
        if lock {
            self.targets[moved] = None;
        }
        for cluster in 0..self.targets.len() {
            if self.targets[cluster] == Some(site) {
                self.targets[cluster] = self.recompute(cluster);
            } else if !lock
                && self.costs[cluster][freed] < self.cost_at(cluster, self.targets[cluster])
            {
                self.targets[cluster] = Some(freed);
            }
            let is_current = || {
                self.cost_at(cluster, self.targets[cluster])
                    == self.cost_at(cluster, self.recompute(cluster))
            };
            debug_assert!((lock && self.targets[cluster].is_none()) || is_current());
        }
    }

    fn replay((cluster, site): Self::Move, clusters: &mut Clusters) {
        clusters.medians[cluster] = site;
    }
}
