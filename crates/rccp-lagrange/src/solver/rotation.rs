//! Rids a ring of legs that are not listed, by Pósa's rotations. The search's own moves are too short for
//! that where the two ends of such a leg are far apart.

use std::collections::VecDeque;

use rand::RngExt;
use solve_core::Budget;

use crate::legs::Legs;

const PASSES: u32 = 12;
/// The rotations that one missing leg gets in the first pass. Each pass doubles them, up to 16 times.
const FIRST_ROTATIONS: usize = 300;

struct Ring<'a> {
    order: &'a mut [usize],
    places: Vec<usize>,
}

impl Ring<'_> {
    fn beside(&self, customer: usize, forward: bool) -> usize {
        self.order[(self.places[customer] + if forward { 1 } else { self.order.len() - 1 })
            % self.order.len()]
    }

    /// Reverses the stretch from `first` forward to `last`, or the rest of the ring if that is shorter.
    fn reverse(&mut self, first: usize, last: usize) {
        let (len, start) = (self.order.len(), self.places[first]);
        let span = (self.places[last] + len - start) % len + 1;
        let (start, span) = if 2 * span > len {
            (start + span, len - span)
        } else {
            (start, span)
        };
        for (left, right) in
            (0..span / 2).map(|step| ((start + step) % len, (start + span - 1 - step) % len))
        {
            self.order.swap(left, right);
            (
                self.places[self.order[left]],
                self.places[self.order[right]],
            ) = (left, right);
        }
    }
}

/// Walks one end of each missing leg toward the other. Each step trades a listed leg for another.
pub(super) fn avoid_missing_legs(order: &mut [usize], legs: &Legs, budget: &Budget) {
    let (customers, mut random) = (order.len(), budget.random(u64::MAX));
    let mut ring = Ring {
        places: vec![0; customers],
        order,
    };
    (0..customers).for_each(|place| ring.places[ring.order[place]] = place);
    let is_missing = |from: usize, to: usize| legs.length(from, to) >= legs.missing;
    for (pass, fixed) in (0..PASSES).flat_map(|pass| (0..customers).map(move |fixed| (pass, fixed)))
    {
        let mut end = ring.beside(fixed, pass % 2 == 0);
        if !is_missing(end, fixed) || budget.is_spent() {
            continue;
        }
        let (mut hops, mut visits) = (hops_from(fixed, legs, customers), 0);
        while is_missing(end, fixed) && visits < FIRST_ROTATIONS << pass.min(4) {
            let forward = ring.beside(end, true) == fixed;
            let pivots = legs.neighbours(end).iter().map(|&pivot| pivot as usize);
            let scored = pivots
                .filter(|&pivot| pivot < customers && pivot != ring.beside(end, !forward))
                .map(|pivot| {
                    let next = ring.beside(pivot, forward);
                    (
                        if is_missing(pivot, next) {
                            0
                        } else {
                            hops[next] + random.random_range(1..4)
                        },
                        pivot,
                        next,
                    )
                });
            let Some((_, pivot, next)) = scored.min() else {
                break;
            };
            if forward {
                ring.reverse(fixed, pivot)
            } else {
                ring.reverse(pivot, fixed)
            }
            // A place that the walk has been to looks farther, so that it leaves a dead end.
            (end, hops[next], visits) = (next, hops[next] + 1, visits + 1);
        }
    }
}

fn hops_from(start: usize, legs: &Legs, customers: usize) -> Vec<usize> {
    let (mut hops, mut queue) = (vec![customers; customers], VecDeque::from([start]));
    hops[start] = 0;
    while let Some(customer) = queue.pop_front() {
        for next in legs.neighbours(customer).iter().map(|&next| next as usize) {
            if hops.get(next) == Some(&customers) {
                hops[next] = hops[customer] + 1;
                queue.push_back(next);
            }
        }
    }
    hops
}
