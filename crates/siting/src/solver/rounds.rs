//! The main loop: in each round the bound, then the search, then the tree.

use solve_core::{Budget, Outcome, Random};

use super::schedule::{BoundSchedule, Progress, TreeSchedule};
use super::search_round::search_round;
use super::state::Solver;
use super::{repair, start};
use crate::bound::Bound;
use crate::tree::Tree;
use crate::{Plan, Rule, ServiceCosts, Unsolved};

/// Steps of the bound between two looks at its progress.
const BATCH_STEPS: usize = 100;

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
    tree_schedule: TreeSchedule,
    /// The tree's bound when it last grew, or 0.
    tree_bound: f64,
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
            tree_schedule: TreeSchedule::new(),
            tree_bound: 0.0,
        }
    }

    fn run(&mut self) {
        let budget = self.solver.budget;
        let mut round = 0;
        while budget.allows_iteration(round) && !self.is_done() {
            if self.bound_schedule.is_due(round) {
                self.raise_bound(round);
            }
            if self.is_done() {
                break;
            }
            let work = search_round(&mut self.solver, &self.bound, round, &mut self.randoms);
            if self.tree.is_none() && !self.is_done() {
                self.tree = self.new_tree();
            }
            if !self.is_done() {
                self.grow_tree(work);
            }
            budget.report(self.objective(), self.lower_bound());
            round += 1;
        }
    }

    fn objective(&self) -> f64 {
        self.solver.incumbent.cost
    }

    /// Both bounds hold for `costs`, so the higher counts. Under thinning those are only a sample: the caller
    /// then drops this bound, and passes a budget without a listener.
    fn lower_bound(&self) -> f64 {
        self.bound.value().max(self.tree_bound)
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
            budget.report(objective, self.bound.value());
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
    fn grow_tree(&mut self, search_work: usize) {
        let before = self.lower_bound();
        let Some(tree) = &mut self.tree else {
            return;
        };
        let rounds = self.tree_schedule.rounds(search_work);
        if let Some(open) = tree.grow(self.solver.incumbent.cost, rounds, self.solver.budget) {
            self.solver.consider(open);
        }
        self.tree_bound = tree.bound();
        let progress = Progress::new(before, self.tree_bound, self.objective());
        self.tree_schedule.record(progress);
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
