//! Which sites a pass of [`thinning`](super::thinning) takes, and how long it lasts.

use solve_core::Budget;

use crate::{Plan, Rule, ServiceCosts};

/// The entries that all lists together should hold. Longer lists make a finer sample, and slower passes.
const ENTRIES: usize = 6_000_000;
/// The shortest and the longest list among groups.
const SHORTEST_LIST: usize = 30;
const LONGEST_LIST: usize = 200;
/// Smaller groups save too little to pay for the passes.
const SMALLEST_GROUP: usize = 4;
/// The fewest and the most of the cheapest sites, for each open one. A list has about twice as many.
const FEWEST_PER_OPEN_SITE: usize = 5;
const MOST_PER_OPEN_SITE: usize = 60;
const ENTRIES_PER_SAMPLED_SITE: usize = 2;
/// A larger part of the sites saves too little to pay for the passes.
const LARGEST_SHARE: f64 = 0.6;

/// The part of the remaining time that a pass may take, and the part of the gap that it may leave.
struct Allowance {
    time: f64,
    gap: f64,
}

/// The other sites widen the gap of a sample of groups much, and that of the cheapest hardly.
const FOR_GROUPS: Allowance = Allowance {
    time: 0.6,
    gap: 0.1,
};
const FOR_CHEAPEST: Allowance = Allowance {
    time: 1.0,
    gap: 0.8,
};
/// Among groups, each pass has one round more than the last, up to this many. Early samples are not worth many.
const MOST_ROUNDS: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Sampling {
    /// Neighbouring sites are much alike, so it takes the one of least reduced cost among so many.
    Groups(usize),
    /// The reduced costs are nearly right already, so it takes so many of the least.
    Cheapest(usize),
}

impl Sampling {
    /// For many sites of which few open, so that each client's list would hold thousands.
    pub fn of_groups(costs: &ServiceCosts, rule: Rule<'_>) -> Option<Self> {
        if costs.forbids_pairs() {
            return None;
        }
        let affordable_len = (ENTRIES / costs.clients()).clamp(SHORTEST_LIST, LONGEST_LIST);
        let group = rule.typical_list_len(costs) / affordable_len;
        (group >= SMALLEST_GROUP).then_some(Self::Groups(group))
    }

    /// For a start from a good `plan`.
    pub fn of_cheapest(costs: &ServiceCosts, plan: &Plan) -> Option<Self> {
        let affordable = ENTRIES / costs.clients() / ENTRIES_PER_SAMPLED_SITE;
        let count = plan.open().len() * affordable.clamp(FEWEST_PER_OPEN_SITE, MOST_PER_OPEN_SITE);
        (count as f64 <= LARGEST_SHARE * costs.usable_sites() as f64)
            .then_some(Self::Cheapest(count))
    }

    /// About how many sites it picks at first.
    pub fn size(self, costs: &ServiceCosts) -> usize {
        match self {
            Self::Groups(group) => costs.sites() / group,
            Self::Cheapest(count) => count,
        }
    }

    /// `candidates` have neighbours together.
    pub fn pick(
        self,
        costs: &ServiceCosts,
        rule: Rule<'_>,
        mut candidates: Vec<usize>,
        reduced_costs: &[f64],
    ) -> Vec<usize> {
        let by_reduced_cost =
            |left: &usize, right: &usize| reduced_costs[*left].total_cmp(&reduced_costs[*right]);
        match self {
            Self::Groups(group) => {
                // The groups shrink as sites are ruled out, and there have to be enough of them for a plan.
                let shrunk = (group * candidates.len()).div_ceil(costs.usable_sites());
                let size = shrunk.min(candidates.len() / rule.least_count()).max(1);
                let best = |sites: &[usize]| sites.iter().copied().min_by(by_reduced_cost);
                candidates.chunks(size).filter_map(best).collect()
            }
            Self::Cheapest(count) => {
                candidates.sort_by(by_reduced_cost);
                candidates.truncate(count);
                candidates
            }
        }
    }

    pub fn budget(self, budget: &Budget, pass: usize) -> Budget {
        let (allowance, rounds) = match self {
            Self::Groups(_) => (FOR_GROUPS, (pass + 1).min(MOST_ROUNDS)),
            Self::Cheapest(_) => (FOR_CHEAPEST, MOST_ROUNDS),
        };
        budget
            .part(allowance.time)
            .with_iterations(rounds as u64)
            .with_gap(allowance.gap * budget.target_gap())
    }
}
