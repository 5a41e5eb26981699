//! One thread's depth-first search below some nodes.

use std::sync::Arc;

use multiversion::multiversion;
use solve_core::Budget;

use super::kernels::{Block, LANES, exact_savings, less, more, savings, total, values};
use super::table::Table;
use super::{Incumbent, Node};

/// Steps of one ascent. It is repeated, in place of branching, if it closed this much of the node's gap.
const STEPS: usize = 20;
const WORTH_REPEATING: f64 = 0.7;
/// How much of its direction a step keeps, and how it shrinks after each trial that fails.
const MOMENTUM: f32 = 0.65;
const DECAY: f32 = 0.9;
/// Steps aim past the cutoff by this part of the node's gap, so that they cross it and do not only approach it.
const OVERSHOOT: f64 = 0.2;
/// The weight of one relaxed solution in the sites' openness.
const LEAST_BLEND: f32 = 0.1;
/// A subtree gets a table of its own once this part of the rows is left.
const SHRINK_AT: f64 = 0.5;

pub(super) struct Dive<'a> {
    pub incumbent: Incumbent<'a>,
    /// The least bound of what was cut off, in the table's unit.
    pub discarded: f64,
    /// Blocks read so far: a measure of effort that does not depend on the machine.
    pub work: usize,

    caps: Vec<Block>,
    trial: Vec<Block>,
    direction: Vec<Block>,
    scales: Vec<Block>,
    scratch: Vec<Block>,
    /// For each row: its value, and how often the relaxation has lately opened it.
    worth: Vec<f64>,
    openness: Vec<f32>,
    chosen: Vec<u32>,
}

/// Works through `stack`, from its end, until `quota` is reached. The open nodes are left on it.
#[multiversion(targets = "simd")]
pub(super) fn run(dive: &mut Dive<'_>, stack: &mut Vec<Node>, quota: usize, budget: &Budget) {
    while let Some(node) = stack.pop_if(|_| dive.work < quota && !budget.is_spent()) {
        dive.work += 1;
        stack.extend(dive.examine(node).into_iter().flatten());
    }
}

impl<'a> Dive<'a> {
    pub fn new(incumbent: Incumbent<'a>) -> Self {
        let [caps, trial, direction, scales, scratch] = Default::default();
        let (worth, openness, chosen) = Default::default();
        Self {
            incumbent,
            discarded: f64::INFINITY,
            work: 0,
            caps,
            trial,
            direction,
            scales,
            scratch,
            worth,
            openness,
            chosen,
        }
    }

    /// Whether what has this bound holds nothing of use. If so, the caller must drop it.
    #[inline(always)]
    fn discards(&mut self, bound: f64) -> bool {
        let is_useless = bound >= self.incumbent.cutoff;
        if is_useless {
            self.discarded = self.discarded.min(bound);
        }
        is_useless
    }

    /// Returns the node's children, the one to visit first last, unless it is settled.
    #[inline(always)]
    fn examine(&mut self, mut node: Node) -> Option<[Node; 2]> {
        while !self.discards(node.bound) {
            match self.incumbent.left_to_open(&node) {
                Some(0) => node.free.clear(),
                Some(left) if left >= node.free.len() => node.open.append(&mut node.free),
                _ => {}
            }
            if node.free.is_empty() {
                let cost = self.incumbent.offer(&node.table, &node.open);
                self.discarded = self.discarded.min(cost);
                return None;
            } else if node.free.len() as f64 <= SHRINK_AT * node.table.sites.len() as f64 {
                node.table = Arc::new(node.table.shrink(
                    &node.free,
                    &node.open,
                    &mut node.multipliers,
                ));
                (node.free, node.open) = ((0..node.free.len() as u32).collect(), Vec::new());
                self.work += 12 * node.free.len() * node.multipliers.len();
            }
            let (before, free) = (node.bound, node.free.len());
            self.ascend(&mut node);
            self.fix_sites(&mut node);
            let is_closing =
                node.bound - before > WORTH_REPEATING * (self.incumbent.cutoff - before);
            if !is_closing
                && 2 * node.free.len() > free
                && node.bound < self.incumbent.cutoff
                && self.incumbent.leaves_a_choice(&node)
            {
                return Some(self.branch(node));
            }
        }
        None
    }

