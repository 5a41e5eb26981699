//! Branch and bound on the Lagrangian bound, over the sites that the root has not ruled out.
//!
//! Threads work in rounds. Each dives below some of the nodes with the least bounds, and then they pool
//! their open nodes and their best solution.

mod dive;
mod incumbent;
mod kernels;
mod table;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rayon::prelude::*;
use solve_core::Budget;

use self::dive::Dive;
use self::incumbent::Incumbent;
use self::kernels::Block;
use self::table::Table;
use crate::bound::{Bound, Uncapacitated};
use crate::{Rule, ServiceCosts};

/// The most entries in the root's table.
const MOST_ENTRIES: usize = 4_000_000;
/// Blocks that a thread reads in a round: a few milliseconds' worth.
const ROUND_WORK: usize = 4_000_000;
const NODES_PER_THREAD: usize = 64;
/// Once the open nodes hold this many bytes, the smallest go first, so that their number stops growing.
const MOST_BYTES: usize = 400_000_000;

/// The solutions in which some rows of a table are open, and some are still free.
#[derive(Clone)]
struct Node {
    table: Arc<Table>,
    open: Vec<u32>,
    free: Vec<u32>,
    multipliers: Vec<Block>,
    /// In the table's unit.
    bound: f64,
}

impl Node {
    fn fixed_cost(&self) -> f64 {
        self.table.base
            + self
                .open
                .iter()
                .map(|&row| f64::from(self.table.prices[row as usize]))
                .sum::<f64>()
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.multipliers[..])
            + 4 * self.free.len()
            + 200
            + self.table.bytes() / Arc::strong_count(&self.table)
    }
}

pub(crate) struct Tree<'a> {
    incumbent: Incumbent<'a>,
    nodes: Vec<Node>,
    /// The least bound of what was cut off, in the table's unit.
    discarded: f64,
}

impl<'a> Tree<'a> {
    /// A tree for the solutions that cost less than `cost`. There is none while too many sites are left.
    pub fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        root: &Bound<'a, Uncapacitated<'a>>,
        cost: f64,
        budget: &Budget,
    ) -> Option<Self> {
        let sites: Vec<usize> = (0..)
            .zip(root.promising_sites(cost))
            .filter_map(|(site, is_left)| is_left.then_some(site))
            .collect();
        if sites.len().saturating_mul(costs.clients()) > MOST_ENTRIES
            || !cost.is_normal()
            || !root.multipliers().1.is_finite()
        {
            return None;
        }
        let unit = cost.log2().ceil().exp2();
        let (table, multipliers) = Table::new(costs, rule, &sites, root.multipliers().0, unit);
        let (free, bound) = (
            (0..table.sites.len() as u32).collect(),
            root.multipliers().1 / unit,
        );
        let (gap, is_whole) = (budget.target_gap(), root.has_whole_costs());
        let mut incumbent = Incumbent {
            costs,
            rule,
            unit,
            gap,
            is_whole,
            cost,
            cutoff: 0.0,
            open: None,
        };
        incumbent.lower_to(cost);
        let nodes = vec![Node {
            table: Arc::new(table),
            open: Vec::new(),
            free,
            multipliers,
            bound,
        }];
        Some(Self {
            incumbent,
            nodes,
            discarded: cost / unit,
        })
    }

    /// No solution costs less: the least over the open nodes, and over those that were cut off.
    pub fn bound(&self) -> f64 {
        let least = self
            .nodes
            .iter()
            .map(|node| node.bound)
            .fold(self.discarded, f64::min)
            * self.incumbent.unit;
        if self.incumbent.is_whole {
            least.ceil()
        } else {
            least
        }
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
            // While there are too few nodes to go round, a short round makes more.
            self.round(
                if self.nodes.len() < 2 * budget.threads() {
                    ROUND_WORK / 16
                } else {
                    ROUND_WORK
                },
                budget,
            );
        }
        self.incumbent.open.take()
    }

    fn round(&mut self, quota: usize, budget: &Budget) {
        let is_full = self.nodes.iter().map(Node::bytes).sum::<usize>() > MOST_BYTES;
        let (threads, urgency) = (budget.threads(), |node: &Node| {
            if is_full {
                node.free.len() as f64
            } else {
                node.bound
            }
        });
        let kept = self.nodes.len().saturating_sub(threads * NODES_PER_THREAD);
        let order = |left: &Node, right: &Node| urgency(right).total_cmp(&urgency(left));
        self.nodes.select_nth_unstable_by(kept, order);
        self.nodes[kept..].sort_by(order);

        let mut stacks = vec![Vec::new(); threads];
        self.nodes
            .drain(kept..)
            .enumerate()
            .for_each(|(place, node)| stacks[place % threads].push(node));

        let dive = |stack: &mut Vec<Node>| {
            let mut dive = Dive::new(self.incumbent.clone());
            dive::run(&mut dive, stack, quota, budget);
            dive
        };
        for dive in stacks
            .par_iter_mut()
            .with_max_len(1)
            .map(dive)
            .collect::<Vec<_>>()
        {
            self.discarded = self.discarded.min(dive.discarded);
            if dive.incumbent.cost < self.incumbent.cost {
                self.incumbent = dive.incumbent;
            }
        }
        self.nodes.extend(stacks.into_iter().flatten());
    }
}
