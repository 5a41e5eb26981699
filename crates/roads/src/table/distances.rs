//! A table as the solvers' distances.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;
use solve_core::{Distances, Key, Oracle, Pair};

use super::Table;
use crate::Measure;
use crate::cost::Cost;
use crate::search::Label;

/// Up to so many pairs a matrix is worth its memory: 128 MB.
const MOST_TABULATED: usize = 1 << 24;
/// The sum of two figures is off by less than this share.
const ROUNDING_ALLOWANCE: f64 = 1e-12;

impl Table {
    /// The distances from the origins to the destinations. Few are tabulated, and many are found when asked for.
    pub fn into_distances(self, measure: Measure) -> Distances {
        if self.origins().saturating_mul(self.destinations()) > MOST_TABULATED {
            return self.into_distances_on_demand(measure);
        }
        let row = |origin| {
            self.costs_from(origin)
                .into_iter()
                .map(move |cost| cost.measured(measure))
        };
        let matrix: Vec<f64> = (0..self.origins())
            .into_par_iter()
            .flat_map_iter(row)
            .collect();
        let width = self.destinations();
        if matrix.iter().all(|distance| distance.is_finite()) {
            return Distances::from_matrix(self.origins(), width, matrix);
        }
        let routes = matrix
            .into_iter()
            .enumerate()
            .filter(|(_, distance)| distance.is_finite());
        let pairs = routes.map(|(at, distance)| Pair::new(at / width, at % width, distance));
        Distances::from_pairs(self.origins(), width, pairs.collect())
    }

    /// The same, never tabulated.
    #[doc(hidden)]
    pub fn into_distances_on_demand(self, measure: Measure) -> Distances {
        let origins = self.origins();
        let destinations = self.destinations();
        let oracle = OnDemand {
            has_gaps: self.has_gaps(),
            upper_bound: self.upper_bound(measure),
            table: self,
            measure,
        };
        Distances::from_oracle(origins, destinations, oracle)
    }

    /// An origin reaches all if one of its gates does. Only the others need their row looked at.
    fn has_gaps(&self) -> bool {
        let mut reached = vec![0; self.gate_count];
        for (at, row) in self.costs.iter().enumerate() {
            reached[at % self.gate_count] += row.iter().filter(|cost| cost.is_route()).count();
        }
        (0..self.origins()).into_par_iter().any(|origin| {
            let reaches_all = |gate: &Label| reached[gate.node as usize] == self.destinations();
            !self.gates.of(origin as u32).iter().any(reaches_all)
                && !self.costs_from(origin).into_iter().all(Cost::is_route)
        })
    }

    /// Any route is a local one, or the way to a gate + one from there.
    fn upper_bound(&self, measure: Measure) -> f64 {
        let longest = |costs: &mut dyn Iterator<Item = Cost>| {
            let routes = costs.filter(|cost| cost.is_route());
            routes
                .map(|cost| cost.measured(measure))
                .fold(0.0, f64::max)
        };
        let to_gate = longest(&mut self.gates.items().iter().map(|gate| gate.cost));
        let from_gate = longest(&mut self.costs.iter().flatten().copied());
        let local = longest(&mut self.local.items().iter().map(|route| route.cost));
        local.max((1.0 + ROUNDING_ALLOWANCE) * (to_gate + from_gate))
    }
}

#[derive(Debug)]
struct OnDemand {
    table: Table,
    measure: Measure,
    has_gaps: bool,
    upper_bound: f64,
}

impl Oracle for OnDemand {
    fn between(&self, from: usize, to: usize) -> f64 {
        self.table.cost(from, to).measured(self.measure)
    }

    fn row(&self, from: usize) -> Vec<f64> {
        let costs = self.table.costs_from(from);
        costs
            .into_iter()
            .map(|cost| cost.measured(self.measure))
            .collect()
    }

    fn visit_near(
        &self,
        from: usize,
        is_near: &dyn Fn(f64) -> bool,
        visit: &mut dyn FnMut(usize, f64),
    ) {
        let bounds = self.table.block_bounds(from).into_iter();
        let bounds = bounds.map(|bound| bound.measured(self.measure)).enumerate();
        let near = bounds.filter(|&(_, bound)| bound.is_finite() && is_near(bound));
        let mut blocks: BinaryHeap<_> = near
            .map(|(block, bound)| Reverse((Key::new(bound), block)))
            .collect();
        while let Some(Reverse((bound, block))) = blocks.pop()
            && is_near(bound.value())
        {
            self.table.visit_block(from, block, |to, cost| {
                if cost.is_route() {
                    visit(to, cost.measured(self.measure));
                }
            });
        }
    }

    fn has_gaps(&self) -> bool {
        self.has_gaps
    }

    fn upper_bound(&self) -> f64 {
        self.upper_bound
    }
}
