//! The covering model: the cheapest choice of nodes that meets the [row](super::row) of each deficient set
//! found so far.
//!
//! Every solution meets every row, so the model is a relaxation however few sets it has. Sets that share no
//! node, even through others, form separate [parts](super::part). No part has a node that is forced to be a
//! source, so
//!
//! optimum ≥ the cost of the forced nodes + Σ (the bound of each part).

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use solve_core::Budget;

use super::part::{self, Cover};
use crate::{Error, Instance};

/// The part of the bound that is given up, so that the rounding of our own sums cannot lift it above the
/// optimum. Each part has allowed for HiGHS's tolerances already.
const BOUND_MARGIN: f64 = 1e-9;

pub(super) struct Covering<'a> {
    instance: &'a Instance,
    is_forced: Vec<bool>,
    forced_cost: f64,
    /// Whether every cost is whole. Then the optimum is, and so optimum ≥ ⌈bound⌉.
    is_whole: bool,
    /// Each is in ascending order.
    sets: BTreeSet<Vec<usize>>,
    /// The last cover of each part, which is solved again only when it has changed.
    covers: BTreeMap<PartId, Cover>,
}

/// Parts only grow, so one that has the same lowest node and as many sets as before is the same.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct PartId {
    lowest_node: usize,
    set_count: usize,
}

impl<'a> Covering<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let is_forced = instance.forced_marks();
        let forced = (0..instance.nodes()).filter(|&node| is_forced[node]);
        let forced_cost = forced.map(|node| instance.cost(node)).sum();
        let is_whole = (0..instance.nodes()).all(|node| instance.cost(node).fract() == 0.0);
        Self {
            instance,
            is_forced,
            forced_cost,
            is_whole,
            sets: BTreeSet::new(),
            covers: BTreeMap::new(),
        }
    }

    /// Adds the deficient sets that hold no forced node, and returns whether any is new.
    pub fn add(&mut self, sets: impl Iterator<Item = Vec<usize>>) -> bool {
        let mut has_new = false;
        for mut set in sets {
            if !set.iter().any(|&node| self.is_forced[node]) {
                set.sort_unstable();
                has_new |= self.sets.insert(set);
            }
        }
        has_new
    }

    /// For each node whether it is chosen, and a bound. If the time runs out, some sets may be left uncovered.
    pub fn solve(&mut self, budget: &Budget) -> Result<(Vec<bool>, f64), Error> {
        self.covers = self
            .parts()
            .par_iter()
            .with_max_len(1)
            .map(|sets| self.cover_of(sets, budget))
            .collect::<Result<_, Error>>()?;

        let mut is_chosen = self.is_forced.clone();
        for &node in self.covers.values().flat_map(|cover| &cover.chosen) {
            is_chosen[node] = true;
        }
        Ok((is_chosen, self.bound()))
    }

    /// The sets of each part, in ascending order.
    fn parts(&self) -> Vec<Vec<&[usize]>> {
        let mut linked = UnionFind::new(self.instance.nodes());
        for set in &self.sets {
            for &node in set {
                linked.union(set[0], node);
            }
        }
        let mut parts = BTreeMap::<usize, Vec<&[usize]>>::new();
        for set in &self.sets {
            parts.entry(linked.find_mut(set[0])).or_default().push(set);
        }
        parts.into_values().collect()
    }

    fn cover_of(&self, sets: &[&[usize]], budget: &Budget) -> Result<(PartId, Cover), Error> {
        let id = PartId {
            lowest_node: sets[0][0],
            set_count: sets.len(),
        };
        let cover = match self.covers.get(&id) {
            Some(known) => known.clone(),
            None => part::solve(self.instance, sets, budget)?,
        };
        Ok((id, cover))
    }

    fn bound(&self) -> f64 {
        let of_parts: f64 = self.covers.values().map(|cover| cover.bound).sum();
        let bound = (self.forced_cost + of_parts) * (1.0 - BOUND_MARGIN);
        if self.is_whole { bound.ceil() } else { bound }
    }
}
