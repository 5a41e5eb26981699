//! One Lin–Kernighan move.
//!
//! Without one edge the ring is a [`Path`], from a loose head to a fixed anchor. A step joins the head to a
//! neighbour and reverses the path up to there, which makes a new head. After each step, an edge from the
//! head to the anchor would close the ring again.

use std::mem::take;

use super::excess::Excess;
use super::neighbours::Neighbours;
use super::path::Path;
use super::ring::{Flip, Ring};
use super::shortlist::{CAPACITY, Shortlist, Step};

/// How many steps are tried at each of the first levels; one after that.
const BREADTH: [usize; 3] = [CAPACITY, 3, 2];
/// The level at which a chain ends. Deeper chains find more, and each step is slower than the last.
const MOST_STEPS: usize = 12;
/// How many copies of the root a step from a customer looks at, and how many gateways a step from the root.
const MOST_ROOTS: usize = 8;
const MOST_GATEWAYS: usize = 24;
/// Checking a chain against the real tours takes time for each tour. A search for one move gets a few
/// checks, and as many more as look at so many tours in all.
const LEAST_CHECKS: usize = 2;
const CHECKED_TOURS: usize = 400;
/// A check counts as one step of work for so many tours.
const TOURS_PER_STEP: usize = 2;

/// How moves are judged.
#[derive(Clone, Copy)]
pub(super) struct Criteria {
    /// The ring's excess before the move.
    pub excess: Excess,
    /// What a missing stop counts for.
    pub shortfall_penalty: f64,
    /// How much longer the contracted ring may get, in the hope of removing excess.
    pub slack: f64,
    pub least_gain: f64,
    /// Varies which copies of the root, and which gateways, are looked at.
    pub offset: usize,
}

/// Buffers that outlive one search, and its result.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    /// It is lent to the path.
    reversals: Vec<usize>,
    /// The edges that the chain has added, lower end first. It may not remove them again.
    added: Vec<(usize, usize)>,
    /// The reversals of the best move so far.
    best: Vec<usize>,
    pub root_places: Vec<usize>,
    /// The flips of the move found, and the excess after them.
    pub flips: Vec<Flip>,
    pub excess: Excess,
    /// The steps of all searches so far. Work is counted in these, so that a run can be repeated.
    pub work: usize,
}

pub(super) struct Chain<'a> {
    neighbours: &'a Neighbours<'a>,
    path: Path<'a>,
    anchor: usize,
    scratch: &'a mut Scratch,
    criteria: Criteria,
    best_gain: f64,
    checks_left: usize,
}

impl<'a> Chain<'a> {
    /// Looks for an improving move that removes the edge from `anchor` to its next node, or to its previous.
    /// If there is one, it is left in `scratch`.
    pub fn find(
        neighbours: &'a Neighbours<'a>,
        ring: &'a Ring,
        scratch: &'a mut Scratch,
        criteria: Criteria,
        anchor: usize,
        forward: bool,
    ) -> bool {
        scratch.best.clear();
        let mut chain = Self {
            neighbours,
            path: Path::new(ring, anchor, forward, take(&mut scratch.reversals)),
            anchor,
            scratch,
            criteria,
            best_gain: criteria.least_gain,
            checks_left: LEAST_CHECKS + CHECKED_TOURS / neighbours.graph.instance.tours(),
        };
        let head = chain.path.node(0);
        let gain = neighbours.distance(anchor, head);
        chain.extend(head, gain);
        if !chain.has_found() {
            chain.exchange_segments(head, gain);
        }
        chain.write_flips();
        chain.scratch.reversals = take(&mut chain.path.reversals);
        chain.has_found()
    }

    fn has_found(&self) -> bool {
        !self.scratch.best.is_empty()
    }

    /// Turns the best move's reversals of the path into flips of the ring.
    fn write_flips(&mut self) {
        let path = &mut self.path;
        self.scratch.flips.clear();
        for &len in &self.scratch.best {
            let flip = [
                self.anchor,
                path.node(0),
                path.node(len - 1),
                path.node(len),
            ];
            self.scratch.flips.push(flip);
            path.reversals.push(len);
        }
        path.reversals.clear();
    }

    /// Tries the best few steps from `head`, depth first, until one leads to a move. `gain` is the length
    /// removed so far less that added, with the path still open.
    fn extend(&mut self, head: usize, gain: f64) {
        let level = self.scratch.added.len();
        let breadth = if self.has_found() {
            1
        } else {
            BREADTH.get(level).copied().unwrap_or(1)
        };
        self.scratch.work += 1;
        let mut shortlist = Shortlist::default();
        self.for_partners(head, gain, |joined, distance| {
            let place = self.path.place(joined);
            // The node at place 1 is joined to the head already.
            if place >= 2 && joined != self.anchor {
                let next_head = self.path.node(place - 1);
                if !self.was_added(joined, next_head) {
                    shortlist.insert(
                        self.step(joined, place, next_head, gain - distance),
                        breadth,
                    );
                }
            }
        });
        for step in shortlist.steps() {
            self.try_steps(&[step.place], &[(head, step.joined)], step);
            if self.has_found() {
                return;
            }
        }
    }

