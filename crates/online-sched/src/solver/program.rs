//! The dynamic program over the sets of jobs that can run first: its states, dominance rules and bound.
//!
//! A state stands for the beginning of an order, and layer k holds those of k jobs. Call a state *optimal* if
//! some way to go on from it gives an optimal order. The root is optimal, and each rule keeps an optimal state
//! in the next layer if there is one in this:
//!
//! - of the optimal ways to go on, one begins with a job among the [`Program::candidates`] that
//!   [`leaves_room_for_another`] does not rule out;
//! - [`Program::is_better_swapped`] drops only states that are strictly worse than another order;
//! - [`Program::drop_dominated`] drops a state only for one that is at least as good.
//!
//! So the last layer holds an optimal order. Below, job j has processing time p_j, weight w_j and release time
//! r_j, and W is the weight that is left, with the tail's. A delay of d costs all that is left at most W d.
//!
//! The *tail* is the jobs after a window. Its cost is an upper estimate of the change in theirs, so only a
//! search with an empty tail proves a bound.

use std::cell::LazyCell;

use rayon::prelude::*;
use solve_core::Key;

use super::job_set::{JobSet, MOST_JOBS};
use super::order::{self, completion};
use super::tail::Tail;
use super::time_indexed::TimeIndexed;
use crate::Job;

/// Costs that differ by this part of the incumbent's may differ by rounding alone.
pub(super) const TOLERANCE: f64 = 1e-10;
/// The root's last job.
const NO_JOB: u8 = u8::MAX;

#[derive(Clone, Copy)]
pub(super) struct State {
    /// The jobs that have not run.
    left: JobSet,
    /// When the next job can start.
    time: f64,
    /// What the jobs that have run cost.
    cost: f64,
    /// The rewards of the jobs that are left, in the time-indexed bound.
    rewards: f64,
    /// If the state is optimal, the optimum is at least this.
    pub bound: f64,
    parent_time: f64,
    /// The parent's place in its layer.
    pub parent: u32,
    pub last_job: u8,
}

pub(super) struct Program<'a> {
    /// In falling priority, so that the first of a set has its highest ratio w/p.
    jobs: Vec<Job>,
    ratios: Vec<f64>,
    /// Each job's place in the incumbent.
    places: Vec<usize>,
    by_release: Vec<usize>,
    /// For each count, the set of so many jobs that are released first.
    first_released: Vec<JobSet>,
    start: f64,
    tail: Tail,
    time_indexed: Option<&'a TimeIndexed>,
    /// Each job's number there.
    numbers: Vec<u8>,
    /// The incumbent's cost.
    pub cutoff: f64,
}

impl<'a> Program<'a> {
    /// `incumbent` is the order to beat, of 1 to [`MOST_JOBS`] jobs, on a machine that is free at `start`.
    pub fn new(incumbent: &[Job], start: f64, tail: Tail) -> Self {
        let places = order::by_priority(incumbent);
        let jobs: Vec<Job> = order::in_order(incumbent, &places).collect();
        let by_release = order::by_release(&jobs);
        let mut first_released = vec![JobSet::EMPTY];
        for (count, &job) in by_release.iter().enumerate() {
            first_released.push(first_released[count].with(job));
        }
        let run = order::run(incumbent.iter().copied(), start);
        Self {
            time_indexed: None,
            numbers: Vec::new(),
            ratios: jobs.iter().map(|job| job.ratio()).collect(),
            jobs,
            places,
            by_release,
            first_released,
            start,
            tail,
            cutoff: run.cost + tail.cost(run.end),
        }
    }

    /// Adds the time-indexed bound of the same jobs. `numbers` are its own for them, in the incumbent's order.
    pub fn bounded_by(mut self, time_indexed: &'a TimeIndexed, numbers: &[u8]) -> Self {
        self.numbers = self.places.iter().map(|&place| numbers[place]).collect();
        self.time_indexed = Some(time_indexed);
        self
    }

    pub fn job_count(&self) -> usize {
        self.jobs.len()
    }

    pub fn place_in_incumbent(&self, job: u8) -> usize {
        self.places[usize::from(job)]
    }

