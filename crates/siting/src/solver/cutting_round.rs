//! When branch and cut starts, and how it shares a round with the search.

use std::sync::atomic::{AtomicU64, Ordering};

use solve_core::{Interrupt, Random};

use super::schedule::{Effort, Progress};
use super::search_round::search_round;
use super::state::Solver;
use crate::bound::Bound;
use crate::cutting::BranchAndCut;

/// With more clients, its LP takes minutes.
const MOST_CLIENTS: usize = 30_000;
/// It starts once the gap is below this part of the bound's spread. A wider gap comes from a relaxation that is
/// fractional everywhere, where cuts do little and the tree's cheap nodes win.
const WIDEST_GAP: f64 = 0.004;
/// A client's list is to reach this part of its multiplier beyond that, for each start so far.
const REACH: f64 = 0.25;
/// The work of a round at an effort of 1, beside as much as the search's. It is enough for a round of cuts.
const BASE_WORK: usize = 30_000_000;
const WORK_PER_CLIENT: usize = 16_000;
/// A search that has to wait for the LP is no longer than that of this round.
const LONGEST_WAITING_SEARCH: u64 = 1;
/// It starts no sooner than in this round.
const FIRST_ROUND: u64 = 1;
/// If it ends without a proof in some round, it waits until this multiple of that round.
const BACKOFF: u64 = 2;

pub(super) struct Cutting<'a> {
    proof: Option<BranchAndCut<'a>>,
    starts: u32,
    /// It starts no sooner than in this round.
    first_round: u64,
    effort: Effort,
    /// The best that any start has proved, or 0.
    pub bound: f64,
}

impl<'a> Cutting<'a> {
    pub fn new() -> Self {
        Self {
            proof: None,
            starts: 0,
            first_round: FIRST_ROUND,
            effort: Effort::OF_CUTTING,
            bound: 0.0,
        }
    }

    /// Whether it does so well that nothing but the search beside it need run.
    pub fn leads(&self) -> bool {
        self.proof.is_some() && self.effort.has_grown()
    }

    /// How far its LP opens each site.
    pub fn openness(&self) -> Option<&[f64]> {
        self.proof.as_ref()?.openness()
    }

    pub fn is_due(&self, solver: &Solver<'_>, root: &Bound<'_>, round: u64) -> bool {
        let gap = solver.incumbent.cost - root.unrounded();
        let suits = solver.costs.clients() <= MOST_CLIENTS
            && gap.is_normal()
            && gap < WIDEST_GAP * root.spread();
        suits && self.proof.is_none() && round >= self.first_round
    }

    pub fn start(&mut self, solver: &mut Solver<'a>, root: &Bound<'a>) {
        let multipliers = root.multipliers();
        let cost = solver.incumbent.cost;
        let gap = cost - root.unrounded();
        self.starts += 1;
        let reach =
            |multiplier: f64| multiplier + gap.min(REACH * f64::from(self.starts) * multiplier);
        solver.widen_lists(|client, list| list.beyond < reach(multipliers[client]));
        let Solver {
            costs,
            rule,
            budget,
            ..
        } = *solver;
        self.proof = Some(BranchAndCut::new(
            costs,
            rule,
            &solver.lists,
            root,
            cost,
            budget,
        ));
    }

    /// Goes on for a time in proportion to the search's.
    pub fn run(&mut self, solver: &mut Solver<'_>, root: &Bound<'_>, turn: Turn<'_>) {
        let Some(proof) = &mut self.proof else {
            return;
        };
        let usual_work = turn.search_work + BASE_WORK + WORK_PER_CLIENT * solver.costs.clients();
        let work = self.effort.times(usual_work);
        let gap_before = solver.incumbent.cost - turn.known_bound;
        let round = turn.round;
        if let Some(open) = advance_beside_search(proof, work, solver, root, turn) {
            solver.consider(open);
        }
        self.bound = self.bound.max(proof.bound());
        let gap = solver.incumbent.cost - self.bound;
        self.effort.record(Progress::of_gaps(gap_before, gap));
        // If it has ended without a proof, some list was too short.
        if proof.is_finished() {
            self.proof = None;
            self.first_round = BACKOFF * round;
        }
    }
}

/// What a round gives to branch and cut.
pub(super) struct Turn<'a> {
    pub round: u64,
    pub search_work: usize,
    /// The best of all bounds so far.
    pub known_bound: f64,
    /// One for each thread.
    pub randoms: &'a mut [Random],
}

/// The LP takes one thread. If only time is the limit, the others search for as long as it does.
fn advance_beside_search(
    proof: &mut BranchAndCut<'_>,
    work: usize,
    solver: &mut Solver<'_>,
    root: &Bound<'_>,
    turn: Turn<'_>,
) -> Option<Vec<usize>> {
    let budget = solver.budget;
    let cost = solver.incumbent.cost;
    let openness = proof.openness().unwrap_or(root.openness()).to_vec();
    if !budget.allows_proof_beside() {
        let found = proof.advance(|| cost, work, budget);
        search_round(
            solver,
            root,
            &openness,
            turn.round.min(LONGEST_WAITING_SEARCH),
            turn.randoms,
            budget,
        );
        return found;
    }
    let stop = Interrupt::default();
    let shared = budget.clone().until(&stop);
    let shared_cost = AtomicU64::new(cost.to_bits());
    let latest_cost = || f64::from_bits(shared_cost.load(Ordering::Relaxed));
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| {
            while !shared.is_spent() {
                search_round(
                    solver,
                    root,
                    &openness,
                    turn.round,
                    &mut turn.randoms[1..],
                    &shared,
                );
                shared_cost.store(solver.incumbent.cost.to_bits(), Ordering::Relaxed);
                if budget.accepts(solver.incumbent.cost, turn.known_bound) {
                    stop.raise();
                }
            }
        });
        let found = proof.advance(latest_cost, work, &shared);
        stop.raise();
        found
    })
}
