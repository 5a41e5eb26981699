//! The main loop: in each round the bound, then the search, then the two kinds of proof.

use solve_core::{Budget, Outcome, Random};

use super::cutting_round::{Cutting, Turn};
use super::schedule::{BoundSchedule, Effort, Progress};
use super::search_round::search_round;
use super::state::Solver;
use super::{repair, start};
use crate::bound::Bound;
use crate::tree::Tree;
use crate::{Plan, Rule, ServiceCosts, Unsolved};

/// Steps of the bound between two looks at its progress.
const BATCH_STEPS: usize = 100;
/// Before branch and cut, the bound takes batches until so many in a row each add less than this part of its spread.
const FLAT_BATCHES: usize = 3;
const FLAT_RISE: f64 = 2e-6;
const MOST_POLISHING_BATCHES: usize = 30;
/// At an effort of 1 the tree gets this many of its rounds, and one more for each so much of the search's work.
const BASE_TREE_ROUNDS: usize = 8;
const SEARCH_WORK_PER_TREE_ROUND: usize = 1_000_000;

/// Goes on from the sites and multipliers of `earlier`, if that is given.
pub(super) fn solve(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    earlier: Option<&Plan>,
    budget: &Budget,
) -> Result<Outcome<Plan>, Unsolved> {
    let certificate = earlier.and_then(Plan::certificate);
    let mut solver = start::new_solver(costs, rule, earlier, budget);
    let mut bound = start::settle(&mut solver, certificate);
    if !solver.has_feasible_plan() {
        repair::reach_everyone(&mut solver)?;
        bound = start::settle(&mut solver, certificate);
    }
    let Some(bound) = bound else {
        // The time ran out. No cost is negative, so 0 is a bound.
        let objective = solver.incumbent.cost;
        let plan = solver.incumbent.into_plan();
        return Ok(Outcome::new(plan, objective, Some(0.0)));
    };
    let mut rounds = Rounds::new(solver, bound);
    rounds.run();
    Ok(rounds.into_outcome())
}

struct Rounds<'a> {
    solver: Solver<'a>,
    bound: Bound<'a>,
    bound_schedule: BoundSchedule,
    /// One for each thread's search.
    randoms: Vec<Random>,
    /// There is none while too many sites are left.
    tree: Option<Tree<'a>>,
    tree_effort: Effort,
    /// The tree's bound when it last grew, or 0.
    tree_bound: f64,
    cutting: Cutting<'a>,
    /// What each thread did in the last search.
    search_work: usize,
}

impl<'a> Rounds<'a> {
    fn new(solver: Solver<'a>, bound: Bound<'a>) -> Self {
        let budget = solver.budget;
        let streams = 1..=budget.threads() as u64;
        Self {
            solver,
            bound,
            bound_schedule: BoundSchedule::new(),
            randoms: streams.map(|stream| budget.random(stream)).collect(),
            tree: None,
            tree_effort: Effort::OF_TREE,
            tree_bound: 0.0,
            cutting: Cutting::new(),
            search_work: 0,
        }
    }

    fn run(&mut self) {
        let budget = self.solver.budget;
        let mut round = 0;
        while budget.allows_iteration(round) && !self.is_done() {
            if !self.cutting.leads() {
                self.usual_round(round);
            }
            if !self.is_done() {
                let turn = Turn {
                    round,
                    search_work: self.search_work,
                    known_bound: self.lower_bound(),
                    randoms: &mut self.randoms,
                };
                self.cutting.run(&mut self.solver, &self.bound, turn);
            }
            budget.report(self.objective(), self.lower_bound());
            round += 1;
        }
    }

