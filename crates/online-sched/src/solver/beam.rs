//! Orders up to 128 jobs by a dynamic program over the sets that can run first.
//!
//! A state is a set, the time at which it is done, and its cost. Layer by layer, states that are dominated or
//! whose bound reaches the cutoff are dropped. If more remain than the width allows, the worst go too, and
//! their bounds limit what is proved. So a narrow beam is a heuristic, and a wide one a proof.

use std::cmp::Reverse;

use rayon::prelude::*;
use solve_core::Budget;

use crate::Job;
use crate::priority::Priority;

type Set = u128;
pub(super) const MOST_JOBS: usize = Set::BITS as usize;
/// A bound within this part of the cutoff counts as reaching it.
const TOLERANCE: f64 = 1e-10;

/// What the jobs after a window pay for the time at which it ends. It never falls as that time grows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tail {
    pub start: f64,
    /// The weight that is delayed if the window ends after `start`.
    pub delayed: f64,
    /// The weight that gains, for up to `slack`, if it ends before.
    pub hastened: f64,
    pub slack: f64,
}

impl Tail {
    fn cost(self, end: f64) -> f64 {
        if end > self.start {
            self.delayed * (end - self.start)
        } else {
            -self.hastened * (self.start - end).min(self.slack)
        }
    }
}

#[derive(Clone, Copy)]
struct State {
    left: Set,
    /// When the next job can start.
    time: f64,
    cost: f64,
    bound: f64,
    /// When the last job could have started.
    time_before: f64,
    parent: u32,
    last: u8,
}

pub(super) struct Beam {
    /// The best first, so that the lowest bit of a set is its best job.
    jobs: Vec<Job>,
    ratios: Vec<f64>,
    /// Each job's place in the caller's order.
    places: Vec<usize>,
    by_release: Vec<usize>,
    start: f64,
    tail: Tail,
    /// The cost of the caller's order.
    cutoff: f64,
}

impl Beam {
    /// `given` is an order to beat, on a machine that is free at `start`.
    pub fn new(given: &[Job], start: f64, tail: Tail) -> Self {
        let mut places: Vec<usize> = (0..given.len()).collect();
        places.sort_by_key(|&place| Reverse(Priority::new(place, given[place])));
        let jobs: Vec<Job> = places.iter().map(|&place| given[place]).collect();
        let mut by_release: Vec<usize> = (0..jobs.len()).collect();
        by_release.sort_by_key(|&job| jobs[job].release.to_bits());
        let (end, cost) = super::run_in_order(given.iter().copied(), start);
        Self {
            ratios: jobs.iter().map(|job| job.ratio()).collect(),
            jobs,
            places,
            by_release,
            start,
            tail,
            cutoff: cost + tail.cost(end),
        }
    }

    /// Returns a better order as places in the given one, if it finds any, and a bound on all orders.
    pub fn search(&self, width: usize, budget: &Budget) -> (Option<Vec<usize>>, f64) {
        let (all, limit) = (
            Set::MAX >> (MOST_JOBS - self.jobs.len()),
            self.cutoff - TOLERANCE * self.cutoff.abs(),
        );
        let mut layer = vec![State {
            left: all,
            time: self.ready(all, self.start),
            cost: 0.0,
            bound: f64::NEG_INFINITY,
            time_before: 0.0,
            parent: 0,
            last: u8::MAX,
        }];
        let (mut history, mut proved) = (Vec::<Vec<(u32, u8)>>::new(), limit);
        for _ in 0..self.jobs.len() {
            // Work in pieces, so that the budget is looked at often even when the beam is very wide.
            let expand = |(piece, states): (usize, &[State])| {
                let mut children = Vec::new();
                if !budget.is_spent() {
                    states
                        .iter()
                        .zip(piece * 256..)
                        .for_each(|(state, number)| {
                            self.branch(state, number as u32, &mut children)
                        });
                }
                children
            };
            let mut next: Vec<State> = layer
                .par_chunks(256)
                .enumerate()
                .flat_map_iter(expand)
                .collect();
            if !budget.is_spent() {
                self.drop_dominated(&mut next);
                next.par_chunks_mut(256)
                    .filter(|_| !budget.is_spent())
                    .for_each(|states| {
                        states
                            .iter_mut()
                            .for_each(|state| state.bound = self.bound(state))
                    });
            }
            if budget.is_spent() {
                return (
                    None,
                    layer.iter().map(|state| state.bound).fold(proved, f64::min)
                        * (1.0 - TOLERANCE),
                );
            }
            next.retain(|state| state.bound < limit);
            if next.len() > width {
                proved = proved.min(
                    next.select_nth_unstable_by(width, |left, right| {
                        left.bound.total_cmp(&right.bound)
                    })
                    .1
                    .bound,
                );
                next.truncate(width);
            }
            history.push(
                next.iter()
                    .map(|state| (state.parent, state.last))
                    .collect(),
            );
            layer = next;
        }
        let best = (0..layer.len())
            .min_by(|&left, &right| layer[left].bound.total_cmp(&layer[right].bound));
        let proved = best.map_or(proved, |best| proved.min(layer[best].bound));
        let order = best.map(|mut state| {
            let mut order = Vec::with_capacity(history.len());
            for layer in history.iter().rev() {
                order.push(self.places[usize::from(layer[state].1)]);
                state = layer[state].0 as usize;
            }
            order.reverse();
            order
        });
        (order, proved * (1.0 - TOLERANCE))
    }

