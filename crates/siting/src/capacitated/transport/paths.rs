//! Moves each node's excess to nodes that lack some, along shortest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use solve_core::{Budget, Key};

use super::Blocked;
use super::network::{Network, WORK_PER_EXIT};
use crate::capacitated::problem::SPLIT_ROUNDING;
use crate::kernels::positive;

/// An excess below this part of a depot's capacity is left where it is.
const IGNORED_EXCESS: f64 = SPLIT_ROUNDING / 5.0;
/// The same for the sink, as a part of all capacities.
const IGNORED_SINK_EXCESS: f64 = 1e-14;
/// Searches between two looks at the clock.
const CLOCK_PERIOD: usize = 64;

/// How a shortest path enters a node.
#[derive(Clone, Copy)]
struct Step {
    from: usize,
    /// The client that moves, unless one of the two nodes is the sink.
    client: Option<usize>,
}

/// Dijkstra's algorithm on the costs with tolls, which are never negative.
pub(super) struct Paths {
    distances: Vec<f64>,
    steps: Vec<Option<Step>>,
    reached: Vec<usize>,
    /// The nodes whose distance is final, nearest first.
    settled: Vec<usize>,
    queue: BinaryHeap<Reverse<(Key, usize)>>,
    searches: usize,
}

impl Paths {
    pub fn new(network: &Network<'_>) -> Self {
        let nodes = network.sink() + 1;
        Self {
            distances: vec![f64::INFINITY; nodes],
            steps: vec![None; nodes],
            reached: Vec::new(),
            settled: Vec::new(),
            queue: BinaryHeap::new(),
            searches: 0,
        }
    }

    /// Removes every excess that it can. Marks the depots that the rest can reach: all of them are full.
    pub fn even_out(
        &mut self,
        network: &mut Network<'_>,
        budget: &Budget,
    ) -> Result<Vec<bool>, Blocked> {
        let sink = network.sink();
        let all_capacity: f64 = network.capacities.iter().sum();
        let mut is_stuck = vec![false; sink];
        // The depots go first, since most of them find what they lack next door.
        for source in 0..=sink {
            let ignored = match network.capacities.get(source) {
                Some(capacity) => IGNORED_EXCESS * capacity,
                None => IGNORED_SINK_EXCESS * all_capacity,
            };
            while network.excess[source] > ignored && is_stuck.get(source) != Some(&true) {
                self.searches += 1;
                if self.searches.is_multiple_of(CLOCK_PERIOD) && budget.is_spent() {
                    return Err(Blocked::Undecided);
                }
                if self.search(network, source) {
                    self.adjust_tolls(network);
                    self.send_excess(network, source);
                    continue;
                }
                // The sink leads to every depot that lacks something, so past it only rounding is left.
                if !self.settled.contains(&sink) {
                    self.settled.iter().for_each(|&node| is_stuck[node] = true);
                }
                break;
            }
        }
        Ok(is_stuck)
    }

    /// Settles nodes until one lacks something or, from the sink, until they lack all of its excess.
    /// Returns whether any does.
    fn search(&mut self, network: &mut Network<'_>, source: usize) -> bool {
        for node in self.reached.drain(..) {
            self.distances[node] = f64::INFINITY;
        }
        self.settled.clear();
        self.queue.clear();
        self.reach(source, 0.0, None);

        let mut lacking = 0.0;
        let wanted = if source == network.sink() {
            network.excess[source]
        } else {
            0.0
        };
        while let Some(Reverse((distance, node))) = self.queue.pop() {
            if distance.value() > self.distances[node] {
                continue;
            }
            self.settled.push(node);
            lacking += positive(-network.excess[node]);
            if lacking > 0.0 && lacking >= wanted {
                break;
            }
            self.leave(network, node);
        }
        lacking > 0.0
    }

    fn leave(&mut self, network: &mut Network<'_>, from: usize) {
        let sink = network.sink();
        if from < sink {
            network.refresh_exits(from);
        }
        let distance = self.distances[from];
        let potentials = &network.potentials;
        let mut step = |to: usize, cost: f64, client: Option<usize>| {
            let with_tolls = positive(cost + potentials[to] - potentials[from]);
            self.reach(to, distance + with_tolls, Some(Step { from, client }));
        };
        if from == sink {
            for depot in (0..sink).filter(|&depot| network.drained[depot] > 0.0) {
                step(depot, 0.0, None);
            }
            network.work += sink;
            return;
        }
        if network.drained[from] < network.capacities[from] {
            step(sink, 0.0, None);
        }
        for exit in network.exits(from) {
            step(exit.to, exit.extra_cost, Some(exit.client));
        }
        network.work += WORK_PER_EXIT * network.exits(from).len();
    }

    #[inline]
    fn reach(&mut self, node: usize, distance: f64, step: Option<Step>) {
        if distance < self.distances[node] {
            if self.distances[node] == f64::INFINITY {
                self.reached.push(node);
            }
            self.distances[node] = distance;
            self.steps[node] = step;
            self.queue.push(Reverse((Key::new(distance), node)));
        }
    }

    /// Makes every step of the shortest paths free of charge, and none cheaper than that.
    fn adjust_tolls(&self, network: &mut Network<'_>) {
        let farthest = self
            .settled
            .last()
            .map_or(0.0, |&node| self.distances[node]);
        for &node in &self.settled {
            network.potentials[node] += farthest - self.distances[node];
        }
    }

    /// Sends what each path can carry to the settled nodes that lack something.
    fn send_excess(&self, network: &mut Network<'_>, source: usize) {
        let sink = network.sink();
        for &target in &self.settled {
            let mut amount = network.excess[source].min(-network.excess[target]);
            if amount <= 0.0 {
                continue;
            }
            for (Step { from, client }, to) in self.path_to(target) {
                amount = amount.min(match client {
                    Some(client) => network.amount(client, from),
                    None if to == sink => network.capacities[from] - network.drained[from],
                    None => network.drained[to],
                });
            }
            // The nodes on the way keep their balance, and must not gather rounding errors.
            for (Step { from, client }, to) in self.path_to(target).filter(|_| amount > 0.0) {
                let balances = [network.excess[from], network.excess[to]];
                match client {
                    Some(client) => {
                        network.add(client, to, amount);
                        network.add(client, from, -amount);
                    }
                    None if to == sink => network.drain(from, amount),
                    None => network.drain(to, -amount),
                }
                [network.excess[from], network.excess[to]] = balances;
            }
            network.excess[source] -= amount;
            network.excess[target] += amount;
        }
    }

    /// The steps to `target`, each with the node that it enters, the last first.
    fn path_to(&self, target: usize) -> impl Iterator<Item = (Step, usize)> {
        let entering = |node: usize| self.steps[node].map(|step| (step, node));
        std::iter::successors(entering(target), move |(step, _)| entering(step.from))
    }
}
