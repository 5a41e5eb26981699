use solve_core::Budget;

use crate::search::{Choice, Space, fuse};
use crate::{NearList, Rule, ServiceCosts};

/// What the solver's phases share.
pub(super) struct Solver<'a> {
    pub costs: &'a ServiceCosts,
    pub rule: Rule<'a>,
    pub budget: &'a Budget,
    /// Each client's nearest sites. The search and the bound both lengthen them as they need.
    pub lists: Vec<NearList>,
    /// The best plan so far. Its cost is infinite while it leaves a client without a site.
    pub incumbent: Choice,
}

impl Solver<'_> {
    pub fn has_feasible_plan(&self) -> bool {
        self.incumbent.cost.is_finite()
    }

    /// The search's view of the instance, with no site ruled out.
    pub fn whole_space(&self) -> Space<'_> {
        let allowed = vec![true; self.costs.sites()];
        Space::new(self.costs, self.rule, &self.lists, allowed)
    }

    /// Lengthens the lists that are `too_short`, and returns how many grew.
    pub fn widen_lists(&mut self, too_short: impl Fn(usize, &NearList) -> bool + Sync) -> usize {
        NearList::widen(&mut self.lists, self.costs, self.budget, too_short)
    }

    /// Keeps the best of the incumbent, the plan that opens `open`, and their fusion.
    pub fn consider(&mut self, open: Vec<usize>) {
        let mut other = Choice::new(self.costs, self.rule, &self.lists, open);
        if other.cost < self.incumbent.cost || !self.has_feasible_plan() {
            std::mem::swap(&mut self.incumbent, &mut other);
        }
        if other.cost.is_infinite() {
            return;
        }
        let fused = fuse(&self.incumbent, &other, self.rule, self.costs.sites());
        let fused = Choice::new(self.costs, self.rule, &self.lists, fused);
        if fused.cost < self.incumbent.cost {
            self.incumbent = fused;
        }
    }
}
