use std::collections::VecDeque;

use solve_core::Budget;

use super::chain::{Chain, Criteria, Scratch};
use super::excess::Excess;
use super::neighbours::Neighbours;
use super::ring::{Flip, Ring};
use crate::contracted::Route;

/// A smaller share of the length may be a rounding error, and counts as no gain.
pub(super) const LEAST_RELATIVE_GAIN: f64 = 1e-11;
/// A descent ends after so many searches for each node. Where distances differ by many powers of ten,
/// rounding can make a circle of moves seem to gain.
const MOST_SEARCHES_PER_NODE: usize = 30;
/// The searches between two looks at the clock.
const SEARCHES_PER_CLOCK_CHECK: usize = 256;
/// The most missing stops that one move is expected to make up. More let more chains pass the gain criterion.
const MOST_REPAIRS_PER_MOVE: usize = 2;

/// One thread's ring, and the descent on it. Between kicks every tour has enough stops.
#[derive(Clone)]
pub(super) struct Walk<'a> {
    pub neighbours: &'a Neighbours<'a>,
    ring: Ring,
    contracted_length: f64,
    excess: Excess,
    /// The flips since the last checkpoint.
    journal: Vec<Flip>,
    /// Nodes whose edges have changed since a move was last sought from them.
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
    scratch: Scratch,
}

/// What an undo needs beside the journal.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    contracted_length: f64,
    pub excess: Excess,
}

impl<'a> Walk<'a> {
    pub fn new(neighbours: &'a Neighbours<'a>, routes: &[Route]) -> Self {
        let ring = Ring::new(neighbours.graph.customers, routes);
        let contracted_length = (0..ring.len())
            .map(|place| neighbours.distance(ring.at(place), ring.at(place + 1)))
            .sum();
        let mut walk = Self {
            neighbours,
            is_queued: vec![false; ring.len()],
            ring,
            contracted_length,
            excess: Excess::default(),
            journal: Vec::new(),
            queue: VecDeque::new(),
            scratch: Scratch::default(),
        };
        walk.measure_excess();
        walk
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The length of the real tours.
    pub fn length(&self) -> f64 {
        self.contracted_length + self.excess.detour
    }

    pub fn has_short_tour(&self) -> bool {
        self.excess.shortfall > 0
    }

    pub fn routes(&self) -> Vec<Route> {
        let graph = self.neighbours.graph;
        let routes = self.ring.routes(graph.customers);
        debug_assert!(
            routes
                .iter()
                .all(|route| route.len() >= graph.instance.min_stops())
        );
        routes
    }

    pub fn journal(&self) -> &[Flip] {
        &self.journal
    }

    /// The steps taken so far.
    pub fn work(&self) -> usize {
        self.scratch.work
    }

    pub fn count_work(&mut self, steps: usize) {
        self.scratch.work += steps;
    }

    /// Flips the ring, and queues the four nodes. The excess is stale until it is measured or set.
    pub fn flip(&mut self, flip: Flip) {
        let [a, b, c, d] = flip;
        // A flip of one node, or of all but one, changes nothing.
        if b == c || a == d {
            return;
        }
        let distance = |from, to| self.neighbours.distance(from, to);
        self.contracted_length +=
            (distance(a, c) - distance(a, b)) + (distance(b, d) - distance(c, d));
        self.ring.flip(flip);
        self.journal.push(flip);
        for node in flip {
            self.enqueue(node);
        }
    }

    pub fn measure_excess(&mut self) {
        self.excess = Excess::measure(
            self.neighbours.graph,
            self.ring.len(),
            &mut self.scratch.root_places,
            |node| self.ring.place(node),
            |place| self.ring.at(place),
        );
    }

    /// Makes another walk's flips as far as they fit this ring, and says whether all did. No node stays queued.
    pub fn replay(&mut self, flips: &[Flip]) -> bool {
        let mut made = 0;
        while made < flips.len() && self.ring.allows(flips[made]) {
            self.flip(flips[made]);
            made += 1;
        }
        self.measure_excess();
        self.clear_queue();
        made == flips.len()
    }

    /// Starts a new journal.
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.journal.clear();
        Checkpoint {
            contracted_length: self.contracted_length,
            excess: self.excess,
        }
    }

    /// Goes back to the last checkpoint.
    pub fn undo(&mut self, checkpoint: Checkpoint) {
        while let Some([a, b, c, d]) = self.journal.pop() {
            self.ring.flip([a, c, b, d]);
        }
        self.contracted_length = checkpoint.contracted_length;
        self.excess = checkpoint.excess;
    }

    /// Seeks moves from every node.
    pub fn descend(&mut self, budget: &Budget) {
        for place in 0..self.ring.len() {
            self.enqueue(self.ring.at(place));
        }
        self.settle(0.0, self.excess.detour, budget);
        self.journal.clear();
    }

    /// Makes moves from the queued nodes until none is left. A detour of `usual_detour` is not worth a longer
    /// ring to remove.
    pub fn settle(&mut self, shortfall_penalty: f64, usual_detour: f64, budget: &Budget) {
        let magnitude = self.length().abs() + self.excess.detour;
        let least_gain = LEAST_RELATIVE_GAIN * magnitude + f64::MIN_POSITIVE;
        let mut searches = 0;
        while let Some(anchor) = self.queue.pop_front() {
            self.is_queued[anchor] = false;
            searches += 1;
            let is_late = searches % SEARCHES_PER_CLOCK_CHECK == 0 && budget.is_spent();
            if is_late || searches > MOST_SEARCHES_PER_NODE * self.ring.len() {
                self.clear_queue();
                return;
            }
            let unusual_detour = (self.excess.detour - usual_detour).max(0.0);
            let repairs = self.excess.shortfall.min(MOST_REPAIRS_PER_MOVE);
            let criteria = Criteria {
                excess: self.excess,
                shortfall_penalty,
                slack: unusual_detour + shortfall_penalty * repairs as f64,
                least_gain,
                offset: self.scratch.work,
            };
            self.improve_at(anchor, criteria);
        }
    }

    /// Makes a move that removes one of the two edges at `anchor`, if it finds one.
    fn improve_at(&mut self, anchor: usize, criteria: Criteria) {
        for forward in [true, false] {
            if Chain::find(
                self.neighbours,
                &self.ring,
                &mut self.scratch,
                criteria,
                anchor,
                forward,
            ) {
                for at in 0..self.scratch.flips.len() {
                    self.flip(self.scratch.flips[at]);
                }
                self.excess = self.scratch.excess;
                return;
            }
        }
    }

    fn enqueue(&mut self, node: usize) {
        if !self.is_queued[node] {
            self.is_queued[node] = true;
            self.queue.push_back(node);
        }
    }

    fn clear_queue(&mut self) {
        for node in self.queue.drain(..) {
            self.is_queued[node] = false;
        }
    }
}
