use crate::Job;

/// The most that the cost of the jobs after a window changes with the time at which it ends. The change is
/// negative if they can start sooner. The default is no jobs.
///
/// The dominance rules rest on one property: for t ≤ u, 0 ≤ cost(u) − cost(t) ≤ `delayed` × (u − t).
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tail {
    /// When the first of the jobs starts at present.
    start: f64,
    /// The weight that is delayed if the window ends after `start`.
    pub delayed: f64,
    /// The weight that gains, for up to `slack`, if it ends before.
    hastened: f64,
    slack: f64,
}

impl Tail {
    /// The tail that has `job` in front, on a machine that is free at `free_at`.
    pub fn preceded_by(self, job: Job, free_at: f64) -> Self {
        let start = job.release.max(free_at);
        let mut tail = Self {
            start,
            delayed: self.delayed + job.weight,
            hastened: job.weight,
            slack: start - job.release,
        };
        // The jobs that can move up together end at the first that starts at its release.
        if self.slack > 0.0 {
            tail.hastened += self.hastened;
            tail.slack = self.slack.min(tail.slack);
        }
        tail
    }

    pub fn cost(self, end: f64) -> f64 {
        if end > self.start {
            self.delayed * (end - self.start)
        } else {
            -self.hastened * (self.start - end).min(self.slack)
        }
    }
}
