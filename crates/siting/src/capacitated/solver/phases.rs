//! The main loop, in which the bound, the search and the tree take turns.

use solve_core::Budget;

use super::proof::Proof;
use super::streams;
use crate::NearList;
use crate::capacitated::best::Best;
use crate::capacitated::bound::Bound;
use crate::capacitated::clusters::{Clusters, Incumbent};
use crate::capacitated::dive::{dive, settle_tolls};
use crate::capacitated::problem::Problem;
use crate::capacitated::recentre::recentre;
use crate::capacitated::rounding::round;
use crate::capacitated::search::{Pool, Relocation, Search};
use crate::capacitated::transport::{Shipment, transport};

// Each phase's part of the time that is left when it starts.
const BOUND_SHARE: f64 = 0.3;
const DIVE_SHARE: f64 = 0.4;
const RECENTRING_SHARE: f64 = 0.3;
const RELOCATION_SHARE: f64 = 0.5;
const RECOMBINATION_SHARE: f64 = 0.2;

/// The weight of a site that the relaxation never opens, against an average site's openness.
const LEAST_SITE_WEIGHT: f64 = 0.3;
/// Openness beyond this adds no weight, so that a few sites do not take all draws.
const MOST_WEIGHED_OPENNESS: f64 = 0.5;

/// How far the dives after the first stray from the relaxation: variety against quality.
const DIVE_NOISE: f64 = 2.0;
/// Relocation ends when so many rounds have closed less than this part of the gap.
const ROUNDS_PER_REVIEW: usize = 10;
const LEAST_CLOSED_GAP: f64 = 0.02;
/// A tree has so many iterations to find the sites by itself, which it mostly does sooner than relocation.
const ITERATIONS_BEFORE_RELOCATION: u64 = 4;
/// How often the effort doubles in the first iterations' descents, and in those after a relocation.
const LEAST_DEPTH: u32 = 3;
const LEAST_DEPTH_AFTER_RELOCATION: u32 = 6;
/// It doubles once more whenever the number of iterations has grown by this factor.
const DEEPENING_FACTOR: u64 = 4;
/// A step of the annealing takes about as long as looking at this many pairs.
const WORK_PER_ANNEALING_STEP: usize = 10;

/// The most pairs in the relaxation for which a tree is grown.
const MOST_TREE_PAIRS: usize = 300_000;
/// The tree's work before the first descent, which is enough to prove easy instances.
const FIRST_TREE_WORK: usize = 100_000_000;

pub(super) struct Solver<'a> {
    problem: Problem<'a>,
    budget: &'a Budget,
    lists: Vec<NearList>,
    best: &'a mut Best,
    /// The cheapest flow so far.
    best_flow: Option<Shipment>,
    bound: Bound<'a>,
    uncapacitated_bound: f64,
    proof: Option<Proof<'a>>,
    /// How often the search is to try each site.
    site_weights: Vec<f64>,
    pool: Pool,
    iterations: u64,
    /// About how many pairs the search has looked at since the tree's last turn.
    search_work: usize,
}

impl<'a> Solver<'a> {
    pub fn new(
        problem: Problem<'a>,
        budget: &'a Budget,
        lists: Vec<NearList>,
        best: &'a mut Best,
        bound: Bound<'a>,
        uncapacitated_bound: f64,
    ) -> Self {
        Self {
            problem,
            budget,
            lists,
            best,
            best_flow: None,
            bound,
            uncapacitated_bound,
            proof: None,
            site_weights: vec![1.0; problem.sites()],
            pool: Pool::default(),
            iterations: 0,
            search_work: 0,
        }
    }

    /// Improves the best solution, and returns a lower bound.
    pub fn run(mut self) -> f64 {
        self.raise_bound();
        if let Some(flow) = self.dive(0.0) {
            self.make_solution(flow);
        }
        self.raise_bound();
        self.plant_tree();
        self.grow_tree(FIRST_TREE_WORK);

        while self.budget.allows_iteration(self.iterations) && !self.is_done() {
            self.iterations += 1;
            self.search();
            let search_work = std::mem::take(&mut self.search_work);
            if let Some(proof) = self.proof.as_ref().filter(|proof| proof.can_grow()) {
                self.grow_tree(proof.fair_work(search_work, self.best));
            } else if self.iterations > 1 && self.iterations.is_power_of_two() {
                self.raise_bound();
            }
        }
        self.lower_bound()
    }

