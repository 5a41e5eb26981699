use std::collections::VecDeque;

use rand::RngExt;
use solve_core::{Budget, Random};

use super::Neighbours;
use super::chain::{Chain, Scratch, Terms};
use super::ring::{Excess, Flip, Ring, excess};
use crate::contracted::Route;

/// The flips of a kick and of the descent after it, which together gained something.
pub(in crate::solver) struct Episode(Vec<Flip>);

/// One thread's ring, and the search on it. Between kicks every tour has enough stops.
#[derive(Clone)]
pub(in crate::solver) struct Walk<'a> {
    pub(super) neighbours: &'a Neighbours<'a>,
    pub(super) ring: Ring,
    /// The ring's length in the contracted graph.
    contracted: f64,
    excess: Excess,
    journal: Vec<Flip>,
    /// Nodes whose edges have changed since a move was last sought from them.
    queue: VecDeque<usize>,
    queued: Vec<bool>,
    scratch: Scratch,
}

impl<'a> Walk<'a> {
    pub fn new(neighbours: &'a Neighbours<'a>, routes: &[Route]) -> Self {
        let ring = Ring::new(neighbours.graph.customers, routes);
        let contracted = (0..ring.len())
            .map(|place| neighbours.distance(ring.at(place), ring.at(place + 1)))
            .sum();
        let (journal, queue, scratch) = Default::default();
        let mut walk = Self {
            neighbours,
            queued: vec![false; ring.len()],
            ring,
            contracted,
            excess: Excess::default(),
            journal,
            queue,
            scratch,
        };
        walk.measure_excess();
        walk
    }

    pub fn length(&self) -> f64 {
        self.contracted + self.excess.detour
    }

    pub fn routes(&self) -> Vec<Route> {
        let routes = self.ring.routes(self.neighbours.graph.customers);
        debug_assert!(
            routes
                .iter()
                .all(|route| route.len() >= self.neighbours.graph.instance.min_stops())
        );
        routes
    }

    fn measure_excess(&mut self) {
        let ring = &self.ring;
        self.excess = excess(
            self.neighbours.graph,
            ring.len(),
            &mut self.scratch.roots,
            |node| ring.place(node),
            |place| ring.at(place),
        );
    }

    pub(super) fn flip(&mut self, flip: Flip) {
        let ([a, b, c, d], distance) = (flip, |from, to| self.neighbours.distance(from, to));
        // A flip of one node, or of all but one, changes nothing.
        if b != c && a != d {
            self.contracted +=
                (distance(a, c) - distance(a, b)) + (distance(b, d) - distance(c, d));
            self.ring.flip(flip);
            self.journal.push(flip);
            flip.into_iter().for_each(|node| self.wake(node));
        }
    }

    fn wake(&mut self, node: usize) {
        if !std::mem::replace(&mut self.queued[node], true) {
            self.queue.push_back(node);
        }
    }

    fn undo(&mut self, (contracted, excess): (f64, Excess)) {
        while let Some([a, b, c, d]) = self.journal.pop() {
            self.ring.flip([a, c, b, d]);
        }
        (self.contracted, self.excess) = (contracted, excess);
    }

    /// Seeks moves from every node.
    pub fn descend(&mut self, budget: &Budget) {
        (0..self.ring.len()).for_each(|place| self.wake(self.ring.at(place)));
        self.settle(0.0, self.excess.detour, budget);
        self.journal.clear();
    }

    /// Seeks moves from the woken nodes. A detour of `usual_detour` is not worth a longer ring to remove.
    fn settle(&mut self, penalty: f64, usual_detour: f64, budget: &Budget) {
        let (least_gain, mut tried) = (
            1e-11 * (self.length().abs() + self.excess.detour) + f64::MIN_POSITIVE,
            0_usize,
        );
        while let Some(anchor) = self.queue.pop_front() {
            self.queued[anchor] = false;
            tried += 1;
            // Where distances differ by many powers of ten, rounding can make a circle of moves seem to gain.
            if tried > 30 * self.ring.len() || (tried % 256 == 0 && budget.is_spent()) {
                self.queue
                    .drain(..)
                    .for_each(|node| self.queued[node] = false);
                return;
            }
            let slack = (self.excess.detour - usual_detour).max(0.0)
                + penalty * self.excess.shortfall.min(2) as f64;
            let terms = Terms {
                excess: self.excess,
                penalty,
                slack,
                least_gain,
                rotation: self.scratch.work,
            };
            if [true, false].into_iter().any(|forward| {
                Chain::find(
                    self.neighbours,
                    &self.ring,
                    &mut self.scratch,
                    terms,
                    anchor,
                    forward,
                )
            }) {
                (0..self.scratch.flips.len()).for_each(|at| self.flip(self.scratch.flips[at]));
                self.excess = self.scratch.excess;
            }
        }
    }

