//! Finds the light edges from one customer to other groups. It is exact: an edge goes unmeasured only if an
//! inequality shows that it is not below the limit.

use super::edge::Edge;
use super::kd_tree::KdTree;
use crate::Instance;
use crate::legs::Legs;

/// The group of a cell whose customers are in different groups.
const MIXED: u32 = u32::MAX;

/// A penalty and a group for each customer, and what is derived from them once for many queries.
pub(super) struct EdgeQuery<'a> {
    instance: &'a Instance,
    tree: &'a KdTree<'a>,
    penalties: &'a [f64],
    /// Empty if they are all 0.
    heights: &'a [f64],
    greatest_height: f64,
    groups: &'a [u32],
    /// One for each cell.
    summaries: Vec<Summary>,
    /// For a list of legs: the tree's customers, the least penalty first.
    by_penalty: Vec<usize>,
    /// For a list of legs: whether each node is among the tree's customers.
    is_indexed: Vec<bool>,
}

impl<'a> EdgeQuery<'a> {
    pub fn new(
        instance: &'a Instance,
        tree: &'a KdTree<'a>,
        penalties: &'a [f64],
        heights: &'a [f64],
        groups: &'a [u32],
    ) -> Self {
        let mut by_penalty = Vec::new();
        let mut is_indexed = Vec::new();
        if instance.legs().is_some() {
            by_penalty.clone_from(&tree.order);
            by_penalty.sort_by(|&left, &right| penalties[left].total_cmp(&penalties[right]));
            is_indexed.resize(instance.customers() + instance.depots(), false);
            for &customer in &tree.order {
                is_indexed[customer] = true;
            }
        }
        Self {
            instance,
            tree,
            penalties,
            heights,
            greatest_height: heights.iter().copied().fold(0.0, f64::max),
            groups,
            summaries: summarise(tree, penalties, heights, groups),
            by_penalty,
            is_indexed,
        }
    }

    /// Calls `found` with each edge from `from` to another group that weighs less than `limit`, and with its
    /// weight. What `found` returns is the limit from then on.
    pub fn visit(&self, from: usize, limit: &mut f64, found: &mut impl FnMut(Edge, f64) -> f64) {
        match self.instance.legs() {
            Some(legs) => self.visit_legs(legs, from, limit, found),
            None => self.visit_cell(0, from, limit, found),
        }
    }

    fn visit_cell(
        &self,
        cell: usize,
        from: usize,
        limit: &mut f64,
        found: &mut impl FnMut(Edge, f64) -> f64,
    ) {
        let cell = &self.tree.cells[cell];
        let Some(children) = cell.children() else {
            for &to in self.tree.members(cell) {
                self.visit_edge(from, to, limit, found);
            }
            return;
        };
        let [left, right] = children.map(|child| (self.least_weight(from, child), child));
        let lighter_first = if left.0 <= right.0 {
            [left, right]
        } else {
            [right, left]
        };
        for (least_weight, child) in lighter_first {
            if least_weight < *limit {
                self.visit_cell(child, from, limit, found);
            }
        }
    }

    fn visit_legs(
        &self,
        legs: &Legs,
        from: usize,
        limit: &mut f64,
        found: &mut impl FnMut(Edge, f64) -> f64,
    ) {
        let listed = legs.neighbours(from);
        for &to in listed {
            if self.is_indexed[to as usize] {
                self.visit_edge(from, to as usize, limit, found);
            }
        }
        // Missing legs are all as long, so their least possible weight only grows in this order.
        let is_missing = |to: &&usize| listed.binary_search(&(**to as u32)).is_err();
        for &to in self.by_penalty.iter().filter(is_missing) {
            if Edge::new(from, to, legs.missing - self.greatest_height).weight(self.penalties)
                >= *limit
            {
                break;
            }
            self.visit_edge(from, to, limit, found);
        }
    }

    #[inline]
    fn visit_edge(
        &self,
        from: usize,
        to: usize,
        limit: &mut f64,
        found: &mut impl FnMut(Edge, f64) -> f64,
    ) {
        if self.groups[to] == self.groups[from] {
            return;
        }
        let edge = Edge::new(from, to, self.instance.distance(from, to)).discounted(self.heights);
        let weight = edge.weight(self.penalties);
        if weight < *limit {
            *limit = found(edge, weight);
        }
    }

    /// With penalties π and heights h, an edge ij weighs its length + πᵢ + πⱼ − |hᵢ − hⱼ|. So any edge from i
    /// to another group in the cell weighs ≥ the distance to the cell's box + the lesser of
    /// (πᵢ − hᵢ) + the least (πⱼ + hⱼ), and (πᵢ + hᵢ) + the least (πⱼ − hⱼ).
    fn least_weight(&self, from: usize, cell: usize) -> f64 {
        let summary = self.summaries[cell];
        if summary.group == self.groups[from] {
            return f64::INFINITY;
        }
        let own = Summary::of(from, self.penalties, self.heights, self.groups);
        let downhill = own.least_lowered + summary.least_raised;
        let uphill = own.least_raised + summary.least_lowered;
        self.tree.least_distance(from, cell) + downhill.min(uphill)
    }
}

/// What a query must know about a cell's customers to skip them.
#[derive(Clone, Copy)]
struct Summary {
    /// The least of penalty + height, and of penalty − height.
    least_raised: f64,
    least_lowered: f64,
    /// The group of them all, or [`MIXED`].
    group: u32,
}

impl Summary {
    const EMPTY: Self = Self {
        least_raised: 0.0,
        least_lowered: 0.0,
        group: MIXED,
    };

    #[inline]
    fn of(customer: usize, penalties: &[f64], heights: &[f64], groups: &[u32]) -> Self {
        let height = heights.get(customer).unwrap_or(&0.0);
        Self {
            least_raised: penalties[customer] + height,
            least_lowered: penalties[customer] - height,
            group: groups[customer],
        }
    }

    fn merge(self, other: Self) -> Self {
        Self {
            least_raised: self.least_raised.min(other.least_raised),
            least_lowered: self.least_lowered.min(other.least_lowered),
            group: if self.group == other.group {
                self.group
            } else {
                MIXED
            },
        }
    }
}

fn summarise(
    tree: &KdTree<'_>,
    penalties: &[f64],
    heights: &[f64],
    groups: &[u32],
) -> Vec<Summary> {
    let of_customer = |&customer: &usize| Summary::of(customer, penalties, heights, groups);
    let mut summaries = vec![Summary::EMPTY; tree.cells.len()];
    for (at, cell) in tree.cells.iter().enumerate().rev() {
        summaries[at] = match cell.children() {
            Some([left, right]) => summaries[left].merge(summaries[right]),
            None => {
                let members = tree.members(cell).iter().map(of_customer);
                members.reduce(Summary::merge).unwrap_or(Summary::EMPTY)
            }
        };
    }
    summaries
}
