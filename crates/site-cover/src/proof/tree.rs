//! Branch and bound. The nodes with the least bounds come next, so it has a bound at any time.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;
use solve_core::{Budget, Key};

use super::cutoff::Precision;
use super::visit::Node;
use crate::table::{Choice, Table};

/// The nodes that are visited at once, for each thread: an even load against visits that turn out needless.
const NODES_PER_THREAD: usize = 2;
/// When the waiting nodes take this much memory, new ones are searched depth first.
const MOST_WAITING_BYTES: usize = 200 << 20;
/// It stops growing when all nodes take this much, and does not branch on a table that takes more than the second.
const MOST_BYTES: usize = 400 << 20;
const MOST_BYTES_PER_NODE: usize = 24 << 20;

/// The work that a tree deserves, as a multiple of a search's, whose steps are slower: until it has visited some
/// nodes, and then the least and the most.
const TRIAL_NODES: usize = 60;
const TRIAL_EFFORT: f64 = 4.0;
const LEAST_EFFORT: f64 = 1.0;
const MOST_EFFORT: f64 = 12.0;
/// In between, it is this many times the gap that branching has closed, over that which is left.
const EFFORT_PER_PROGRESS: f64 = 30.0;

pub(crate) struct Tree {
    /// By their bounds, and then the latest first.
    waiting: BTreeMap<(Key, isize), Node>,
    added: isize,
    bytes: usize,
    stack: Vec<Node>,
    root: Arc<Table>,
    root_bound: f64,
    precision: Precision,
    /// The lowest at which solutions have been ruled out.
    cutoff: f64,
    /// About how many entries it has looked at.
    pub work: usize,
    pub nodes: usize,
}

impl Tree {
    /// The `table` must be reduced.
    pub fn new(table: Table, precision: Precision) -> Self {
        let root = Node::root(table);
        let mut tree = Self {
            waiting: BTreeMap::new(),
            added: 0,
            bytes: 0,
            stack: Vec::new(),
            root: Arc::clone(&root.table),
            root_bound: root.bound,
            precision,
            cutoff: f64::INFINITY,
            work: 0,
            nodes: 0,
        };
        tree.push(root);
        tree
    }

    /// Every solution lies in a node that is left, or has been found, or has been ruled out.
    pub fn bound(&self) -> f64 {
        self.precision.rounded(self.least_bound())
    }

    fn least_bound(&self) -> f64 {
        let nodes = self.waiting.values().take(1).chain(&self.stack);
        nodes.map(|node| node.bound).fold(self.cutoff, f64::min)
    }

    pub fn is_finished(&self) -> bool {
        self.waiting.is_empty() && self.stack.is_empty()
    }

    fn can_grow(&self) -> bool {
        let next = self.stack.last().or(self.waiting.values().next());
        next.is_some_and(|node| {
            node.is_root()
                || (node.table.bytes() <= MOST_BYTES_PER_NODE && self.bytes <= MOST_BYTES)
        })
    }

    /// The work that it deserves, as a multiple of a search's.
    pub fn effort(&self) -> f64 {
        let bound = self.least_bound();
        if !self.can_grow() {
            return 0.0;
        } else if self.nodes < TRIAL_NODES {
            return TRIAL_EFFORT;
        }
        let progress = (bound - self.root_bound) / (self.cutoff - bound).max(f64::MIN_POSITIVE);
        (EFFORT_PER_PROGRESS * progress).clamp(LEAST_EFFORT, MOST_EFFORT)
    }

    /// What the root's relaxation has left of the table, with its parts and multipliers. If a solution is better
    /// than those that the tree knows, one as good is in there.
    pub fn root(&self) -> &Arc<Table> {
        &self.root
    }

    /// Does about so much `work`, in search of solutions that cost less than both `best` and `ceiling`.
    pub fn grow(&mut self, best: &mut Choice, ceiling: f64, work: usize, budget: &Budget) {
        let end = self.work + work;
        self.lower_cutoff(best.cost.min(ceiling));
        while self.work < end && self.can_grow() && !budget.is_spent() {
            let batch = (0..NODES_PER_THREAD * budget.threads()).map_while(|_| self.pop());
            let batch: Vec<Node> = batch.collect();
            let cutoff = self.cutoff;
            let visits = batch
                .into_par_iter()
                .with_max_len(1)
                .map(|node| node.visit(cutoff, budget));
            for visited in visits.collect::<Vec<_>>() {
                self.work += visited.work;
                self.nodes += 1;
                best.keep_cheaper(visited.found);
                visited
                    .children
                    .into_iter()
                    .for_each(|child| self.push(child));
            }
            self.lower_cutoff(best.cost);
        }
    }

    fn lower_cutoff(&mut self, cost: f64) {
        self.cutoff = self.cutoff.min(self.precision.cutoff(cost));
        let cutoff = self.cutoff;
        for node in self.stack.extract_if(.., |node| node.bound >= cutoff) {
            self.bytes -= node.table.bytes();
        }
        while let Some(last) = self
            .waiting
            .last_entry()
            .filter(|last| last.get().bound >= cutoff)
        {
            self.bytes -= last.remove().table.bytes();
        }
    }

    fn push(&mut self, node: Node) {
        if node.has_table_of_root() {
            self.root = Arc::clone(&node.table);
            self.root_bound = node.bound;
        }
        self.bytes += node.table.bytes();
        if self.bytes < MOST_WAITING_BYTES {
            self.added += 1;
            self.waiting
                .insert((Key::new(node.bound.abs()), -self.added), node);
        } else {
            self.stack.push(node);
        }
    }

    fn pop(&mut self) -> Option<Node> {
        let node = self
            .stack
            .pop()
            .or_else(|| Some(self.waiting.pop_first()?.1))?;
        self.bytes -= node.table.bytes();
        Some(node)
    }
}
