//! One thread's depth-first search below some nodes.
//!
//! All that [`run`] calls is inlined into it, so that it is compiled for each vector instruction set.

use multiversion::multiversion;
use solve_core::Budget;

use super::fixing::fix_rows;
use super::kernels::{Block, total};
use super::node::Node;
use super::relaxation::Relaxed;
use super::subgradient::Subgradient;
use super::table::Row;
use crate::incumbent::Incumbent;
use crate::rule::Completion;

/// Subgradient steps in one ascent. More give fewer nodes, and slower ones.
const STEPS: usize = 20;
/// An ascent that closed this much of the node's gap is repeated, in place of branching.
const WORTH_REPEATING: f64 = 0.7;
/// How the step size shrinks after each trial that fails.
const DECAY: f32 = 0.9;
/// Steps aim past the cutoff by this part of the node's gap, so that they cross it and do not only approach it.
const OVERSHOOT: f64 = 0.2;
/// An estimate in single precision has to pass the cutoff by this much before the ascent trusts it.
const ESTIMATE_MARGIN: f64 = 1e-7;
/// The least weight of one relaxed solution in the rows' openness. More forgets the early ones sooner.
const LEAST_BLEND: f32 = 0.1;
/// A subtree gets a table of its own once this part of the rows is left: a copy, for faster steps.
const SHRINK_AT: f64 = 0.5;

/// The work of copying a block to a smaller table, and of reading one in double precision.
const SHRINK_WORK: usize = 12;
const EXACT_WORK: usize = 4;
/// Beside the rows, a step's work is this many passes over the multipliers.
const PASSES_PER_STEP: usize = 8;
/// The work of a pass beside its blocks.
const PASS_OVERHEAD: usize = 4;

pub(super) struct Dive<'a> {
    pub incumbent: Incumbent<'a>,
    /// The least bound of what was cut off, in the table's unit.
    pub discarded: f64,
    /// Blocks read so far: a measure of effort that does not depend on the machine.
    work: usize,

    subgradient: Subgradient,
    relaxed: Relaxed,
    /// For each row, how often the relaxation has lately opened it: an estimate of its value in the LP.
    openness: Vec<f32>,
    /// Scratch: what each client pays in a solution.
    paid: Vec<Block>,
}

/// Works through `stack`, from its end, until `quota` is reached. The open nodes are left on it.
#[multiversion(targets = "simd")]
pub(super) fn run(dive: &mut Dive<'_>, stack: &mut Vec<Node>, quota: usize, budget: &Budget) {
    while let Some(node) = stack.pop_if(|_| dive.work < quota && !budget.is_spent()) {
        dive.work += 1;
        if let Some(children) = dive.examine(node) {
            stack.extend(children);
        }
    }
}

impl<'a> Dive<'a> {
    pub fn new(incumbent: Incumbent<'a>) -> Self {
        Self {
            incumbent,
            discarded: f64::INFINITY,
            work: 0,
            subgradient: Subgradient::default(),
            relaxed: Relaxed::default(),
            openness: Vec::new(),
            paid: Vec::new(),
        }
    }

    /// Bounds the node and fixes its rows for as long as that pays. Returns its children, the one to visit
    /// first last, unless it is cut off or holds only one solution.
    #[inline(always)]
    fn examine(&mut self, mut node: Node) -> Option<[Node; 2]> {
        let rule = self.incumbent.rule;
        while !self.incumbent.cuts_off(node.bound, &mut self.discarded) {
            if let Some(completion) = node.completion(rule) {
                self.close_leaf(node, completion);
                return None;
            }
            if node.free.len() as f64 <= SHRINK_AT * node.table.rows() as f64 {
                node.shrink_table();
                self.work += SHRINK_WORK * node.free.len() * node.multipliers.len();
            }

            let bound_before = node.bound;
            let free_before = node.free.len();
            self.ascend(&mut node);
            self.bound_and_fix(&mut node);

            let cutoff = self.incumbent.cutoff;
            let is_closing = node.bound - bound_before > WORTH_REPEATING * (cutoff - bound_before);
            let has_halved = 2 * node.free.len() <= free_before;
            let is_undecided = node.bound < cutoff && node.completion(rule).is_none();
            if is_undecided && !is_closing && !has_halved {
                let place = self.most_fractional(&node.free);
                return Some(node.split(place));
            }
        }
        None
    }