    /// The state in which no job has run.
    pub fn root(&self) -> State {
        let all = JobSet::all(self.jobs.len());
        State {
            left: all,
            time: self.next_start(all, self.start),
            cost: 0.0,
            rewards: all.members().map(|job| self.reward(job)).sum(),
            bound: f64::NEG_INFINITY,
            parent_time: 0.0,
            parent: 0,
            last_job: NO_JOB,
        }
    }

    /// Adds a child for each job that may run next. `place` is that of `state` in its layer.
    pub fn branch(&self, state: &State, place: u32, children: &mut Vec<State>) {
        let candidates = self.candidates(state);
        let earliest_end = candidates
            .members()
            .map(|job| completion(self.jobs[job], state.time))
            .fold(f64::INFINITY, f64::min);
        let weight_left = LazyCell::new(|| self.weight_with_tail(state.left));
        for number in candidates.members() {
            let job = self.jobs[number];
            if leaves_room_for_another(job, state.time, earliest_end) {
                continue;
            }
            let bound = self.time_indexed_bound(state, number).max(state.bound);
            if bound >= self.cutoff || self.is_better_swapped(state, job, || *weight_left) {
                continue;
            }
            let end = completion(job, state.time);
            let left = state.left.without(number);
            children.push(State {
                left,
                time: self.next_start(left, end),
                cost: state.cost + job.weight * end,
                rewards: state.rewards - self.reward(number),
                bound,
                parent_time: state.time,
                parent: place,
                last_job: number as u8,
            });
        }
    }

    /// The job j of the highest ratio alone if it is released, and otherwise all that are released before some
    /// job can be done. Any other [`leaves_room_for_another`].
    ///
    /// Moving j ahead of the jobs B that run before it saves at least w_j p(B), costs at most p_j w(B), and
    /// delays no later job. And w_j p(B) ≥ p_j w(B), since no ratio in B is above w_j/p_j.
    #[inline]
    fn candidates(&self, state: &State) -> JobSet {
        match self.released(state.left, state.time).first() {
            Some(best) if Some(best) == state.left.first() => JobSet::EMPTY.with(best),
            Some(job) => self.released(state.left, completion(self.jobs[job], state.time)),
            None => JobSet::EMPTY,
        }
    }

    /// Those of `jobs` that are released by `time`.
    #[inline]
    fn released(&self, jobs: JobSet, time: f64) -> JobSet {
        let count = self
            .by_release
            .partition_point(|&job| self.jobs[job].release <= time);
        jobs.intersection(self.first_released[count])
    }

    /// If an optimal order goes on from `state` with `job`, its rest is a path from that start. So
    ///
    /// optimum ≥ the state's cost + Σ μ of the jobs that are left + the least that a path pays from there on.
    #[inline]
    fn time_indexed_bound(&self, state: &State, job: usize) -> f64 {
        let Some(time_indexed) = self.time_indexed else {
            return f64::NEG_INFINITY;
        };
        let start = state.time.max(self.jobs[job].release);
        let last = usize::from(state.last_job);
        let ends_at_start = |&last: &Job| completion(last, state.parent_time) == start;
        let after = self
            .jobs
            .get(last)
            .copied()
            .filter(ends_at_start)
            .map(|_| self.numbers[last]);
        state.cost + state.rewards + time_indexed.paid_from(self.numbers[job], start, after)
    }

    #[inline]
    fn reward(&self, job: usize) -> f64 {
        self.time_indexed
            .map_or(0.0, |bound| bound.reward(self.numbers[job]))
    }

    /// Whether running `job` (j) before the state's last job (i) is strictly better than after it.
    ///
    /// With completion times C as they are and C′ when swapped, the rest is delayed by max(0, C′_i − C_j). So
    /// it is, if w_j (C_j − C′_j) − w_i (C′_i − C_i) − W max(0, C′_i − C_j) > 0.
    #[inline]
    fn is_better_swapped(&self, state: &State, job: Job, weight_left: impl Fn() -> f64) -> bool {
        let Some(&last) = self.jobs.get(usize::from(state.last_job)) else {
            return false;
        };
        let last_end = completion(last, state.parent_time);
        let job_end = completion(job, state.time);
        let swapped_job_end = completion(job, state.parent_time);
        let swapped_last_end = completion(last, swapped_job_end);
        let gain =
            job.weight * (job_end - swapped_job_end) - last.weight * (swapped_last_end - last_end);
        let delay = (swapped_last_end - job_end).max(0.0);
        let least_gain = TOLERANCE * self.cutoff.abs();
        gain > least_gain && (delay == 0.0 || gain - weight_left() * delay > least_gain)
    }

