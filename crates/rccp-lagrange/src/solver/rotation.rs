//! Rids a ring of legs that are not listed, by Pósa's rotations. The search's own moves are too short for
//! that where the two ends of such a leg are far apart.

use std::collections::VecDeque;
use std::ops::Range;

use rand::RngExt;
use solve_core::{Budget, Random};

use crate::legs::Legs;

/// How often each missing leg is tried, from its two ends in turn.
const PASSES: u32 = 12;
/// The rotations that one missing leg gets in the first pass. The next few passes each double them.
const FIRST_ROTATIONS: usize = 300;
const MOST_DOUBLINGS: u32 = 4;
/// Random hops that are added to a rotation's score. More make the walk less direct, and less often stuck.
const NOISE: Range<usize> = 1..4;
/// A random stream that no thread of the search has.
const STREAM: u64 = u64::MAX;

pub(super) fn avoid_missing_legs(order: &mut [usize], legs: &Legs, budget: &Budget) {
    let customers = order.len();
    let mut random = budget.random(STREAM);
    let mut ring = Ring::new(order, legs);
    for pass in 0..PASSES {
        let most_rotations = FIRST_ROTATIONS << pass.min(MOST_DOUBLINGS);
        for fixed in 0..customers {
            let loose = ring.beside(fixed, pass % 2 == 0);
            if ring.is_missing(loose, fixed) && !budget.is_spent() {
                ring.walk_toward(fixed, loose, most_rotations, &mut random);
            }
        }
    }
}

/// Without one missing leg, the ring is a path from a fixed end to a loose one. A rotation joins the loose
/// end to `pivot` by a listed leg, and `pivot` lets go of `next_loose`. The least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rotation {
    score: usize,
    pivot: usize,
    next_loose: usize,
}

struct Ring<'a> {
    legs: &'a Legs,
    order: &'a mut [usize],
    places: Vec<usize>,
}

impl<'a> Ring<'a> {
    fn new(order: &'a mut [usize], legs: &'a Legs) -> Self {
        let mut places = vec![0; order.len()];
        for (place, &customer) in order.iter().enumerate() {
            places[customer] = place;
        }
        Self {
            legs,
            order,
            places,
        }
    }

    fn is_missing(&self, from: usize, to: usize) -> bool {
        self.legs.length(from, to) >= self.legs.missing
    }

    fn beside(&self, customer: usize, forward: bool) -> usize {
        let len = self.order.len();
        let offset = if forward { 1 } else { len - 1 };
        self.order[(self.places[customer] + offset) % len]
    }

    /// Rotates until a listed leg joins the loose end to the fixed one. No rotation adds a missing leg.
    fn walk_toward(
        &mut self,
        fixed: usize,
        mut loose: usize,
        most_rotations: usize,
        random: &mut Random,
    ) {
        let mut hops = hops_from(fixed, self.legs, self.order.len());
        for _ in 0..most_rotations {
            if !self.is_missing(loose, fixed) {
                return;
            }
            let forward = self.beside(loose, true) == fixed;
            let Some(rotation) = self.best_rotation(loose, forward, &hops, random) else {
                return;
            };
            if forward {
                self.reverse(fixed, rotation.pivot);
            } else {
                self.reverse(rotation.pivot, fixed);
            }
            loose = rotation.next_loose;
            // A place that the walk has been to looks farther, so that it leaves a dead end.
            hops[loose] += 1;
        }
    }

    /// A rotation that drops another missing leg, or else one whose loose end is few hops from the fixed
    /// end. That lies beside `loose` in the direction `forward`.
    fn best_rotation(
        &self,
        loose: usize,
        forward: bool,
        hops: &[usize],
        random: &mut Random,
    ) -> Option<Rotation> {
        let joined_already = self.beside(loose, !forward);
        let rotation = |pivot: usize| {
            let next_loose = self.beside(pivot, forward);
            let score = if self.is_missing(pivot, next_loose) {
                0
            } else {
                hops[next_loose] + random.random_range(NOISE)
            };
            Rotation {
                score,
                pivot,
                next_loose,
            }
        };
        let neighbours = self
            .legs
            .neighbours(loose)
            .iter()
            .map(|&node| node as usize);
        neighbours
            .filter(|&node| node < self.order.len() && node != joined_already)
            .map(rotation)
            .min()
    }

    /// Reverses the stretch from `first` forward to `last`, or the rest of the ring if that is shorter.
    fn reverse(&mut self, first: usize, last: usize) {
        let len = self.order.len();
        let mut start = self.places[first];
        let mut span = (self.places[last] + len - start) % len + 1;
        if 2 * span > len {
            start += span;
            span = len - span;
        }
        for step in 0..span / 2 {
            let left = (start + step) % len;
            let right = (start + span - 1 - step) % len;
            self.order.swap(left, right);
            self.places[self.order[left]] = left;
            self.places[self.order[right]] = right;
        }
    }
}

/// The fewest listed legs from `start` to each customer, past no depot.
fn hops_from(start: usize, legs: &Legs, customers: usize) -> Vec<usize> {
    let unreached = customers;
    let mut hops = vec![unreached; customers];
    hops[start] = 0;
    let mut queue = VecDeque::from([start]);
    while let Some(customer) = queue.pop_front() {
        for next in legs.neighbours(customer).iter().map(|&next| next as usize) {
            if next < customers && hops[next] == unreached {
                hops[next] = hops[customer] + 1;
                queue.push_back(next);
            }
        }
    }
    hops
}
