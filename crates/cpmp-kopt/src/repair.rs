//! Makes overloaded clusters feasible, at little cost where that is easy.

use rand::RngExt;
use rand::seq::IndexedRandom;
use siting::SiteStatus;
use solve_core::{Budget, Random};

use crate::Instance;
use crate::clusters::Clusters;

/// Random moves that a repair may make when no move lessens the overload.
const MOST_DETOURS: usize = 200;

/// Moves clients out of overloaded clusters, by the shift that costs least for the overload that it
/// removes, or else by such a swap, or else at random. Returns whether the clusters now fit.
pub(crate) fn repair(
    instance: &Instance,
    clusters: &mut Clusters,
    random: &mut Random,
    budget: &Budget,
) -> bool {
    if clusters.is_feasible(instance) {
        return true;
    }
    enlarge_medians(instance, &mut clusters.medians, 0);
    let mut repair = Repair {
        instance,
        spare: clusters.spare(instance),
        members: clusters.members(),
        clusters,
    };
    let (mut detours, mut moves) = (0, 0_usize);
    while let Some(cluster) = repair.spare.iter().position(|&spare| spare < 0.0) {
        moves += 1;
        if detours == MOST_DETOURS || (moves % 64 == 0 && budget.is_spent()) {
            return false;
        }
        if let Some((client, to)) = repair.best_shift(cluster) {
            repair.shift(client, to);
        } else if let Some((client, other)) = repair.best_swap(cluster) {
            repair.swap(client, other);
        } else if let Some(&client) = repair.members[cluster].choose(random) {
            detours += 1;
            match random.random_bool(0.5) {
                true => repair.shift(client, random.random_range(0..repair.spare.len())),
                false => repair.swap(client, random.random_range(0..instance.clients())),
            }
        } else {
            repair.spare[cluster] = 0.0;
        }
    }
    clusters.is_feasible(instance)
}

/// Replaces the smallest medians by the largest other sites: `at_least` of them, and as many as it
/// takes to hold the total demand and the largest client.
pub(crate) fn enlarge_medians(instance: &Instance, medians: &mut [usize], at_least: usize) {
    let (total, largest) = (
        instance.demands().iter().sum::<f64>(),
        instance.demands().iter().copied().fold(0.0, f64::max),
    );
    let suffice = |medians: &[usize]| {
        let rooms = || medians.iter().map(|&site| instance.room(site));
        rooms().sum::<f64>() >= total && rooms().any(|room| room >= largest)
    };
    if at_least == 0 && suffice(medians) {
        return;
    }
    let is_free = |cluster: &usize| instance.status(medians[*cluster]) != SiteStatus::Open;
    let mut smallest_first: Vec<usize> = (0..medians.len()).filter(is_free).collect();
    smallest_first.sort_by(|&left, &right| {
        instance
            .room(medians[left])
            .total_cmp(&instance.room(medians[right]))
    });
    let mut open = medians.to_vec();
    open.sort_unstable();
    let largest_others = instance
        .sites_by_room()
        .into_iter()
        .filter(|site| open.binary_search(site).is_err());
    for (replaced, (cluster, site)) in smallest_first.into_iter().zip(largest_others).enumerate() {
        if instance.room(site) <= instance.room(medians[cluster])
            || (replaced >= at_least && suffice(medians))
        {
            break;
        }
        medians[cluster] = site;
    }
}

struct Repair<'a> {
    instance: &'a Instance,
    clusters: &'a mut Clusters,
    spare: Vec<f64>,
    members: Vec<Vec<usize>>,
}

impl Repair<'_> {
    fn detour(&self, client: usize, to: usize) -> f64 {
        self.instance.cost(self.clusters.medians[to], client)
            - self.instance.cost(self.clusters.site_of(client), client)
    }

    /// The price of taking `relief` off `from` and putting it on `to`, if that helps and fits.
    fn price(
        &self,
        from: usize,
        to: usize,
        relief: f64,
        cost: impl FnOnce() -> f64,
    ) -> Option<f64> {
        (relief > 0.0 && relief <= self.spare[to]).then(|| cost() / relief.min(-self.spare[from]))
    }

    fn best_shift(&self, from: usize) -> Option<(usize, usize)> {
        let shifts = self.members[from]
            .iter()
            .flat_map(|&client| (0..self.spare.len()).map(move |to| (client, to)));
        cheapest(shifts, |(client, to)| {
            self.price(from, to, self.instance.demands()[client], || {
                self.detour(client, to)
            })
        })
    }

    fn best_swap(&self, from: usize) -> Option<(usize, usize)> {
        let demands = self.instance.demands();
        let swaps = self.members[from]
            .iter()
            .flat_map(|&client| (0..demands.len()).map(move |other| (client, other)));
        cheapest(swaps, |(client, other)| {
            let to = self.clusters.cluster_of[other];
            self.price(from, to, demands[client] - demands[other], || {
                self.detour(client, to) + self.detour(other, from)
            })
        })
    }

    fn shift(&mut self, client: usize, to: usize) {
        let from = std::mem::replace(&mut self.clusters.cluster_of[client], to);
        self.spare[from] += self.instance.demands()[client];
        self.spare[to] -= self.instance.demands()[client];
        self.members[from].retain(|&member| member != client);
        self.members[to].push(client);
    }

    fn swap(&mut self, client: usize, other: usize) {
        let from = self.clusters.cluster_of[client];
        self.shift(client, self.clusters.cluster_of[other]);
        self.shift(other, from);
    }
}

fn cheapest<T: Copy>(
    moves: impl Iterator<Item = T>,
    price: impl Fn(T) -> Option<f64>,
) -> Option<T> {
    moves
        .filter_map(|it| Some((it, price(it)?)))
        .min_by(|left, right| left.1.total_cmp(&right.1))
        .map(|(it, _)| it)
}
