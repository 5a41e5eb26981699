//! One Lin–Kernighan move.
//!
//! Without one edge the ring is a path, from a loose head to a fixed anchor. A step joins the head to a
//! neighbour and reverses the path up to there. Steps are only noted, and places are worked out through
//! them, so that trying a chain never touches the ring.

use super::Neighbours;
use super::ring::{Excess, Flip, Ring, excess};

/// How many steps are tried at each of the first levels; one after that.
const BREADTH: [usize; 3] = [5, 3, 2];
const MOST_STEPS: usize = 12;
/// How many copies of the root a step looks at.
const MOST_ROOTS: usize = 8;

/// The head joins `joined`, at `place`, which lets go of the next head.
#[derive(Clone, Copy, Default)]
struct Step {
    joined: usize,
    place: usize,
    next_head: usize,
    gain: f64,
}

/// The best few steps, best first.
#[derive(Default)]
struct Shortlist {
    steps: [Step; BREADTH[0]],
    len: usize,
}

impl Shortlist {
    #[inline]
    fn offer(&mut self, step: Step, most: usize) {
        let mut at = self.len.min(most - 1);
        if self.len < most || step.gain > self.steps[at].gain {
            while at > 0 && step.gain > self.steps[at - 1].gain {
                (self.steps[at], at) = (self.steps[at - 1], at - 1);
            }
            (self.steps[at], self.len) = (step, (self.len + 1).min(most));
        }
    }
}

/// What a search for a move is up against.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub excess: Excess,
    /// What a missing stop counts for.
    pub penalty: f64,
    /// How much longer the contracted ring may get, in the hope of removing excess.
    pub slack: f64,
    pub least_gain: f64,
    /// Varies which copies of the root are looked at.
    pub rotation: usize,
}

/// Buffers that outlive one search, and its result.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    /// The lengths of the prefixes that were reversed.
    reversals: Vec<usize>,
    added: Vec<(usize, usize)>,
    best: Vec<usize>,
    pub roots: Vec<usize>,
    /// The flips of the move found, and the excess after them.
    pub flips: Vec<Flip>,
    pub excess: Excess,
    pub work: usize,
}

pub(super) struct Chain<'a> {
    neighbours: &'a Neighbours<'a>,
    ring: &'a Ring,
    scratch: &'a mut Scratch,
    terms: Terms,
    anchor: usize,
    origin: usize,
    forward: bool,
    best_gain: f64,
    /// How many more chains may be checked against the real tours, which takes time for each tour.
    checks_left: usize,
}

impl<'a> Chain<'a> {
    /// Looks for an improving move that removes the edge from `anchor` to its next node, or to its previous.
    pub fn find(
        neighbours: &'a Neighbours<'a>,
        ring: &'a Ring,
        scratch: &'a mut Scratch,
        terms: Terms,
        anchor: usize,
        forward: bool,
    ) -> bool {
        let head = if forward {
            ring.next(anchor)
        } else {
            ring.previous(anchor)
        };
        scratch.best.clear();
        let mut chain = Self {
            neighbours,
            ring,
            scratch,
            terms,
            anchor,
            origin: ring.place(head),
            forward,
            best_gain: terms.least_gain,
            checks_left: 2 + 400 / neighbours.graph.instance.tours(),
        };
        let gain = neighbours.distance(anchor, head);
        chain.extend(head, gain);
        if !chain.has_found() {
            chain.exchange_segments(head, gain);
        }
        chain.scratch.flips.clear();
        for at in 0..chain.scratch.best.len() {
            let len = chain.scratch.best[at];
            chain
                .scratch
                .flips
                .push([anchor, chain.node(0), chain.node(len - 1), chain.node(len)]);
            chain.scratch.reversals.push(len);
        }
        chain.scratch.reversals.clear();
        chain.has_found()
    }

    fn has_found(&self) -> bool {
        !self.scratch.best.is_empty()
    }

    #[inline]
    fn place(&self, node: usize) -> usize {
        let (place, len) = (self.ring.place(node), self.ring.len());
        let start = self.ring.wrap(if self.forward {
            place + len - self.origin
        } else {
            self.origin + len - place
        });
        self.scratch.reversals.iter().fold(start, mirror)
    }

    #[inline]
    fn node(&self, place: usize) -> usize {
        let start = self.scratch.reversals.iter().rev().fold(place, mirror);
        self.ring.at(if self.forward {
            self.origin + start
        } else {
            self.origin + self.ring.len() - start
        })
    }

    /// Calls `visit` with each node that `from` may join for less than `limit`, and the distance.
    #[inline]
    fn for_partners(&self, from: usize, limit: f64, mut visit: impl FnMut(usize, f64)) {
        let Neighbours {
            graph, gateways, ..
        } = self.neighbours;
        if self.neighbours.is_root(from) {
            let near =
                &gateways[..gateways.partition_point(|&gateway| graph.to_root[gateway] < limit)];
            let stride = near.len().div_ceil(3 * MOST_ROOTS).max(1);
            return near
                .iter()
                .skip(self.terms.rotation % stride)
                .step_by(stride)
                .for_each(|&gateway| visit(gateway, graph.to_root[gateway]));
        }
        self.neighbours
            .of(from)
            .iter()
            .take_while(|near| near.1 < limit)
            .for_each(|&(node, distance)| visit(node, distance));
        if graph.to_root[from] < limit {
            let tours = graph.instance.tours();
            (0..tours.min(MOST_ROOTS)).for_each(|copy| {
                visit(
                    graph.customers + (copy + self.terms.rotation) % tours,
                    graph.to_root[from],
                )
            });
        }
    }