    /// Kicks the ring and settles it. The result stays if it is less than `allowance` longer.
    fn try_kick(&mut self, allowance: f64, random: &mut Random, budget: &Budget) {
        let (saved, before) = ((self.contracted, self.excess), self.length());
        self.journal.clear();
        self.kick(random);
        self.measure_excess();
        let penalty =
            before.abs() / self.ring.len() as f64 * random.random_range(0.0..4.0_f64).exp2();
        self.settle(penalty, saved.1.detour, budget);
        self.scratch.work += 10;
        if self.excess.shortfall > 0 || self.length() > before + allowance {
            self.undo(saved);
        }
    }

    /// Kicks for about `work` steps, never accepts a loss, and returns what gained.
    pub fn climb(&mut self, work: usize, random: &mut Random, budget: &Budget) -> Vec<Episode> {
        let (end, mut episodes) = (self.scratch.work + work, Vec::new());
        while self.scratch.work < end && !budget.is_spent() {
            let before = self.length();
            self.try_kick(0.0, random, budget);
            if !self.journal.is_empty() && self.length() < before * (1.0 - 1e-11) {
                episodes.push(Episode(self.journal.clone()));
            }
        }
        episodes
    }

    /// Repeats another walk's episode here, if it still fits and still gains.
    pub fn adopt(&mut self, Episode(flips): &Episode) {
        let (saved, before) = ((self.contracted, self.excess), self.length());
        self.journal.clear();
        let fits = flips
            .iter()
            .all(|&flip| self.ring.allows(flip).then(|| self.flip(flip)).is_some());
        self.measure_excess();
        self.queue
            .drain(..)
            .for_each(|node| self.queued[node] = false);
        if !fits || self.excess.shortfall > 0 || self.length() >= before {
            self.undo(saved);
        }
    }

    /// Kicks for about `work` steps, accepts losses as simulated annealing does, and returns the best seen.
    /// The temperature falls from `heat` times the mean edge.
    pub fn anneal(
        mut self,
        heat: f64,
        work: usize,
        random: &mut Random,
        budget: &Budget,
    ) -> Vec<Route> {
        let (start, hottest) = (
            self.scratch.work,
            heat * self.length() / self.ring.len() as f64,
        );
        let (mut best, mut best_length) = (self.routes(), self.length());
        while self.scratch.work < start + work && !budget.is_spent() {
            let temperature = hottest * (1.0 - (self.scratch.work - start) as f64 / work as f64);
            self.try_kick(
                -temperature * (1.0 - random.random::<f64>()).ln(),
                random,
                budget,
            );
            if self.length() < best_length * (1.0 - 1e-11) {
                (best, best_length) = (self.routes(), self.length());
            }
        }
        best
    }

    /// Panics unless the running length matches a recomputation.
    #[cfg(test)]
    fn assert_consistent(&self) {
        assert!((self.neighbours.graph.total_length(&self.routes()) - self.length()).abs() < 1e-6);
    }
}

#[cfg(test)]
mod tests {
    use solve_core::{Options, random_stream};

    use super::*;
    use crate::contracted::Contracted;
    use crate::generate::Plane;
    use crate::solver::construct::cut_into_tours;
    use crate::solver::index::Index;

    #[test]
    fn every_kick_move_and_undo_changes_the_length_as_predicted() {
        let budget = Budget::start(&Options::default().iterations(1));
        let one_stop = (0..20).map(|seed| (seed, 1));
        for (seed, least) in (0..60).map(|seed| (seed, 2)).chain(one_stop) {
            let (customers, tours) = (2 + seed, 1 + seed % 7 % (1 + seed / 2));
            let instance = Plane::new(customers, 1 + seed % 4, tours)
                .generate(seed as u64)
                .unwrap();
            let instance = instance
                .with_min_stops(if seed % 3 == 0 {
                    customers / tours
                } else {
                    least
                })
                .unwrap();
            let (graph, all, zeros) = (
                Contracted::new(&instance),
                Vec::from_iter(0..customers),
                vec![0.0; customers],
            );
            let edges = Index::new(&instance, all.clone()).lightest_edges(
                &zeros,
                &Vec::from_iter(0..customers as u32),
                5,
                &budget,
            );
            let neighbours = Neighbours::new(&graph, edges, &zeros);
            let (mut walk, mut random) = (
                Walk::new(&neighbours, &cut_into_tours(&graph, &all)),
                random_stream(seed as u64, 0),
            );
            for kick in 0..100 {
                walk.try_kick(if kick % 2 == 0 { 0.0 } else { 1e9 }, &mut random, &budget);
                walk.assert_consistent();
            }
        }
    }
}
