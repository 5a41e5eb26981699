//! For many sites of which few open, so that each client's list would hold thousands.
//!
//! Neighbouring sites are then much alike. The solver takes one from each group of neighbours, and the
//! multipliers that it ends with are evaluated over all sites. That gives a bound for the whole instance,
//! and shows which site of each group to take next.

use solve_core::{Budget, Outcome};

use super::rounds;
use crate::certificate::site_values;
use crate::{Certificate, Plan, Rule, ServiceCosts, SiteStatus, Unsolved};

/// The entries that all lists together should hold, and the least and most for one. Longer lists make a
/// finer sample, and slower passes.
const ENTRIES: usize = 6_000_000;
const SHORTEST_LIST: usize = 30;
const LONGEST_LIST: usize = 200;
/// Smaller groups save too little to pay for the passes.
const SMALLEST_GROUP: usize = 4;
/// A site stays in the sample for this many passes, so that the multipliers do not forget it at once.
const MEMORY: usize = 3;
/// The part of the remaining time that a pass may take.
const PASS_SHARE: f64 = 0.6;
/// Each pass has one round more than the last, up to this many. Early samples are not worth many.
const MOST_ROUNDS: usize = 4;
/// The other sites widen a sample's gap, so it has to be this many times closer than the one asked for.
const GAP_DIVISOR: f64 = 10.0;

/// How many sites make a group, if the instance needs thinning. Neighbours must be numbered alike.
pub(super) fn group_size(costs: &ServiceCosts, rule: Rule<'_>) -> Option<usize> {
    if costs.forbids_pairs() {
        return None;
    }
    let affordable_len = (ENTRIES / costs.clients()).clamp(SHORTEST_LIST, LONGEST_LIST);
    let group = rule.typical_list_len(costs) / affordable_len;
    (group >= SMALLEST_GROUP).then_some(group)
}

pub(super) fn solve(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    group: usize,
    budget: &Budget,
) -> Result<Outcome<Plan>, Unsolved> {
    let mut thinning = Thinning::new(costs, rule);
    let mut latest: Option<Outcome<Plan>> = None;
    let mut pass = 0;
    loop {
        let earlier = latest.as_ref().map(Outcome::solution);
        let candidates = thinning.candidates();

        // Once the bound has ruled out most sites, the rest need no thinning.
        if pass > 0 && candidates.len() <= MEMORY * costs.sites() / group {
            let all_left = thinning.sample(&candidates, 1, earlier, pass)?;
            let outcome = rounds::solve(&all_left, rule, earlier, budget)?;
            // Every other site was ruled out against the objective of some pass. Those never rise, since each
            // pass starts from the last plan, so a plan that opens one costs at least as much as `earlier`.
            // That plan is in this sample, so the sample's optimum is the instance's, and so is its bound.
            let bound = outcome.lower_bound().unwrap_or(0.0);
            thinning.lower_bound = thinning.lower_bound.max(bound);
            return Ok(thinning.into_outcome(&outcome));
        }

        // The groups shrink as sites are ruled out, and there have to be enough of them for a plan.
        let shrunk_group = (group * candidates.len()).div_ceil(costs.usable_sites());
        let size = shrunk_group.min(candidates.len() / rule.least_count());
        let sample = thinning.sample(&candidates, size.max(1), earlier, pass)?;
        let outcome = rounds::solve(&sample, rule, earlier, &pass_budget(budget, pass))?;
        thinning.evaluate_all_sites(&outcome, budget);
        budget.report(outcome.objective(), thinning.lower_bound);

        pass += 1;
        if budget.accepts(outcome.objective(), thinning.lower_bound)
            || !budget.allows_iteration(pass as u64)
        {
            return Ok(thinning.into_outcome(&outcome));
        }
        latest = Some(outcome);
    }
}

fn pass_budget(budget: &Budget, pass: usize) -> Budget {
    budget
        .part(PASS_SHARE)
        .with_iterations((pass + 1).min(MOST_ROUNDS) as u64)
        .with_gap(budget.target_gap() / GAP_DIVISOR)
}

