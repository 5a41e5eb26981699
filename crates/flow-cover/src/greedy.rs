use std::collections::BinaryHeap;

use solve_core::{Budget, Options};

use crate::flow::Flow;
use crate::supply::{critical_nodes, drop_needless};
use crate::{Error, Instance, Outcome};

const MOST_PAIRS: usize = 50_000_000;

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
    let (budget, nodes, mut flow) = (
        Budget::start(options),
        0..instance.nodes(),
        Flow::new(instance),
    );
    let adding = budget.part(0.9);
    let mut is_source = instance.forced_marks();
    // Only a source on the near side of a node's minimum cut can help it, and that side only shrinks.
    let (mut shortfalls, mut helps, mut pairs) = (
        vec![0.0; instance.nodes()],
        vec![Vec::<u32>::new(); instance.nodes()],
        0,
    );
    for node in nodes
        .clone()
        .filter(|&node| !is_source[node])
        .take_while(|_| !adding.is_spent())
    {
        shortfalls[node] = flow.shortfall(node, |other| is_source[other]);
        if shortfalls[node] > 0.0 {
            flow.reached
                .iter()
                .for_each(|&helper| helps[helper].push(node as u32));
            pairs += flow.reached.len();
        }
        crate::TooLarge::if_above(
            MOST_PAIRS,
            pairs,
            "pairs of a short node and a possible source",
        )?;
    }

    let mut queue: BinaryHeap<(u64, usize)> = nodes
        .clone()
        .filter(|&node| !helps[node].is_empty())
        .map(|node| (u64::MAX, node))
        .collect();
    while let Some((_, candidate)) = queue.pop().filter(|_| !adding.is_spent()) {
        let short = helps[candidate]
            .iter()
            .map(|&node| node as usize)
            .filter(|&node| shortfalls[node] > 0.0);
        let with_candidate = |node| {
            (
                node,
                if node == candidate {
                    0.0
                } else {
                    flow.shortfall(node, |other| other == candidate || is_source[other])
                },
            )
        };
        let after: Vec<(usize, f64)> = short.map(with_candidate).collect();
        let removed: f64 = after
            .iter()
            .map(|&(node, shortfall)| shortfalls[node] - shortfall)
            .sum();
        let worth = (removed / instance.cost(candidate)).to_bits();
        if removed > 0.0 && queue.peek().is_some_and(|&(next, _)| next > worth) {
            queue.push((worth, candidate));
        } else if removed > 0.0 {
            is_source[candidate] = true;
            after
                .into_iter()
                .for_each(|(node, shortfall)| shortfalls[node] = shortfall);
        }
    }

    // If the time ran out, each node that is still short becomes a source.
    let critical = critical_nodes(instance);
    for &node in &critical {
        is_source[node] = is_source[node] || flow.is_short(node, |other| is_source[other]);
    }
    let mut sources: Vec<usize> = nodes.filter(|&node| is_source[node]).collect();
    sources.sort_by_key(|&source| std::cmp::Reverse(instance.cost(source).to_bits()));
    drop_needless(instance, &critical, &sources, &budget).into_outcome(instance, None)
}
