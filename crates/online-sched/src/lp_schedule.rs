//! The LP schedule, and the lower bound that it gives.
//!
//! Let M_j be the mean of the times at which job j runs. If it runs without a break, it is done at
//! C_j = M_j + p_j/2, so every schedule costs Σ w_j (M_j + p_j/2). Relax the problem by allowing breaks. Then
//!
//! Σ w_j M_j = ∫ t × (the ratio w/p of the job that runs at t) dt,
//!
//! and this is least if the released job of the highest ratio always runs: where a lower ratio, or none, runs
//! while a higher one waits, exchanging equal pieces of the two lowers the integral. That schedule is the LP
//! schedule, and so its Σ w_j (M_j + p_j/2) is at most the cost of every schedule.

use std::collections::VecDeque;

use solve_core::Key;

use crate::priority::Priority;
use crate::queue::Queue;
use crate::{Instance, Job};

/// The part of the value that is given up for each job, so that rounding cannot lift it above the optimum.
const ROUNDING_PER_JOB: f64 = 8.0 * f64::EPSILON;

/// The value of the LP schedule, which always runs the best job released, and breaks off for a better one.
/// No schedule costs less.
///
/// It is Σ w (M + p/2), where M is the mean of the times at which a job runs, and takes O(n log n) time.
///
/// Source: Goemans, "Improved approximation algorithms for scheduling with release dates"; Asano,
/// Kamigahara and Kunori, §3.1.2.
pub fn lp_bound(instance: &Instance) -> f64 {
    bound_of(&instance.in_order_of_release())
}

/// `jobs` must be in order of release.
pub(crate) fn bound_of(jobs: &[Job]) -> f64 {
    let mut schedule = LpSchedule::default();
    for (number, &job) in jobs.iter().enumerate() {
        schedule.release(number, job, None);
    }
    schedule.advance(f64::INFINITY);
    schedule.value * (1.0 - (jobs.len() + 2) as f64 * ROUNDING_PER_JOB)
}

/// What is left of a job, in two lengths. Its next event is its α-point or its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Remainder {
    priority: Priority,
    until_event: Key,
    /// What is left after the α-point, until that is passed.
    after_point: Option<Key>,
}

/// The LP schedule, built as the jobs arrive.
#[derive(Clone, Debug, Default)]
pub(crate) struct LpSchedule {
    now: f64,
    unfinished: Queue<Remainder>,
    /// Σ w p/2 over the jobs released, and the integral up to `now`.
    value: f64,
    /// The jobs in the order in which they passed their α-points.
    pub passed: VecDeque<usize>,
}

impl LpSchedule {
    /// With `alpha`, the job joins [`passed`](Self::passed) when that part of it is done.
    pub fn release(&mut self, number: usize, job: Job, alpha: Option<f64>) {
        self.advance(job.release);
        self.value += job.weight * job.processing / 2.0;
        let until_event = alpha.unwrap_or(1.0) * job.processing;
        let after_point = alpha.map(|_| Key::new(job.processing - until_event));
        self.unfinished.push(Remainder {
            priority: Priority::new(number, job),
            until_event: Key::new(until_event),
            after_point,
        });
    }

    /// When the running job passes its α-point or ends, unless a better one arrives.
    pub fn next_event(&self) -> f64 {
        self.unfinished.peek().map_or(f64::INFINITY, |running| {
            self.now + running.until_event.value()
        })
    }

    /// Runs the schedule up to `time`, before which no job may be released.
    pub fn advance(&mut self, time: f64) {
        while let Some(running) = self.unfinished.peek_mut() {
            let length = running.until_event.value();
            let reaches_event = self.now + length <= time;
            let ran = if reaches_event {
                length
            } else {
                (time - self.now).min(length)
            };
            // The integral of ratio × t, from now to now + ran.
            self.value += running.priority.ratio() * ran * (self.now + ran / 2.0);
            self.now += ran;
            if !reaches_event {
                running.until_event = Key::new(length - ran);
                break;
            }
            if let Some(rest) = running.after_point.take() {
                self.passed.push_back(running.priority.number());
                running.until_event = rest;
            } else {
                self.unfinished.pop();
            }
        }
        self.now = time;
    }
}
