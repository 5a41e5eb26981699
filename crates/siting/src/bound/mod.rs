//! The Lagrangian bound on the rule that each client is served once, without capacities. It approaches the LP's.
//!
//! Give each client i any multiplier v_i. A plan that opens the sites S and serves i from s(i) has
//!
//! ```text
//! cost = Σ_i v_i + Σ_{j ∈ S} (price_j − Σ_{i: s(i) = j} (v_i − c_ij))  ≥  Σ_i v_i + Σ_{j ∈ S} value_j,
//! ```
//!
//! where value_j = price_j − Σ_i max(0, v_i − c_ij) is the site's reduced cost. The bound is the least right
//! side over the sets S that the rule allows ([`Rule::choose`]), and subgradient steps on v raise it.
//!
//! Only the pairs with c_ij < v_i count, so the relaxation holds just those and a few more. The same values
//! rule sites out ([`Bound::promising_sites`]).

mod relaxation;

use solve_core::{Ascent, Budget};

use self::relaxation::Relaxation;
use crate::certificate::{Paid, safe_bound};
use crate::multipliers::{clamped, step_scales};
use crate::{Certificate, NearList, Rule, ServiceCosts};

/// Steps between two looks at whether multipliers have outgrown the pairs that the relaxation holds.
const REFRESH_PERIOD: usize = 25;

/// A bound that rises step by step.
pub(crate) struct Bound<'a> {
    costs: &'a ServiceCosts,
    rule: Rule<'a>,
    relaxation: Relaxation,
    ascent: Ascent,

    openness: Vec<f64>,
    /// The sites' values at the best multipliers.
    best_values: Vec<f64>,
    /// The bound that the best multipliers prove.
    best: f64,
    whole_costs: bool,
}

impl<'a> Bound<'a> {
    /// Starts from one multiplier and one list for each client. The rule must be valid.
    pub fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        lists: &[NearList],
        multipliers: Vec<f64>,
    ) -> Self {
        let relaxation = Relaxation::new(costs, rule, lists, &multipliers);
        let multipliers = clamped(&multipliers, &relaxation.lower, &relaxation.upper);
        let scales = step_scales(&multipliers, &relaxation.lower);
        Self {
            costs,
            rule,
            relaxation,
            ascent: Ascent::new(multipliers, scales).with_sprint(),
            openness: vec![0.0; costs.sites()],
            best_values: vec![0.0; costs.sites()],
            best: f64::NEG_INFINITY,
            whole_costs: rule.has_whole_costs(costs),
        }
    }

    /// The best bound so far.
    pub fn value(&self) -> f64 {
        self.rounded(self.best).max(0.0)
    }

    pub fn has_whole_costs(&self) -> bool {
        self.whole_costs
    }

    /// A bound rounded up, where every solution's cost is whole.
    fn rounded(&self, bound: f64) -> f64 {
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

    /// The best multipliers.
    pub fn multipliers(&self) -> &[f64] {
        self.ascent.best()
    }

    /// The bound that they prove, before it is rounded.
    pub fn unrounded(&self) -> f64 {
        self.best
    }

    /// The sites' values at the best multipliers.
    pub fn site_values(&self) -> &[f64] {
        &self.best_values
    }

    /// The value that the relaxation then gives up for a site that is forced open.
    pub fn displaced_value(&self) -> f64 {
        let statuses = self.costs.statuses();
        let mut chosen = Vec::new();
        self.rule.choose(statuses, &self.best_values, &mut chosen);
        self.rule.displaced(statuses, &self.best_values, &chosen)
    }

    /// How far the best multipliers lie above the clients' least costs, together: the part of the bound that the
    /// choice of sites decides.
    pub fn spread(&self) -> f64 {
        let multipliers = self.ascent.best().iter().zip(&self.relaxation.lower);
        multipliers
            .map(|(multiplier, lower)| multiplier - lower)
            .sum()
    }

    pub fn certificate(&self) -> Option<Certificate> {
        self.best.is_finite().then(|| Certificate {
            bound: self.best,
            multipliers: self.ascent.best().to_vec(),
        })
    }

    /// Takes up to `steps` steps toward `objective`, a solution's cost, and widens the `lists` that
    /// multipliers outgrow.
    pub fn raise(&mut self, objective: f64, steps: usize, lists: &mut [NearList], budget: &Budget) {
        for step in 0..steps {
            // The very first step only evaluates the multipliers that it was given.
            let has_started = self.best.is_finite();
            if has_started && step % REFRESH_PERIOD == 0 {
                self.refresh(lists, budget);
                let scales = step_scales(self.ascent.best(), &self.relaxation.lower);
                self.ascent.rescale(scales);
            }
            if self.ascent.has_stalled() {
                self.ascent.restart();
            }
            if has_started {
                self.ascent
                    .advance(objective, &self.relaxation.lower, &self.relaxation.upper);
            }
            self.evaluate();
            if budget.is_spent() || budget.accepts(objective, self.value()) {
                break;
            }
        }
    }

    /// Solves the relaxation at the trial multipliers, and keeps them if they are the best.
    fn evaluate(&mut self) {
        let multipliers = self.ascent.trial();
        debug_assert!(
            multipliers
                .iter()
                .zip(&self.relaxation.upper)
                .all(|(multiplier, upper)| multiplier <= upper)
        );
        self.relaxation.solve(self.costs, self.rule, multipliers);
        let Relaxation {
            values,
            chosen,
            subgradient,
            ..
        } = &self.relaxation;
        let paid = Paid::new(multipliers);
        let opened: f64 = chosen.iter().map(|&site| values[site]).sum();
        let value = paid.sum + opened;
        if value > self.ascent.best_value() {
            self.best = safe_bound(self.rule, paid, values, chosen);
            self.best_values.clone_from(values);
        }
        let blend = self.ascent.observe(value, subgradient);
        for share in &mut self.openness {
            *share *= 1.0 - blend;
        }
        for &site in chosen {
            self.openness[site] += blend;
        }
    }

    /// Takes in more pairs if some multiplier would rise but for those that are left out.
    fn refresh(&mut self, lists: &mut [NearList], budget: &Budget) {
        let multipliers = self.ascent.best();
        let direction = self.ascent.direction();
        let is_held_back = |client: usize| {
            self.relaxation.holds_back(client, multipliers[client]) && direction[client] > 0.0
        };
        if (0..multipliers.len()).any(is_held_back) {
            let is_outgrown = |client: usize, list: &NearList| multipliers[client] >= list.beyond;
            NearList::widen(lists, self.costs, budget, is_outgrown);
            self.relaxation = Relaxation::new(self.costs, self.rule, lists, multipliers);
        }
    }

    /// For each site, whether a solution cheaper than `objective` can open it.
    ///
    /// A plan that opens site j costs at least bound + max(0, value_j − [displaced](Rule::displaced)).
    pub fn promising_sites(&self, objective: f64) -> Vec<bool> {
        let affordable = |rise: f64| self.rounded(self.best + rise) < objective;
        self.rule
            .promising(self.costs.statuses(), &self.best_values, affordable)
    }
}
