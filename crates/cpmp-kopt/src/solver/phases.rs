//! The main loop, in which the bound, the search and the proof take turns.

use siting::NearList;
use solve_core::Budget;

use super::fixing::Core;
use super::pool::Pool;
use super::proof::{Proof, prove};
use super::{construct, rounding, streams};
use crate::capacitated::{Clusters, Incumbent, KnapsackBound, Search};
use crate::{Error, Instance, Outcome, Solution};

// Each phase's part of the time that is left when it starts.
const FIRST_DESCENT_SHARE: f64 = 0.05;
const FIRST_BOUND_SHARE: f64 = 0.2;
const LATER_BOUND_SHARE: f64 = 0.1;
const RECOMBINATION_SHARE: f64 = 0.2;
/// A proof that holds up the search gets less than one that runs beside it.
const PROOF_ALONE_SHARE: f64 = 0.5;
const PROOF_BESIDE_SHARE: f64 = 0.97;

/// Subgradient steps in a batch, between two looks at the bound's progress.
const BATCH_STEPS: usize = 150;
/// A batch is slow if it closes no more than this part of the gap.
const SLOW_PROGRESS: f64 = 0.015;
/// Slow batches after which the time is better spent on the search.
const MOST_SLOW_BATCHES: usize = 2;
/// The weight of a site that the relaxation never opens, against an average site's openness.
const LEAST_SITE_WEIGHT: f64 = 0.3;
/// Openness beyond this adds no weight, so that a few sites do not take all draws.
const MOST_WEIGHED_OPENNESS: f64 = 0.5;

/// How far the roundings after the first stray from the relaxation: variety against quality.
const ROUNDING_NOISE: f64 = 2.0;
/// How often the effort doubles in the first iterations' descents.
const LEAST_DEPTH: u32 = 3;
/// It doubles once more whenever the number of iterations has grown by this factor.
const DEEPENING_FACTOR: u64 = 4;

/// Iterations without a gain before HiGHS is asked for a proof.
const IDLE_BEFORE_PROOF: u32 = 2;
/// A proof is dropped once the search beside it has cut the gap to this part. A much better
/// incumbent leaves a much smaller model, so HiGHS had better start again.
const RESTART_GAP_SHARE: f64 = 0.8;

pub(super) struct Solver<'a> {
    instance: &'a Instance,
    budget: &'a Budget,
    lists: Vec<NearList>,
    incumbent: Incumbent,
    bound: KnapsackBound<'a>,
    /// The best bound from anything but the knapsacks.
    other_bound: f64,
    /// How often the search is to try each site as a median.
    site_weights: Vec<f64>,
    pool: Pool,
    iterations: u64,
    /// The latest iterations in a row without a gain, apart from those beside a proof.
    idle_iterations: u32,
}

impl<'a> Solver<'a> {
    pub fn new(
        instance: &'a Instance,
        budget: &'a Budget,
        lists: Vec<NearList>,
        incumbent: Incumbent,
        bound: KnapsackBound<'a>,
        other_bound: f64,
    ) -> Self {
        Self {
            instance,
            budget,
            lists,
            incumbent,
            bound,
            other_bound,
            site_weights: vec![1.0; instance.sites()],
            pool: Pool::default(),
            iterations: 0,
            idle_iterations: 0,
        }
    }

    pub fn run(mut self) -> Result<Outcome, Error> {
        self.polish_first_solution();
        self.raise_bound(FIRST_BOUND_SHARE);
        if self.may_iterate() {
            // The bound's step size follows the incumbent's cost, which falls most in this iteration.
            self.iterate_and_note_gain();
            self.raise_bound(LATER_BOUND_SHARE);
            self.alternate_search_and_proof();
        }
        Solution(self.incumbent.clusters.to_plan())
            .into_outcome(self.instance, Some(self.lower_bound()))
    }

    fn alternate_search_and_proof(&mut self) {
        // A proof that has failed is not tried again until there is a better incumbent.
        let mut cost_at_last_proof = f64::INFINITY;
        while self.search_until_stalled_below(cost_at_last_proof) {
            self.raise_bound(LATER_BOUND_SHARE);
            if !self.is_done() {
                cost_at_last_proof = self.incumbent.cost;
                self.try_proof();
            }
        }
    }

    fn lower_bound(&self) -> f64 {
        self.bound.value().max(self.other_bound)
    }

    /// Also reports the progress.
    fn is_done(&self) -> bool {
        self.budget.report(self.incumbent.cost, self.lower_bound());
        self.budget.is_spent() || self.budget.accepts(self.incumbent.cost, self.lower_bound())
    }

    fn may_iterate(&self) -> bool {
        self.budget.allows_iteration(self.iterations) && !self.is_done()
    }

    // The search.

    /// A short descent, to give the bound a cost to aim at.
    fn polish_first_solution(&mut self) {
        let start = self.incumbent.clusters.clone();
        let budget = self.budget.part(FIRST_DESCENT_SHARE);
        self.descend(start, 1, self.budget.threads(), &budget);
    }

    /// Iterates until the search stalls with an incumbent below `cost`. Returns false if the
    /// solver has to stop first.
    fn search_until_stalled_below(&mut self, cost: f64) -> bool {
        while self.may_iterate() {
            self.iterate_and_note_gain();
            if self.idle_iterations >= IDLE_BEFORE_PROOF && self.incumbent.cost < cost {
                return true;
            }
        }
        false
    }

