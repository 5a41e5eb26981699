//! Making moves, and taking them back.

use solve_core::Budget;

use super::relief::Relief;
use super::space::Space;
use super::state::{NO_SITE, State};

/// A change below this part of the first plan's cost may be rounding error.
const TOLERANCE: f64 = 1e-12;

/// An add, a drop or a swap, and the cost that it is expected to save.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Move {
    pub add: Option<usize>,
    pub drop: Option<usize>,
    pub profit: f64,
}

/// One thread's local search.
pub(crate) struct Search<'a> {
    pub(super) state: State<'a>,
    pub(super) budget: &'a Budget,
    /// The flips since the last [`keep`](Self::keep), and the change in cost that they made.
    pub(super) trail: Vec<usize>,
    pub(super) change: f64,
    /// Sites that the descent may not flip.
    pub(super) frozen: Vec<usize>,
    /// A change this small may be rounding error.
    pub(super) tolerance: f64,
    pub(super) relief: Relief,
}

impl<'a> Search<'a> {
    pub fn new(space: &'a Space<'a>, open: &[usize], budget: &'a Budget) -> Self {
        let state = State::new(space, open);
        Self {
            tolerance: TOLERANCE * state.cost(),
            state,
            budget,
            trail: Vec::new(),
            change: 0.0,
            frozen: Vec::new(),
            relief: Relief::new(space.sites()),
        }
    }

    pub fn open_sites(&self) -> &[usize] {
        &self.state.open
    }

    /// For each client, whether its list holds fewer than two open sites.
    pub fn underserved(&self) -> Vec<bool> {
        self.state
            .services
            .iter()
            .map(|service| service.second == NO_SITE)
            .collect()
    }

    pub(super) fn may_flip(&self, site: usize) -> bool {
        !self.frozen.contains(&site) && !self.state.space.must_open(site)
    }

    /// Makes the move if it really saves something: the running gains drift, the change itself does not.
    pub(super) fn try_move(&mut self, candidate: Move) -> bool {
        if candidate.profit <= self.tolerance {
            return false;
        }
        let flips_before = self.trail.len();
        let change_before = self.change;
        let sites = candidate.add.into_iter().chain(candidate.drop);
        let change: f64 = sites.map(|site| self.flip(site)).sum();
        debug_assert!(
            change + candidate.profit <= self.tolerance + self.state.allowed_drift(),
            "{candidate:?} changed the cost by {change}"
        );
        let saves = change < -self.tolerance / 2.0;
        if !saves {
            self.undo_to(flips_before, change_before);
        }
        saves
    }

    /// Opens a closed site or closes an open one, and returns the change in cost.
    pub(super) fn flip(&mut self, site: usize) -> f64 {
        let change = self.state.flip(site);
        self.trail.push(site);
        self.change += change;
        change
    }

    /// Makes the flips so far final.
    pub(super) fn keep(&mut self) {
        self.trail.clear();
        self.change = 0.0;
    }

    /// Takes back all but the first `flips` of the trail, which had changed the cost by `change`.
    pub(super) fn undo_to(&mut self, flips: usize, change: f64) {
        let undone = &mut self.trail[flips..];
        // Opening before closing keeps the scans for second choices short.
        undone.sort_unstable_by_key(|&site| (self.state.is_open(site), site));
        for repeats in undone.chunk_by(|left, right| left == right) {
            // An even number of flips has left the site as it was.
            if repeats.len() % 2 == 1 {
                self.state.flip(repeats[0]);
            }
        }
        self.trail.truncate(flips);
        self.change = change;
        while self.state.pop_stale().is_some() {}
    }
}
