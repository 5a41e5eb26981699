//! The random stream of each of the solver's jobs. No two are the same.

pub(super) const FIRST_SOLUTION: u64 = 0;
const STREAMS_PER_ITERATION: u64 = 4;

/// The first dive is that of iteration 0.
pub(super) fn dive(iteration: u64) -> u64 {
    STREAMS_PER_ITERATION * iteration + 1
}

pub(super) fn relocation(iteration: u64) -> u64 {
    dive(iteration) + 1
}

pub(super) fn rounding(iteration: u64) -> u64 {
    dive(iteration) + 2
}

pub(super) fn descent(iteration: u64) -> u64 {
    dive(iteration) + 3
}

pub(super) fn reaching(attempt: u64) -> u64 {
    u64::MAX - attempt
}
