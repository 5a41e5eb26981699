//! The Lagrangian bound on the rule that each job runs once, for jobs with whole times.
//!
//! Give each job j a reward μ_j. A *path* through the [`network`] runs released jobs in any [`succession`] that
//! an optimal order could have, each as often as it likes, and pays w_j C_j − μ_j for each run. An optimal order is
//! such a path. So if it has the jobs J left at one of its starts,
//!
//! ```text
//! cost of J ≥ Σ_{j ∈ J} μ_j + the least that a path pays from that start on.
//! ```
//!
//! At the beginning that bounds the optimum, and subgradient steps on μ raise it. Later it bounds a state of the
//! dynamic program. A start through which every path is dearer than the incumbent is in no optimal order, and is
//! dropped.
//!
//! The dynamic program keeps just one of the orders that cost the same in floating point. So here *every* order
//! that is optimal but for rounding must stay a path, and no rule may break a tie.
//!
//! Source: Tanaka and Fujikuma, "A dynamic-programming-based exact algorithm for general single-machine
//! scheduling with machine idle time".

mod clock;
mod network;
mod starts;
mod succession;
#[cfg(test)]
mod tests;

use solve_core::{Ascent, Budget};

use self::clock::{Clock, LARGEST_WHOLE};
use self::network::{Network, Paid};
use self::starts::{Start, Starts};
use self::succession::Succession;
use super::order::{self, in_order};
use super::program::TOLERANCE;
use crate::Job;
use crate::lp_schedule::bound_of;

/// A pass over more pairs of a job and a slot takes too long to be repeated a thousand times.
const MOST_STARTS: usize = 8_000_000;
/// The steps between two attempts to drop starts.
const BATCH_STEPS: usize = 25;
/// A batch is slow if it closes less of the gap than this. After so many in a row, a raise takes only one.
const BATCH_PROGRESS: f64 = 0.004;
const MOST_SLOW_BATCHES: u32 = 5;
/// Building the network anew takes as long as ten steps, so it waits until only this part of the nodes is needed.
const SHRINK_AT: f64 = 0.85;

pub(super) struct TimeIndexed {
    /// The numbers of the network's jobs among all.
    numbers: Vec<usize>,
    succession: Succession,
    network: Network,
    ascent: Ascent,
    /// Between two raises, it is that at the best rewards.
    paid: Paid,
    slow_batches: u32,
}

impl TimeIndexed {
    /// For the jobs with these `numbers`, which rise and fit into a set. There is none if their times are not whole,
    /// or too fine.
    pub fn new(jobs: &[Job], numbers: &[usize]) -> Option<Self> {
        let by_release: Vec<Job> = in_order(jobs, numbers).collect();
        let clock =
            Clock::new(&by_release).filter(|clock| clock.horizon <= MOST_STARTS / numbers.len())?;
        let places = order::by_priority(&by_release);

        // The first reward is what a job adds to the LP schedule's bound.
        let lp_bound = bound_of(&by_release);
        let marginal_cost = |&place: &usize| {
            let others = [&by_release[..place], &by_release[place + 1..]].concat();
            (lp_bound - bound_of(&others)).max(0.0)
        };
        let rewards = places.iter().map(marginal_cost).collect();
        let by_priority: Vec<Job> = in_order(&by_release, &places).collect();
        let scales = by_priority.iter().map(|job| job.processing).collect();
        let starts = Starts::every(&by_priority, clock);
        let noise = rounding_noise(&by_priority, clock, lp_bound);
        let succession = Succession::new(by_priority, noise);
        Some(Self {
            numbers: places.iter().map(|&place| numbers[place]).collect(),
            network: Network::new(starts, &succession),
            succession,
            ascent: Ascent::new(rewards, scales),
            paid: Paid::default(),
            slow_batches: 0,
        })
    }

