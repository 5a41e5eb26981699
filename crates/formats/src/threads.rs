//! When a reader uses more than one thread.

/// Fewer rows are read before a second thread has woken.
const LEAST_ROWS: usize = 20_000;

/// Whether so many rows are worth sharing out. Outside a pool of threads, nobody has asked for them.
pub(crate) fn shares(rows: usize) -> bool {
    rows >= LEAST_ROWS
        && rayon::current_thread_index().is_some()
        && rayon::current_num_threads() > 1
}
