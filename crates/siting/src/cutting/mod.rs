//! Branch and cut on what the Lagrangian bound leaves of the gap.
//!
//! Around good multipliers, a plan's cost is the bound plus penalties that are all small and local (`penalties`).
//! An LP minimises them, and holds only the rows that it needs (`program`). Its optimum is whole but for some odd
//! cycles of sites that are half open. Parity cuts remove those in all places at once (`parity`), where branching
//! alone would multiply their trees. Only when the cuts stall does it branch, on the open node with the least bound.
//!
//! Each bound is recomputed from the LP's duals, so none rests on HiGHS's tolerances.

mod parity;
mod penalties;
mod program;
#[cfg(test)]
mod tests;

use solve_core::Budget;

use self::penalties::Penalties;
use self::program::{Point, Program};
use crate::bound::Bound;
use crate::incumbent::Incumbent;
use crate::{NearList, Rule, ServiceCosts};

/// A round of cuts has stalled unless it closes this part of the node's gap.
const CUT_PROGRESS: f64 = 0.04;
/// A node branches after so many such rounds in a row. The root's cuts serve every node, so it waits longer.
const ROOT_PATIENCE: usize = 4;
const NODE_PATIENCE: usize = 1;
/// Its bounds are in the instance's own unit.
const UNIT: f64 = 1.0;

/// The plans in which some sites of the core are decided.
#[derive(Clone)]
struct Node {
    /// Each of those sites, and whether it opens.
    decisions: Vec<(u32, bool)>,
    /// None of the plans costs less.
    bound: f64,
    /// The bound before the last round of cuts.
    bound_before_cuts: f64,
    stalled_rounds: usize,
}

pub(crate) struct BranchAndCut<'a> {
    incumbent: Incumbent<'a>,
    program: Program,
    /// The node that the program is set to.
    current: Option<Node>,
    waiting: Vec<Node>,
    /// The least bound of what was cut off or given up.
    discarded: f64,
    /// How far the LP last opened each site of the instance. It is empty at first.
    openness: Vec<f64>,
    sites: usize,
}

