//! Kicks and descents in turn, and the rules for which results stay.

use std::ops::Range;

use rand::RngExt;
use solve_core::{Budget, Random};

use super::kicks::kick;
use super::ring::Flip;
use super::walk::{LEAST_RELATIVE_GAIN, Walk};
use crate::contracted::Route;

/// After a kick, a missing stop counts for 2ˣ mean edges, with x drawn from here. A higher penalty repairs
/// more tours, at any price.
const PENALTY_EXPONENTS: Range<f64> = 0.0..4.0;
/// The steps of work that a kick itself counts for.
const KICK_WORK: usize = 10;

/// The flips of a kick and of the descent after it, which together gained something.
pub(super) struct Episode(Vec<Flip>);

impl Walk<'_> {
    /// Kicks for about `work` steps, never accepts a loss, and returns what gained.
    pub fn climb(&mut self, work: usize, random: &mut Random, budget: &Budget) -> Vec<Episode> {
        let end = self.work() + work;
        let mut episodes = Vec::new();
        while self.work() < end && !budget.is_spent() {
            let before = self.length();
            self.try_kick(0.0, random, budget);
            if !self.journal().is_empty() && self.is_shorter_than(before) {
                episodes.push(Episode(self.journal().to_vec()));
            }
        }
        episodes
    }

    /// Repeats another walk's episode here, if it still fits and still gains.
    pub fn adopt(&mut self, Episode(flips): &Episode) {
        let before = self.length();
        let checkpoint = self.checkpoint();
        let fits = self.replay(flips);
        if !fits || self.has_short_tour() || self.length() >= before {
            self.undo(checkpoint);
        }
    }

    /// Kicks for about `work` steps, accepts losses as simulated annealing does, and returns the best seen.
    /// The temperature falls to 0 from `relative_temperature` times the mean edge.
    pub fn anneal(
        mut self,
        relative_temperature: f64,
        work: usize,
        random: &mut Random,
        budget: &Budget,
    ) -> Vec<Route> {
        let start = self.work();
        let hottest = relative_temperature * self.length() / self.ring().len() as f64;
        let mut best = self.routes();
        let mut best_length = self.length();
        while self.work() < start + work && !budget.is_spent() {
            let progress = (self.work() - start) as f64 / work as f64;
            let temperature = hottest * (1.0 - progress);
            // A loss is below this with probability exp(−loss / temperature).
            let allowed_loss = -temperature * (1.0 - random.random::<f64>()).ln();
            self.try_kick(allowed_loss, random, budget);
            if self.is_shorter_than(best_length) {
                best = self.routes();
                best_length = self.length();
            }
        }
        best
    }

    /// Kicks the ring and settles it. The result stays if it is at most `allowed_loss` longer, and every tour
    /// has enough stops.
    fn try_kick(&mut self, allowed_loss: f64, random: &mut Random, budget: &Budget) {
        let before = self.length();
        let checkpoint = self.checkpoint();
        kick(self, random);
        self.measure_excess();
        let mean_edge = before.abs() / self.ring().len() as f64;
        let shortfall_penalty = mean_edge * random.random_range(PENALTY_EXPONENTS).exp2();
        self.settle(shortfall_penalty, checkpoint.excess.detour, budget);
        self.count_work(KICK_WORK);
        if self.has_short_tour() || self.length() > before + allowed_loss {
            self.undo(checkpoint);
        }
    }

    fn is_shorter_than(&self, length: f64) -> bool {
        self.length() < length * (1.0 - LEAST_RELATIVE_GAIN)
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
    use crate::solver::search::neighbours::Neighbours;

    #[test]
    fn every_kick_move_and_undo_changes_the_length_as_predicted() {
        let budget = Budget::start(&Options::default().iterations(1));
        let one_stop = (0..20).map(|seed| (seed, 1));
        for (seed, least) in (0..60).map(|seed| (seed, 2)).chain(one_stop) {
            let customers = 2 + seed;
            let tours = 1 + seed % 7 % (1 + seed / 2);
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
            let graph = Contracted::new(&instance);
            let all = Vec::from_iter(0..customers);
            let zeros = vec![0.0; customers];
            let edges = Index::new(&instance, all.clone()).lightest_edges(&zeros, 5, &budget);
            let neighbours = Neighbours::new(&graph, edges, &zeros);
            let mut walk = Walk::new(&neighbours, &cut_into_tours(&graph, &all));
            let mut random = random_stream(seed as u64, 0);
            for kick in 0..100 {
                walk.try_kick(if kick % 2 == 0 { 0.0 } else { 1e9 }, &mut random, &budget);
                assert!((graph.total_length(&walk.routes()) - walk.length()).abs() < 1e-6);
            }
        }
    }
}
