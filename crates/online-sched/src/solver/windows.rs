//! Improves a long order by re-ordering runs of consecutive jobs, all at once.

use rayon::prelude::*;
use solve_core::Budget;

use super::beam::{Beam, Tail};
use super::run_in_order;
use crate::Job;

/// Cuts `order` into windows of `size`, the first of which has `offset` jobs, and searches each.
pub(super) fn improve(
    jobs: &[Job],
    order: &mut Vec<usize>,
    size: usize,
    offset: usize,
    width: usize,
    budget: &Budget,
) {
    let mut free_at = vec![0.0];
    order
        .iter()
        .for_each(|&job| free_at.push(run_in_order([jobs[job]], free_at[free_at.len() - 1]).0));
    let mut tails = vec![Tail::default(); order.len() + 1];
    for (place, job) in order.iter().map(|&job| jobs[job]).enumerate().rev() {
        let (start, next) = (job.release.max(free_at[place]), tails[place + 1]);
        // The jobs that can move up together end at the first that starts at its release.
        let (followers, slack) = if next.slack > 0.0 {
            (next.hastened, next.slack)
        } else {
            (0.0, f64::INFINITY)
        };
        tails[place] = Tail {
            start,
            delayed: next.delayed + job.weight,
            hastened: followers + job.weight,
            slack: slack.min(start - job.release),
        };
    }

    let cuts: Vec<usize> = [0]
        .into_iter()
        .chain((offset.max(1)..order.len()).step_by(size))
        .chain([order.len()])
        .collect();
    let search = |cut: &[usize]| {
        let window = &order[cut[0]..cut[1]];
        let given: Vec<Job> = window.iter().map(|&job| jobs[job]).collect();
        let found = (!budget.is_spent())
            .then(|| {
                Beam::new(&given, free_at[cut[0]], tails[cut[1]])
                    .search(width, budget)
                    .0
            })
            .flatten();
        found.map_or_else(
            || window.to_vec(),
            |places| places.into_iter().map(|place| window[place]).collect(),
        )
    };
    let improved: Vec<usize> = cuts.par_windows(2).flat_map_iter(search).collect();
    // Two windows may both count on hastening the same jobs.
    let cost = |order: &[usize]| run_in_order(order.iter().map(|&job| jobs[job]), 0.0).1;
    if cost(&improved) < cost(order) {
        *order = improved;
    }
}