    /// Takes batches of steps, for about this much `work` and while they pay. `incumbent` is the cost of an order.
    pub fn raise(&mut self, incumbent: f64, work: usize, budget: &Budget) {
        let gap = |ascent: &Ascent| incumbent - ascent.best_value();
        let mut done = 0;
        loop {
            let gap_before = gap(&self.ascent);
            done += self.take_steps(incumbent, budget);
            self.drop_dear_starts(incumbent);
            let is_slow = gap(&self.ascent) > (1.0 - BATCH_PROGRESS) * gap_before;
            self.slow_batches = if is_slow { self.slow_batches + 1 } else { 0 };
            if is_slow && !self.succession.remembers {
                self.refine();
            }
            let is_closed = gap(&self.ascent) <= TOLERANCE * incumbent;
            if done >= work
                || self.slow_batches >= MOST_SLOW_BATCHES
                || is_closed
                || budget.is_spent()
            {
                break;
            }
        }
        self.network
            .pay_backward(self.ascent.best(), &mut self.paid);
    }

    /// Rules out more paths. That takes many more links, so it waits until most starts are dropped.
    fn refine(&mut self) {
        let starts = self.succession.remember(&self.network.starts);
        self.network = Network::new(starts, &self.succession);
        self.ascent.restart();
        self.slow_batches = 0;
    }

    /// One batch. Returns its work.
    fn take_steps(&mut self, incumbent: f64, budget: &Budget) -> usize {
        let lowest = vec![0.0; self.numbers.len()];
        // An order's n prices then add up with an error of at most n² ε × incumbent, which is within the tolerance.
        let highest = vec![incumbent; self.numbers.len()];
        for _ in 0..BATCH_STEPS {
            self.evaluate();
            self.ascent.advance(incumbent, &lowest, &highest);
            if budget.is_spent() {
                break;
            }
        }
        BATCH_STEPS * self.network.size()
    }

    /// What the job with this number among all is called here.
    pub fn own_number(&self, number: usize) -> Option<u8> {
        self.numbers
            .iter()
            .position(|&other| other == number)
            .map(|place| place as u8)
    }

    #[inline]
    pub fn reward(&self, job: u8) -> f64 {
        self.ascent.best()[usize::from(job)]
    }

    /// The least that a path pays from this start on, `after` a job that ends at that time. It is infinite if no
    /// optimal order has the start.
    #[inline]
    pub fn paid_from(&self, job: u8, time: f64, after: Option<u8>) -> f64 {
        let start = after.map_or(Start::of(job), |last| {
            let last_time = time - self.succession.job(last).processing;
            self.succession.start_after(last, last_time, job)
        });
        let starts = &self.network.starts;
        let node = starts.find(start, starts.clock.slot(time));
        node.map_or(f64::INFINITY, |node| self.paid.through[node])
    }

    /// Gives the ascent the value at its trial, and for each job 1 less its runs on the cheapest path.
    fn evaluate(&mut self) {
        let rewards = self.ascent.trial();
        self.network.pay_backward(rewards, &mut self.paid);
        let mut subgradient = vec![1.0; rewards.len()];
        for job in self.network.cheapest_path(&self.paid) {
            subgradient[job] -= 1.0;
        }
        let value = rewards.iter().sum::<f64>() + self.paid.onward[0];
        self.ascent.observe(value, &subgradient);
    }

    /// An optimal order with some start costs at least Σ μ + the least that a path through that start pays.
    fn drop_dear_starts(&mut self, incumbent: f64) {
        let rewards = self.ascent.best();
        self.network.pay_backward(rewards, &mut self.paid);
        let before = self.network.pay_forward(rewards);
        let limit = incumbent * (1.0 + TOLERANCE) - rewards.iter().sum::<f64>();
        let paths = before.iter().zip(&self.paid.through);
        let is_needed: Vec<bool> = paths
            .map(|(before, after)| before + after <= limit)
            .collect();
        let needed = is_needed.iter().filter(|&&is_needed| is_needed).count();
        if (needed as f64) < SHRINK_AT * self.network.len() as f64 {
            self.network = Network::new(self.network.starts.filtered(&is_needed), &self.succession);
        }
    }
}

/// A saving up to this may be lost in the rounding of an order's cost.
fn rounding_noise(jobs: &[Job], clock: Clock, lp_bound: f64) -> f64 {
    let total_weight: f64 = jobs.iter().map(|job| job.weight).sum();
    let highest_cost = total_weight * clock.time(clock.horizon);
    let are_whole = jobs.iter().all(|job| job.weight.fract() == 0.0);
    if are_whole && highest_cost < LARGEST_WHOLE {
        0.0
    } else {
        TOLERANCE * lp_bound
    }
}
