mod bound;
mod construct;
mod forest;
mod index;
mod nests;
mod proof;
mod rotation;
mod search;

use std::sync::atomic::{AtomicU64, Ordering};

use rand::RngExt;
use rayon::prelude::*;
use solve_core::{Budget, Options, Random};

use self::bound::Bound;
use self::index::Index;
use self::proof::{Core, branch_and_cut};
use self::search::{Episode, Neighbours, Walk};
use crate::contracted::{Contracted, Route};
use crate::{Error, Infeasibility, Instance, Outcome, Solution, Tour};

const FIRST_NEIGHBOURS: usize = 7;
/// The steps between two pricings of the bound are slow if they close less of the gap than this.
const SLOW_PROGRESS: f64 = 0.01;
/// The most of the time limit that the bound gets.
const BOUND_SHARE: f64 = 0.4;
/// The steps of the first annealing, for each customer.
const ANNEALING_WORK: usize = 400;

/// Finds near-optimal tours, and a lower bound about as strong as the LP's with all subtour cuts.
///
/// An iterated Lin–Kernighan search runs over the edges that a Lagrangian bound favours. On up to 400
/// customers, branch and cut then closes the gap over the edges that the bound leaves.
///
/// **Guarantee.** The outcome's gap, for any symmetric distances. It stops at a proof, or when `options`
/// say so.
///
/// **Cost.** O(n) memory for points, which never become a matrix. It uses every core.
///
/// **Source.** Lin and Kernighan, "An effective heuristic algorithm for the traveling-salesman problem";
/// Helsgaun, "An effective implementation of the Lin–Kernighan traveling salesman heuristic".
///
/// ```
/// # use rccp_lagrange::{Options, Status, generate::Plane};
/// let outcome = rccp_lagrange::solve(&Plane::new(30, 3, 4).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), rccp_lagrange::Error>(())
/// ```
///
/// # Errors
/// If there are too few customers for the tours, or no way over the listed legs can be found.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    instance.require_enough_customers()?;
    let Some((renumbered, order)) = budget.in_pool(|| instance.in_spatial_order()) else {
        return solve_as_numbered(instance, &budget);
    };
    let outcome = solve_as_numbered(&renumbered, &budget)?;
    let restore = |tour: &Tour| {
        Tour::new(
            tour.depot(),
            tour.stops().iter().map(|&stop| order[stop]).collect(),
        )
    };
    Solution::new(outcome.solution().tours().iter().map(restore).collect())
        .into_outcome(instance, outcome.lower_bound().unwrap_or(0.0))
}

fn solve_as_numbered(instance: &Instance, budget: &Budget) -> Result<Outcome, Error> {
    let (penalised, penalty) = instance.with_penalties()?;
    let graph = Contracted::new(&penalised);
    let (routes, bound) = budget.in_pool(|| {
        if instance.tours() == graph.customers {
            // Each customer has a tour of its own, so any solution is ≥ 2 Σ to_root, which this one reaches.
            let routes: Vec<Route> = (0..graph.customers)
                .map(|customer| vec![customer])
                .collect();
            let length = graph.total_length(&routes);
            return (routes, length);
        }
        let index = Index::new(&penalised, (0..graph.customers).collect());
        let mut ring = construct::greedy_ring(&graph, &index, budget);
        penalised
            .legs()
            .into_iter()
            .for_each(|legs| rotation::avoid_missing_legs(&mut ring, legs, &budget.part(0.5)));
        let best = construct::cut_into_tours(&graph, &ring);
        let randoms = (0..budget.threads() as u64)
            .map(|stream| budget.random(stream))
            .collect();
        let mut solver = Solver {
            graph: &graph,
            budget,
            length: graph.total_length(&best),
            best,
            lower_bound: 0.0,
            penalty,
            randoms,
            rounds: 0,
            idle_rounds: 0,
            anneals: 0,
        };
        if !budget.is_spent() {
            solver.run(&index);
        }
        (solver.best, solver.lower_bound)
    });
    // The routes are asked first: one-stop tours can measure half the penalty, and rounding can add to that.
    if graph.total_length(&routes) < penalty {
        graph.solution(routes).into_outcome(instance, bound)
    } else if bound > penalty / 2.0 {
        Err(Infeasibility::TooFewLegs(instance.tours()).into())
    } else {
        Err(Error::Stopped)
    }
}

struct Solver<'a> {
    graph: &'a Contracted<'a>,
    budget: &'a Budget,
    best: Vec<Route>,
    length: f64,
    lower_bound: f64,
    /// What a leg that may not be used measures. No real solution is more than half as long.
    penalty: f64,
    /// One for each thread.
    randoms: Vec<Random>,
    rounds: u64,
    idle_rounds: u32,
    anneals: u32,
}

impl<'a> Solver<'a> {
    fn is_done(&self) -> bool {
        self.budget.report(self.length, self.lower_bound);
        let is_close =
            self.length < self.penalty && self.budget.accepts(self.length, self.lower_bound);
        self.budget.is_spent() || is_close || self.lower_bound > self.penalty / 2.0
    }

    fn offer(&mut self, routes: Vec<Route>) {
        let length = self.graph.total_length(&routes);
        if length < self.length {
            (self.best, self.length) = (routes, length);
        }
    }