    #[inline(always)]
    fn branch(&mut self, mut node: Node) -> [Node; 2] {
        let doubt = |place: &usize| {
            (self.openness[node.free[*place] as usize] - 0.5)
                .abs()
                .to_bits()
        };
        let row = node
            .free
            .remove((0..node.free.len()).min_by_key(doubt).unwrap_or(0));
        let mut opened = node.clone();
        opened.open.push(row);
        [node, opened]
    }

    /// Opens the free rows that the rule wants at their `worth`, and returns the sum of their values.
    #[inline(always)]
    fn choose(&mut self, node: &Node) -> f64 {
        let worth = |row: &u32| self.worth[*row as usize];
        self.chosen.clear();
        match self.incumbent.left_to_open(node) {
            None => self
                .chosen
                .extend(node.free.iter().filter(|row| worth(row) < 0.0)),
            Some(left) => {
                self.chosen.extend(&node.free);
                self.chosen
                    .select_nth_unstable_by(left - 1, |first, second| {
                        worth(first).total_cmp(&worth(second))
                    });
                self.chosen.truncate(left);
            }
        }
        self.chosen.iter().map(worth).sum()
    }

    /// Subgradient steps with momentum, from the parent's multipliers. The node keeps the best.
    #[inline(always)]
    fn ascend(&mut self, node: &mut Node) {
        let table = Arc::clone(&node.table);
        table.cheapest(&node.open, &table.caps, &mut self.caps);
        self.trial.clear();
        self.trial.extend(
            node.multipliers
                .iter()
                .zip(&self.caps)
                .map(|(multipliers, caps)| multipliers.zip(*caps, less)),
        );
        node.multipliers.clone_from(&self.trial);
        // A large multiplier has far to move.
        let floor = total(&self.trial) / (LANES * self.trial.len()) as f32 + 1e-12;
        self.scales.clear();
        self.scales.extend(
            self.trial
                .iter()
                .map(|block| block.zip(*block, |multiplier, _| multiplier + floor)),
        );
        self.direction.clear();
        self.direction.resize(self.trial.len(), Block::ZERO);
        self.worth.resize(table.sites.len(), 0.0);
        self.openness.clear();
        self.openness.resize(table.sites.len(), 0.0);

        let fixed = node.fixed_cost();
        let (mut best, mut step) = (f64::NEG_INFINITY, 1.0);
        for round in 0..STEPS {
            for &row in &node.free {
                self.worth[row as usize] =
                    f64::from(table.prices[row as usize] - savings(&self.trial, table.row(row)));
            }
            let value = fixed + f64::from(total(&self.trial)) + self.choose(node);
            self.work += (node.free.len() + 2 * self.chosen.len() + 8) * (self.trial.len() + 4);
            let blend = LEAST_BLEND.max(1.0 / (round + 1) as f32);
            self.openness
                .iter_mut()
                .for_each(|share| *share *= 1.0 - blend);
            self.chosen
                .iter()
                .for_each(|&row| self.openness[row as usize] += blend);
            if value > best {
                best = value;
                node.multipliers.clone_from(&self.trial);
                self.try_chosen(node, fixed);
            } else {
                step *= DECAY;
            }
            let room = self.incumbent.cutoff - best;
            if room < -1e-7 {
                break;
            }
            let aim =
                self.incumbent.cutoff + OVERSHOOT * (self.incumbent.cutoff - node.bound) + 2e-7;
            self.advance(&table, step * (aim - value) as f32);
        }
    }