    fn iterate_and_note_gain(&mut self) {
        let before = self.incumbent.cost;
        self.iterate(self.budget.threads());
        if self.incumbent.cost < before {
            self.idle_iterations = 0;
        } else {
            self.idle_iterations += 1;
        }
    }

    /// Descends from a new start, and recombines the result with the earlier ones.
    fn iterate(&mut self, threads: usize) {
        self.iterations += 1;
        let start = self
            .round_relaxation()
            .unwrap_or_else(|| self.incumbent.clusters.clone());
        let depth = LEAST_DEPTH + self.iterations.ilog(DEEPENING_FACTOR);
        self.descend(start, depth, threads, self.budget);
        if self.iterations > 1 && !self.is_done() {
            self.recombine();
        }
    }

    /// A start from the relaxation, which knows how many medians each district needs.
    fn round_relaxation(&self) -> Option<Clusters> {
        let random = &mut self.budget.random(streams::rounding(self.iterations));
        let noise = if self.iterations == 1 {
            0.0
        } else {
            ROUNDING_NOISE
        };
        let openness = self.bound.openness();
        let medians = rounding::round_medians(self.instance, &self.lists, openness, noise, random);
        construct::assign(self.instance, &self.lists, medians, 0, random, self.budget)
    }

    /// Searches from `start` until the effort has doubled `depth` times.
    fn descend(&mut self, start: Clusters, depth: u32, threads: usize, budget: &Budget) {
        let problem = self.instance.problem();
        let random = budget.random(streams::descent(self.iterations));
        let mut search = Search::new(problem, start, random);
        while search.doublings() < depth && !budget.is_spent() && !self.is_done() {
            let before = search.cost();
            search.round(&self.lists, &self.site_weights, threads, budget);
            if search.cost() >= before {
                continue;
            }
            if search.cost() < self.incumbent.cost {
                self.incumbent.update(problem, search.best());
            }
            // Before the first doubling gains are still large, so those clusters are poor.
            if search.doublings() > 0 && !problem.is_penalised(search.cost()) {
                self.pool.add(search.best());
            }
        }
        self.pool.add_local_optimum(search.best().clone());
    }

    fn recombine(&mut self) {
        let (multipliers, _) = self.bound.multipliers();
        let budget = self.budget.part(RECOMBINATION_SHARE);
        let found = self
            .pool
            .recombine(self.instance, &self.incumbent, multipliers, &budget);
        if let Some(clusters) = found {
            self.incumbent.update(self.instance.problem(), &clusters);
        }
    }

    // The bound.

    /// Raises the bound until that gets slow, or this `share` of the time left is used.
    fn raise_bound(&mut self, share: f64) {
        let budget = self.budget.part(share);
        let cost = self.incumbent.cost;
        let mut slow_batches = 0;
        while slow_batches < MOST_SLOW_BATCHES && !budget.is_spent() && !self.is_done() {
            let (_, before) = self.bound.multipliers();
            self.bound
                .raise(cost, BATCH_STEPS, &mut self.lists, &budget);
            let (_, after) = self.bound.multipliers();
            if before.is_finite() && after - before <= SLOW_PROGRESS * (cost - before) {
                slow_batches += 1;
            }
        }
        self.weigh_sites();
    }

    /// Steers the search to the sites that the relaxation opens, and away from those that no
    /// solution cheaper than the incumbent can open.
    fn weigh_sites(&mut self) {
        let least = LEAST_SITE_WEIGHT * self.instance.count() as f64 / self.instance.sites() as f64;
        let openness = self.bound.openness();
        let is_promising = self.bound.promising_sites(self.incumbent.cost);
        for (site, weight) in self.site_weights.iter_mut().enumerate() {
            *weight = if is_promising[site] {
                openness[site].min(MOST_WEIGHED_OPENNESS) + least
            } else {
                0.0
            };
        }
    }

    // The proof.

    /// Hands what the bound has not ruled out to HiGHS, if that is little enough.
    fn try_proof(&mut self) {
        let Some(core) = Core::new(self.instance.problem(), &self.bound, &self.incumbent) else {
            return;
        };
        let result = if self.budget.allows_proof_beside() {
            self.prove_while_searching(&core)
        } else {
            prove(self.instance, &core, &self.budget.part(PROOF_ALONE_SHARE))
        };
        // If HiGHS fails, the search's solution and the knapsack bound still stand.
        if let Ok(proof) = result {
            self.other_bound = self.other_bound.max(proof.lower_bound);
            if let Some(clusters) = proof.found {
                self.incumbent.update(self.instance.problem(), &clusters);
            }
        }
    }

    /// Gives HiGHS one thread, while the others go on searching.
    fn prove_while_searching(&mut self, core: &Core) -> Result<Proof, Error> {
        let instance = self.instance;
        let search_threads = self.budget.threads() - 1;
        let lower_bound = self.lower_bound();
        let restart_gap = RESTART_GAP_SHARE * (self.incumbent.cost - lower_bound);
        self.budget.part(PROOF_BESIDE_SHARE).prove_beside(
            |budget| prove(instance, core, budget),
            |finished| {
                while !finished.is_raised()
                    && !self.is_done()
                    && self.incumbent.cost - lower_bound > restart_gap
                {
                    self.iterate(search_threads);
                }
            },
        )
    }
}
