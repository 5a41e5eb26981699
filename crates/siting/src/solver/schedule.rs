//! How the bound and the proofs share the time with the search: each gets more while it closes the gap.

/// The rest of a bound that has stalled grows by this factor, up to so many rounds.
const REST_GROWTH: u64 = 2;
const LONGEST_REST: u64 = 32;
/// A round of the bound has stalled unless it closes more than this part of the gap.
const BOUND_PROGRESS: f64 = 0.002;
/// The batches of steps that the bound may take in the first round, and how many more in each later one.
const FIRST_BATCHES: u64 = 2;
const MORE_BATCHES: u64 = 3;
/// Another batch follows one that closed more than this part of the gap.
const BATCH_PROGRESS: f64 = 0.05;
/// The same in the first round. The search then has more to gain, so only a gap that is nearly gone holds it up.
const FIRST_BATCH_PROGRESS: f64 = 0.95;

/// A proof's effort grows by this factor if it closed more than this part of the gap, and shrinks otherwise.
const PROOF_PROGRESS: f64 = 0.02;
const EFFORT_GROWTH: f64 = 2.0;

/// How far a lower bound rose, and the gap that it had to the incumbent before.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    rise: f64,
    gap: f64,
}

impl Progress {
    pub fn new(before: f64, after: f64, objective: f64) -> Self {
        Self {
            rise: after - before,
            gap: objective - before,
        }
    }

    /// Where a better incumbent counts as much as a better bound.
    pub fn of_gaps(before: f64, after: f64) -> Self {
        Self {
            rise: before - after,
            gap: before,
        }
    }

    fn closes_more_than(self, part: f64) -> bool {
        self.rise > part * self.gap
    }
}

/// When the Lagrangian bound is raised, and for how long.
pub(super) struct BoundSchedule {
    next_round: u64,
    /// The rounds from one raise to the next.
    rest: u64,
}

impl BoundSchedule {
    pub fn new() -> Self {
        Self {
            next_round: 0,
            rest: 1,
        }
    }

    pub fn is_due(&self, round: u64) -> bool {
        round >= self.next_round
    }

    pub fn most_batches(round: u64) -> u64 {
        FIRST_BATCHES + MORE_BATCHES * round
    }

    pub fn earns_another_batch(round: u64, batch: Progress) -> bool {
        batch.closes_more_than(match round {
            0 => FIRST_BATCH_PROGRESS,
            _ => BATCH_PROGRESS,
        })
    }

    /// A bound that has stopped rising leaves more and more rounds to the search.
    pub fn record(&mut self, round: u64, progress: Progress) {
        self.rest = if progress.closes_more_than(BOUND_PROGRESS) {
            1
        } else {
            (REST_GROWTH * self.rest).min(LONGEST_REST)
        };
        self.next_round = round + self.rest;
    }
}

/// The factor on a proof's work after each search.
pub(super) struct Effort {
    value: f64,
    shrinkage: f64,
    /// Within these limits neither the proof nor the search starves.
    least: f64,
    most: f64,
}

impl Effort {
    pub const OF_TREE: Self = Self {
        value: 1.0,
        shrinkage: 1.5,
        least: 0.3,
        most: 16.0,
    };
    /// Its rounds are much longer.
    pub const OF_CUTTING: Self = Self {
        value: 1.0,
        shrinkage: 2.0,
        least: 0.25,
        most: 8.0,
    };

    pub fn times(&self, usual_work: usize) -> usize {
        (self.value * usual_work as f64) as usize
    }

    pub fn has_grown(&self) -> bool {
        self.value > 1.0
    }

    pub fn record(&mut self, progress: Progress) {
        let value = if progress.closes_more_than(PROOF_PROGRESS) {
            EFFORT_GROWTH * self.value
        } else {
            self.value / self.shrinkage
        };
        self.value = value.clamp(self.least, self.most);
    }
}
