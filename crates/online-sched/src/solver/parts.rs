//! Splits the jobs into parts that are searched and bounded apart.
//!
//! A schedule of all jobs is also a schedule of each part, and its cost is the sum of theirs. So for any
//! partition, optimum ≥ Σ (the optimum of a part alone) ≥ Σ (its bound). The parts' orders, one after another,
//! cost just the sum of their own costs if no part delays the next.
//!
//! Throughout, `jobs` are in order of release.

use solve_core::Budget;

use super::beam;
use super::effort::{Effort, MOST_WITHOUT_WINDOWS};
use super::job_set::MOST_JOBS;
use super::order::{self, completion, in_order};
use super::program::Program;
use super::tail::Tail;
use super::time_indexed::TimeIndexed;
use super::windows::Windows;
use crate::Job;
use crate::lp_schedule::bound_of;

/// A part with a relative gap this small is solved, and is not searched again.
const SOLVED_GAP: f64 = 1e-8;

/// Some jobs in order, and a bound on what they cost with the machine to themselves.
pub(super) struct Part {
    order: Vec<usize>,
    bound: f64,
    /// It is made when a search first needs it.
    time_indexed: Option<TimeIndexed>,
}

impl Part {
    fn new(jobs: &[Job], order: Vec<usize>) -> Self {
        let own_jobs: Vec<Job> = in_order(jobs, &ascending(&order)).collect();
        Self {
            order,
            time_indexed: None,
            bound: bound_of(&own_jobs),
        }
    }

    pub fn improve(&mut self, jobs: &[Job], effort: Effort, budget: &Budget) {
        let is_solved = self.bound >= order::cost(jobs, &self.order) * (1.0 - SOLVED_GAP);
        if is_solved || budget.is_spent() {
            return;
        }
        if self.order.len() > MOST_WITHOUT_WINDOWS {
            self.search_windows(jobs, effort, budget);
        }
        if self.order.len() <= MOST_JOBS {
            self.search_whole(jobs, effort, budget);
        }
    }

    /// The second pass is shifted by half a window, so that jobs can cross the cuts of the first.
    fn search_windows(&mut self, jobs: &[Job], effort: Effort, budget: &Budget) {
        for first_size in [effort.window_size, effort.window_size / 2] {
            let windows = Windows {
                first_size,
                size: effort.window_size,
                beam_width: effort.window_beam,
            };
            windows.improve(jobs, &mut self.order, budget);
        }
    }

    /// Only a search of the whole part can raise its bound.
    fn search_whole(&mut self, jobs: &[Job], effort: Effort, budget: &Budget) {
        let incumbent: Vec<Job> = in_order(jobs, &self.order).collect();
        let mut program = Program::new(&incumbent, 0.0, Tail::default());
        if effort.bound_work > 0 {
            self.raise_time_indexed(jobs, program.cutoff, effort.bound_work, budget);
        }
        if let Some(bound) = &self.time_indexed {
            let numbers = self.order.iter().filter_map(|&job| bound.own_number(job));
            program = program.bounded_by(bound, &numbers.collect::<Vec<_>>());
        }
        let found = beam::search(&program, effort.part_beam, budget);
        self.bound = self.bound.max(found.bound);
        if let Some(places) = found.better {
            self.order = places.into_iter().map(|place| self.order[place]).collect();
        }
    }

    fn raise_time_indexed(&mut self, jobs: &[Job], cost: f64, work: usize, budget: &Budget) {
        if self.time_indexed.is_none() {
            self.time_indexed = TimeIndexed::new(jobs, &ascending(&self.order));
        }
        if let Some(bound) = &mut self.time_indexed {
            bound.raise(cost, work, budget);
        }
    }
}

/// The same jobs in order of release.
fn ascending(order: &[usize]) -> Vec<usize> {
    let mut sorted = order.to_vec();
    sorted.sort_unstable();
    sorted
}

/// Cuts `order` wherever all earlier jobs are done before any later one is released.
pub(super) fn split(jobs: &[Job], order: &[usize]) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut first = 0;
    let mut last_released = 0;
    let mut free_at = 0.0;
    for (place, &job) in order.iter().enumerate() {
        last_released = last_released.max(job);
        free_at = completion(jobs[job], free_at);
        let are_first_released = last_released == place;
        let next_released = jobs.get(place + 1);
        if are_first_released && next_released.is_none_or(|next| next.release >= free_at) {
            parts.push(Part::new(jobs, order[first..=place].to_vec()));
            first = place + 1;
        }
    }
    parts
}

/// Joins each part to the one before it, if that delays it.
pub(super) fn merge_overlapping(jobs: &[Job], parts: Vec<Part>) -> Vec<Part> {
    let mut merged: Vec<Part> = Vec::new();
    let mut free_at = 0.0;
    for part in parts {
        let is_delayed = jobs[part.order[0]].release < free_at;
        free_at = order::run(in_order(jobs, &part.order), free_at).end;
        match merged.last_mut() {
            Some(earlier) if is_delayed => {
                earlier.order.extend(part.order);
                // A schedule of all jobs is one of each part, so bounds add over any partition.
                earlier.bound += part.bound;
                earlier.time_indexed = None;
            }
            _ => merged.push(part),
        }
    }
    merged
}

/// The parts' orders, one after another.
pub(super) fn joined_order(parts: &[Part]) -> Vec<usize> {
    parts.iter().flat_map(|part| &part.order).copied().collect()
}

/// The sum of the parts' bounds, less what rounding can have added in this sum.
pub(super) fn total_bound(parts: &[Part]) -> f64 {
    let sum: f64 = parts.iter().map(|part| part.bound).sum();
    sum * (1.0 - parts.len() as f64 * f64::EPSILON)
}
