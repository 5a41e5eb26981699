//! A node whose sites are decided: a generalised assignment problem.

use std::sync::Arc;

use solve_core::{Ascent, Budget};

use super::node::{Decisions, Node, Pair};
use super::remainder::Remainder;
use super::worker::Worker;
use crate::capacitated::clusters::Clusters;

/// Steps between two looks at the progress.
const PERIOD: usize = 15;
/// A period that closes less than this part of the node's gap is its last.
const LEAST_PROGRESS: f64 = 0.1;
/// What a pair adds to the work of setting up a node.
const WORK_PER_PAIR: usize = 30;

impl Worker<'_> {
    /// The node's children, the more promising first.
    pub(super) fn divide_by_client(
        &mut self,
        node: &Node,
        open: &Arc<[usize]>,
        pairs: &[Pair],
        budget: &Budget,
    ) -> Vec<Node> {
        self.work += WORK_PER_PAIR * pairs.len();
        let mut pairs = pairs.to_vec();
        let Some(mut remainder) = Remainder::new(self.problem, open, &mut pairs) else {
            return Vec::new();
        };
        if remainder.free.is_empty() {
            self.complete(&remainder, open);
            return Vec::new();
        }

        let ascent = self.ascend_by_client(&mut remainder, node, open, budget);
        let value = remainder.relaxation.evaluate(ascent.best());
        self.complete(&remainder, open);
        self.work += remainder.relaxation.work;
        if self.rules_out(value) {
            return Vec::new();
        }

        let slack = self.best.cutoff.threshold() - value;
        let ruled_out = remainder.ruled_out_pairs(ascent.best(), slack, &mut self.work);
        pairs.retain(|pair| ruled_out.binary_search(pair).is_err());
        let branching = remainder.most_fractional(self.problem, &pairs);

        let mut multipliers = node.multipliers.to_vec();
        for (&client, &multiplier) in remainder.free.iter().zip(ascent.best()) {
            multipliers[client] = multiplier;
        }
        let multipliers: Arc<[f64]> = multipliers.into();
        let child = |keeps: &dyn Fn(&Pair) -> bool| Node {
            bound: node.bound.max(value),
            multipliers: Arc::clone(&multipliers),
            decisions: Decisions::Clients {
                open: Arc::clone(open),
                pairs: pairs.iter().copied().filter(keeps).collect(),
            },
        };
        match branching {
            Some(branching) => vec![
                child(&|pair| pair.client != branching.client || *pair == branching),
                child(&|pair| *pair != branching),
            ],
            None => vec![child(&|_| true)],
        }
    }

    fn ascend_by_client(
        &mut self,
        remainder: &mut Remainder,
        node: &Node,
        open: &[usize],
        budget: &Budget,
    ) -> Ascent {
        let inherited = remainder
            .free
            .iter()
            .map(|&client| node.multipliers[client]);
        let mut ascent = remainder
            .relaxation
            .ascent_from(&inherited.collect::<Vec<f64>>());
        let mut reviewed = f64::NEG_INFINITY;
        for step in 0.. {
            let value = remainder.relaxation.evaluate(ascent.trial());
            ascent.observe(value, &remainder.relaxation.subgradient);
            remainder.count_uses();
            let subgradient = &remainder.relaxation.subgradient;
            if subgradient.iter().all(|&slope| slope == 0.0) {
                self.complete(remainder, open);
                break;
            }

            let bound = ascent.best_value();
            let aim = self.aim(node.bound.max(bound));
            if self.rules_out(bound) {
                break;
            }
            if step % PERIOD == 0 {
                if bound - reviewed <= LEAST_PROGRESS * (aim.enough - bound) || budget.is_spent() {
                    break;
                }
                reviewed = bound;
            }
            ascent.advance(
                aim.target,
                &remainder.relaxation.lower,
                &remainder.relaxation.upper,
            );
        }
        ascent
    }

    /// Makes a solution of the relaxed one, if that is easy.
    fn complete(&mut self, remainder: &Remainder, open: &[usize]) {
        if let Some(cluster_of) = remainder.completed(self.problem) {
            let clusters = Clusters {
                medians: open.to_vec(),
                cluster_of,
            };
            if clusters.cost(self.problem) < self.best.cost() {
                self.best.offer_clusters(self.problem, &clusters);
            }
        }
    }
}
