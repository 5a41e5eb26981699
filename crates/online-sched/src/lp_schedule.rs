use std::collections::VecDeque;

use crate::priority::Priority;
use crate::queue::Queue;
use crate::{Instance, Job};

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
    jobs.iter()
        .enumerate()
        .for_each(|(number, &job)| schedule.release(number, job, None));
    schedule.advance(f64::INFINITY);
    schedule.value * (1.0 - 8.0 * (jobs.len() + 2) as f64 * f64::EPSILON)
}

/// What is left of a job, as the bits of two lengths: up to its next event, and after that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Remainder {
    priority: Priority,
    until_event: u64,
    /// Present while that event is the job's α-point.
    after_point: Option<u64>,
}

/// The LP schedule, built as the jobs arrive.
#[derive(Clone, Debug, Default)]
pub(crate) struct LpSchedule {
    now: f64,
    unfinished: Queue<Remainder>,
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
        let after_point = alpha.map(|_| (job.processing - until_event).to_bits());
        self.unfinished.push(Remainder {
            priority: Priority::new(number, job),
            until_event: until_event.to_bits(),
            after_point,
        });
    }

    /// When the running job passes its α-point or ends, unless a better one arrives.
    pub fn next_event(&self) -> f64 {
        self.unfinished.peek().map_or(f64::INFINITY, |running| {
            self.now + f64::from_bits(running.until_event)
        })
    }

    pub fn advance(&mut self, time: f64) {
        while let Some(running) = self.unfinished.peek_mut() {
            let length = f64::from_bits(running.until_event);
            let reaches_event = self.now + length <= time;
            let ran = if reaches_event {
                length
            } else {
                (time - self.now).min(length)
            };
            self.value += running.priority.ratio() * ran * (self.now + ran / 2.0);
            self.now += ran;
            if !reaches_event {
                running.until_event = (length - ran).to_bits();
                break;
            } else if let Some(rest) = running.after_point.take() {
                self.passed.push_back(running.priority.number());
                running.until_event = rest;
            } else {
                self.unfinished.pop();
            }
        }
        self.now = time;
    }
}