    /// Of two states with the same jobs left, a dominates b if cost_a + W max(0, time_a − time_b) ≤ cost_b:
    /// whatever follows b can follow a, with no more than that delay.
    pub fn drop_dominated(&self, states: &mut Vec<State>) {
        // The parent breaks all ties, so the order does not depend on the threads.
        states.par_sort_unstable_by_key(|state| {
            let time = Key::new(state.time);
            let cost = Key::new(state.cost);
            (state.left, time, cost, state.parent)
        });
        // An earlier state dominates if it is no dearer.
        states.dedup_by(|later, earlier| later.left == earlier.left && later.cost >= earlier.cost);
        // A later state dominates if it is cheaper by what the delay can cost.
        states.reverse();
        states.dedup_by(|earlier, later| {
            earlier.left == later.left && {
                let delay = later.time - earlier.time;
                later.cost + self.weight_with_tail(later.left) * delay <= earlier.cost
            }
        });
    }

    /// The state's cost, with the [LP bound](crate::lp_schedule) of the jobs that are left.
    ///
    /// The LP schedule is never idle while a job waits, so no order ends sooner, or costs the tail less.
    pub fn lower_bound(&self, state: &State) -> f64 {
        let mut remaining = [0.0; MOST_JOBS];
        let mut schedule = SmallLpSchedule {
            now: state.time,
            value: state.cost,
            unfinished: JobSet::EMPTY,
            remaining: &mut remaining,
        };
        for &job in &self.by_release {
            if state.left.contains(job) {
                let release = self.jobs[job].release;
                self.run_until(&mut schedule, release);
                schedule.now = schedule.now.max(release);
                schedule.unfinished.insert(job);
                schedule.remaining[job] = self.jobs[job].processing;
            }
        }
        self.run_until(&mut schedule, f64::INFINITY);
        schedule.value + self.tail.cost(schedule.now)
    }

    /// Runs the best unfinished job until `time`, or until there is none.
    #[inline(always)]
    fn run_until(&self, schedule: &mut SmallLpSchedule<'_>, time: f64) {
        while schedule.now < time
            && let Some(job) = schedule.unfinished.first()
        {
            let ran = schedule.remaining[job].min(time - schedule.now);
            // This piece is the part ran/p of the job, and adds that part of w (its mean time + p/2).
            let completion = schedule.now + (ran + self.jobs[job].processing) / 2.0;
            schedule.value += self.ratios[job] * ran * completion;
            schedule.remaining[job] -= ran;
            if schedule.remaining[job] > 0.0 {
                schedule.now = time;
            } else {
                schedule.now += ran;
                schedule.unfinished.remove(job);
            }
        }
    }

    /// The first time from `time` on at which one of `left` is released.
    fn next_start(&self, left: JobSet, time: f64) -> f64 {
        if self.released(left, time) != JobSet::EMPTY {
            return time;
        }
        let first_released = self.by_release.iter().find(|&&job| left.contains(job));
        first_released.map_or(time, |&job| self.jobs[job].release.max(time))
    }

    /// W, if `left` are left.
    fn weight_with_tail(&self, left: JobSet) -> f64 {
        let weight: f64 = left.members().map(|job| self.jobs[job].weight).sum();
        weight + self.tail.delayed
    }
}

/// An LP schedule under way, with a set for its queue, so that a state's bound allocates nothing.
struct SmallLpSchedule<'a> {
    now: f64,
    value: f64,
    /// The jobs that are released and not done.
    unfinished: JobSet,
    /// The processing time that each of those still needs.
    remaining: &'a mut [f64; MOST_JOBS],
}

/// Whether another job k can be done by the release of `job`: C_k ≤ r_j. Running k first then delays nothing.
///
/// The first test says so. The others keep k from ruling itself out when it is too short to move the clock.
#[inline]
fn leaves_room_for_another(job: Job, time: f64, earliest_end: f64) -> bool {
    job.release >= earliest_end && job.release > time && completion(job, time) > earliest_end
}
