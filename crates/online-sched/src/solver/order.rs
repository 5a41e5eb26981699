//! An order of the jobs stands for the schedule that starts each as early as it can.

use std::cmp::Reverse;

use crate::Job;
use crate::priority::Priority;

/// What comes of running some jobs.
pub(super) struct Run {
    /// When the last is done.
    pub end: f64,
    pub cost: f64,
}

/// When `job` is done, on a machine that is free at `free_at`.
#[inline]
pub(super) fn completion(job: Job, free_at: f64) -> f64 {
    job.release.max(free_at) + job.processing
}

/// Runs `jobs` in turn, on a machine that is free at `start`.
pub(super) fn run(jobs: impl IntoIterator<Item = Job>, start: f64) -> Run {
    let mut end = start;
    let mut cost = 0.0;
    for job in jobs {
        end = completion(job, end);
        cost += job.weight * end;
    }
    Run { end, cost }
}

/// The jobs that `order` names.
pub(super) fn in_order(jobs: &[Job], order: &[usize]) -> impl Iterator<Item = Job> {
    order.iter().map(|&job| jobs[job])
}

/// What the jobs of `order` cost with the machine to themselves.
pub(super) fn cost(jobs: &[Job], order: &[usize]) -> f64 {
    run(in_order(jobs, order), 0.0).cost
}

/// The places of `jobs` in falling priority.
pub(super) fn by_priority(jobs: &[Job]) -> Vec<usize> {
    let mut places: Vec<usize> = (0..jobs.len()).collect();
    places.sort_by_key(|&place| Reverse(Priority::new(place, jobs[place])));
    places
}

/// The places of `jobs` in order of release, and then as given.
pub(super) fn by_release(jobs: &[Job]) -> Vec<usize> {
    let mut places: Vec<usize> = (0..jobs.len()).collect();
    places.sort_by(|&left, &right| jobs[left].release.total_cmp(&jobs[right].release));
    places
}
