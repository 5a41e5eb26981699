use std::collections::BinaryHeap;

use solve_core::{Budget, Key, Options};

use crate::flow::Flow;
use crate::supply::{critical_nodes, drop_needless};
use crate::{Error, Instance, Outcome};

/// Each pair of a short node and a possible source takes four bytes, and a flow in the first step.
const MOST_PAIRS: usize = 50_000_000;
/// The share of the time for adding sources. The rest is for dropping the needless ones.
const ADDING_SHARE: f64 = 0.9;

/// Starts from the nodes that must be sources, keeps adding the one that removes the most shortfall for its
/// cost, and then drops those that have become needless.
///
/// **Guarantee.** None, but that no source is needless if it finishes.
///
/// **Cost.** Up to n² maximum flows for the first step. A source's use only falls, so few are looked at again.
///
/// ```
/// # use flow_cover::{Options, generate};
/// let (instance, optimum) = generate::knapsack(20, 1)?;
/// assert!(flow_cover::greedy(&instance, &Options::default())?.objective() <= 2.0 * optimum);
/// # Ok::<(), flow_cover::Error>(())
/// ```
///
/// # Errors
/// If too many nodes are short, and too many could help each.
pub fn greedy(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    let mut greedy = Greedy::new(instance);
    let adding = budget.part(ADDING_SHARE);
    let helped = greedy.measure_shortfalls(&adding)?;
    greedy.add_sources(&helped, &adding);

    let critical = critical_nodes(instance, &Budget::unlimited());
    let mut sources = greedy.finish(&critical);
    instance.sort_dearest_first(&mut sources);
    drop_needless(instance, &critical, &sources, &budget).into_outcome(instance, None)
}

struct Greedy<'a> {
    instance: &'a Instance,
    flow: Flow<'a>,
    is_source: Vec<bool>,
    /// How much of its demand each node cannot draw from the sources.
    shortfalls: Vec<f64>,
}

impl<'a> Greedy<'a> {
    fn new(instance: &'a Instance) -> Self {
        Self {
            instance,
            flow: Flow::new(instance),
            is_source: instance.forced_marks(),
            shortfalls: vec![0.0; instance.nodes()],
        }
    }

    /// Also returns, for each node, the short nodes that it could help as a source.
    ///
    /// Only a source on the near side of a node's minimum cut can help it, and that side only shrinks.
    fn measure_shortfalls(&mut self, budget: &Budget) -> Result<Vec<Vec<u32>>, Error> {
        let mut helped = vec![Vec::new(); self.instance.nodes()];
        let mut pairs = 0;
        let others = (0..self.instance.nodes()).filter(|&node| !self.is_source[node]);
        for node in others.take_while(|_| !budget.is_spent()) {
            self.shortfalls[node] = self.flow.shortfall(node, |other| self.is_source[other]);
            if self.shortfalls[node] > 0.0 {
                for &helper in &self.flow.reached {
                    helped[helper].push(node as u32);
                }
                pairs += self.flow.reached.len();
            }
            crate::TooLarge::if_above(
                MOST_PAIRS,
                pairs,
                "pairs of a short node and a possible source",
            )?;
        }
        Ok(helped)
    }

    /// The queue holds each candidate's last known gain for its cost.
    ///
    /// A maximum flow is submodular in its sources, so gain now ≤ last known gain. A candidate whose fresh
    /// value is at least the next in the queue is therefore the best of all.
    fn add_sources(&mut self, helped: &[Vec<u32>], budget: &Budget) {
        let candidates = (0..helped.len()).filter(|&node| !helped[node].is_empty());
        let mut queue: BinaryHeap<(Key, usize)> =
            candidates.map(|node| (Key::ABOVE_ALL, node)).collect();
        while let Some((_, candidate)) = queue.pop()
            && !budget.is_spent()
        {
            let after = self.shortfalls_with(candidate, &helped[candidate]);
            let gains = after
                .iter()
                .map(|&(node, left)| self.shortfalls[node] - left);
            let gain: f64 = gains.sum();
            if gain <= 0.0 {
                continue;
            }
            let gain_for_cost = Key::new(gain / self.instance.cost(candidate));
            if queue.peek().is_some_and(|&(next, _)| next > gain_for_cost) {
                queue.push((gain_for_cost, candidate));
            } else {
                self.is_source[candidate] = true;
                for (node, left) in after {
                    self.shortfalls[node] = left;
                }
            }
        }
    }

    /// Each of `nodes` that is still short, with its shortfall if `candidate` were a source.
    fn shortfalls_with(&mut self, candidate: usize, nodes: &[u32]) -> Vec<(usize, f64)> {
        let supplies = |other: usize| other == candidate || self.is_source[other];
        let mut after = Vec::new();
        for node in nodes.iter().map(|&node| node as usize) {
            if self.shortfalls[node] > 0.0 {
                let left = if node == candidate {
                    0.0
                } else {
                    self.flow.shortfall(node, supplies)
                };
                after.push((node, left));
            }
        }
        after
    }

    /// The sources. If the time ran out, each node that is still short becomes one.
    fn finish(mut self, critical: &[usize]) -> Vec<usize> {
        for &node in critical {
            if !self.is_source[node]
                && self
                    .flow
                    .tops_unserved_set(node, |other| self.is_source[other])
            {
                self.is_source[node] = true;
            }
        }
        (0..self.instance.nodes())
            .filter(|&node| self.is_source[node])
            .collect()
    }
}
