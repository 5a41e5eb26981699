//! A node that still has undecided sites.

use std::sync::Arc;

use solve_core::Budget;

use super::node::{Decisions, Node, Pair};
use super::worker::Worker;
use crate::SiteStatus;
use crate::capacitated::dual::Dual;
use crate::capacitated::relaxation::Reversal;
use crate::capacitated::rounding::round;
use crate::capacitated::transport::{Blocked, Shipment, transport};

/// Steps between two looks at the progress.
const PERIOD: usize = 15;
/// A period that closes less than this part of the node's gap is its last, unless it is among the first few.
const LEAST_PROGRESS: f64 = 0.1;
const LEAST_PERIODS: usize = 2;
/// The weight of the latest step in the sites' openness.
const OPENNESS_WEIGHT: f64 = 0.05;
/// The most sets of sites that a thread remembers having tried.
const MOST_TRIED: usize = 50_000;
/// Rounding a flow counts for this much work for each client.
const ROUNDING_WORK: usize = 1000;

impl<'a> Worker<'a> {
    /// The node's children, the more promising first.
    pub(super) fn divide_by_site(
        &mut self,
        node: &Node,
        statuses: &[SiteStatus],
        budget: &Budget,
    ) -> Vec<Node> {
        let floors = self.floors.clone();
        let Some(mut dual) = Dual::new(self.relaxed, statuses.to_vec(), &node.multipliers, floors)
        else {
            return Vec::new();
        };
        self.ascend(&mut dual, node.bound, budget);
        let children = self.children(&mut dual, node.bound, budget);
        self.work += dual.work();
        children
    }

    /// Takes steps of Polyak's size, which follows the node's gap, while they close enough of it.
    fn ascend(&self, dual: &mut Dual<'a>, parent_bound: f64, budget: &Budget) {
        let mut ascent = dual.relaxation().ascent_from(dual.multipliers());
        for period in 1.. {
            let before = dual.bound();
            let aim = self.aim(parent_bound.max(before));
            for _ in 0..PERIOD {
                if self.rules_out(dual.bound()) {
                    return;
                }
                let value = dual.evaluate(ascent.trial(), 0.0);
                ascent.observe(value, &dual.relaxation().subgradient);
                dual.record_openness(OPENNESS_WEIGHT);
                ascent.advance(
                    aim.target,
                    &dual.relaxation().lower,
                    &dual.relaxation().upper,
                );
            }

            let is_slow = dual.bound() - before <= LEAST_PROGRESS * (aim.enough - before);
            if (is_slow && period >= LEAST_PERIODS) || budget.is_spent() {
                return;
            }
            if dual.holds_back(&ascent) && dual.find_pairs_for(ascent.best()) {
                ascent.resume_from(dual.multipliers());
            }
        }
    }

    fn children(&mut self, dual: &mut Dual<'a>, parent_bound: f64, budget: &Budget) -> Vec<Node> {
        if self.rules_out(dual.bound()) {
            return Vec::new();
        }
        let reversals = dual.reversals(self.best.cutoff.threshold());
        let bound = parent_bound.max(dual.bound());

        // A site keeps the relaxed problem's decision if the opposite one is ruled out.
        let mut statuses = dual.statuses().to_vec();
        let (fixed, undecided): (Vec<Reversal>, _) =
            reversals.iter().partition(|it| self.rules_out(it.bound));
        for reversal in fixed {
            statuses[reversal.site] = status(reversal.is_chosen);
        }
        let Some(branching) = most_fractional(dual, &undecided) else {
            return self.leaf(dual, bound, budget).into_iter().collect();
        };
        self.try_sites(dual, budget);

        let multipliers: Arc<[f64]> = dual.multipliers().into();
        let child = |opens: bool| {
            let mut statuses = statuses.clone();
            statuses[branching.site] = status(opens);
            let is_reversed = opens != branching.is_chosen;
            Node {
                bound: if is_reversed {
                    bound.max(branching.bound)
                } else {
                    bound
                },
                multipliers: Arc::clone(&multipliers),
                decisions: Decisions::Sites(statuses),
            }
        };
        let leans_open = dual.openness()[branching.site] >= 0.5;
        vec![child(leans_open), child(!leans_open)]
    }

    /// Makes a solution of the relaxed problem's sites.
    fn try_sites(&mut self, dual: &Dual<'a>, budget: &Budget) {
        if self.tried.len() == MOST_TRIED {
            self.tried.clear();
        }
        if self.tried.insert(dual.chosen()) {
            self.serve_from_chosen(dual, budget).ok();
        }
    }

    fn serve_from_chosen(&mut self, dual: &Dual<'a>, budget: &Budget) -> Result<Shipment, Blocked> {
        let problem = self.problem;
        let shipment = transport(problem, &dual.chosen(), &dual.tolls(), budget)?;
        self.work += shipment.work;
        if problem.is_split() {
            self.best.offer(problem, &shipment.allocation);
        } else if !self.rules_out(shipment.lower_bound) {
            self.work += ROUNDING_WORK * problem.clients();
            if let Some(clusters) = round(problem, &shipment, &mut self.random, budget) {
                self.best.offer_clusters(problem, &clusters);
            }
            self.leads.add(shipment.clone());
        }
        Ok(shipment)
    }

    /// Only the relaxed problem's sites are left. Whole clients need a node of their own for them.
    fn leaf(&mut self, dual: &Dual<'a>, bound: f64, budget: &Budget) -> Option<Node> {
        let bound = match self.serve_from_chosen(dual, budget) {
            Ok(shipment) => bound.max(shipment.lower_bound),
            Err(Blocked::Clients(_)) => return None,
            Err(Blocked::Undecided) => bound,
        };
        if self.problem.is_split() {
            self.undecided = self.undecided.min(bound);
            return None;
        }

        let costs = self.problem.service_costs;
        let open = dual.chosen();
        let mut pairs = Vec::new();
        for client in 0..self.problem.clients() {
            for (place, &site) in open.iter().enumerate() {
                if costs.distance(site, client).is_finite() {
                    pairs.push(Pair {
                        client: client as u32,
                        place: place as u32,
                    });
                }
            }
        }
        Some(Node {
            bound,
            multipliers: dual.multipliers().into(),
            decisions: Decisions::Clients {
                open: open.into(),
                pairs,
            },
        })
    }
}

fn status(opens: bool) -> SiteStatus {
    if opens {
        SiteStatus::Open
    } else {
        SiteStatus::Closed
    }
}

/// The site that is nearest to half open, with more weight on large ones.
fn most_fractional(dual: &Dual<'_>, undecided: &[Reversal]) -> Option<Reversal> {
    let problem = dual.problem();
    let total_demand = problem.total_demand();
    let score = |reversal: &Reversal| {
        let openness = dual.openness()[reversal.site];
        openness * (1.0 - openness) * problem.room(reversal.site).min(total_demand)
    };
    undecided.iter().copied().max_by(|left, right| {
        score(left)
            .total_cmp(&score(right))
            .then(right.bound.total_cmp(&left.bound))
    })
}
