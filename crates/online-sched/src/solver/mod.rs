mod beam;
mod windows;

use rayon::prelude::*;
use solve_core::{Budget, Options};

use self::beam::{Beam, MOST_JOBS, Tail};
use crate::lp_schedule::bound_of;
use crate::rules::{AlphaPoints, DelayedSwpt, OnlineSwpt};
use crate::{Error, Instance, Job, Outcome, Rule, Solution, machine};

/// A beam this wide takes up to a gigabyte.
const WIDEST_BEAM: usize = 1 << 19;
/// A part with more jobs than this is searched in windows too.
const MOST_WITHOUT_WINDOWS: usize = 40;

/// Finds a near-optimal schedule with all jobs known in advance, and a lower bound.
///
/// It starts from the best of several online rules, and splits the jobs where the machine falls idle. A beam
/// search, which is exact once it is wide enough, orders each part, or windows of a long one. Each iteration
/// widens it. The bound is the sum of the parts' bounds.
///
/// **Guarantee.** The outcome's gap. It stops at a proof, or when `options` say so.
///
/// **Cost.** O(n log n) time for the start, and O(n) memory beside the beam. It uses every core.
///
/// ```
/// # use online_sched::{Options, Status, generate::Jobs};
/// let outcome = online_sched::solve(&Jobs::new(25, 0.6).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), online_sched::Error>(())
/// ```
///
/// # Errors
/// None at present: there is a schedule even with no time at all.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let (budget, jobs) = (Budget::start(options), instance.in_order_of_release());
    let cost = |order: &[usize]| run_in_order(order.iter().map(|&job| jobs[job]), 0.0).1;
    let (best, bound) = budget.in_pool(|| {
        let mut best = first_orders(&jobs, &budget)?
            .into_iter()
            .min_by_key(|order| cost(order).to_bits())
            .unwrap_or_default();
        let (mut parts, mut round) = (split(&jobs, &best), 0);
        loop {
            let bound = instance.rounded(
                parts.iter().map(|part| part.bound).sum::<f64>()
                    * (1.0 - parts.len() as f64 * f64::EPSILON),
            );
            budget.report(cost(&best), bound);
            if budget.accepts(cost(&best), bound) || !budget.allows_iteration(round) {
                return Ok::<_, Error>((best, bound));
            }
            parts
                .par_iter_mut()
                .for_each(|part| part.improve(&jobs, round, &budget));
            parts = merge_overlapping(&jobs, parts);
            let order: Vec<usize> = parts
                .iter()
                .flat_map(|part| part.order.iter().copied())
                .collect();
            if cost(&order) < cost(&best) {
                best = order;
            }
            round += 1;
        }
    })?;
    Solution::from_order(instance, best.into_iter().map(|job| instance.arrivals[job]))
        .into_outcome(instance, bound)
}

/// When the last of `jobs` is done and what they cost, if each starts as early as it can from `start` on.
fn run_in_order(jobs: impl IntoIterator<Item = Job>, start: f64) -> (f64, f64) {
    jobs.into_iter().fold((start, 0.0), |(free, cost), job| {
        let end = job.release.max(free) + job.processing;
        (end, cost + job.weight * end)
    })
}

/// The orders of Online-SWPT and, as far as the budget allows, of Delayed-SWPT and of some α-points.
fn first_orders(jobs: &[Job], budget: &Budget) -> Result<Vec<Vec<usize>>, Error> {
    let mut rules: Vec<Box<dyn Rule + Send>> = vec![
        Box::new(OnlineSwpt::default()),
        Box::new(DelayedSwpt::default()),
    ];
    rules.extend(
        [0.25, 0.5, 0.75, 1.0]
            .map(|alpha| Box::new(AlphaPoints::new(move |_, _| alpha)) as Box<dyn Rule + Send>),
    );
    let (starting, order_of) = (budget.part(0.2), |(_, rule)| {
        let mut order = Vec::with_capacity(jobs.len());
        machine::run(jobs, rule, |start| order.push(start.number)).map(|()| order)
    });
    rules
        .into_par_iter()
        .enumerate()
        .filter(|(number, _)| *number == 0 || !starting.is_spent())
        .map(order_of)
        .collect()
}

/// Some jobs in order, and a bound on what they cost with the machine to themselves. Leaving the other jobs
/// out can only help them, so the parts' bounds add up.
struct Part {
    order: Vec<usize>,
    bound: f64,
}

impl Part {
    fn new(jobs: &[Job], order: Vec<usize>) -> Self {
        let mut by_release = order.clone();
        by_release.sort_unstable();
        Self {
            bound: bound_of(&by_release.iter().map(|&job| jobs[job]).collect::<Vec<_>>()),
            order,
        }
    }

    fn run(&self, jobs: &[Job], start: f64) -> (f64, f64) {
        run_in_order(self.order.iter().map(|&job| jobs[job]), start)
    }

    fn improve(&mut self, jobs: &[Job], round: u64, budget: &Budget) {
        if self.bound >= self.run(jobs, 0.0).1 * (1.0 - 1e-8) || budget.is_spent() {
            return;
        }
        let round = round.min(30) as usize;
        if self.order.len() > MOST_WITHOUT_WINDOWS {
            let (size, width) = ((24 + 16 * round).min(MOST_JOBS), 4 << round.min(12));
            for offset in [size, size / 2] {
                windows::improve(jobs, &mut self.order, size, offset, width, budget);
            }
        }
        if self.order.len() <= MOST_JOBS {
            let given: Vec<Job> = self.order.iter().map(|&job| jobs[job]).collect();
            let (found, bound) = Beam::new(&given, 0.0, Tail::default())
                .search((16 << (2 * round.min(10))).min(WIDEST_BEAM), budget);
            self.bound = self.bound.max(bound);
            if let Some(places) = found {
                self.order = places.into_iter().map(|place| self.order[place]).collect();
            }
        }
    }
}

/// Cuts `order` wherever all earlier jobs are done before any later one is released.
fn split(jobs: &[Job], order: &[usize]) -> Vec<Part> {
    let (mut parts, mut first, mut latest, mut free) = (Vec::new(), 0, 0, 0.0);
    for (place, &job) in order.iter().enumerate() {
        (latest, free) = (latest.max(job), run_in_order([jobs[job]], free).0);
        if latest == place && jobs.get(place + 1).is_none_or(|next| next.release >= free) {
            parts.push(Part::new(jobs, order[first..=place].to_vec()));
            first = place + 1;
        }
    }
    parts
}

/// Joins each part that the one before it would now delay.
fn merge_overlapping(jobs: &[Job], parts: Vec<Part>) -> Vec<Part> {
    let (mut merged, mut free) = (Vec::<Part>::new(), 0.0);
    for part in parts {
        let is_delayed = jobs[part.order[0]].release < free;
        free = part.run(jobs, free).0;
        match merged.last_mut().filter(|_| is_delayed) {
            Some(earlier) => {
                earlier.order.extend(part.order);
                earlier.bound += part.bound;
            }
            None => merged.push(part),
        }
    }
    merged
}
