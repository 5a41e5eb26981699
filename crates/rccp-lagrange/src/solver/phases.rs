//! The order in which the bound, the search and the proof get their turns.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use solve_core::{Budget, Interrupt};

use super::bound::Bound;
use super::candidates::{candidate_edges, shortest_edges};
use super::index::Index;
use super::proof::{Proof, branch_and_cut};
use super::roots::Roots;
use super::search::{Neighbours, Search};
use crate::Solution;
use crate::contracted::{Contracted, Route};

/// The most of the time left that the bound gets. The rest is the search's alone.
const BOUND_SHARE: f64 = 0.6;
/// A batch of the bound's steps is slow if it closes no more of the gap than this.
const SLOW_PROGRESS: f64 = 0.01;
/// So many first batches never count as slow: they are short.
const WARM_UP_BATCHES: u32 = 6;
/// The bound is left alone after so many slow batches in a row.
const MOST_SLOW_BATCHES: u32 = 3;

/// The work of one climb, for each customer. Threads share their gains only between climbs.
const CLIMB_WORK: usize = 100;
/// Annealing takes over after so many climbs in a row without a gain.
const MOST_IDLE_CLIMBS: u32 = 3;

/// With more customers no proof is tried, and the search keeps the time.
const MOST_PROVED_CUSTOMERS: usize = 2000;
/// The share of the time left that a proof gets when the search has to wait for it.
const PROOF_SHARE: f64 = 0.5;

pub(super) struct Solver<'a> {
    graph: &'a Contracted<'a>,
    index: &'a Index<'a>,
    budget: &'a Budget,
    /// It holds the incumbent.
    search: Search<'a>,
    lower_bound: f64,
    /// What a leg that may not be used measures. No real solution is more than half as long.
    missing_leg: f64,
    /// The climbs and annealings since the bound was left alone. These are the budget's iterations.
    rounds: u64,
    /// Whether the candidate lists have changed since the last descent.
    has_new_candidates: bool,
}

impl<'a> Solver<'a> {
    pub fn new(
        graph: &'a Contracted<'a>,
        index: &'a Index<'a>,
        routes: Vec<Route>,
        missing_leg: f64,
        budget: &'a Budget,
    ) -> Self {
        Self {
            graph,
            index,
            budget,
            search: Search::new(graph, routes, budget),
            lower_bound: 0.0,
            missing_leg,
            rounds: 0,
            has_new_candidates: false,
        }
    }

    pub fn run(&mut self) {
        let Some((mut bound, mut neighbours)) = self.descend_and_bound() else {
            return;
        };
        self.raise_bound(&mut bound, &mut neighbours);
        if self.climb_until_stalled(&neighbours).is_continue() {
            self.anneal_and_prove(&neighbours);
        }
    }

    pub fn into_routes_and_bound(self) -> (Vec<Route>, f64) {
        (self.search.into_routes(), self.lower_bound)
    }

    /// Phase 1: a local optimum over the shortest edges and, beside it, the bound without penalties.
    /// There is no bound if the time runs out first.
    fn descend_and_bound(&mut self) -> Option<(Bound<'a>, Neighbours<'a>)> {
        let no_penalties = vec![0.0; self.graph.customers];
        let edges = shortest_edges(self.index, &no_penalties, self.budget);
        let neighbours = Neighbours::new(self.graph, edges.clone(), &no_penalties);
        let (bound, ()) = rayon::join(
            || Bound::new(Roots::Plain(self.graph), self.index, edges, self.budget),
            || self.search.descend(&neighbours, self.budget),
        );
        let bound = bound?;
        self.lower_bound = self.graph.rounded(bound.value);
        Some((bound, neighbours))
    }

    /// Phase 2: one thread raises the bound while the others climb, until the bound slows down or has had
    /// its share of the time. The candidate lists follow the bound's reduced costs.
    fn raise_bound(&mut self, bound: &mut Bound<'_>, neighbours: &mut Neighbours<'a>) {
        let bounding = self.budget.part(BOUND_SHARE);
        let mut batches = 0_u32;
        let mut slow_batches = 0;
        while slow_batches < MOST_SLOW_BATCHES && !bounding.is_spent() && !self.is_done(self.budget)
        {
            let progress = self.raise_beside_climb(bound, neighbours, &bounding);
            batches += 1;
            let gap = self.search.length() - bound.value;
            if batches > WARM_UP_BATCHES && progress <= SLOW_PROGRESS * gap {
                slow_batches += 1;
            } else {
                slow_batches = 0;
            }

            // The penalties change less and less, so the lists are renewed ever more rarely.
            let is_last = slow_batches == MOST_SLOW_BATCHES || bounding.is_spent();
            if (batches.is_power_of_two() || is_last) && !self.is_done(self.budget) {
                let edges = candidate_edges(bound, self.index, self.budget);
                *neighbours = Neighbours::new(self.graph, edges, &bound.penalties);
                self.has_new_candidates = true;
            }
        }
        if self.has_new_candidates && !self.is_done(self.budget) {
            self.search.descend(neighbours, self.budget);
        }
    }

