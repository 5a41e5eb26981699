use std::ops::Range;

use rand::RngExt;
use rayon::prelude::*;
use solve_core::{Budget, Random};

use super::neighbours::Neighbours;
use super::walk::Walk;
use crate::contracted::{Contracted, Route};

/// The work of the first annealing, for each customer. The n-th gets n times as much, up to a limit.
const ANNEALING_WORK: usize = 400;
const MOST_ANNEALING_GROWTH: usize = 16;
/// An annealing starts at a temperature of 2ˣ mean edges, with x drawn from here. Hotter ones stray farther.
const TEMPERATURE_EXPONENTS: Range<f64> = -3.0..1.5;

/// The incumbent, and the threads that try to improve it. Every call starts from the incumbent.
pub(crate) struct Search<'a> {
    graph: &'a Contracted<'a>,
    routes: Vec<Route>,
    length: f64,
    /// One for each thread.
    randoms: Vec<Random>,
    annealings: usize,
}

impl<'a> Search<'a> {
    pub fn new(graph: &'a Contracted<'a>, routes: Vec<Route>, budget: &Budget) -> Self {
        let streams = 0..budget.threads() as u64;
        Self {
            graph,
            length: graph.total_length(&routes),
            routes,
            randoms: streams.map(|stream| budget.random(stream)).collect(),
            annealings: 0,
        }
    }

    pub fn routes(&self) -> &[Route] {
        &self.routes
    }

    pub fn into_routes(self) -> Vec<Route> {
        self.routes
    }

    pub fn length(&self) -> f64 {
        self.length
    }

    pub fn threads(&self) -> usize {
        self.randoms.len()
    }

    pub fn keep_if_shorter(&mut self, routes: Vec<Route>) {
        let length = self.graph.total_length(&routes);
        if length < self.length {
            self.routes = routes;
            self.length = length;
        }
    }

    /// Goes to a local optimum, on one thread.
    pub fn descend(&mut self, neighbours: &Neighbours<'_>, budget: &Budget) {
        let mut walk = Walk::new(neighbours, &self.routes);
        walk.descend(budget);
        self.keep_if_shorter(walk.routes());
    }

    /// Each thread climbs on a copy of its own, and the best copy then takes over the others' gains.
    pub fn climb(
        &mut self,
        neighbours: &Neighbours<'_>,
        work: usize,
        threads: usize,
        budget: &Budget,
    ) {
        let start = Walk::new(neighbours, &self.routes);
        let climb = |random: &mut Random| {
            let mut walk = start.clone();
            let episodes = walk.climb(work, random, budget);
            (walk, episodes)
        };
        let mut results: Vec<_> = self.randoms[..threads].par_iter_mut().map(climb).collect();
        results.sort_by(|(left, _), (right, _)| left.length().total_cmp(&right.length()));
        let [(best, _), others @ ..] = &mut results[..] else {
            return;
        };
        for episode in others.iter().flat_map(|(_, episodes)| episodes) {
            if budget.is_spent() {
                break;
            }
            best.adopt(episode);
        }
        self.keep_if_shorter(best.routes());
    }

    /// Each thread anneals a copy of its own, from a temperature of its own.
    pub fn anneal(&mut self, neighbours: &Neighbours<'_>, threads: usize, budget: &Budget) {
        self.annealings += 1;
        let growth = self.annealings.min(MOST_ANNEALING_GROWTH);
        let work = ANNEALING_WORK * self.graph.customers * growth;
        let start = Walk::new(neighbours, &self.routes);
        let anneal = |random: &mut Random| {
            let relative_temperature = random.random_range(TEMPERATURE_EXPONENTS).exp2();
            start
                .clone()
                .anneal(relative_temperature, work, random, budget)
        };
        let results: Vec<Vec<Route>> = self.randoms[..threads].par_iter_mut().map(anneal).collect();
        for routes in results {
            self.keep_if_shorter(routes);
        }
    }
}
