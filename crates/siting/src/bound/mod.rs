//! The Lagrangian bound on the rule that each client is served once.
//! Without capacities it approaches the LP's. This module is public for the location crates only.

mod relaxation;
mod uncapacitated;

use solve_core::{Ascent, Budget};

use self::relaxation::Relaxation;
pub use self::relaxation::{Relaxed, SiteProblem};
pub(crate) use self::uncapacitated::Uncapacitated;
use crate::certificate::safe_bound;
pub use crate::columns::Columns;
use crate::{Certificate, NearList, Rule, ServiceCosts};

/// Steps between two looks at whether multipliers have outgrown the pairs that the relaxation holds.
const REFRESH_PERIOD: usize = 25;

/// A bound that rises step by step.
pub struct Bound<'a, P> {
    problem: P,
    costs: &'a ServiceCosts,
    rule: Rule<'a>,
    relaxation: Relaxation,
    relaxed: Relaxed,
    ascent: Ascent,

    openness: Vec<f64>,
    /// The sites' values at the best multipliers.
    best_values: Vec<f64>,
    best: f64,
    whole_costs: bool,
}

impl<'a, P: SiteProblem> Bound<'a, P> {
    /// Starts from one multiplier and one list for each client. The rule must be valid.
    pub fn new(
        problem: P,
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        lists: &[NearList],
        mut multipliers: Vec<f64>,
    ) -> Self {
        let relaxation = Relaxation::new(costs.sites(), &problem, lists, &multipliers);
        for (multiplier, (&lower, &upper)) in multipliers
            .iter_mut()
            .zip(relaxation.lower.iter().zip(&relaxation.upper))
        {
            *multiplier = multiplier.max(lower).min(upper);
        }
        let scales = relaxation.scales(&multipliers);
        Self {
            problem,
            relaxed: Relaxed {
                values: vec![0.0; costs.sites()],
                chosen: Vec::new(),
                subgradient: vec![0.0; lists.len()],
            },
            costs,
            rule,
            relaxation,
            ascent: Ascent::new(multipliers, scales).with_sprint(),
            openness: vec![0.0; costs.sites()],
            best_values: vec![0.0; costs.sites()],
            best: f64::NEG_INFINITY,
            whole_costs: costs.are_whole()
                && (0..costs.sites()).all(|site| rule.price(site).fract() == 0.0),
        }
    }

    /// The best bound so far.
    pub fn value(&self) -> f64 {
        self.rounded(self.best).max(0.0)
    }

    pub(crate) fn has_whole_costs(&self) -> bool {
        self.whole_costs
    }

    /// A bound rounded up, where every solution's cost is whole.
    pub fn rounded(&self, bound: f64) -> f64 {
        if self.whole_costs {
            bound.ceil()
        } else {
            bound
        }
    }

    /// The relaxed solutions' running average: an estimate of how far the LP opens each site.
    pub fn openness(&self) -> &[f64] {
        &self.openness
    }

    /// The best multipliers, and the bound that they give before it is rounded.
    pub fn multipliers(&self) -> (&[f64], f64) {
        (self.ascent.best(), self.best)
    }

    pub(crate) fn certificate(&self) -> Option<Certificate> {
        self.best.is_finite().then(|| Certificate {
            bound: self.best,
            multipliers: self.ascent.best().to_vec(),
        })
    }

    /// Takes up to `steps` steps toward `objective`, a solution's cost, and widens the `lists` that
    /// multipliers outgrow.
    pub fn raise(&mut self, objective: f64, steps: usize, lists: &mut [NearList], budget: &Budget) {
        for step in 0..steps {
            if step % REFRESH_PERIOD == 0 && self.best.is_finite() {
                self.refresh(lists, budget);
                self.ascent
                    .rescale(self.relaxation.scales(self.ascent.best()));
            }
            if self.ascent.has_stalled() {
                self.ascent.restart();
            }
            if self.best.is_finite() {
                self.ascent
                    .advance(objective, &self.relaxation.lower, &self.relaxation.upper);
            }
            self.evaluate();
            if budget.is_spent() || budget.accepts(objective, self.value()) {
                break;
            }
        }
    }

    fn evaluate(&mut self) {
        let multipliers = self.ascent.trial();
        debug_assert!(
            multipliers
                .iter()
                .zip(&self.relaxation.upper)
                .all(|(multiplier, upper)| multiplier <= upper)
        );
        self.relaxed.subgradient.fill(1.0);
        self.problem
            .solve(&self.relaxation.columns, multipliers, &mut self.relaxed);
        let Relaxed {
            values,
            chosen,
            subgradient,
        } = &self.relaxed;
        let value =
            multipliers.iter().sum::<f64>() + chosen.iter().map(|&site| values[site]).sum::<f64>();
        if value > self.ascent.best_value() {
            self.best = safe_bound(self.rule, self.ascent.trial(), values, chosen);
            self.best_values.clone_from(values);
        }
        let blend = self.ascent.observe(value, subgradient);
        self.openness
            .iter_mut()
            .for_each(|share| *share *= 1.0 - blend);
        chosen.iter().for_each(|&site| self.openness[site] += blend);
    }

    fn refresh(&mut self, lists: &mut [NearList], budget: &Budget) {
        let (multipliers, direction) = (self.ascent.best(), self.ascent.direction());
        let pressed = |client: usize| {
            self.relaxation.holds_back(client, multipliers[client]) && direction[client] > 0.0
        };
        if (0..multipliers.len()).any(pressed) {
            NearList::widen(lists, self.costs, budget, |client, list| {
                multipliers[client] >= list.beyond
            });
            self.relaxation =
                Relaxation::new(self.costs.sites(), &self.problem, lists, multipliers);
        }
    }

    /// For each site, whether a solution cheaper than `objective` can open it.
    pub fn promising_sites(&self, objective: f64) -> Vec<bool> {
        self.rule
            .promising(self.costs.statuses(), &self.best_values, |rise| {
                self.rounded(self.best + rise) < objective
            })
    }
}
