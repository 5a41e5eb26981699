//! The LP with cuts over all links, by pricing, and the core that its reduced costs leave for a tree.

use solve_core::Budget;

use super::core_graph::{Core, Link};
use super::cut::Cut;
use super::cuts::separate;
use super::first_links::first_links;
use super::pricing::{PricedLink, Pricing, price};
use super::relaxation::{FIXING_ALLOWANCE, Relaxation};
use crate::keep_least::keep_least;
use crate::solver::needs::Needs;
use crate::{Instance, Solution};

/// At each pricing, each customer brings in so many links with a negative reduced cost.
const NEW_LINKS: usize = 3;
/// The rounds of cuts between two pricings.
const ROUNDS_PER_TURN: usize = 3;
/// After a pricing, the cuts go that were slack in so many solves in a row.
const IDLE_SOLVES: usize = 4;
/// A reduced cost counts as negative below this share of the bound.
const LEAST_GAIN: f64 = 1e-9;

/// The turns of cuts and pricing for each iteration of a budget that counts work.
pub(crate) const TURNS_PER_ITERATION: u64 = 10;
/// The links that a tree may have.
pub(crate) const MOST_TREE_LINKS: usize = 8000;

pub(crate) struct Root<'a> {
    core: Core<'a>,
    missing_leg: f64,
    lp: Relaxation,
}

/// What a turn of cuts and pricing has come to.
pub(crate) struct Turn {
    /// It holds for every solution that keeps the length in `Needs`.
    pub bound: f64,
    /// What the bound would be if no link were missing from the LP.
    pub estimate: f64,
    /// Whether neither a cut nor a link is left to add.
    pub is_last: bool,
}

impl Turn {
    /// What the missing links take off the bound is progress that is still to come.
    pub fn progress_from(&self, earlier_bound: f64) -> f64 {
        (self.bound - earlier_bound).max(self.estimate - self.bound)
    }
}

/// Some links with the cuts on them. No solution with another link is better than `least_outside`.
pub(crate) struct Reduced<'a> {
    pub core: Core<'a>,
    pub(super) cuts: Vec<Cut>,
    pub least_outside: f64,
}

impl<'a> Root<'a> {
    /// Starts with the links of `incumbent`, whose objective or any higher is the `ceiling`.
    pub fn new(
        instance: &'a Instance,
        missing_leg: f64,
        incumbent: Option<&Solution>,
        ceiling: f64,
    ) -> Self {
        let mut core = Core::new(instance, Vec::new(), ceiling);
        let links = first_links(&core, incumbent, missing_leg);
        core.extend(links);
        Self {
            lp: Relaxation::with_escape(&core),
            core,
            missing_leg,
        }
    }

    pub fn rounded(&self, bound: f64) -> f64 {
        self.core.rounded(bound)
    }

    /// Some rounds of cuts, and a pricing. There is no answer if the time runs out or HiGHS fails.
    pub fn turn(&mut self, needs: Option<&Needs<'_>>, budget: &Budget) -> Option<Turn> {
        let mut optimum = self.lp.solve(&self.core, &[], budget).ok()?;
        let mut has_cuts = true;
        for _ in 0..ROUNDS_PER_TURN {
            if optimum.bound >= self.core.ceiling {
                break;
            }
            let cuts = separate(&self.core, &optimum.values, needs, budget);
            has_cuts = !cuts.is_empty();
            if !has_cuts {
                break;
            }
            self.lp.add(&self.core, cuts);
            optimum = self.lp.solve(&self.core, &[], budget).ok()?;
        }

        let least_gain = LEAST_GAIN * optimum.bound.abs();
        let choose = |row: &mut Vec<PricedLink>| {
            row.retain(|priced| priced.reduced_cost < -least_gain);
            keep_least(row, NEW_LINKS, |left, right| {
                left.reduced_cost.total_cmp(&right.reduced_cost)
            });
        };
        let Pricing { bound, links } = price(
            &self.core,
            &self.lp.duals(&optimum)?,
            self.missing_leg,
            choose,
            budget,
        )?;
        let turn = Turn {
            bound,
            estimate: optimum.bound,
            is_last: links.is_empty() && (!has_cuts || optimum.bound >= self.core.ceiling),
        };
        self.core
            .extend(links.iter().map(|priced| priced.link).collect());
        self.lp.rebuild(&self.core, IDLE_SOLVES);
        Some(turn)
    }

    /// The links that could be in a solution below `ceiling`, or the `most` of them with the least reduced costs.
    pub fn reduce(&mut self, ceiling: f64, most: usize, budget: &Budget) -> Option<Reduced<'a>> {
        let optimum = self.lp.solve(&self.core, &[], budget).ok()?;
        let duals = self.lp.duals(&optimum)?;
        // The priced bound is needed to choose, so the links are priced twice.
        let priced = price(&self.core, &duals, self.missing_leg, Vec::clear, budget)?;
        let bound = priced.bound - FIXING_ALLOWANCE * ceiling;
        // A solution with a link of reduced cost r is ≥ the priced bound + max(r, 0).
        let bound_with = |reduced_cost: f64| self.core.rounded(bound + reduced_cost.max(0.0));
        let can_help = |reduced_cost: f64| bound_with(reduced_cost) < ceiling;
        let choose = |row: &mut Vec<PricedLink>| row.retain(|priced| can_help(priced.reduced_cost));
        let absent = price(&self.core, &duals, self.missing_leg, choose, budget)?.links;

        let mut candidates = Vec::new();
        for (number, &link) in self.core.links.iter().enumerate() {
            let reduced_cost = optimum.reduced_costs[number];
            if can_help(reduced_cost) {
                candidates.push(Candidate::new(link, reduced_cost, Some(number)));
            }
        }
        for PricedLink { link, reduced_cost } in absent {
            candidates.push(Candidate::new(link, reduced_cost, None));
        }
        candidates.sort_by(|left, right| left.rise.total_cmp(&right.rise));
        let least_outside = candidates
            .get(most)
            .map_or(ceiling, |first_left_out| bound_with(first_left_out.rise));
        candidates.truncate(most);

        let links = candidates.iter().map(|candidate| candidate.link).collect();
        Some(Reduced {
            core: Core::new(self.core.instance, links, ceiling),
            cuts: self.cuts_on(&candidates),
            least_outside,
        })
    }

    /// The LP's cuts, for a core that has just these links.
    fn cuts_on(&self, candidates: &[Candidate]) -> Vec<Cut> {
        let mut new_numbers = vec![None; self.core.links.len()];
        for (new, candidate) in candidates.iter().enumerate() {
            if let Some(old) = candidate.number {
                new_numbers[old] = Some(new);
            }
        }
        let renumbered = |cut: &Cut| cut.clone().renumbered(&new_numbers);
        self.lp.cuts().map(renumbered).collect()
    }
}

/// A link that a tree might get.
struct Candidate {
    link: Link,
    /// No solution with the link is below the priced bound + this.
    rise: f64,
    /// Its number in the root's core, if it is there.
    number: Option<usize>,
}

impl Candidate {
    fn new(link: Link, reduced_cost: f64, number: Option<usize>) -> Self {
        // The priced bound has counted a negative reduced cost already.
        let rise = reduced_cost.max(0.0);
        Self { link, rise, number }
    }
}
