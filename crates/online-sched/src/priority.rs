use std::cmp::Reverse;

use solve_core::Key;

use crate::Job;

/// The order of every rule: the greater of two jobs has the higher ratio, or else is shorter, or else
/// arrived first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Priority {
    ratio: Key,
    processing: Reverse<Key>,
    number: Reverse<usize>,
}

impl Priority {
    pub fn new(number: usize, job: Job) -> Self {
        Self {
            ratio: Key::new(job.ratio()),
            processing: Reverse(Key::new(job.processing)),
            number: Reverse(number),
        }
    }

    /// The same order, in which jobs that differ only in their numbers are equal.
    pub fn without_number(self) -> u128 {
        self.ratio.then_falling(self.processing.0)
    }

    pub fn ratio(self) -> f64 {
        self.ratio.value()
    }

    pub fn processing(self) -> f64 {
        self.processing.0.value()
    }

    pub fn number(self) -> usize {
        self.number.0
    }
}
