//! The best solution so far, and what a bound has to reach to rule out a better one.

use super::allocation::Allocation;
use super::clusters::Clusters;
use super::problem::{Problem, above_any_cost};

/// A solution that saves less than this part of the cost is not looked for. It is far below the gap of a proof.
const IGNORED_SAVING: f64 = 1e-8;

/// The cost to beat.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cutoff {
    pub cost: f64,
    has_whole_costs: bool,
}

impl Cutoff {
    pub const NONE: Self = Self {
        cost: f64::INFINITY,
        has_whole_costs: false,
    };

    /// A bound rounded up, where every solution's cost is whole.
    pub fn rounded(self, bound: f64) -> f64 {
        if self.has_whole_costs {
            bound.ceil()
        } else {
            bound
        }
    }

    /// The least bound that rules solutions out. What is ruled out costs at least this, rounded.
    pub fn threshold(self) -> f64 {
        let nearly_as_much = self.cost * (1.0 - IGNORED_SAVING);
        if self.has_whole_costs {
            nearly_as_much.min((self.cost - 1.0).next_up())
        } else {
            nearly_as_much
        }
    }

    /// The cost of a cutoff whose threshold is just about this `bound`, and not below it if costs are whole.
    pub fn cost_above(self, bound: f64) -> f64 {
        self.rounded(bound) + f64::from(self.has_whole_costs)
    }

    pub fn at_most(self, cost: f64) -> Self {
        Self {
            cost: self.cost.min(cost),
            ..self
        }
    }

    pub fn rules_out(self, bound: f64) -> bool {
        bound >= self.threshold()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Best {
    pub allocation: Option<Allocation>,
    /// Without a solution, its cost is above that of any.
    pub cutoff: Cutoff,
}

impl Best {
    pub fn none(problem: Problem<'_>) -> Self {
        let has_whole_costs =
            !problem.is_split() && problem.rule.has_whole_costs(problem.service_costs);
        Self::below(Cutoff {
            cost: above_any_cost(problem.service_costs, problem.rule).ceil(),
            has_whole_costs,
        })
    }

    /// It takes only solutions that cost less than this.
    pub fn cheaper_than(problem: Problem<'_>, cost: f64) -> Self {
        let mut best = Self::none(problem);
        best.cutoff.cost = cost;
        best
    }

    /// It takes only solutions that beat the `cutoff`.
    pub fn below(cutoff: Cutoff) -> Self {
        Self {
            allocation: None,
            cutoff,
        }
    }

    pub fn cost(&self) -> f64 {
        self.cutoff.cost
    }

    /// Takes an allocation if it is cheaper, and fits. One with a forbidden pair costs infinity.
    pub fn offer(&mut self, problem: Problem<'_>, allocation: &Allocation) {
        let cost = allocation.cost(problem);
        if cost < self.cost() && allocation.fits(problem) {
            self.allocation = Some(allocation.clone());
            self.cutoff.cost = cost;
        }
    }

    pub fn offer_clusters(&mut self, problem: Problem<'_>, clusters: &Clusters) {
        self.offer(problem, &Allocation::from_plan(&clusters.to_plan()));
    }

    /// Each client is with the site that has most of it.
    pub fn clusters(&self) -> Option<Clusters> {
        let plan = self.allocation.as_ref()?.to_plan();
        Some(Clusters::from_plan(&plan))
    }
}
