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
//! has a source in each of these disjoint sets, so none has fewer. A source whose own edges are too thin takes the
//! set of itself alone, which lies within S_u.

use solve_core::Budget;

use crate::flow::Flow;
use crate::supply::possibly_short;
use crate::threads::on_all_threads;
use crate::{Instance, Solution};

/// More batches screen with more of the sources known, and wait for the threads more often.
const BATCHES: usize = 16;
/// A smaller batch is not worth a screening of its own.
const LEAST_BATCH: usize = 8;

/// Returns the sources and a bound on their number. Only the `critical` nodes can be short at their turns.
pub(super) fn solve(instance: &Instance, critical: &[usize], budget: &Budget) -> (Solution, f64) {
    let turns = in_turn(instance, critical.to_vec());
    let mut flow = Flow::new(instance);
    let mut is_kept = vec![false; instance.nodes()];
    let mut kept = Vec::new();
    let batch_size = (turns.len() / BATCHES).max(LEAST_BATCH);
    let mut later_batches = turns.as_slice();
    for batch in turns.chunks(batch_size) {
        later_batches = &later_batches[batch.len()..];
        let candidates = screen(instance, batch, &is_kept, budget);
        for (place, &node) in candidates.iter().enumerate() {
            if (place == 0 || flow.is_time_to_look()) && budget.is_spent() {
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
    in_turn(instance, possibly_short(instance, nodes, is_kept, budget))
}

fn in_turn(instance: &Instance, mut nodes: Vec<usize>) -> Vec<usize> {
    nodes.sort_by_cached_key(|&node| instance.ranks[node]);
    nodes
}

/// Gives each source u its set S_u.
fn certify(instance: &Instance, sources: &[usize], is_source: &[bool]) -> Solution {
    let with_sets = on_all_threads(instance, sources, |flow, source| {
        flow.is_short(source, |other| is_source[other]);
        (source, flow.reached.clone())
    });
    Solution::explained(with_sets).certified()
}
