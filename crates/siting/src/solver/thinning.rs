//! For instances whose lists would be too long: the rounds run on a [sample](super::sampling) of the sites.
//!
//! The multipliers that a pass ends with are evaluated over all sites. That gives a bound for the whole instance,
//! rules sites out, and shows which to take next.

use std::time::{Duration, Instant};

use solve_core::{Budget, Outcome};

use super::rounds;
use super::sampling::Sampling;
use crate::certificate::site_values;
use crate::{Certificate, Plan, Rule, ServiceCosts, SiteStatus, Unsolved};

/// A site stays in the sample for this many passes, so that the multipliers do not forget it at once.
const MEMORY: usize = 3;

/// A pass leaves this multiple of the time that the last evaluation took, for the next. Without that it has no bound.
const EVALUATION_RESERVE: f64 = 1.5;

/// Where the first pass begins.
pub(super) struct Start {
    /// Its plan has multipliers.
    pub outcome: Outcome<Plan>,
    /// An estimate for each site, which picks a better sample than those rough multipliers would.
    pub reduced_costs: Vec<f64>,
}

/// Goes on from the sites and multipliers of `start`, if that is given. Neighbouring sites must be numbered alike.
pub(super) fn solve(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    start: Option<Start>,
    budget: &Budget,
) -> Result<Outcome<Plan>, Unsolved> {
    let sampling = match &start {
        Some(start) => Sampling::of_cheapest(costs, start.outcome.solution()),
        None => Sampling::of_groups(costs, rule),
    };
    let Some(sampling) = sampling else {
        let earlier = start.as_ref().map(|start| start.outcome.solution());
        return rounds::solve(costs, rule, earlier, budget);
    };
    let mut thinning = Thinning::new(costs, rule);
    let (mut latest, mut estimates) = start
        .map(|start| (start.outcome, start.reduced_costs))
        .unzip();
    let mut pass = 0;
    loop {
        if let Some(outcome) = &latest {
            thinning.evaluate_all_sites(outcome, budget);
            budget.report(outcome.objective(), thinning.lower_bound);
            if budget.accepts(outcome.objective(), thinning.lower_bound)
                || !budget.allows_iteration(pass as u64)
                || thinning.less_reserve(budget).is_spent()
            {
                return Ok(thinning.into_outcome(outcome));
            }
        }
        let earlier = latest.as_ref().map(Outcome::solution);
        let candidates = thinning.candidates();

        // Once the bound has ruled out most sites, the rest need no thinning.
        if pass > 0 && candidates.len() <= MEMORY * sampling.size(costs) {
            let all_left = thinning.sample(&candidates, earlier, pass)?;
            let outcome = rounds::solve(&all_left, rule, earlier, budget)?;
            // Every other site was ruled out against the objective of some pass. Those never rise, since each
            // pass starts from the last plan, so a plan that opens one costs at least as much as `earlier`.
            // That plan is in this sample, so the sample's optimum is the instance's, and so is its bound.
            let bound = outcome.lower_bound().unwrap_or(0.0);
            thinning.lower_bound = thinning.lower_bound.max(bound);
            return Ok(thinning.into_outcome(&outcome));
        }

        if let Some(estimates) = estimates.take() {
            thinning.reduced_costs = estimates;
        }
        let picked = sampling.pick(costs, rule, candidates, &thinning.reduced_costs);
        let sample = thinning.sample(&picked, earlier, pass)?;
        let of_pass = sampling.budget(&thinning.less_reserve(budget), pass);
        latest = Some(rounds::solve(&sample, rule, earlier, &of_pass)?);
        pass += 1;
    }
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
    evaluation_time: Duration,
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
            evaluation_time: Duration::ZERO,
        }
    }

    fn less_reserve(&self, budget: &Budget) -> Budget {
        let reserve = self.evaluation_time.mul_f64(EVALUATION_RESERVE);
        match budget.remaining() {
            Some(left) => budget.clone().ending_in(left.saturating_sub(reserve)),
            None => budget.clone(),
        }
    }

    /// The sites that are still to be decided, with neighbours together.
    fn candidates(&self) -> Vec<usize> {
        let statuses = self.costs.statuses();
        (0..self.costs.sites())
            .filter(|&site| self.is_promising[site] && statuses[site] == SiteStatus::Candidate)
            .collect()
    }

    /// The instance with only these sites: the `picked`, those of the `earlier` plan, those of recent passes, and
    /// those that must open.
    fn sample(
        &mut self,
        picked: &[usize],
        earlier: Option<&Plan>,
        pass: usize,
    ) -> Result<ServiceCosts, Unsolved> {
        let open = earlier.map_or(&[][..], Plan::open);
        for &site in picked.iter().chain(open) {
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
        let started = Instant::now();
        let Some(values) = site_values(costs, rule, multipliers, || budget.is_spent()) else {
            return;
        };
        self.evaluation_time = started.elapsed();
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