    /// The head joins a neighbour that lets go of the node after it. That closes a loop, which a second
    /// step opens again: two segments change places, and neither is reversed.
    fn exchange_segments(&mut self, head: usize, gain: f64) {
        let closes_loop = |place| place >= 1 && place + 1 < self.path.len();
        let firsts = self.steps_without_reversal(head, gain, BREADTH[0], closes_loop);
        for first in firsts.steps() {
            let is_in_loop = |place| place < first.place;
            let seconds =
                self.steps_without_reversal(first.next_head, first.gain, BREADTH[1], is_in_loop);
            for second in seconds.steps() {
                // These turn the segments A B into A' B, then B' A, then B A.
                let reversals = [
                    second.place + 1,
                    first.place + 1,
                    first.place - second.place,
                ];
                let added = [(head, first.joined), (first.next_head, second.joined)];
                self.try_steps(&reversals, &added, second);
                if self.has_found() {
                    return;
                }
            }
        }
    }

    /// The best steps from `head` to a node at an `allowed` place, which lets go of the node after it.
    #[inline]
    fn steps_without_reversal(
        &self,
        head: usize,
        gain: f64,
        breadth: usize,
        allowed: impl Fn(usize) -> bool,
    ) -> Shortlist {
        let mut shortlist = Shortlist::default();
        self.for_partners(head, gain, |joined, distance| {
            let place = self.path.place(joined);
            if allowed(place) {
                let next_head = self.path.node(place + 1);
                shortlist.insert(
                    self.step(joined, place, next_head, gain - distance),
                    breadth,
                );
            }
        });
        shortlist
    }

    /// `gain` counts the edge to `joined` as added, and the edge that it lets go of not yet as removed.
    #[inline]
    fn step(&self, joined: usize, place: usize, next_head: usize, gain: f64) -> Step {
        Step {
            joined,
            place,
            next_head,
            gain: gain + self.neighbours.distance(joined, next_head),
        }
    }

    /// Calls `visit` with each candidate that `head` may join, and the distance. By Lin and Kernighan's gain
    /// criterion, what is left of `gain` must still beat the best move.
    #[inline]
    fn for_partners(&self, head: usize, gain: f64, mut visit: impl FnMut(usize, f64)) {
        let Neighbours {
            graph, gateways, ..
        } = self.neighbours;
        let Criteria { slack, offset, .. } = self.criteria;
        let limit = gain + slack - self.best_gain;
        if self.neighbours.is_root(head) {
            let near = gateways.partition_point(|&gateway| graph.to_root[gateway] < limit);
            let stride = near.div_ceil(MOST_GATEWAYS).max(1);
            let sample = gateways[..near]
                .iter()
                .skip(offset % stride)
                .step_by(stride);
            sample.for_each(|&gateway| visit(gateway, graph.to_root[gateway]));
            return;
        }
        let candidates = self.neighbours.of(head).iter();
        for &(customer, distance) in candidates.take_while(|&&(_, distance)| distance < limit) {
            visit(customer, distance);
        }
        if graph.to_root[head] < limit {
            let tours = graph.instance.tours();
            for copy in 0..tours.min(MOST_ROOTS) {
                visit(
                    graph.customers + (copy + offset) % tours,
                    graph.to_root[head],
                );
            }
        }
    }

    fn was_added(&self, from: usize, to: usize) -> bool {
        self.scratch.added.contains(&(from.min(to), from.max(to)))
    }

    /// Takes the steps that end with `last`, looks for moves from there, and takes the steps back.
    #[inline]
    fn try_steps(&mut self, reversals: &[usize], added: &[(usize, usize)], last: &Step) {
        let reversals_before = self.path.reversals.len();
        let level = self.scratch.added.len();
        let added = added.iter().map(|&(from, to)| (from.min(to), from.max(to)));
        self.path
            .reversals
            .extend(reversals.iter().filter(|&&len| len > 1));
        self.scratch.added.extend(added);

        self.consider_closing(last.gain - self.neighbours.distance(last.next_head, self.anchor));
        if level < MOST_STEPS && self.checks_left > 0 {
            self.extend(last.next_head, last.gain);
        }

        self.path.reversals.truncate(reversals_before);
        self.scratch.added.truncate(level);
    }

    /// Notes the chain if closing it here is the best move so far, for the real tours. No move may add to
    /// the shortfall.
    #[inline]
    fn consider_closing(&mut self, contracted_gain: f64) {
        if contracted_gain + self.criteria.slack <= self.best_gain || self.checks_left == 0 {
            return;
        }
        self.checks_left -= 1;
        let before = self.criteria.excess;
        let after = Excess::measure(
            self.neighbours.graph,
            self.path.len(),
            &mut self.scratch.root_places,
            |node| self.path.place(node),
            |place| self.path.node(place),
        );
        self.scratch.work += self.scratch.root_places.len() / TOURS_PER_STEP;
        let Some(repaired) = before.shortfall.checked_sub(after.shortfall) else {
            return;
        };
        let gain = contracted_gain
            + (before.detour - after.detour)
            + self.criteria.shortfall_penalty * repaired as f64;
        if gain > self.best_gain {
            self.best_gain = gain;
            self.scratch.excess = after;
            self.scratch.best.clone_from(&self.path.reversals);
        }
    }
}
