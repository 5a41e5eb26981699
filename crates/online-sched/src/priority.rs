use std::cmp::Reverse;

use crate::Job;

/// The order of every rule: the greater of two jobs has the higher ratio, or else is shorter, or else
/// arrived first. Numbers that are not negative compare as their bits do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Priority(u64, Reverse<u64>, Reverse<usize>);

impl Priority {
    pub fn new(number: usize, job: Job) -> Self {
        Self(
            job.ratio().to_bits(),
            Reverse(job.processing.to_bits()),
            Reverse(number),
        )
    }

    /// The same order, in which jobs that differ only in their numbers are equal.
    pub fn without_number(self) -> u128 {
        u128::from(self.0) << 64 | u128::from(!self.1.0)
    }

    pub fn ratio(self) -> f64 {
        f64::from_bits(self.0)
    }

    pub fn processing(self) -> f64 {
        f64::from_bits(self.1.0)
    }

    pub fn number(self) -> usize {
        self.2.0
    }
}
