use solve_core::Budget;

use crate::ServiceCosts;
use crate::table::Choice;

/// Where the p-centre's optimum lies.
#[derive(Clone)]
pub(super) struct Range {
    /// Its cost is its longest way.
    pub best: Choice,
    pub bound: f64,
    /// No way that may be used is longer.
    longest: f64,
    is_whole: bool,
}

impl Range {
    pub fn above(bound: f64, costs: &ServiceCosts) -> Self {
        Self {
            best: Choice::NONE,
            bound,
            // Twice the estimate is safe from its rounding.
            longest: (2.0 * costs.longest_distance()).min(costs.max_distance().unwrap_or(f64::MAX)),
            is_whole: costs.distances().are_whole(),
        }
    }

    /// Whether it is proved that there is no solution.
    pub fn is_empty(&self) -> bool {
        self.bound > self.longest
    }

    pub fn is_closed(&self, budget: &Budget) -> bool {
        budget.accepts(self.best.cost, self.bound) || self.is_empty()
    }

    /// Whether it is still unknown if p sites cover everyone within the `radius`.
    pub fn contains(&self, radius: f64) -> bool {
        (self.bound..self.best.cost).contains(&radius)
    }

    /// The radius at this `part` of the way from the bound to the best solution, but short of that.
    pub fn radius(&self, part: f64) -> f64 {
        if self.best.cost.is_infinite() {
            return self.longest;
        }
        let radius = self.bound + part * (self.best.cost - self.bound);
        let radius = radius.min(self.best.cost.next_down());
        let radius = if self.is_whole {
            radius.floor()
        } else {
            radius
        };
        radius.max(self.bound)
    }

    /// The optimum is one of the distances, and above the `radius`.
    pub fn refute(&mut self, radius: f64) {
        let above = radius.next_up();
        self.bound = self
            .bound
            .max(if self.is_whole { above.ceil() } else { above });
    }

    pub fn narrow_to(&mut self, other: Self) {
        self.best.keep_cheaper(other.best);
        self.bound = self.bound.max(other.bound);
    }
}