    fn lower_bound(&self) -> f64 {
        let of_proof = self.proof.iter().map(|proof| proof.bound(self.best));
        let bound = of_proof.fold(self.bound.value(), f64::max);
        self.best
            .cutoff
            .rounded(bound)
            .max(self.uncapacitated_bound)
    }

    /// Also reports the progress.
    fn is_done(&self) -> bool {
        let lower_bound = self.lower_bound();
        let has_solution = self.best.allocation.is_some();
        let objective = if has_solution {
            self.best.cost()
        } else {
            f64::INFINITY
        };
        self.budget.report(objective, lower_bound);
        self.budget.is_spent()
            || self.budget.accepts(objective, lower_bound)
            || self.best.cutoff.rules_out(lower_bound)
    }

    // The search.

    /// Takes a flow, improves its sites and then its whole clients, and recombines the result with earlier ones.
    fn search(&mut self) {
        self.weigh_sites();
        let mut flow = self.next_flow();
        let mut depth = LEAST_DEPTH;
        if self.relocates() {
            flow = flow.map(|flow| self.relocate(flow));
            depth = LEAST_DEPTH_AFTER_RELOCATION;
        }
        let start = flow.and_then(|flow| self.make_solution(flow));
        if self.problem.is_split() {
            return;
        }
        if let Some(start) = start.or_else(|| self.best.clusters()) {
            self.descend(start, depth + self.iterations.ilog(DEEPENING_FACTOR));
        }
        if self.iterations > 1 && !self.is_done() {
            self.recombine();
        }
    }

    /// Whether a flow shows well enough what some sites are worth, and the tree has had its chance.
    fn relocates(&self) -> bool {
        let is_late = self.proof.is_none() || self.iterations > ITERATIONS_BEFORE_RELOCATION;
        self.bound.dual().problem().is_split() && is_late
    }

    /// New dives take turns with the flows that are known to be good.
    fn next_flow(&mut self) -> Option<Shipment> {
        let known = if self.iterations == 1 {
            self.best_flow.clone()
        } else if self.iterations.is_multiple_of(2) {
            let turn = self.iterations / 2;
            let lead = self
                .proof
                .as_mut()
                .and_then(|proof| proof.lead(turn, self.best));
            lead.or_else(|| self.best_flow.clone().filter(|_| self.relocates()))
        } else {
            None
        };
        known.or_else(|| self.dive(DIVE_NOISE))
    }

    /// A flow to sites from the relaxation, which knows how much room each district needs.
    fn dive(&mut self, noise: f64) -> Option<Shipment> {
        if self.is_done() {
            return None;
        }
        let random = &mut self.budget.random(streams::dive(self.iterations));
        let mut ascent = self.bound.ascent().clone();
        let work_before = ascent.dual.work();
        let open = dive(&mut ascent, noise, random, &self.budget.part(DIVE_SHARE))?;
        let tolls = settle_tolls(&mut ascent, &open, &self.budget.part(DIVE_SHARE));
        self.search_work += ascent.dual.work() - work_before;

        let flow = transport(self.problem, &open, &tolls, self.budget).ok()?;
        Some(recentre(
            self.problem,
            flow,
            &self.budget.part(RECENTRING_SHARE),
        ))
    }

    /// Offers the `flow`, or for whole clients its rounding, which it returns.
    fn make_solution(&mut self, flow: Shipment) -> Option<Clusters> {
        let mut rounded = None;
        if self.problem.is_split() {
            self.best.offer(self.problem, &flow.allocation);
        } else {
            let random = &mut self.budget.random(streams::rounding(self.iterations));
            rounded = round(self.problem, &flow, random, self.budget);
        }
        if let Some(clusters) = &rounded {
            self.best.offer_clusters(self.problem, clusters);
        }
        if self
            .best_flow
            .as_ref()
            .is_none_or(|best| flow.cost < best.cost)
        {
            self.best_flow = Some(flow);
        }
        rounded
    }