impl<'a> BranchAndCut<'a> {
    /// A search for the plans that cost less than `cost`. The `root` must have a bound below that.
    pub fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        lists: &[NearList],
        root: &Bound<'a>,
        cost: f64,
        budget: &Budget,
    ) -> Self {
        let gap = budget.target_gap();
        Self {
            incumbent: Incumbent::new(costs, rule, cost, UNIT, gap, root.has_whole_costs()),
            program: Program::new(Penalties::new(costs, rule, lists, root, cost, budget)),
            current: Some(Node::new(Vec::new(), root.unrounded())),
            waiting: Vec::new(),
            // A plan that opens a site outside the core costs at least this.
            discarded: cost,
            openness: Vec::new(),
            sites: costs.sites(),
        }
    }

    /// Every plan lies in an open node or in something that was discarded, so
    ///
    /// ```text
    /// optimum ≥ min(least bound of an open node, least bound of what was discarded).
    /// ```
    pub fn bound(&self) -> f64 {
        let open_bounds = self
            .current
            .iter()
            .chain(&self.waiting)
            .map(|node| node.bound);
        self.incumbent
            .bound_on_cost(open_bounds.fold(self.discarded, f64::min))
    }

    pub fn is_finished(&self) -> bool {
        self.current.is_none() && self.waiting.is_empty()
    }

    pub fn openness(&self) -> Option<&[f64]> {
        (!self.openness.is_empty()).then_some(&self.openness)
    }

    /// Goes on for about this much `work`, and returns the best plan that it found below `cost`. That may fall
    /// meanwhile, if a search runs beside it.
    pub fn advance(
        &mut self,
        cost: impl Fn() -> f64,
        work: usize,
        budget: &Budget,
    ) -> Option<Vec<usize>> {
        let end = self.program.work().saturating_add(work);
        while self.program.work() < end && !budget.is_spent() {
            self.incumbent.lower_to(cost());
            let Some(node) = self.current.take().or_else(|| self.take_least_node()) else {
                break;
            };
            self.current = self.step(node, budget);
        }
        self.incumbent.open.take()
    }

    fn take_least_node(&mut self) -> Option<Node> {
        let by_bound = |&left: &usize, &right: &usize| {
            self.waiting[left]
                .bound
                .total_cmp(&self.waiting[right].bound)
        };
        let least = (0..self.waiting.len()).min_by(by_bound)?;
        let node = self.waiting.swap_remove(least);
        self.program.decide(&node.decisions);
        Some(node)
    }

    /// Solves the node's LP once, and then adds rows, cuts or branches. Returns the node unless it is done with.
    fn step(&mut self, mut node: Node, budget: &Budget) -> Option<Node> {
        if self.cuts_off(node.bound) || !self.program.admits_a_plan() {
            return None;
        }
        let Some(point) = self.program.solve(budget) else {
            // If HiGHS has failed, the node keeps the bound that it had.
            return if budget.is_spent() {
                Some(node)
            } else {
                self.give_up(&node)
            };
        };
        node.bound = node.bound.max(point.bound);
        if self.cuts_off(node.bound) {
            return None;
        }
        self.note_openness(&point);
        let violated = self.program.violated_sets(&point);
        if point.fractional_sites().next().is_none() {
            let is_open = |site: &usize| self.openness[*site] > 0.5;
            self.incumbent
                .consider((0..self.sites).filter(is_open).collect());
            self.program.add_sets(&violated);
            // Without a violated set, nothing is left to cut or to branch on.
            return if violated.is_empty() {
                self.give_up(&node)
            } else {
                Some(node)
            };
        }
        if node.decisions.is_empty() {
            self.program.fix_sites(&point, |bound| {
                self.incumbent.cuts_off(bound, &mut self.discarded)
            });
        }
        let site = self.program.site_to_branch_on(&point);
        let has_new_cuts =
            node.deserves_cuts(self.incumbent.cutoff) && self.program.add_cuts(&point);
        self.program.add_sets(&violated);
        self.program.drop_idle_rows(&point);
        if has_new_cuts || !violated.is_empty() {
            return Some(node);
        }
        self.waiting
            .extend([false, true].map(|opens| node.child(site, opens)));
        None
    }

    fn cuts_off(&mut self, bound: f64) -> bool {
        self.incumbent.cuts_off(bound, &mut self.discarded)
    }

    fn give_up(&mut self, node: &Node) -> Option<Node> {
        self.discarded = self.discarded.min(node.bound);
        None
    }

    fn note_openness(&mut self, point: &Point) {
        self.openness.resize(self.sites, 0.0);
        for (site, &share) in self.program.core().iter().zip(&point.openness) {
            self.openness[site.number] = share;
        }
    }
}

impl Node {
    fn new(decisions: Vec<(u32, bool)>, bound: f64) -> Self {
        Self {
            decisions,
            bound,
            bound_before_cuts: f64::NEG_INFINITY,
            stalled_rounds: 0,
        }
    }

    fn child(&self, site: u32, opens: bool) -> Self {
        Self::new([&self.decisions[..], &[(site, opens)]].concat(), self.bound)
    }

    /// Takes note of what the last round of cuts has gained.
    fn deserves_cuts(&mut self, cutoff: f64) -> bool {
        let has_stalled =
            self.bound - self.bound_before_cuts < CUT_PROGRESS * (cutoff - self.bound);
        self.stalled_rounds = if has_stalled {
            self.stalled_rounds + 1
        } else {
            0
        };
        self.bound_before_cuts = self.bound;
        let patience = if self.decisions.is_empty() {
            ROOT_PATIENCE
        } else {
            NODE_PATIENCE
        };
        self.stalled_rounds < patience
    }
}