    /// The first time from `time` on at which one of `left` is released.
    fn ready(&self, left: Set, time: f64) -> f64 {
        self.by_release
            .iter()
            .find(|&&job| left >> job & 1 == 1)
            .map_or(time, |&job| self.jobs[job].release.max(time))
    }

    fn branch(&self, state: &State, number: u32, children: &mut Vec<State>) {
        let completion =
            |job: usize, time: f64| self.jobs[job].release.max(time) + self.jobs[job].processing;
        let best = state.left.trailing_zeros() as usize;
        // The best job of all goes next if it is there. No job goes next if another would fit before it.
        let choices = if self.jobs[best].release <= state.time {
            1 << best
        } else {
            state.left
        };
        let earliest_end = members(choices)
            .map(|job| completion(job, state.time))
            .fold(f64::INFINITY, f64::min);
        let weight_left = self.weight(state.left) + self.tail.delayed;
        for job in members(choices) {
            let (
                Job {
                    weight, release, ..
                },
                end,
            ) = (self.jobs[job], completion(job, state.time));
            if release >= earliest_end && release > state.time && end > earliest_end {
                continue;
            }
            if let Some(last) = self.jobs.get(usize::from(state.last)) {
                // Nor does it, if it and the last job are clearly better the other way round.
                let first_end = completion(job, state.time_before);
                let second_end = completion(usize::from(state.last), first_end);
                let gain = weight * (end - first_end)
                    - last.weight
                        * (second_end - completion(usize::from(state.last), state.time_before));
                if gain - weight_left * (second_end - end).max(0.0) > TOLERANCE * self.cutoff.abs()
                {
                    continue;
                }
            }
            let left = state.left ^ 1 << job;
            children.push(State {
                left,
                time: self.ready(left, end),
                cost: state.cost + weight * end,
                time_before: state.time,
                parent: number,
                last: job as u8,
                bound: state.bound,
            });
        }
    }

    fn weight(&self, set: Set) -> f64 {
        members(set).map(|job| self.jobs[job].weight).sum()
    }

    /// Of two states with one set, the later costs the rest at most their weight times the delay.
    fn drop_dominated(&self, states: &mut Vec<State>) {
        states.par_sort_unstable_by_key(|state| {
            (
                state.left,
                state.time.to_bits(),
                state.cost.to_bits(),
                state.parent,
            )
        });
        states.dedup_by(|later, earlier| later.left == earlier.left && later.cost >= earlier.cost);
        states.reverse();
        states.dedup_by(|earlier, later| {
            earlier.left == later.left
                && later.cost
                    + (self.weight(later.left) + self.tail.delayed) * (later.time - earlier.time)
                    <= earlier.cost
        });
    }

    /// The state's cost, with that of the LP schedule of the rest.
    fn bound(&self, state: &State) -> f64 {
        let (mut now, mut total, mut available, mut remaining) =
            (state.time, state.cost, 0 as Set, [0.0; MOST_JOBS]);
        let mut run_until = |time: f64, available: &mut Set, remaining: &mut [f64; MOST_JOBS]| {
            while *available != 0 && now < time {
                let job = available.trailing_zeros() as usize % MOST_JOBS;
                let ran = remaining[job].min(time - now);
                total += self.ratios[job] * ran * (now + (ran + self.jobs[job].processing) / 2.0);
                remaining[job] -= ran;
                if remaining[job] > 0.0 {
                    now = time;
                } else {
                    (now, *available) = (now + ran, *available & (*available - 1));
                }
            }
            now = if time.is_finite() { now.max(time) } else { now };
        };
        for &job in self
            .by_release
            .iter()
            .filter(|&&job| state.left >> job & 1 == 1)
        {
            run_until(self.jobs[job].release, &mut available, &mut remaining);
            (available, remaining[job]) = (available | 1 << job, self.jobs[job].processing);
        }
        run_until(f64::INFINITY, &mut available, &mut remaining);
        total + self.tail.cost(now)
    }
}

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}