    fn was_added(&self, from: usize, to: usize) -> bool {
        self.scratch.added.contains(&(from.min(to), from.max(to)))
    }

    /// `gain` is the length removed so far less that added, with the path still open.
    fn extend(&mut self, head: usize, gain: f64) {
        let (level, mut shortlist) = (self.scratch.added.len(), Shortlist::default());
        let breadth = if self.has_found() {
            1
        } else {
            BREADTH.get(level).copied().unwrap_or(1)
        };
        self.scratch.work += 1;
        self.for_partners(
            head,
            gain + self.terms.slack - self.best_gain,
            |joined, distance| {
                let place = self.place(joined);
                if place >= 2 && joined != self.anchor {
                    let next_head = self.node(place - 1);
                    if !self.was_added(joined, next_head) {
                        shortlist.offer(
                            Step {
                                joined,
                                place,
                                next_head,
                                gain: gain - distance + self.neighbours.distance(joined, next_head),
                            },
                            breadth,
                        );
                    }
                }
            },
        );
        for step in &shortlist.steps[..shortlist.len] {
            self.descend(
                &[step.place],
                &[(head, step.joined)],
                step.next_head,
                step.gain,
            );
            if self.has_found() {
                return;
            }
        }
    }

    /// The head joins a neighbour that lets go of the node after it. That closes a loop, which a second
    /// step opens again: two segments change places, and neither is reversed.
    fn exchange_segments(&mut self, head: usize, gain: f64) {
        let limit = |chain: &Self, gain: f64| gain + chain.terms.slack - chain.best_gain;
        let mut firsts = Shortlist::default();
        self.for_partners(head, limit(self, gain), |joined, distance| {
            let place = self.place(joined);
            if place >= 1 && joined != self.anchor {
                let next_head = self.node(place + 1);
                firsts.offer(
                    Step {
                        joined,
                        place,
                        next_head,
                        gain: gain - distance + self.neighbours.distance(joined, next_head),
                    },
                    BREADTH[0],
                );
            }
        });
        for first in &firsts.steps[..firsts.len] {
            let mut seconds = Shortlist::default();
            self.for_partners(
                first.next_head,
                limit(self, first.gain),
                |joined, distance| {
                    let place = self.place(joined);
                    if place < first.place {
                        let next_head = self.node(place + 1);
                        seconds.offer(
                            Step {
                                joined,
                                place,
                                next_head,
                                gain: first.gain - distance
                                    + self.neighbours.distance(joined, next_head),
                            },
                            BREADTH[1],
                        );
                    }
                },
            );
            for second in &seconds.steps[..seconds.len] {
                let reversals = [
                    second.place + 1,
                    first.place + 1,
                    first.place - second.place,
                ];
                self.descend(
                    &reversals,
                    &[(head, first.joined), (first.next_head, second.joined)],
                    second.next_head,
                    second.gain,
                );
                if self.has_found() {
                    return;
                }
            }
        }
    }

    #[inline]
    fn descend(&mut self, reversals: &[usize], added: &[(usize, usize)], head: usize, gain: f64) {
        let (reversed, level) = (self.scratch.reversals.len(), self.scratch.added.len());
        self.scratch
            .reversals
            .extend(reversals.iter().filter(|&&len| len > 1));
        self.scratch
            .added
            .extend(added.iter().map(|&(from, to)| (from.min(to), from.max(to))));

        self.consider_closing(gain - self.neighbours.distance(head, self.anchor));
        if level < MOST_STEPS && self.checks_left > 0 {
            self.extend(head, gain);
        }
        self.scratch.reversals.truncate(reversed);
        self.scratch.added.truncate(level);
    }

    /// Notes the chain if closing it now is the best move so far, for the real tours.
    #[inline]
    fn consider_closing(&mut self, gain: f64) {
        if gain + self.terms.slack <= self.best_gain || self.checks_left == 0 {
            return;
        }
        self.checks_left -= 1;
        let (mut roots, before) = (std::mem::take(&mut self.scratch.roots), self.terms.excess);
        let after = excess(
            self.neighbours.graph,
            self.ring.len(),
            &mut roots,
            |node| self.place(node),
            |place| self.node(place),
        );
        self.scratch.work += roots.len() / 2;
        self.scratch.roots = roots;
        if let Some(repaired) = before.shortfall.checked_sub(after.shortfall) {
            let gain = gain + (before.detour - after.detour) + self.terms.penalty * repaired as f64;
            if gain > self.best_gain {
                (self.best_gain, self.scratch.excess) = (gain, after);
                self.scratch.best.clone_from(&self.scratch.reversals);
            }
        }
    }
}

/// Where a place goes when the first `len` places are reversed.
#[inline]
fn mirror(place: usize, &len: &usize) -> usize {
    if place < len { len - 1 - place } else { place }
}
