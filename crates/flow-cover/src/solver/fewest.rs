use solve_core::Budget;

use super::on_all_threads;
use crate::flow::Flow;
use crate::{Instance, Solution};

const BATCHES: usize = 16;
const LEAST_BATCH: usize = 8;

/// Returns the sources and a bound on their number.
pub(super) fn solve(instance: &Instance, budget: &Budget) -> (Solution, f64) {
    let (mut flow, mut is_kept, mut kept) = (
        Flow::new(instance),
        vec![false; instance.nodes()],
        Vec::new(),
    );
    // At a node's turn, the sources are those kept so far and all of higher rank.
    let len = (instance.nodes() / BATCHES).max(LEAST_BATCH);
    for (turn, batch) in (0..).step_by(len).zip(instance.by_demand.chunks(len)) {
        // A node that is served before the batch's own sources are known stays served. That can be asked on
        // all threads, and in the nodes' own order, in which neighbours tend to share the cache.
        let mut nodes = batch.to_vec();
        nodes.sort_unstable();
        let is_doubtful = |flow: &mut Flow<'_>, node: usize| {
            budget.is_spent() || flow.is_short(node, |other| is_kept[other])
        };
        let mut doubts = on_all_threads(instance, &nodes, is_doubtful).into_iter();
        nodes.retain(|_| doubts.next() == Some(true));
        nodes.sort_unstable_by_key(|&node| instance.ranks[node]);
        for (place, &node) in nodes.iter().enumerate() {
            if place % 64 == 0 && budget.is_spent() {
                let undecided = [
                    &kept,
                    &nodes[place..],
                    &instance.by_demand[turn + batch.len()..],
                ]
                .concat();
                return (Solution::new(undecided), kept.len() as f64);
            } else if flow.is_short(node, |other| is_kept[other]) {
                is_kept[node] = true;
                kept.push(node);
            }
        }
    }
    // Each source's side of its minimum cut from the others: two such sides cannot overlap.
    let explain = |flow: &mut Flow<'_>, source: usize| {
        flow.shortfall(source, |other| is_kept[other]);
        (source, flow.reached.clone())
    };
    (
        Solution::explained(on_all_threads(instance, &kept, explain), true),
        kept.len() as f64,
    )
}