    /// A node with one solution is bounded by that solution's true cost.
    #[inline(always)]
    fn close_leaf(&mut self, mut node: Node, completion: Completion) {
        match completion {
            Completion::CloseAll => {}
            Completion::OpenAll => node.open.append(&mut node.free),
        }
        let cost = self
            .incumbent
            .consider(node.table.open_sites_with(&node.open));
        self.discarded = self.discarded.min(cost);
    }

    /// The place in `free` of the first row whose openness is closest to one half.
    #[inline(always)]
    fn most_fractional(&self, free: &[Row]) -> usize {
        let distance = |place: usize| (self.openness[free[place] as usize] - 0.5).abs();
        (0..free.len())
            .min_by(|&left, &right| distance(left).total_cmp(&distance(right)))
            .unwrap_or(0)
    }

    /// Looks for better multipliers, from the node's own. The node keeps the best, within their caps.
    #[inline(always)]
    fn ascend(&mut self, node: &mut Node) {
        self.subgradient.start(node);
        node.multipliers.clone_from(&self.subgradient.trial);
        self.relaxed.resize(node.table.rows());
        self.openness.clear();
        self.openness.resize(node.table.rows(), 0.0);

        let vacancies = node.vacancies(self.incumbent.rule);
        let fixed_cost = node.fixed_cost();
        let mut best_value = f64::NEG_INFINITY;
        let mut step_size = 1.0;
        for step in 0..STEPS {
            let trial = &self.subgradient.trial;
            let value = self.relaxed.estimate(node, vacancies, fixed_cost, trial);
            // A chosen row is read twice more: for the subgradient, and as part of a solution.
            let passes = node.free.len() + 2 * self.relaxed.chosen.len() + PASSES_PER_STEP;
            self.work += passes * (trial.len() + PASS_OVERHEAD);
            self.update_openness(step);

            if value > best_value {
                best_value = value;
                node.multipliers.clone_from(&self.subgradient.trial);
                self.try_relaxed_solution(node, fixed_cost);
            } else {
                step_size *= DECAY;
            }

            let cutoff = self.incumbent.cutoff;
            if best_value - cutoff > ESTIMATE_MARGIN {
                break;
            }
            let target = cutoff + OVERSHOOT * (cutoff - node.bound) + 2.0 * ESTIMATE_MARGIN;
            let rise = step_size * (target - value) as f32;
            self.subgradient
                .advance(&node.table, &self.relaxed.chosen, rise);
        }
    }

    /// Averages in the relaxed solution of this `step`: evenly at first, then favouring the latest.
    #[inline(always)]
    fn update_openness(&mut self, step: usize) {
        let blend = LEAST_BLEND.max(1.0 / (step + 1) as f32);
        for share in &mut self.openness {
            *share *= 1.0 - blend;
        }
        for &row in &self.relaxed.chosen {
            self.openness[row as usize] += blend;
        }
    }

    /// The relaxation's rows are a solution too. Its true cost is worked out only if the table's is low enough.
    #[inline(always)]
    fn try_relaxed_solution(&mut self, node: &Node, fixed_cost: f64) {
        let table = &*node.table;
        let chosen = &self.relaxed.chosen[..];
        table.cheapest(chosen, &self.subgradient.caps, &mut self.paid);
        let prices: f32 = chosen.iter().map(|&row| table.price(row)).sum();
        let cost_in_table = fixed_cost + f64::from(prices + total(&self.paid));
        if cost_in_table < self.incumbent.cutoff {
            let rows = [&node.open[..], chosen].concat();
            self.incumbent.consider(table.open_sites_with(&rows));
        }
    }

    /// Proves the bound of the node's multipliers, and fixes the rows whose other choice it rules out.
    #[inline(always)]
    fn bound_and_fix(&mut self, node: &mut Node) {
        let vacancies = node.vacancies(self.incumbent.rule);
        let bound = self.relaxed.proven_bound(node, vacancies);
        self.work += EXACT_WORK * node.free.len() * node.multipliers.len();
        // The inherited bound may be higher, but these reduced costs add only to their own.
        node.bound = node.bound.max(bound);
        let discards = |bound: f64| self.incumbent.cuts_off(bound, &mut self.discarded);
        fix_rows(node, vacancies, &mut self.relaxed, bound, discards);
    }
}
