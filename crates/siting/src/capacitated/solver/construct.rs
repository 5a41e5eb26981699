//! From a set of medians to a solution that fits the capacities.

use std::ops::Range;

use rand::RngExt;
use rayon::prelude::*;
use solve_core::{Budget, Random};

use crate::capacitated::repair::{enlarge_medians, repair};
use crate::capacitated::tolls::{Quote, TolledSites};
use crate::capacitated::{Clusters, Problem};

/// How many of its nearest medians are on a client's candidate list.
const CANDIDATES: usize = 8;
/// Subgradient steps on the capacities' multipliers: a better fit against time.
const MULTIPLIER_STEPS: usize = 60;
/// The first step size, in costs of a unit of demand, and the factor on it after each step.
const FIRST_STEP_SIZE: f64 = 2.0;
const STEP_SIZE_DECAY: f64 = 0.95;
/// Random factors on the demands, which vary the order of the clients.
const ORDER_NOISE: Range<f64> = 0.9..1.0;
/// Clients between two looks at the clock.
const CLOCK_PERIOD: usize = 64;

/// A cluster that a client could join, and the service cost there.
#[derive(Clone, Copy)]
struct Candidate {
    cluster: usize,
    cost: f64,
}

/// Assigns the clients to `medians`, after at least `enlarged` of the largest sites have joined them.
pub(super) fn assign(
    problem: Problem<'_>,
    mut medians: Vec<usize>,
    enlarged: usize,
    random: &mut Random,
    budget: &Budget,
) -> Option<Clusters> {
    enlarge_medians(problem, &mut medians, enlarged);
    let candidates = candidate_lists(problem, &medians);
    let rooms: Vec<f64> = medians.iter().map(|&site| problem.room(site)).collect();
    let mut placement = Placement {
        problem,
        medians: &medians,
        multipliers: capacity_multipliers(problem.demands, &candidates, &rooms, budget),
        spare: rooms,
        is_late: false,
        next_with_room: 0,
    };

    let mut cluster_of = vec![0; problem.clients()];
    for (place, client) in largest_first(problem.demands, random).enumerate() {
        if !placement.is_late && place.is_multiple_of(CLOCK_PERIOD) {
            placement.is_late = budget.is_spent();
        }
        cluster_of[client] = placement.place(client, &candidates[client])?;
    }
    let mut clusters = Clusters {
        medians,
        cluster_of,
    };
    repair(problem, &mut clusters, random, budget).then_some(clusters)
}

fn candidate_lists(problem: Problem<'_>, medians: &[usize]) -> Vec<Vec<Candidate>> {
    let mut cluster_at = vec![0; problem.sites()];
    for (cluster, &site) in medians.iter().enumerate() {
        cluster_at[site] = cluster;
    }
    let sites = TolledSites::among(problem, medians, |_| 0.0);
    let candidate = |quote: &Quote| Candidate {
        cluster: cluster_at[quote.site],
        cost: quote.cost,
    };
    let quotes = sites.cheapest_for_all(CANDIDATES).into_par_iter();
    quotes
        .map(|quotes| quotes.iter().map(candidate).collect())
        .collect()
}

/// The clients in about descending order of demand, so that large ones still find room.
fn largest_first(demands: &[f64], random: &mut Random) -> impl Iterator<Item = usize> + use<> {
    let blurred = |demand: &f64| demand * random.random_range(ORDER_NOISE);
    let mut order: Vec<(usize, f64)> = demands.iter().map(blurred).enumerate().collect();
    order.sort_by(|(_, left), (_, right)| right.total_cmp(left));
    order.into_iter().map(|(client, _)| client)
}

/// Places one client after another.
struct Placement<'a> {
    problem: Problem<'a>,
    medians: &'a [usize],
    multipliers: Vec<f64>,
    spare: Vec<f64>,
    /// With no time left, the next median that has room will do.
    is_late: bool,
    next_with_room: usize,
}

impl Placement<'_> {
    /// Takes the cheapest candidate with room, or else another median with room, or else overloads
    /// the one with the most.
    fn place(&mut self, client: usize, candidates: &[Candidate]) -> Option<usize> {
        let demand = self.problem.demands[client];
        let cluster = self
            .cheapest_with_room(candidates.iter().copied(), demand)
            .or_else(|| self.any_with_room(client))
            .or_else(|| self.roomiest())?;
        self.spare[cluster] -= demand;
        Some(cluster)
    }

    fn cheapest_with_room(
        &self,
        candidates: impl Iterator<Item = Candidate>,
        demand: f64,
    ) -> Option<usize> {
        let with_room = candidates.filter(|candidate| demand <= self.spare[candidate.cluster]);
        cheapest(with_room, demand, &self.multipliers)
    }

    fn any_with_room(&mut self, client: usize) -> Option<usize> {
        let demand = self.problem.demands[client];
        let count = self.medians.len();
        let has_room = |cluster: &usize| demand <= self.spare[*cluster];
        if self.is_late {
            let mut in_turn = (self.next_with_room..count).chain(0..self.next_with_room);
            self.next_with_room = in_turn.find(has_room)?;
            return Some(self.next_with_room);
        }
        let with_room = (0..count).filter(has_room).map(|cluster| Candidate {
            cluster,
            cost: self.problem.cost(self.medians[cluster], client),
        });
        cheapest(with_room, demand, &self.multipliers)
    }

    fn roomiest(&self) -> Option<usize> {
        (0..self.spare.len()).max_by(|&left, &right| self.spare[left].total_cmp(&self.spare[right]))
    }
}

/// The cluster where the service cost, plus the multiplier for each unit of `demand`, is least.
fn cheapest(
    candidates: impl Iterator<Item = Candidate>,
    demand: f64,
    multipliers: &[f64],
) -> Option<usize> {
    candidates
        .map(|Candidate { cluster, cost }| (cluster, cost + demand * multipliers[cluster]))
        .min_by(|(_, left), (_, right)| left.total_cmp(right))
        .map(|(cluster, _)| cluster)
}

/// A multiplier on each median's room at which the clients' own choices roughly fit. Without it,
/// the clients that come last find every nearby median full.
fn capacity_multipliers(
    demands: &[f64],
    candidate_lists: &[Vec<Candidate>],
    rooms: &[f64],
    budget: &Budget,
) -> Vec<f64> {
    let nearest = candidate_lists.iter().filter_map(|list| list.first());
    let total_cost: f64 = nearest.map(|candidate| candidate.cost).sum();
    let mut step_size = FIRST_STEP_SIZE * total_cost / demands.iter().sum::<f64>();
    let mut multipliers = vec![0.0; rooms.len()];
    for _ in 0..MULTIPLIER_STEPS {
        if budget.is_spent() || !step_size.is_finite() {
            break;
        }
        let mut loads = vec![0.0; rooms.len()];
        for (candidates, &demand) in candidate_lists.iter().zip(demands) {
            if let Some(cluster) = cheapest(candidates.iter().copied(), demand, &multipliers) {
                loads[cluster] += demand;
            }
        }
        for (cluster, multiplier) in multipliers.iter_mut().enumerate() {
            let relative_overload = (loads[cluster] / rooms[cluster] - 1.0).min(1.0);
            *multiplier = (*multiplier + step_size * relative_overload).max(0.0);
        }
        step_size *= STEP_SIZE_DECAY;
    }
    multipliers
}
