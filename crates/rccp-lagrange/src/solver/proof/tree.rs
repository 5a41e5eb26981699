use std::cmp::Ordering;
use std::collections::BinaryHeap;

use solve_core::Budget;

use super::branching::{branches, branching_candidates, fixed_by_reduced_cost};
use super::core_graph::Core;
use super::cuts::separate;
use super::relaxation::{Limits, Optimum, Relaxation, Stopped};
use super::root::Reduced;
use crate::Solution;
use crate::solver::needs::Needs;

/// Nodes of the tree for each iteration of a budget that counts work.
const NODES_PER_ITERATION: u64 = 100;
/// A node is closed within this share of the target gap, so that the gap at the end is clear of the target.
const PRUNING_SHARE: f64 = 0.9;
/// A round of cuts is slow if it closes less of the node's gap than this.
const SLOW_PROGRESS: f64 = 0.01;
/// The slow rounds that are borne before branching. The root gets more, since every node gains by its cuts.
const MOST_SLOW_ROUNDS: usize = 2;
const MOST_SLOW_ROUNDS_AT_ROOT: usize = 20;
/// What a child counts for if its bound does not rise, so that its sibling's rise still tells.
const LEAST_RISE: f64 = 1e-3;

/// The solutions within some limits, of which none is shorter than `bound`.
struct Node {
    bound: f64,
    limits: Vec<Limits>,
}

/// Best-first branch and cut.
pub(crate) struct Tree<'a> {
    core: &'a Core<'a>,
    needs: Option<Needs<'a>>,
    budget: &'a Budget,
    lp: Relaxation,
    open: OpenNodes,
    nodes_left: u64,
    /// The best objective known.
    cutoff: f64,
    /// The least bound of a node that was closed.
    least_closed: f64,
    /// The last solution that beat the cutoff.
    pub better: Option<Solution>,
}

impl<'a> Tree<'a> {
    /// The cuts of `reduced` must hold for `needs`.
    pub fn new(reduced: &'a Reduced<'a>, needs: Option<Needs<'a>>, budget: &'a Budget) -> Self {
        let core = &reduced.core;
        let mut open = OpenNodes::default();
        open.push(Node {
            bound: 0.0,
            limits: Vec::new(),
        });
        let nodes = |iterations: u64| iterations.saturating_mul(NODES_PER_ITERATION);
        Self {
            core,
            needs,
            budget,
            lp: Relaxation::new(core, reduced.cuts.clone()),
            open,
            nodes_left: budget.iterations().map_or(u64::MAX, nodes),
            cutoff: core.ceiling,
            least_closed: reduced.least_outside,
            better: None,
        }
    }

    /// Expands one node, and says whether it could. `incumbent` is the best objective known elsewhere.
    pub fn step(&mut self, incumbent: f64) -> bool {
        if self.nodes_left == 0 {
            return false;
        }
        self.nodes_left -= 1;
        self.lower_cutoff(incumbent);
        let Some(node) = self.open.pop() else {
            return false;
        };
        let Ok(children) = self.expand(&node) else {
            self.open.push(node);
            return false;
        };
        children.into_iter().for_each(|child| self.open.push(child));
        true
    }

    /// A solution lies in an open node or in a closed one, or else a fixing has shown that it is ≥ the cutoff,
    /// or a cut that its longest tour is too long to be of interest.
    pub fn lower_bound(&self) -> f64 {
        let least_open = self
            .open
            .heap
            .peek()
            .map_or(f64::INFINITY, |queued| queued.node.bound);
        let least_cut_off = self
            .needs
            .as_ref()
            .map_or(f64::INFINITY, Needs::least_excluded);
        let unclosed = self.core.rounded(least_open.min(least_cut_off));
        unclosed.min(self.least_closed).min(self.cutoff)
    }

    fn lower_cutoff(&mut self, objective: f64) {
        self.cutoff = self.cutoff.min(objective);
        if let Some(needs) = &mut self.needs {
            needs.seek_better_than(self.cutoff, PRUNING_SHARE * self.budget.target_gap());
        }
    }

