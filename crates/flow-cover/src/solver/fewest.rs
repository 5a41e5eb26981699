//! The fewest sources, with as many disjoint deficient sets to prove it.
//!
//! The nodes take turns in ascending order of demand. At a node's turn, the sources are those kept so far and
//! all of higher rank, and it is kept if they cannot meet its demand. So it lies in a deficient set with no
//! other source, then or later.
//!
//! In the end, let S_u be the smallest side of a minimum cut between the source u and the other sources. It is
//! deficient. For two sources u and v,
//!
//! cut(S_u ∖ S_v) + cut(S_v ∖ S_u) ≤ cut(S_u) + cut(S_v),
//!
//! so S_u ∖ S_v is a minimum cut for u too. Since S_u is the smallest, it does not meet S_v. Every solution
//! has a source in each of these disjoint sets, so none has fewer.

use solve_core::Budget;

use crate::flow::{Flow, on_all_threads};
use crate::{Instance, Solution};

/// More batches screen with more of the sources known, and wait for the threads more often.
const BATCHES: usize = 16;
/// A smaller batch is not worth a screening of its own.
const LEAST_BATCH: usize = 8;
/// The turns between looks at the budget. Fewer stop sooner, and read the clock more.
const TURNS_PER_CHECK: usize = 64;

/// Returns the sources and a bound on their number.
pub(super) fn solve(instance: &Instance, budget: &Budget) -> (Solution, f64) {
    let mut flow = Flow::new(instance);
    let mut is_kept = vec![false; instance.nodes()];
    let mut kept = Vec::new();
    let batch_size = (instance.nodes() / BATCHES).max(LEAST_BATCH);
    let mut later_batches = instance.by_demand.as_slice();
    for batch in instance.by_demand.chunks(batch_size) {
        later_batches = &later_batches[batch.len()..];
        let candidates = screen(instance, batch, &is_kept, budget);
        for (place, &node) in candidates.iter().enumerate() {
            if place % TURNS_PER_CHECK == 0 && budget.is_spent() {
                // A full run would keep all that are kept so far, so their number is a bound.
                let sources = [&kept, &candidates[place..], later_batches].concat();
                return (Solution::new(sources), kept.len() as f64);
            }
            if flow.tops_unserved_set(node, |other| is_kept[other]) {
                is_kept[node] = true;
                kept.push(node);
            }
        }
    }
    (certify(instance, &kept, &is_kept), kept.len() as f64)
}

/// The nodes of `batch` that may be short at their turns, in the order of those.
///
/// A node that is served before the batch's own sources are known stays served. That can be asked on all
/// threads, and in the nodes' own order, in which neighbours tend to share the cache.
fn screen(instance: &Instance, batch: &[usize], is_kept: &[bool], budget: &Budget) -> Vec<usize> {
    let mut nodes = batch.to_vec();
    nodes.sort_unstable();
    let may_be_short = on_all_threads(instance, &nodes, |flow, node| {
        budget.is_spent() || flow.tops_unserved_set(node, |other| is_kept[other])
    });
    let mut may_be_short = may_be_short.into_iter();
    nodes.retain(|_| may_be_short.next() == Some(true));
    nodes.sort_unstable_by_key(|&node| instance.ranks[node]);
    nodes
}

/// Gives each source u its set S_u.
fn certify(instance: &Instance, sources: &[usize], is_source: &[bool]) -> Solution {
    let with_sets = on_all_threads(instance, sources, |flow, source| {
        flow.shortfall(source, |other| is_source[other]);
        (source, flow.reached.clone())
    });
    Solution::explained(with_sets).certified()
}