    /// One batch of the bound's steps, and a climb of like work. If only time is the limit, the batch does not wait for
    /// the climb. Returns the bound's progress.
    fn raise_beside_climb(
        &mut self,
        bound: &mut Bound<'_>,
        neighbours: &Neighbours<'_>,
        bounding: &Budget,
    ) -> f64 {
        let incumbent = self.search.routes().to_vec();
        let length = self.search.length();
        let work = bound.steps * self.graph.customers;
        let batch_is_over = Interrupt::default();
        let mut climbing = self.budget.clone();
        if self.budget.allows_proof_beside() {
            climbing = climbing.until(&batch_is_over);
        }
        let threads = (self.search.threads() - 1).max(1);
        let raise = || {
            let progress = bound.raise(&incumbent, length, bounding);
            batch_is_over.raise();
            progress
        };
        let search = || {
            if std::mem::take(&mut self.has_new_candidates) {
                self.search.descend(neighbours, self.budget);
            }
            self.search.climb(neighbours, work, threads, &climbing);
        };
        let (progress, ()) = rayon::join(raise, search);
        self.lower_bound = self.graph.rounded(bound.value);
        progress
    }

    /// Phase 3: all threads climb for as long as that gains. It breaks if the run is over.
    fn climb_until_stalled(&mut self, neighbours: &Neighbours<'_>) -> ControlFlow<()> {
        let work = CLIMB_WORK * self.graph.customers;
        let threads = self.search.threads();
        let mut idle_climbs = 0;
        while idle_climbs < MOST_IDLE_CLIMBS {
            if !self.allows_round() {
                return ControlFlow::Break(());
            }
            let before = self.search.length();
            self.search.climb(neighbours, work, threads, self.budget);
            self.rounds += 1;
            if self.search.length() < before {
                idle_climbs = 0;
            } else {
                idle_climbs += 1;
            }
        }
        ControlFlow::Continue(())
    }

    /// Phase 4: ever longer annealings to the end. Each new incumbent rules out more edges, and so earns
    /// another attempt at a proof.
    fn anneal_and_prove(&mut self, neighbours: &Neighbours<'_>) {
        let threads = self.search.threads();
        let mut length_at_last_attempt = f64::INFINITY;
        while self.allows_round() {
            self.search.anneal(neighbours, threads, self.budget);
            self.rounds += 1;
            let length = self.search.length();
            let is_provable = self.graph.customers <= MOST_PROVED_CUSTOMERS;
            if is_provable && length < length_at_last_attempt && !self.is_done(self.budget) {
                length_at_last_attempt = length;
                self.attempt_proof(neighbours);
            }
        }
    }

    fn attempt_proof(&mut self, neighbours: &Neighbours<'_>) {
        let start = self.graph.solution(self.search.routes().to_vec());
        let proof = if self.budget.allows_proof_beside() {
            self.prove_beside_annealing(&start, neighbours)
        } else {
            let length = self.search.length();
            let budget = self.budget.part(PROOF_SHARE);
            branch_and_cut(
                self.graph.instance,
                self.missing_leg,
                &start,
                || length,
                &budget,
            )
        };
        self.lower_bound = self.lower_bound.max(proof.lower_bound);
        if let Some(solution) = proof.better {
            self.search.keep_if_shorter(solution.routes());
        }
    }

    /// Gives branch and cut one thread. The others go on annealing, and tell it the incumbent's length.
    fn prove_beside_annealing(&mut self, start: &Solution, neighbours: &Neighbours<'_>) -> Proof {
        let instance = self.graph.instance;
        let missing_leg = self.missing_leg;
        let budget = self.budget;
        let threads = self.search.threads() - 1;
        let shared_length = AtomicU64::new(self.search.length().to_bits());
        let incumbent = || f64::from_bits(shared_length.load(Ordering::Relaxed));
        budget.prove_beside(
            |proving| branch_and_cut(instance, missing_leg, start, incumbent, proving),
            |proof_is_over| {
                let searching = budget.clone().until(proof_is_over);
                while !self.is_done(&searching) {
                    self.search.anneal(neighbours, threads, &searching);
                    shared_length.store(self.search.length().to_bits(), Ordering::Relaxed);
                }
            },
        )
    }

    fn allows_round(&self) -> bool {
        self.budget.allows_iteration(self.rounds) && !self.is_done(self.budget)
    }

    /// Reports to the listener, and says whether to stop.
    fn is_done(&self, budget: &Budget) -> bool {
        let length = self.search.length();
        budget.report(length, self.lower_bound);
        let is_close = length < self.missing_leg && budget.accepts(length, self.lower_bound);
        let is_infeasible = self.lower_bound > self.missing_leg / 2.0;
        budget.is_spent() || is_close || is_infeasible
    }
}
