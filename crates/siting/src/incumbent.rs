//! The plan that a branch and bound has to beat.

use crate::{Plan, Rule, ServiceCosts};

/// The part of the target gap that pruning may use. The rest keeps rounding from leaving the gap just open.
const GAP_USED: f64 = 0.9;
/// How far a bound has to be above a whole number, relatively and absolutely, before it prunes as the next.
const RELATIVE_MARGIN: f64 = 1e-12;
const ABSOLUTE_MARGIN: f64 = 1e-9;

/// The best solution's cost, and what follows from it.
#[derive(Clone)]
pub(crate) struct Incumbent<'a> {
    costs: &'a ServiceCosts,
    pub rule: Rule<'a>,
    /// The cost that is 1 in the caller's bounds.
    unit: f64,
    target_gap: f64,
    has_whole_costs: bool,
    pub cost: f64,
    /// The bound, in that unit, from which on a node is of no use.
    pub cutoff: f64,
    /// The solution, if the caller found it.
    pub open: Option<Vec<usize>>,
}

impl<'a> Incumbent<'a> {
    pub fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        cost: f64,
        unit: f64,
        target_gap: f64,
        has_whole_costs: bool,
    ) -> Self {
        let mut incumbent = Self {
            costs,
            rule,
            unit,
            target_gap,
            has_whole_costs,
            cost,
            cutoff: 0.0,
            open: None,
        };
        incumbent.lower_to(cost);
        incumbent
    }

    /// Takes note of a solution with this cost.
    ///
    /// A node is of no use once its bound is `close_enough` to the best cost. With whole costs,
    /// bound > ⌈close_enough⌉ − 1 already implies cost ≥ ⌈close_enough⌉.
    pub fn lower_to(&mut self, cost: f64) {
        self.cost = self.cost.min(cost);
        let close_enough = self.cost * (1.0 - GAP_USED * self.target_gap);
        let cutoff = if self.has_whole_costs {
            let whole_below = close_enough.ceil() - 1.0;
            close_enough.min(whole_below * (1.0 + RELATIVE_MARGIN) + ABSOLUTE_MARGIN)
        } else {
            close_enough
        };
        self.cutoff = cutoff / self.unit;
    }

    /// Whether solutions with this bound are of no use. If so, the caller must drop them. They may still be
    /// a little cheaper than the incumbent, so `discarded` keeps the least such bound.
    #[inline(always)]
    pub fn cuts_off(&self, bound: f64, discarded: &mut f64) -> bool {
        let is_useless = bound >= self.cutoff;
        if is_useless {
            *discarded = discarded.min(bound);
        }
        is_useless
    }

    /// What a bound in the caller's unit proves about the true cost.
    pub fn bound_on_cost(&self, bound: f64) -> f64 {
        let bound = bound * self.unit;
        if self.has_whole_costs {
            bound.ceil()
        } else {
            bound
        }
    }

    /// Keeps these `open` sites if they are better. Returns their true cost in the caller's unit, which is infinite if
    /// they are no solution.
    pub fn consider(&mut self, open: Vec<usize>) -> f64 {
        if !self.rule.admits(open.len()) {
            return f64::INFINITY;
        }
        let service_cost = Plan::nearest(self.costs, open.clone()).service_cost(self.costs);
        let cost = self.rule.opening_cost(&open) + service_cost;
        if cost < self.cost {
            self.open = Some(open);
            self.lower_to(cost);
        }
        cost / self.unit
    }
}
