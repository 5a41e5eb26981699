//! Branch and bound on the Lagrangian bound, over the sites that the root has not ruled out.
//!
//! A node opens some sites, closes some and leaves the rest free (`node`). Its costs are a dense table in
//! single precision, rounded down (`table`). Subgradient steps raise its bound (`relaxation`, `subgradient`),
//! reduced costs fix some sites (`fixing`), and it branches on the most fractional one (`dive`).
//!
//! Threads work in rounds. Each dives below some of the nodes with the least bounds, and then they pool
//! their open nodes and their best solution.

mod dive;
mod fixing;
mod kernels;
mod node;
mod relaxation;
mod subgradient;
mod table;
#[cfg(test)]
mod tests;

use rayon::prelude::*;
use solve_core::Budget;

use self::dive::Dive;
use self::node::Node;
use self::table::Table;
use crate::bound::Bound;
use crate::incumbent::Incumbent;
use crate::{Rule, ServiceCosts};

/// The most entries in the root's table. A larger one lets the tree start earlier, on slower nodes.
const MOST_ENTRIES: usize = 4_000_000;
/// Blocks that a thread reads in a round: a few milliseconds' worth.
const ROUND_WORK: usize = 4_000_000;
/// With fewer open nodes for each thread than this, a short round makes more before a thread idles long.
const FEW_NODES_PER_THREAD: usize = 2;
const SHORT_ROUND_WORK: usize = ROUND_WORK / 16;
/// The nodes that a thread is dealt. With too few, it runs out before the round ends.
const NODES_PER_THREAD: usize = 64;
/// Once the open nodes hold this many bytes, the smallest go first, so that their number stops growing.
const MOST_BYTES: usize = 400_000_000;

pub(crate) struct Tree<'a> {
    incumbent: Incumbent<'a>,
    /// The open nodes.
    nodes: Vec<Node>,
    /// The least bound of what was cut off, in the table's unit.
    discarded: f64,
}

impl<'a> Tree<'a> {
    /// A tree for the solutions that cost less than `cost`. There is none while too many sites are left.
    pub fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        root: &Bound<'a>,
        cost: f64,
        budget: &Budget,
    ) -> Option<Self> {
        let is_promising = root.promising_sites(cost);
        let sites: Vec<usize> = (0..costs.sites())
            .filter(|&site| is_promising[site])
            .collect();
        let root_bound = root.unrounded();
        let entries = sites.len().saturating_mul(costs.clients());
        if entries > MOST_ENTRIES || !cost.is_normal() || !root_bound.is_finite() {
            return None;
        }
        // Dividing by a power of two is exact.
        let unit = cost.log2().ceil().exp2();
        let (table, multipliers) = Table::new(costs, rule, &sites, root.multipliers(), unit);
        let gap = budget.target_gap();
        Some(Self {
            incumbent: Incumbent::new(costs, rule, cost, unit, gap, root.has_whole_costs()),
            nodes: vec![Node::root(table, multipliers, root_bound / unit)],
            // A solution that opens a site outside the table costs at least this.
            discarded: cost / unit,
        })
    }

    /// Every solution lies in an open node or in something that was cut off, so
    ///
    /// ```text
    /// optimum ≥ min(least bound of an open node, least bound of what was cut off).
    /// ```
    pub fn bound(&self) -> f64 {
        let open_bounds = self.nodes.iter().map(|node| node.bound);
        let least = open_bounds.fold(self.discarded, f64::min);
        self.incumbent.bound_on_cost(least)
    }

    fn is_finished(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Searches for up to `rounds` rounds, and returns the best solution that it found below `cost`.
    pub fn grow(&mut self, cost: f64, rounds: usize, budget: &Budget) -> Option<Vec<usize>> {
        self.incumbent.lower_to(cost);
        for _ in 0..rounds {
            if self.is_finished() || budget.is_spent() {
                break;
            }
            let quota = if self.nodes.len() < FEW_NODES_PER_THREAD * budget.threads() {
                SHORT_ROUND_WORK
            } else {
                ROUND_WORK
            };
            self.round(quota, budget);
        }
        self.incumbent.open.take()
    }

    fn round(&mut self, quota: usize, budget: &Budget) {
        let mut stacks = self.deal_nodes(budget.threads());
        let dive = |stack: &mut Vec<Node>| {
            let mut dive = Dive::new(self.incumbent.clone());
            dive::run(&mut dive, stack, quota, budget);
            dive
        };
        let dives: Vec<Dive<'a>> = stacks.par_iter_mut().with_max_len(1).map(dive).collect();
        for dive in dives {
            self.discarded = self.discarded.min(dive.discarded);
            if dive.incumbent.cost < self.incumbent.cost {
                self.incumbent = dive.incumbent;
            }
        }
        self.nodes.extend(stacks.into_iter().flatten());
    }

    /// Takes out the most urgent nodes, as a stack for each thread with its most urgent on top.
    fn deal_nodes(&mut self, threads: usize) -> Vec<Vec<Node>> {
        let is_full = self.nodes.iter().map(Node::bytes).sum::<usize>() > MOST_BYTES;
        let urgent_last = |left: &Node, right: &Node| {
            if is_full {
                right.free.len().cmp(&left.free.len())
            } else {
                right.bound.total_cmp(&left.bound)
            }
        };
        let kept = self.nodes.len().saturating_sub(threads * NODES_PER_THREAD);
        self.nodes.select_nth_unstable_by(kept, urgent_last);
        self.nodes[kept..].sort_by(urgent_last);

        let mut stacks = vec![Vec::new(); threads];
        for (place, node) in self.nodes.drain(kept..).enumerate() {
            stacks[place % threads].push(node);
        }
        stacks
    }
}