    /// Changes the sites of a `flow` while that pays.
    fn relocate(&mut self, mut flow: Shipment) -> Shipment {
        let relocation = Relocation {
            problem: self.problem.split(),
            lists: &self.lists,
            site_weights: &self.site_weights,
            multipliers: self.bound.dual().multipliers(),
        };
        let random = &mut self.budget.random(streams::relocation(self.iterations));
        let budget = self.budget.part(RELOCATION_SHARE);
        loop {
            let before = flow.cost;
            for _ in 0..ROUNDS_PER_REVIEW {
                if budget.is_spent() || self.is_done() {
                    return flow;
                }
                self.search_work += relocation.round(&mut flow, random, &budget);
                if self.problem.is_split() {
                    self.best.offer(self.problem, &flow.allocation);
                }
            }
            let gap = (flow.cost - self.lower_bound()).abs();
            if before - flow.cost <= LEAST_CLOSED_GAP * gap {
                return flow;
            }
        }
    }

    /// Searches from `start` until the effort has doubled `depth` times.
    fn descend(&mut self, start: Clusters, depth: u32) {
        let problem = self.problem;
        let random = self.budget.random(streams::descent(self.iterations));
        let mut search = Search::new(problem, start, random);
        while search.doublings() < depth && !self.is_done() {
            let before = search.cost();
            search.round(
                &self.lists,
                &self.site_weights,
                self.budget.threads(),
                self.budget,
            );
            if search.cost() >= before {
                continue;
            }
            if search.cost() < self.best.cost() {
                self.best.offer_clusters(problem, search.best());
            }
            // Before the first doubling gains are still large, so those clusters are poor.
            if search.doublings() > 0 && !problem.is_penalised(search.cost()) {
                self.pool.add(search.best());
            }
        }
        self.search_work += WORK_PER_ANNEALING_STEP * search.work();
        self.pool.add_local_optimum(search.best().clone());
    }

    fn recombine(&mut self) {
        let Some(clusters) = self.best.clusters() else {
            return;
        };
        let incumbent = Incumbent::new(self.problem, clusters);
        let multipliers = self.bound.dual().multipliers();
        let budget = self.budget.part(RECOMBINATION_SHARE);
        if let Some(clusters) = self
            .pool
            .recombine(self.problem, &incumbent, multipliers, &budget)
        {
            self.best.offer_clusters(self.problem, &clusters);
        }
    }

    // The bound.

    fn raise_bound(&mut self) {
        if self.is_done() {
            return;
        }
        let cutoff = self.best.cutoff;
        let is_enough = |bound: f64| self.budget.accepts(cutoff.cost, cutoff.rounded(bound));
        self.bound
            .raise(self.best, BOUND_SHARE, self.budget, is_enough);
    }

    /// Steers the search to the sites that the relaxation opens, and away from those that no
    /// solution cheaper than the best can open.
    fn weigh_sites(&mut self) {
        let is_promising = self.bound.promising_sites(self.best.cutoff);
        let openness = self.bound.dual().openness();
        let least = LEAST_SITE_WEIGHT * openness.iter().sum::<f64>() / openness.len() as f64;
        for (site, weight) in self.site_weights.iter_mut().enumerate() {
            *weight = if is_promising[site] {
                openness[site].min(MOST_WEIGHED_OPENNESS) + least
            } else {
                0.0
            };
        }
    }

    // The tree.

    fn plant_tree(&mut self) {
        let root = self.bound.dual();
        if !self.bound.is_sampled() && root.relaxation().pairs() <= MOST_TREE_PAIRS {
            self.proof = Some(Proof::new(self.problem, root, self.budget));
        }
    }

    fn grow_tree(&mut self, work: usize) {
        let end = self
            .proof
            .as_ref()
            .map_or(0, Proof::work)
            .saturating_add(work);
        while !self.is_done()
            && let Some(proof) = &mut self.proof
            && proof.can_grow()
            && proof.work() < end
        {
            proof.round(self.best, self.budget);
        }
    }
}
