//! Improves a long order by re-ordering runs of consecutive jobs, all at once.

use rayon::prelude::*;
use solve_core::Budget;

use super::beam;
use super::order::{completion, cost, in_order};
use super::program::Program;
use super::tail::Tail;
use crate::Job;

/// How an order is cut up and searched.
pub(super) struct Windows {
    /// The number of jobs in the first window.
    pub first_size: usize,
    /// The number of jobs in each of the others.
    pub size: usize,
    pub beam_width: usize,
}

impl Windows {
    /// Searches each window of `order`, and keeps the result if the whole is cheaper.
    pub fn improve(&self, jobs: &[Job], order: &mut Vec<usize>, budget: &Budget) {
        let free_at = free_times(jobs, order);
        let tails = tails(jobs, order, &free_at);
        let search = |first: usize, end: usize| {
            let window = &order[first..end];
            if budget.is_spent() {
                return window.to_vec();
            }
            let incumbent: Vec<Job> = in_order(jobs, window).collect();
            let program = Program::new(&incumbent, free_at[first], tails[end]);
            match beam::search(&program, self.beam_width, budget).better {
                Some(places) => places.into_iter().map(|place| window[place]).collect(),
                None => window.to_vec(),
            }
        };
        let improved: Vec<usize> = self
            .cuts(order.len())
            .par_windows(2)
            .flat_map_iter(|cuts| search(cuts[0], cuts[1]))
            .collect();
        // Two windows may both count on hastening the same jobs.
        if cost(jobs, &improved) < cost(jobs, order) {
            *order = improved;
        }
    }

    /// Where each window begins, and where the last ends.
    fn cuts(&self, job_count: usize) -> Vec<usize> {
        let mut cuts = vec![0];
        cuts.extend((self.first_size.max(1)..job_count).step_by(self.size));
        cuts.push(job_count);
        cuts
    }
}

/// For each place in `order`, and its end, when the jobs before it are done.
fn free_times(jobs: &[Job], order: &[usize]) -> Vec<f64> {
    let mut free_at = vec![0.0; order.len() + 1];
    for (place, job) in in_order(jobs, order).enumerate() {
        free_at[place + 1] = completion(job, free_at[place]);
    }
    free_at
}

/// For each place in `order`, and its end, the jobs from there on.
fn tails(jobs: &[Job], order: &[usize], free_at: &[f64]) -> Vec<Tail> {
    let mut tails = vec![Tail::default(); order.len() + 1];
    for (place, &job) in order.iter().enumerate().rev() {
        tails[place] = tails[place + 1].preceded_by(jobs[job], free_at[place]);
    }
    tails
}
