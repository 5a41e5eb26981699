//! Branch and bound on the Lagrangian relaxation.
//!
//! It decides the sites first (`sites`). Split demand is then a transportation problem, and whole clients
//! are branched on in turn (`clients`). The node with the least bound comes next, so the tree has a bound at
//! any time. Each thread follows a node's children down for a while, which finds solutions (`worker`).
//!
//! Threads meet after a fixed amount of work, so a run does not depend on their speed.
//!
//! Source: Görtz and Klose, "A simple but usually fast branch-and-bound algorithm for the capacitated
//! facility location problem".

mod clients;
mod fixing;
mod leads;
mod node;
mod remainder;
mod sites;
mod worker;

use std::collections::BinaryHeap;

use rayon::prelude::*;
use solve_core::Budget;

use self::leads::Leads;
use self::node::{Decisions, Node};
use self::worker::Worker;
use super::best::{Best, Cutoff};
use super::dual::Dual;
use super::problem::Problem;
use super::transport::Shipment;

/// The work of a thread between two meetings. More leaves less time idle, and spends more on poor nodes.
const WORK_PER_ROUND: usize = 4_000_000;
/// The nodes that a thread is dealt for a round.
const NODES_PER_ROUND: usize = 16;
/// The tree stops growing when its nodes take this much memory.
const MOST_BYTES: usize = 400 << 20;

pub(super) struct Tree<'a> {
    problem: Problem<'a>,
    /// It looks only for solutions that cost less.
    ceiling: f64,
    waiting: BinaryHeap<Node>,
    bytes: usize,
    workers: Vec<Worker<'a>>,
    leads: Leads,
}

impl<'a> Tree<'a> {
    /// A tree for the solutions that keep to the statuses of `root`.
    pub fn new(problem: Problem<'a>, root: &Dual<'a>, threads: usize, seed: u64) -> Self {
        let node = Node {
            bound: root.bound(),
            multipliers: root.multipliers().into(),
            decisions: Decisions::Sites(root.statuses().to_vec()),
        };
        let worker = |number| Worker::new(problem, root, solve_core::random_stream(seed, number));
        Self {
            problem,
            ceiling: f64::INFINITY,
            bytes: node.bytes(),
            waiting: BinaryHeap::from([node]),
            workers: (0..threads as u64).map(worker).collect(),
            leads: Leads::default(),
        }
    }

    /// It looks only for solutions that cost less than the `ceiling`.
    pub fn below(self, ceiling: f64) -> Self {
        Self { ceiling, ..self }
    }

    fn cutoff(&self, best: &Best) -> Cutoff {
        best.cutoff.at_most(self.ceiling)
    }

    /// Every solution lies in a node that is left, or that was ruled out against a cutoff no lower than
    /// the present one.
    pub fn bound(&self, best: &Best) -> f64 {
        let waiting = self.waiting.peek().map(|node| node.bound);
        let bounds = self.workers.iter().map(Worker::bound).chain(waiting);
        bounds.fold(self.cutoff(best).threshold(), f64::min)
    }

    pub fn can_grow(&self) -> bool {
        let has_nodes = !self.waiting.is_empty() || self.workers.iter().any(Worker::is_plunging);
        has_nodes && self.bytes < MOST_BYTES
    }

    /// About how many pairs it has looked at.
    pub fn work(&self) -> usize {
        self.workers.iter().map(|worker| worker.work).sum()
    }

    /// A flow to sites that may yet give whole clients a better solution. Cheaper ones get more turns.
    pub fn lead(&mut self, turn: u64, best: &Best) -> Option<Shipment> {
        self.leads.pick(turn, best.cutoff).cloned()
    }

    /// Lets every thread search for a while, and offers what they find to `best`.
    pub fn round(&mut self, best: &mut Best, budget: &Budget) {
        let least_bound = self.bound(best);
        let threads = self.workers.len();
        for turn in 0..NODES_PER_ROUND * threads {
            let Some(node) = self.waiting.pop() else {
                break;
            };
            self.bytes -= node.bytes();
            // A thread that is busy with a plunge is served last.
            let first = self.workers.iter().position(|worker| !worker.is_plunging());
            self.workers[(first.unwrap_or(0) + turn) % threads]
                .waiting
                .push(node);
        }

        let cutoff = self.cutoff(best);
        let workers = self.workers.par_iter_mut().with_max_len(1);
        workers.for_each(|worker| worker.search(cutoff, least_bound, WORK_PER_ROUND, budget));

        for worker in &mut self.workers {
            if let Some(found) = worker.best.allocation.take() {
                best.offer(self.problem, &found);
            }
            self.leads.take_from(&mut worker.leads);
            for node in worker.waiting.drain() {
                self.bytes += node.bytes();
                self.waiting.push(node);
            }
        }
        if self
            .waiting
            .peek()
            .is_some_and(|node| self.cutoff(best).rules_out(node.bound))
        {
            self.waiting.clear();
            self.bytes = 0;
        }
    }
}
