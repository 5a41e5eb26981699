use std::cmp::Ordering;
use std::collections::BinaryHeap;

use solve_core::Budget;

use super::branching::{branches, branching_candidates, fixed_by_reduced_cost};
use super::core_graph::Core;
use super::cuts::separate;
use super::relaxation::{Limits, Optimum, Relaxation, Stopped};
use crate::contracted::Route;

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

/// What branch and cut ends with, finished or not.
pub(crate) struct Proof {
    /// It holds for the whole instance.
    pub lower_bound: f64,
    /// A solution that beat the incumbent.
    pub better_routes: Option<Vec<Route>>,
}

/// Best-first branch and cut. `incumbent` gives the best length known elsewhere.
pub(crate) fn branch_and_cut(
    core: &Core<'_>,
    incumbent: impl Fn() -> f64,
    budget: &Budget,
) -> Proof {
    let mut tree = Tree {
        core,
        budget,
        lp: Relaxation::new(core, Vec::new()),
        cutoff: core.ceiling,
        least_closed: core.ceiling,
        better_routes: None,
    };
    let mut open = OpenNodes::default();
    open.push(Node {
        bound: 0.0,
        limits: Vec::new(),
    });
    let most_nodes = budget.iterations().map_or(u64::MAX, |iterations| {
        iterations.saturating_mul(NODES_PER_ITERATION)
    });
    for _ in 0..most_nodes {
        let Some(node) = open.pop() else { break };
        tree.cutoff = tree.cutoff.min(incumbent());
        let Ok(children) = tree.expand(&node) else {
            open.push(node);
            break;
        };
        for child in children {
            open.push(child);
        }
    }
    // A solution lies in an open node or in a closed one, or else a fixing has shown that it is ≥ the cutoff.
    let least_open = open
        .pop()
        .map_or(f64::INFINITY, |node| core.graph.rounded(node.bound));
    Proof {
        lower_bound: least_open.min(tree.least_closed).min(tree.cutoff),
        better_routes: tree.better_routes,
    }
}

/// The solutions within some limits, of which none is shorter than `bound`.
struct Node {
    bound: f64,
    limits: Vec<Limits>,
}

struct Tree<'a> {
    core: &'a Core<'a>,
    budget: &'a Budget,
    lp: Relaxation<'a>,
    /// The best length known.
    cutoff: f64,
    /// The least bound of a node that was closed.
    least_closed: f64,
    better_routes: Option<Vec<Route>>,
}

impl Tree<'_> {
    /// A node's children. It has none if it is closed.
    fn expand(&mut self, node: &Node) -> Result<Vec<Node>, Stopped> {
        if self.can_prune(node.bound) {
            self.close(node.bound);
            return Ok(Vec::new());
        }
        self.lp.drop_idle_cuts();
        let optimum = self.solve_with_cuts(&node.limits)?;
        if self.can_prune(optimum.bound) {
            self.close(optimum.bound);
            return Ok(Vec::new());
        }
        let bound = optimum.bound.max(node.bound);
        let candidates = branching_candidates(self.core, &optimum.values);
        if candidates.is_empty() {
            self.keep_if_better(self.core.routes(&optimum.values));
            self.close(bound);
            return Ok(Vec::new());
        }
        let mut limits = node.limits.clone();
        limits.extend(fixed_by_reduced_cost(
            self.core,
            &optimum,
            &node.limits,
            self.cutoff,
        ));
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
            let optimum = self.lp.solve(limits, self.budget)?;
            if self.can_prune(optimum.bound) {
                return Ok(optimum);
            }
            if optimum.bound - last_bound < SLOW_PROGRESS * (self.cutoff - optimum.bound) {
                slow_rounds += 1;
            }
            last_bound = optimum.bound;
            // A whole solution cannot be branched on, so it gets its cuts however slow they are.
            let can_branch = || !branching_candidates(self.core, &optimum.values).is_empty();
            if slow_rounds > most_slow_rounds && can_branch() {
                return Ok(optimum);
            }
            let cuts = separate(self.core, &optimum.values);
            if cuts.is_empty() {
                return Ok(optimum);
            }
            self.lp.add(cuts);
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
                let bound = self.lp.solve(&limits, self.budget)?.bound.max(parent.bound);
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
        let gap = self.cutoff - self.core.graph.rounded(bound);
        gap <= PRUNING_SHARE * self.budget.target_gap() * self.cutoff
    }

    /// A closed node may hold solutions a little below the cutoff, so its bound still counts at the end.
    fn close(&mut self, bound: f64) {
        self.least_closed = self.least_closed.min(self.core.graph.rounded(bound));
    }

    /// The routes are checked, since the search for cuts can miss a rule that they break.
    fn keep_if_better(&mut self, routes: Vec<Route>) {
        let graph = self.core.graph;
        if let Ok(length) = graph.solution(routes.clone()).check(graph.instance)
            && length < self.cutoff
        {
            self.cutoff = length;
            self.better_routes = Some(routes);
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