    fn run(&mut self, index: &Index<'_>) {
        let (graph, budget, threads) = (self.graph, self.budget, self.randoms.len());
        let (no_penalties, alone) = (
            vec![0.0; graph.customers],
            Vec::from_iter(0..graph.customers as u32),
        );
        let near = index.lightest_edges(&no_penalties, &alone, FIRST_NEIGHBOURS, budget);
        let mut neighbours = Neighbours::new(graph, near.clone(), &no_penalties);
        let (bound, ()) = rayon::join(
            || Bound::new(graph, index, near, budget),
            || self.descend(&neighbours),
        );
        let Some(mut bound) = bound else { return };
        self.lower_bound = graph.rounded(bound.value);

        // The bound has one thread until it slows down, or has had its share of the time.
        let (bounding, mut slow_batches, mut batches) = (budget.part(BOUND_SHARE), 0, 0_u32);
        while slow_batches < 3 && !bounding.is_spent() && !self.is_done() {
            let (routes, work) = (self.best.clone(), bound.steps * graph.customers);
            let (gain, ()) = rayon::join(
                || bound.raise(&routes, &bounding),
                || self.climb(&neighbours, work, (threads - 1).max(1)),
            );
            self.lower_bound = graph.rounded(bound.value);
            batches += 1;
            slow_batches = if batches > 6 && gain <= SLOW_PROGRESS * (self.length - bound.value) {
                slow_batches + 1
            } else {
                0
            };
            if batches.is_power_of_two() || slow_batches == 3 || bounding.is_spent() {
                neighbours =
                    Neighbours::new(graph, bound.promising_edges(budget), &bound.penalties);
                self.descend(&neighbours);
            }
        }

        let mut tried_at = f64::INFINITY;
        while budget.allows_iteration(self.rounds) && !self.is_done() {
            self.search(&neighbours, threads);
            if self.anneals > 0 && self.length < tried_at && !self.is_done() {
                tried_at = self.length;
                Core::new(graph, &bound, self.length)
                    .into_iter()
                    .for_each(|core| self.try_proof(&core, &neighbours));
            }
        }
    }

    fn descend(&mut self, neighbours: &Neighbours<'_>) {
        let mut walk = Walk::new(neighbours, &self.best);
        walk.descend(self.budget);
        self.offer(walk.routes());
    }

    /// One iteration: a climb while that gains, and after that an ever longer annealing on each thread.
    fn search(&mut self, neighbours: &Neighbours<'_>, threads: usize) {
        let (before, customers, budget) = (self.length, self.graph.customers, self.budget);
        self.rounds += 1;
        if self.anneals == 0 && self.idle_rounds < 3 {
            self.climb(neighbours, 100 * customers, threads);
            self.idle_rounds = if self.length < before {
                0
            } else {
                self.idle_rounds + 1
            };
            return;
        }
        self.anneals += 1;
        let (walk, work) = (
            Walk::new(neighbours, &self.best),
            ANNEALING_WORK * customers * self.anneals.min(16) as usize,
        );
        let anneal = |random: &mut Random| {
            walk.clone().anneal(
                random.random_range(-3.0..1.5_f64).exp2(),
                work,
                random,
                budget,
            )
        };
        let results: Vec<Vec<Route>> = self.randoms[..threads].par_iter_mut().map(anneal).collect();
        results.into_iter().for_each(|routes| self.offer(routes));
    }

    /// Each thread kicks its own copy of the best solution, and the first then takes over the others' gains.
    fn climb(&mut self, neighbours: &Neighbours<'_>, work: usize, threads: usize) {
        let (start, budget) = (Walk::new(neighbours, &self.best), self.budget);
        let climb = |random: &mut Random| {
            let mut walk = start.clone();
            (walk.climb(work, random, budget), walk)
        };
        let mut results: Vec<(Vec<Episode>, Walk<'_>)> =
            self.randoms[..threads].par_iter_mut().map(climb).collect();
        results.sort_by(|left, right| left.1.length().total_cmp(&right.1.length()));
        if let [(_, merged), others @ ..] = &mut results[..] {
            others
                .iter()
                .flat_map(|(episodes, _)| episodes)
                .take_while(|_| !budget.is_spent())
                .for_each(|episode| merged.adopt(episode));
            self.offer(merged.routes());
        }
    }

    /// Gives branch and cut one thread, while the others go on searching.
    fn try_proof(&mut self, core: &Core<'_>, neighbours: &Neighbours<'_>) {
        let (threads, incumbent) = (self.randoms.len(), AtomicU64::new(self.length.to_bits()));
        let prove = |budget: &Budget| {
            branch_and_cut(
                core,
                || f64::from_bits(incumbent.load(Ordering::Relaxed)),
                budget,
            )
        };
        let budget = self.budget;
        let (bound, found) = if budget.allows_proof_beside() {
            budget.prove_beside(prove, |finished| {
                let searching = budget.clone().until(finished);
                let mut beside = Solver {
                    budget: &searching,
                    best: self.best.clone(),
                    randoms: self.randoms.clone(),
                    ..*self
                };
                while !beside.is_done() {
                    beside.search(neighbours, threads - 1);
                    incumbent.store(beside.length.to_bits(), Ordering::Relaxed);
                }
                (self.randoms, self.anneals) = (beside.randoms, beside.anneals);
                self.offer(beside.best);
            })
        } else {
            prove(&budget.part(0.5))
        };
        self.lower_bound = self.lower_bound.max(bound);
        found.into_iter().for_each(|routes| self.offer(routes));
    }
}
