use crate::neighbourhood::Neighbourhood;
use crate::table::Table;
use siting::capacitated::Clusters;

/// The paper's medianshift: a cluster moves, whole, to a closed site that holds it.
///
/// Each cluster's best move is kept. A shift takes one site and frees another, so only the clusters that
/// wanted the first have to look again.
///
/// Within a k-opt chain, sites are only ever taken, so no gain rises and a worsening move cannot pay.
pub(crate) struct MedianShifts {
    /// A row for each cluster: its cost at each site, or infinity where it does not fit.
    costs: Vec<Vec<f64>>,
    medians: Vec<usize>,
    available: Vec<bool>,
    /// Each cluster's cheapest available site, unless it is locked or there is none.
    targets: Vec<Option<usize>>,
}

/// A cluster and its new median.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MedianShift {
    cluster: usize,
    site: usize,
}

impl MedianShifts {
    pub fn new(table: &Table<'_>, clusters: &Clusters, room: &impl Fn(usize) -> f64) -> Self {
        let sites = table.instance.sites();
        let loads = clusters.loads(table.instance.problem());
        let empty_row = |(&median, load): (&usize, f64)| {
            let fits = |site: usize| load <= room(site) || site == median;
            (0..sites)
                .map(|site| if fits(site) { 0.0 } else { f64::INFINITY })
                .collect()
        };
        let mut costs: Vec<Vec<f64>> = clusters.medians.iter().zip(loads).map(empty_row).collect();
        for (client, &cluster) in clusters.cluster_of.iter().enumerate() {
            for (sum, cost) in costs[cluster].iter_mut().zip(table.row(client)) {
                *sum += cost;
            }
        }
        let is_open = clusters.open_marks(sites);
        let mut shifts = Self {
            costs,
            medians: clusters.medians.clone(),
            available: is_open.into_iter().map(|open| !open).collect(),
            targets: Vec::new(),
        };
        shifts.targets = (0..clusters.medians.len())
            .map(|cluster| shifts.recompute(cluster))
            .collect();
        shifts
    }

    fn recompute(&self, cluster: usize) -> Option<usize> {
        let mut best = None;
        let mut least = f64::INFINITY;
        for (site, (&cost, &available)) in
            self.costs[cluster].iter().zip(&self.available).enumerate()
        {
            if cost < least && available {
                best = Some(site);
                least = cost;
            }
        }
        best
    }

    fn cost_at(&self, cluster: usize, site: Option<usize>) -> f64 {
        site.map_or(f64::INFINITY, |site| self.costs[cluster][site])
    }
}

impl Neighbourhood for MedianShifts {
    type Move = MedianShift;

    fn best(&self) -> Option<(Self::Move, f64)> {
        let with_gain = |(cluster, &target): (usize, &Option<usize>)| {
            let site = target?;
            let costs = &self.costs[cluster];
            let gain = costs[self.medians[cluster]] - costs[site];
            Some((MedianShift { cluster, site }, gain))
        };
        let moves = self.targets.iter().enumerate().filter_map(with_gain);
        moves.max_by(|(_, left), (_, right)| left.total_cmp(right))
    }

    fn apply(&mut self, chosen: Self::Move, lock: bool) {
        let freed = std::mem::replace(&mut self.medians[chosen.cluster], chosen.site);
        self.available[chosen.site] = false;
        self.available[freed] = !lock;
        if lock {
            self.targets[chosen.cluster] = None;
        }
        for cluster in 0..self.targets.len() {
            if self.targets[cluster] == Some(chosen.site) {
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

    fn replay(chosen: Self::Move, clusters: &mut Clusters) {
        clusters.medians[chosen.cluster] = chosen.site;
    }
}

#[cfg(test)]
mod tests {
    use solve_core::{Options, random_stream};

    use super::*;
    use crate::generate::Plane;

    #[test]
    fn the_gains_along_a_chain_never_rise() {
        let instance = Plane::new(60, 12).generate(1).unwrap();
        let table = Table::new(&instance, &Options::default().iterations(1)).unwrap();
        let clusters = table.random_solution(&mut random_stream(1, 0)).unwrap();
        let room = |site| instance.problem().room(site);
        let mut shifts = MedianShifts::new(&table, &clusters, &room);
        let mut gains = Vec::new();
        while let Some((chosen, gain)) = shifts.best() {
            shifts.apply(chosen, true);
            gains.push(gain);
        }
        assert_eq!(gains.len(), 12);
        assert!(gains.is_sorted_by(|earlier, later| earlier >= later));
    }
}