/// What the passes have learnt about the whole instance.
struct Thinning<'a> {
    costs: &'a ServiceCosts,
    rule: Rule<'a>,
    /// Each site's, at the latest multipliers.
    reduced_costs: Vec<f64>,
    /// For each site, whether it may still be part of a better plan.
    is_promising: Vec<bool>,
    /// For each site, the first pass whose sample it is no longer in.
    sampled_until: Vec<usize>,
    certificate: Option<Certificate>,
    lower_bound: f64,
}

impl<'a> Thinning<'a> {
    fn new(costs: &'a ServiceCosts, rule: Rule<'a>) -> Self {
        Self {
            costs,
            rule,
            reduced_costs: (0..costs.sites()).map(|site| rule.price(site)).collect(),
            is_promising: vec![true; costs.sites()],
            sampled_until: vec![0; costs.sites()],
            certificate: None,
            lower_bound: 0.0,
        }
    }

    /// The sites that are still to be decided, with neighbours together.
    fn candidates(&self) -> Vec<usize> {
        let statuses = self.costs.statuses();
        (0..self.costs.sites())
            .filter(|&site| self.is_promising[site] && statuses[site] == SiteStatus::Candidate)
            .collect()
    }

    /// The instance with only these sites: the best of each `group` of `candidates`, those of the `earlier`
    /// plan, those of recent passes, and those that must open.
    fn sample(
        &mut self,
        candidates: &[usize],
        group: usize,
        earlier: Option<&Plan>,
        pass: usize,
    ) -> Result<ServiceCosts, Unsolved> {
        let by_reduced_cost = |&&left: &&usize, &&right: &&usize| {
            self.reduced_costs[left].total_cmp(&self.reduced_costs[right])
        };
        let best_of_groups = candidates
            .chunks(group)
            .filter_map(|sites| sites.iter().min_by(by_reduced_cost));
        let open = earlier.map_or(&[][..], Plan::open);
        for &site in best_of_groups.chain(open) {
            self.sampled_until[site] = pass + MEMORY;
        }

        let mut statuses = self.costs.statuses().to_vec();
        for (status, &until) in statuses.iter_mut().zip(&self.sampled_until) {
            if until <= pass && *status != SiteStatus::Open {
                *status = SiteStatus::Closed;
            }
        }
        Ok(self.costs.clone().with_statuses(statuses)?)
    }

    /// Any multipliers give a bound. Those of a sample's `outcome` are evaluated over all sites, and rule
    /// out each site for which bound + the rise that opening it causes ≥ objective.
    fn evaluate_all_sites(&mut self, outcome: &Outcome<Plan>, budget: &Budget) {
        let Self { costs, rule, .. } = *self;
        let Some(of_sample) = outcome.solution().certificate() else {
            return;
        };
        let multipliers = of_sample.multipliers();
        let Some(values) = site_values(costs, rule, multipliers, || budget.is_spent()) else {
            return;
        };
        let certificate = Certificate::from_values(costs, rule, multipliers.to_vec(), &values);
        let bound = certificate.bound;

        let affordable = |rise: f64| bound + rise < outcome.objective();
        let is_left = rule.promising(costs.statuses(), &values, affordable);
        for (is_promising, is_left) in self.is_promising.iter_mut().zip(is_left) {
            *is_promising &= is_left;
        }
        self.reduced_costs = values;
        self.lower_bound = self.lower_bound.max(bound);
        let has_better = matches!(&self.certificate, Some(earlier) if earlier.bound > bound);
        if !has_better {
            self.certificate = Some(certificate);
        }
    }

    /// The plan of a sample's `outcome`, without its certificate and bound, which do not hold for the other sites.
    fn into_outcome(self, outcome: &Outcome<Plan>) -> Outcome<Plan> {
        let found = outcome.solution();
        let mut plan = Plan::new(found.open().to_vec(), found.assignment().to_vec());
        if let Some(certificate) = self.certificate {
            plan = plan.with_certificate(certificate);
        }
        Outcome::new(plan, outcome.objective(), Some(self.lower_bound))
    }
}
