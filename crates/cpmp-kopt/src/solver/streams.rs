//! The random stream of each of the solver's jobs. No two are the same.

pub(super) const FIRST_SOLUTION: u64 = 1;

/// Iterations count from 1.
pub(super) fn rounding(iteration: u64) -> u64 {
    2 * iteration
}

/// The descent from the first solution is that of iteration 0.
pub(super) fn descent(iteration: u64) -> u64 {
    2 * iteration + 3
}

pub(super) fn reaching(attempt: u64) -> u64 {
    u64::MAX - attempt
}
