//! Which starts can follow one another in an optimal order.
//!
//! - After idle time, a job starts at its release.
//! - If j runs right after i, and was released when i started, the two can swap without delaying any other job. That
//!   saves w_j p_i − w_i p_j, so w_j/p_j ≤ w_i/p_i. A job of a higher ratio must be a *newcomer*, released while i ran.
//! - A newcomer's start may remember i. The job after it is then not i again, and no other order of the three is
//!   cheaper and done as soon.
//!
//! A saving that rounding can hide rules nothing out: the weights 0.1 and 0.3 for the lengths 1 and 3 are a tie.
//!
//! A slot lists its starts in falling priority, so what can follow a start is the end of one such list, and a few
//! *exceptions* before that.

use super::starts::{NONE, Start, Starts};
use crate::Job;
use crate::solver::order::{self, run};
use crate::solver::program::TOLERANCE;

/// The other orders of three jobs.
const REORDERINGS: [[usize; 3]; 5] = [[2, 0, 1], [2, 1, 0], [0, 2, 1], [1, 0, 2], [1, 2, 0]];

pub(super) struct Succession {
    /// In falling priority.
    pub jobs: Vec<Job>,
    by_release: Vec<u8>,
    /// For each job, those of a higher priority that save no more than `noise` by running before it.
    ties: Vec<Vec<u8>>,
    /// A saving up to this may be lost in the rounding of an order's cost.
    noise: f64,
    /// Whether the newcomers' starts remember the job before.
    pub remembers: bool,
}

impl Succession {
    pub fn new(jobs: Vec<Job>, noise: f64) -> Self {
        let by_release = order::by_release(&jobs).into_iter();
        let ties_of = |job: usize| {
            let higher = (0..job).rev();
            let tied = higher.filter(|&other| is_tie(jobs[job], jobs[other], noise));
            tied.map(|other| other as u8).collect()
        };
        Self {
            by_release: by_release.map(|job| job as u8).collect(),
            ties: (0..jobs.len()).map(ties_of).collect(),
            jobs,
            noise,
            remembers: false,
        }
    }

    /// Lets the newcomers' starts remember from now on, and adds those to `starts`.
    pub fn remember(&mut self, starts: &Starts) -> Starts {
        self.remembers = true;
        let clock = starts.clock;
        let mut slots = vec![Vec::new(); clock.horizon + 1];
        for slot in 0..=clock.horizon {
            let time = clock.time(slot);
            for &start in &starts.all[starts.in_slot(slot)] {
                slots[slot].push(start);
                let end_slot = clock.slot(time + self.job(start.job).processing);
                let newcomers = self.newcomers(start.job, time);
                let fitting =
                    newcomers.filter(|&job| starts.find(Start::of(job), end_slot).is_some());
                slots[end_slot].extend(fitting.map(|job| Start {
                    after: start.job,
                    job,
                }));
            }
            slots[slot].sort_unstable();
        }
        Starts::new(clock, |slot| slots[slot].iter().copied())
    }

    /// Adds the exceptions of a `start` in a slot, and returns the node from which on a whole slot can follow it.
    pub fn link(
        &self,
        starts: &Starts,
        start: Start,
        slot: usize,
        exceptions: &mut Vec<u32>,
    ) -> usize {
        let clock = starts.clock;
        let time = clock.time(slot);
        if start == Start::WAIT {
            // The last wait leads to itself.
            let next_slot = (slot + 1).min(clock.horizon);
            let released = self.released_between(time, clock.time(next_slot));
            let nodes = released.filter_map(|job| starts.find(Start::of(job), next_slot));
            exceptions.extend(nodes.map(|node| node as u32));
            return starts.wait(next_slot);
        }

        let end_slot = clock.slot(time + self.job(start.job).processing);
        let node_of =
            |job: u8| Some(starts.find(self.start_after(start.job, time, job), end_slot)? as u32);
        let ties = self.ties[usize::from(start.job)].iter().copied();
        let higher = self.newcomers(start.job, time).chain(ties);
        if start.after == NONE {
            exceptions.extend(higher.filter_map(node_of));
            return starts.first_from(Start::of(start.job + 1), end_slot);
        }

        let plain = starts.first_from(Start::of(0), end_slot)
            ..starts.first_from(Start::of(start.after), end_slot);
        let between = starts.all[plain]
            .iter()
            .map(|other| other.job)
            .filter(|&job| job > start.job);
        let first_time = time - self.job(start.after).processing;
        let possible = higher
            .chain(between)
            .filter(|&job| !self.has_better_order([start.after, start.job, job], first_time));
        exceptions.extend(possible.filter_map(node_of));
        starts.first_from(Start::of(start.after + 1), end_slot)
    }

    /// The start of `job` right after `last`, which started at `last_time`.
    #[inline]
    pub fn start_after(&self, last: u8, last_time: f64, job: u8) -> Start {
        let is_newcomer = job < last && self.job(job).release > last_time;
        if self.remembers && is_newcomer {
            Start { after: last, job }
        } else {
            Start::of(job)
        }
    }

    #[inline]
    pub fn job(&self, job: u8) -> Job {
        self.jobs[usize::from(job)]
    }

    /// The jobs of a higher priority that are released while `job` runs from `time` on.
    fn newcomers(&self, job: u8, time: f64) -> impl Iterator<Item = u8> {
        let released = self.released_between(time, time + self.job(job).processing);
        released.filter(move |&other| other < job)
    }

    /// The jobs that are released after `from`, up to and at `to`.
    fn released_between(&self, from: f64, to: f64) -> impl Iterator<Item = u8> {
        let earlier = self
            .by_release
            .partition_point(|&job| self.job(job).release <= from);
        let later = self.by_release[earlier..].iter().copied();
        later.take_while(move |&job| self.job(job).release <= to)
    }

    /// Whether another order of three jobs that start at `time` is cheaper, and delays no later job.
    fn has_better_order(&self, order: [u8; 3], time: f64) -> bool {
        let jobs = order.map(|job| self.job(job));
        let as_given = run(jobs, time);
        let cutoff = (as_given.cost * (1.0 - TOLERANCE)).min(as_given.cost - self.noise);
        REORDERINGS.iter().any(|places| {
            let other = run(places.map(|place| jobs[place]), time);
            other.end <= as_given.end && other.cost < cutoff
        })
    }
}

/// Whether `later` saves no more than `noise` by swapping with the job right before it.
fn is_tie(earlier: Job, later: Job, noise: f64) -> bool {
    let saving = later.weight * earlier.processing - earlier.weight * later.processing;
    saving <= noise
}