    /// A node's children. It has none if it is closed.
    fn expand(&mut self, node: &Node) -> Result<Vec<Node>, Stopped> {
        if self.can_prune(node.bound) {
            self.close(node.bound);
            return Ok(Vec::new());
        }
        self.lp.drop_idle_cuts(self.core);
        let optimum = self.solve_with_cuts(&node.limits)?;
        if self.can_prune(optimum.bound) {
            self.close(optimum.bound);
            return Ok(Vec::new());
        }
        let bound = optimum.bound.max(node.bound);
        let candidates = branching_candidates(self.core, &optimum.values);
        if candidates.is_empty() {
            self.close(bound);
            return Ok(Vec::new());
        }
        let fixed = fixed_by_reduced_cost(self.core, &optimum, &node.limits, self.cutoff);
        let limits = [&node.limits[..], &fixed].concat();
        self.branch(&Node { bound, limits }, &candidates, &optimum.values)
    }

    /// Adds cuts until the node can be pruned, none is found, or they help too little.
    fn solve_with_cuts(&mut self, limits: &[Limits]) -> Result<Optimum, Stopped> {
        let most_slow_rounds = if limits.is_empty() {
            MOST_SLOW_ROUNDS_AT_ROOT
        } else {
            MOST_SLOW_ROUNDS
        };
        let mut slow_rounds = 0;
        let mut last_bound = f64::NEG_INFINITY;
        loop {
            let optimum = self.lp.solve(self.core, limits, self.budget)?;
            if self.can_prune(optimum.bound) {
                return Ok(optimum);
            }
            if optimum.bound - last_bound < SLOW_PROGRESS * (self.cutoff - optimum.bound) {
                slow_rounds += 1;
            }
            last_bound = optimum.bound;
            // A whole solution cannot be branched on, so it gets its cuts however slow they are.
            if branching_candidates(self.core, &optimum.values).is_empty() {
                self.keep_if_better(self.core.solution(&optimum.values));
            } else if slow_rounds > most_slow_rounds {
                return Ok(optimum);
            }
            let cuts = separate(self.core, &optimum.values, self.needs.as_ref(), self.budget);
            if cuts.is_empty() {
                return Ok(optimum);
            }
            self.lp.drop_idle_cuts(self.core);
            self.lp.add(self.core, cuts);
        }
    }

    /// Strong branching: solves both children for each candidate, and keeps the two whose bounds rise most,
    /// by the product of the shares of the gap that they close.
    fn branch(
        &mut self,
        parent: &Node,
        candidates: &[usize],
        values: &[f64],
    ) -> Result<Vec<Node>, Stopped> {
        let gap = self.cutoff - parent.bound;
        let mut best_score = f64::NEG_INFINITY;
        let mut best_children = Vec::new();
        for &variable in candidates {
            let mut score = 1.0;
            let mut children = Vec::new();
            for branch in branches(self.core, &parent.limits, variable, values[variable]) {
                let limits = [&parent.limits[..], &[branch]].concat();
                let optimum = self.lp.solve(self.core, &limits, self.budget)?;
                let bound = optimum.bound.max(parent.bound);
                score *= (bound.min(self.cutoff) - parent.bound) / gap + LEAST_RISE;
                children.push(Node { bound, limits });
            }
            if score > best_score || best_children.is_empty() {
                best_score = score;
                best_children = children;
            }
        }
        Ok(best_children)
    }

    fn can_prune(&self, bound: f64) -> bool {
        let gap = self.cutoff - self.core.rounded(bound);
        gap <= PRUNING_SHARE * self.budget.target_gap() * self.cutoff
    }

    /// A closed node may hold solutions a little below the cutoff, so its bound still counts at the end.
    fn close(&mut self, bound: f64) {
        self.least_closed = self.least_closed.min(self.core.rounded(bound));
    }

    fn keep_if_better(&mut self, solution: Solution) {
        if let Ok(objective) = solution.check(self.core.instance)
            && objective < self.cutoff
        {
            self.lower_cutoff(objective);
            self.better = Some(solution);
        }
    }
}

/// Gives out the node of least bound, and of those the newest.
#[derive(Default)]
struct OpenNodes {
    heap: BinaryHeap<Queued>,
    pushed: usize,
}

impl OpenNodes {
    fn push(&mut self, node: Node) {
        let number = self.pushed;
        self.heap.push(Queued { node, number });
        self.pushed += 1;
    }

    fn pop(&mut self) -> Option<Node> {
        self.heap.pop().map(|queued| queued.node)
    }
}

struct Queued {
    node: Node,
    number: usize,
}

impl Ord for Queued {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_least_bound = other.node.bound.total_cmp(&self.node.bound);
        by_least_bound.then(self.number.cmp(&other.number))
    }
}

impl PartialOrd for Queued {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Queued {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Queued {}