    /// Moves the trial multipliers so far that the value would rise by `rise` if it were linear.
    #[inline(always)]
    fn advance(&mut self, table: &Table, rise: f32) {
        self.direction
            .iter_mut()
            .for_each(|block| *block = block.zip(*block, |earlier, _| MOMENTUM * earlier + 1.0));
        for &row in &self.chosen {
            for ((direction, offers), costs) in self
                .direction
                .iter_mut()
                .zip(&self.trial)
                .zip(table.row(row))
            {
                *direction = direction
                    .plus(offers.zip(*costs, |offer, cost| if cost < offer { -1.0 } else { 0.0 }));
            }
        }
        let mut norm = Block::ZERO;
        for (((direction, offers), caps), scales) in self
            .direction
            .iter_mut()
            .zip(&self.trial)
            .zip(&self.caps)
            .zip(&self.scales)
        {
            let most = offers.zip(
                *caps,
                |offer, cap| if offer < cap { f32::INFINITY } else { 0.0 },
            );
            *direction = direction.zip(most, less).zip(*direction, |slope, _| {
                if slope.abs() < 1e-6 { 0.0 } else { slope }
            });
            norm = norm.plus(direction.zip(*scales, |slope, scale| slope * slope * scale));
        }
        let length = less(rise / std::hint::black_box(norm).sum(), 1e6);
        for (((offers, direction), caps), scales) in self
            .trial
            .iter_mut()
            .zip(&self.direction)
            .zip(&self.caps)
            .zip(&self.scales)
        {
            let moved = offers.plus(direction.zip(*scales, |slope, scale| length * slope * scale));
            *offers = moved.zip(*caps, |offer, cap| less(more(offer, 0.0), cap));
        }
    }

    /// Offers the relaxation's own sites as a solution, if they look good enough.
    #[inline(always)]
    fn try_chosen(&mut self, node: &Node, fixed: f64) {
        node.table
            .cheapest(&self.chosen, &self.caps, &mut self.scratch);
        let prices: f32 = self
            .chosen
            .iter()
            .map(|&row| node.table.prices[row as usize])
            .sum();
        if fixed + f64::from(prices + total(&self.scratch)) < self.incumbent.cutoff {
            self.incumbent
                .offer(&node.table, &[&node.open[..], &self.chosen].concat());
        }
    }

    /// Works out the node's bound in double precision, and decides the sites whose other choice it rules out.
    #[inline(always)]
    fn fix_sites(&mut self, node: &mut Node) {
        for &row in &node.free {
            self.worth[row as usize] = f64::from(node.table.prices[row as usize])
                - exact_savings(&node.multipliers, node.table.row(row));
        }
        self.work += 4 * node.free.len() * node.multipliers.len();
        let (paid, opened) = (
            node.fixed_cost() + values(&node.multipliers).map(f64::from).sum::<f64>(),
            self.choose(node),
        );
        // An allowance for rounding in sums of a few million terms, in a unit near the objective.
        let bound = paid + opened - 1e-9 * (paid - opened + 1.0);
        node.bound = node.bound.max(bound);

        self.chosen.sort_unstable();
        let worth_of = |are_chosen: bool| {
            let (chosen, worth) = (&self.chosen, &self.worth);
            node.free
                .iter()
                .filter(move |row| chosen.binary_search(row).is_ok() == are_chosen)
                .map(|&row| worth[row as usize])
        };
        // With a fixed count, a site that opens pushes another out, and one that closes lets another in.
        let (pushed_out, let_in) = match self.incumbent.left_to_open(node) {
            None => (0.0, 0.0),
            Some(_) => (
                worth_of(true).fold(f64::NEG_INFINITY, f64::max),
                worth_of(false).fold(f64::INFINITY, f64::min),
            ),
        };
        node.free.retain(|&row| {
            let (worth, is_chosen) = (
                self.worth[row as usize],
                self.chosen.binary_search(&row).is_ok(),
            );
            let is_decided = self.discards(
                bound
                    + (1.0 - 1e-9)
                        * if is_chosen {
                            let_in - worth
                        } else {
                            worth - pushed_out
                        },
            );
            node.open.extend((is_decided && is_chosen).then_some(row));
            !is_decided
        });
    }
}