    fn usual_round(&mut self, round: u64) {
        if self.bound_schedule.is_due(round) {
            self.raise_bound(round);
        }
        if self.is_done() {
            return;
        }
        let budget = self.solver.budget;
        let openness = self.cutting.openness().unwrap_or(self.bound.openness());
        self.search_work = search_round(
            &mut self.solver,
            &self.bound,
            openness,
            round,
            &mut self.randoms,
            budget,
        );
        if !self.is_done() && self.cutting.is_due(&self.solver, &self.bound, round) {
            self.polish_bound();
            if !self.is_done() {
                self.cutting.start(&mut self.solver, &self.bound);
            }
            return;
        }
        if self.tree.is_none() && !self.is_done() {
            self.tree = self.new_tree();
        }
        if !self.is_done() {
            self.grow_tree();
        }
    }

    /// The nearer the multipliers are to the LP's, the fewer rows and pivots that takes.
    fn polish_bound(&mut self) {
        let mut flat_batches = 0;
        for _ in 0..MOST_POLISHING_BATCHES {
            let before = self.bound.unrounded();
            self.bound.raise(
                self.objective(),
                BATCH_STEPS,
                &mut self.solver.lists,
                self.solver.budget,
            );
            let rise = self.bound.unrounded() - before;
            let is_flat = rise < FLAT_RISE * self.bound.spread();
            flat_batches = if is_flat { flat_batches + 1 } else { 0 };
            if flat_batches == FLAT_BATCHES || self.is_done() {
                break;
            }
        }
    }

    fn objective(&self) -> f64 {
        self.solver.incumbent.cost
    }

    /// All bounds hold for `costs`, so the highest counts. Under thinning those are only a sample: the caller
    /// then drops this bound, and passes a budget without a listener.
    fn lower_bound(&self) -> f64 {
        self.bound
            .value()
            .max(self.tree_bound)
            .max(self.cutting.bound)
    }

    fn is_done(&self) -> bool {
        let budget = self.solver.budget;
        budget.is_spent() || budget.accepts(self.objective(), self.lower_bound())
    }

    /// Raises the Lagrangian bound in batches of steps, for as long as they close the gap fast.
    fn raise_bound(&mut self, round: u64) {
        let budget = self.solver.budget;
        let objective = self.objective();
        let at_start = self.bound.value();
        for _ in 0..BoundSchedule::most_batches(round) {
            let before = self.bound.value();
            self.bound
                .raise(objective, BATCH_STEPS, &mut self.solver.lists, budget);
            budget.report(objective, self.lower_bound());
            let batch = Progress::new(before, self.bound.value(), objective);
            if !BoundSchedule::earns_another_batch(round, batch) || self.is_done() {
                break;
            }
        }
        let progress = Progress::new(at_start, self.bound.value(), objective);
        self.bound_schedule.record(round, progress);
    }

    fn new_tree(&self) -> Option<Tree<'a>> {
        let Solver { costs, rule, .. } = self.solver;
        Tree::new(
            costs,
            rule,
            &self.bound,
            self.objective(),
            self.solver.budget,
        )
    }

    /// Grows the tree, if there is one, for a time in proportion to the search's.
    fn grow_tree(&mut self) {
        let before = self.lower_bound();
        let Some(tree) = &mut self.tree else {
            return;
        };
        let rounds = self
            .tree_effort
            .times(BASE_TREE_ROUNDS + self.search_work / SEARCH_WORK_PER_TREE_ROUND);
        if let Some(open) = tree.grow(self.solver.incumbent.cost, rounds, self.solver.budget) {
            self.solver.consider(open);
        }
        self.tree_bound = tree.bound();
        let progress = Progress::new(before, self.tree_bound, self.objective());
        self.tree_effort.record(progress);
    }

    fn into_outcome(self) -> Outcome<Plan> {
        let objective = self.objective();
        let lower_bound = self.lower_bound();
        let mut plan = self.solver.incumbent.into_plan();
        if let Some(certificate) = self.bound.certificate() {
            plan = plan.with_certificate(certificate);
        }
        Outcome::new(plan, objective, Some(lower_bound))
    }
}
