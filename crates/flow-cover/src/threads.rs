//! Many flows at once.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::Instance;
use crate::flow::Flow;

/// Fewer nodes are not worth a flow of their own on another thread.
const LEAST_PER_THREAD: usize = 64;
/// Each thread gets this many pieces of the nodes, so that none waits long for another.
const PIECES_PER_THREAD: usize = 8;

/// Asks `question` about each node, with one flow for each thread.
pub(crate) fn on_all_threads<T: Send>(
    instance: &Instance,
    nodes: &[usize],
    question: impl Fn(&mut Flow<'_>, usize) -> T + Sync,
) -> Vec<T> {
    let of_piece = |flow: &mut Flow<'_>, piece: &[usize]| {
        piece
            .iter()
            .map(|&node| question(flow, node))
            .collect::<Vec<T>>()
    };
    // Outside a solver's pool, nobody has asked for threads.
    if rayon::current_thread_index().is_none() {
        return of_piece(&mut Flow::new(instance), nodes);
    }
    let flows: Vec<Mutex<Option<Flow<'_>>>> = (0..rayon::current_num_threads())
        .map(|_| Mutex::new(None))
        .collect();
    let on_own_flow = |piece: &[usize]| {
        let own = &flows[rayon::current_thread_index().unwrap_or(0)];
        let mut flow = own.lock().unwrap_or_else(PoisonError::into_inner);
        of_piece(flow.get_or_insert_with(|| Flow::new(instance)), piece)
    };
    let per_piece = nodes.len().div_ceil(PIECES_PER_THREAD * flows.len());
    let pieces = nodes.par_chunks(per_piece.max(LEAST_PER_THREAD));
    pieces.with_max_len(1).flat_map_iter(on_own_flow).collect()
}
