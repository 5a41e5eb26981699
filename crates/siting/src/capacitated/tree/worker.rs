//! One thread's share of the search.

use std::collections::{BinaryHeap, HashSet};

use solve_core::{Budget, Random};

use super::leads::Leads;
use super::node::{Decisions, Node};
use crate::capacitated::best::{Best, Cutoff};
use crate::capacitated::dual::Dual;
use crate::capacitated::problem::Problem;

/// A plunge goes on while its bound is in this lower part of the gap.
const PLUNGE_DEPTH: f64 = 0.6;
/// The steps aim beyond the cutoff by this part of what a node lacks, and at least by the second part of the
/// cutoff. Aimed at the cutoff itself they would only approach it.
const OVERSHOOT: f64 = 0.5;
const LEAST_OVERSHOOT: f64 = 1e-5;
/// Where the cutoff is far, they aim at most this many times as high as the bound.
const HIGHEST_AIM: f64 = 1.2;

/// Where an ascent is to go.
#[derive(Clone, Copy, Debug)]
pub(super) struct Aim {
    /// The value that the steps' lengths follow.
    pub target: f64,
    /// The bound at which to stop.
    pub enough: f64,
}

pub(super) struct Worker<'a> {
    pub problem: Problem<'a>,
    /// The root's problem, which the nodes of sites relax. It may split what the real one does not.
    pub relaxed: Problem<'a>,
    /// The root's.
    pub floors: Vec<f64>,
    pub best: Best,
    pub waiting: BinaryHeap<Node>,
    /// The child that the plunge goes on with.
    next: Option<Node>,
    /// The least bound of a node that could be neither ruled out nor divided.
    pub undecided: f64,
    /// The sets of sites whose flow it has worked out.
    pub tried: HashSet<Vec<usize>>,
    pub leads: Leads,
    pub random: Random,
    pub work: usize,
}

impl<'a> Worker<'a> {
    pub fn new(problem: Problem<'a>, root: &Dual<'a>, random: Random) -> Self {
        Self {
            problem,
            relaxed: root.problem(),
            floors: root.floors().to_vec(),
            best: Best::below(Cutoff::NONE),
            waiting: BinaryHeap::new(),
            next: None,
            undecided: f64::INFINITY,
            tried: HashSet::new(),
            leads: Leads::default(),
            random,
            work: 0,
        }
    }

    pub fn is_plunging(&self) -> bool {
        self.next.is_some()
    }

    /// The least bound of what it keeps between two rounds.
    pub fn bound(&self) -> f64 {
        self.next
            .iter()
            .map(|node| node.bound)
            .fold(self.undecided, f64::min)
    }

    /// Divides nodes until it has done this much `work`. No node of the tree is below `least_bound`.
    pub fn search(&mut self, cutoff: Cutoff, least_bound: f64, work: usize, budget: &Budget) {
        self.best.cutoff = cutoff;
        let end = self.work + work;
        while self.work < end
            && !budget.is_spent()
            && let Some(node) = self.next.take().or_else(|| self.waiting.pop())
        {
            if self.rules_out(node.bound) {
                continue;
            }
            let mut children = match &node.decisions {
                Decisions::Sites(statuses) => self.divide_by_site(&node, statuses, budget),
                Decisions::Clients { open, pairs } => {
                    self.divide_by_client(&node, open, pairs, budget)
                }
            };
            children.retain(|child| !self.rules_out(child.bound));

            let deepest = least_bound + PLUNGE_DEPTH * (self.best.cost() - least_bound);
            let mut children = children.into_iter().peekable();
            self.next = children.next_if(|child| child.bound <= deepest);
            self.waiting.extend(children);
        }
    }

    pub fn rules_out(&self, bound: f64) -> bool {
        self.best.cutoff.rules_out(bound)
    }

    /// What the ascent of a node with this `bound` aims at.
    pub fn aim(&self, bound: f64) -> Aim {
        let enough = self.best.cutoff.threshold();
        let overshoot = (OVERSHOOT * (enough - bound)).max(LEAST_OVERSHOOT * enough);
        let highest = if bound > 0.0 {
            HIGHEST_AIM * bound
        } else {
            f64::INFINITY
        };
        Aim {
            target: (enough + overshoot).min(highest),
            enough,
        }
    }
}
