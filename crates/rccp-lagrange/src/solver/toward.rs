//! Finds the customers from which another is cheap to reach, when each has a cost of its own.

use super::kd_tree::KdTree;
use crate::Instance;

pub(crate) struct Toward<'a> {
    instance: &'a Instance,
    tree: &'a KdTree<'a>,
    costs: Vec<f64>,
    /// The least cost in each cell.
    least_costs: Vec<f64>,
}

impl<'a> Toward<'a> {
    pub(super) fn new(instance: &'a Instance, tree: &'a KdTree<'a>, costs: Vec<f64>) -> Self {
        let mut least_costs = vec![0.0_f64; tree.cells.len()];
        for (at, cell) in tree.cells.iter().enumerate().rev() {
            least_costs[at] = match cell.children() {
                Some([left, right]) => least_costs[left].min(least_costs[right]),
                None => {
                    let members = tree.members(cell).iter();
                    members.fold(f64::INFINITY, |least, &member| least.min(costs[member]))
                }
            };
        }
        Self {
            instance,
            tree,
            costs,
            least_costs,
        }
    }

    /// Calls `found` with each other customer whose cost and listed distance from `to` add up to less than
    /// `limit`. What `found` returns is the limit from then on.
    pub fn visit(&self, to: usize, mut limit: f64, mut found: impl FnMut(usize) -> f64) {
        if self.instance.geometry().is_some() {
            return self.visit_cell(0, to, &mut limit, &mut found);
        }
        self.instance.visit_legs(to, |from, length| {
            if from != to
                && self
                    .costs
                    .get(from)
                    .is_some_and(|cost| cost + length < limit)
            {
                limit = found(from);
            }
        });
    }

    fn visit_cell(
        &self,
        cell: usize,
        to: usize,
        limit: &mut f64,
        found: &mut impl FnMut(usize) -> f64,
    ) {
        let cell = &self.tree.cells[cell];
        let Some(children) = cell.children() else {
            for &from in self.tree.members(cell) {
                if from != to && self.costs[from] + self.instance.distance(from, to) < *limit {
                    *limit = found(from);
                }
            }
            return;
        };
        // Any customer of a cell comes to ≥ the cell's least cost + the distance to its box.
        let least = |child: usize| {
            (
                self.least_costs[child] + self.tree.least_distance(to, child),
                child,
            )
        };
        let [left, right] = children.map(least);
        let cheaper_first = if left.0 <= right.0 {
            [left, right]
        } else {
            [right, left]
        };
        for (least, child) in cheaper_first {
            if least < *limit {
                self.visit_cell(child, to, limit, found);
            }
        }
    }
}
