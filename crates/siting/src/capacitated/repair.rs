//! Makes overloaded clusters feasible, at little cost where that is easy.

use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::{Budget, Random};

use super::clusters::Clusters;
use super::problem::Problem;
use crate::SiteStatus;

/// Random moves that a repair may make when no move lessens the overload.
const MOST_RANDOM_MOVES: usize = 200;
/// How often a random move is a shift, and not a swap.
const SHIFT_CHANCE: f64 = 0.5;
/// Moves between two looks at the clock.
const CLOCK_PERIOD: usize = 64;

/// Moves clients out of overloaded clusters, by the shift that costs least for the overload that it
/// removes, or else by such a swap, or else at random. Returns whether the clusters now fit.
pub fn repair(
    problem: Problem<'_>,
    clusters: &mut Clusters,
    random: &mut Random,
    budget: &Budget,
) -> bool {
    if clusters.is_feasible(problem) {
        return true;
    }
    enlarge_medians(problem, &mut clusters.medians, 0);
    let mut repair = Repair {
        problem,
        spare: clusters.spare(problem),
        members: clusters.members(),
        clusters,
    };
    let mut moves = 0_usize;
    let mut random_moves = 0;
    while let Some(cluster) = repair.spare.iter().position(|&spare| spare < 0.0) {
        moves += 1;
        let is_late = moves.is_multiple_of(CLOCK_PERIOD) && budget.is_spent();
        if random_moves == MOST_RANDOM_MOVES || is_late {
            return false;
        }
        if let Some((client, to)) = repair.best_shift(cluster) {
            repair.shift(client, to);
        } else if let Some((client, other)) = repair.best_swap(cluster) {
            repair.swap(client, other);
        } else if let Some(&client) = repair.members[cluster].choose(random) {
            random_moves += 1;
            repair.move_at_random(client, random);
        } else {
            // An empty cluster is overloaded only by rounding errors.
            repair.spare[cluster] = 0.0;
        }
    }
    clusters.is_feasible(problem)
}

/// Opens the largest other sites: `at_least` of them, and as many as it takes to hold the total demand
/// and the largest client. With a fixed count they replace the smallest medians.
pub(super) fn enlarge_medians(problem: Problem<'_>, medians: &mut Vec<usize>, at_least: usize) {
    let total_demand = problem.total_demand();
    let whole_demands = problem.demands.iter().filter(|_| !problem.is_split());
    let largest_demand = whole_demands.copied().fold(0.0, f64::max);
    let suffice = |medians: &[usize]| {
        let rooms = || medians.iter().map(|&site| problem.room(site));
        rooms().sum::<f64>() >= total_demand && rooms().any(|room| room >= largest_demand)
    };
    if at_least == 0 && suffice(medians) {
        return;
    }

    let mut open = medians.to_vec();
    open.sort_unstable();
    let mut largest_others = problem.sites_by_room();
    largest_others.retain(|site| open.binary_search(site).is_err());
    if problem.has_free_count() {
        for (added, site) in largest_others.into_iter().enumerate() {
            if added >= at_least && suffice(medians) {
                break;
            }
            medians.push(site);
        }
        return;
    }

    let is_free = |&cluster: &usize| problem.status(medians[cluster]) != SiteStatus::Open;
    let room_of = |cluster: usize| problem.room(medians[cluster]);
    let mut smallest_first: Vec<usize> = (0..medians.len()).filter(is_free).collect();
    smallest_first.sort_by(|&left, &right| room_of(left).total_cmp(&room_of(right)));
    for (replaced, (cluster, site)) in smallest_first.into_iter().zip(largest_others).enumerate() {
        let is_larger = problem.room(site) > problem.room(medians[cluster]);
        if !is_larger || (replaced >= at_least && suffice(medians)) {
            break;
        }
        medians[cluster] = site;
    }
}

struct Repair<'a> {
    problem: Problem<'a>,
    clusters: &'a mut Clusters,
    spare: Vec<f64>,
    members: Vec<Vec<usize>>,
}

impl Repair<'_> {
    /// What `client` would pay more in the cluster `to`.
    fn extra_cost(&self, client: usize, to: usize) -> f64 {
        self.problem.cost(self.clusters.medians[to], client)
            - self.problem.cost(self.clusters.site_of(client), client)
    }

    /// The cost for each unit of overload removed, if taking `relief` off `from` and putting it on
    /// `to` helps and fits.
    fn unit_cost(
        &self,
        from: usize,
        to: usize,
        relief: f64,
        cost: impl FnOnce() -> f64,
    ) -> Option<f64> {
        (relief > 0.0 && relief <= self.spare[to]).then(|| cost() / relief.min(-self.spare[from]))
    }

    /// A client of `from`, and the cluster that it should move to.
    fn best_shift(&self, from: usize) -> Option<(usize, usize)> {
        let shifts = self.members[from]
            .iter()
            .flat_map(|&client| (0..self.spare.len()).map(move |to| (client, to)));
        cheapest(shifts, |(client, to)| {
            self.unit_cost(from, to, self.problem.demands[client], || {
                self.extra_cost(client, to)
            })
        })
    }

    /// A client of `from`, and the smaller client that it should change places with.
    fn best_swap(&self, from: usize) -> Option<(usize, usize)> {
        let demands = self.problem.demands;
        let swaps = self.members[from]
            .iter()
            .flat_map(|&client| (0..demands.len()).map(move |other| (client, other)));
        cheapest(swaps, |(client, other)| {
            let to = self.clusters.cluster_of[other];
            self.unit_cost(from, to, demands[client] - demands[other], || {
                self.extra_cost(client, to) + self.extra_cost(other, from)
            })
        })
    }

    fn move_at_random(&mut self, client: usize, random: &mut Random) {
        if random.random_bool(SHIFT_CHANCE) {
            self.shift(client, random.random_range(0..self.clusters.count()));
        } else {
            self.swap(client, random.random_range(0..self.problem.clients()));
        }
    }

    fn shift(&mut self, client: usize, to: usize) {
        let from = std::mem::replace(&mut self.clusters.cluster_of[client], to);
        self.spare[from] += self.problem.demands[client];
        self.spare[to] -= self.problem.demands[client];
        self.members[from].retain(|&member| member != client);
        self.members[to].push(client);
    }

    fn swap(&mut self, client: usize, other: usize) {
        let from = self.clusters.cluster_of[client];
        self.shift(client, self.clusters.cluster_of[other]);
        self.shift(other, from);
    }
}

fn cheapest<T: Copy>(moves: impl Iterator<Item = T>, cost: impl Fn(T) -> Option<f64>) -> Option<T> {
    moves
        .filter_map(|candidate| Some((candidate, cost(candidate)?)))
        .min_by(|(_, left), (_, right)| left.total_cmp(right))
        .map(|(candidate, _)| candidate)
}
