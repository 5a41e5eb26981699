use super::Node;
use super::table::Table;
use crate::{Plan, Rule, ServiceCosts};

/// The best solution's cost, and what follows from it.
#[derive(Clone)]
pub(super) struct Incumbent<'a> {
    pub costs: &'a ServiceCosts,
    pub rule: Rule<'a>,
    pub unit: f64,
    pub gap: f64,
    pub is_whole: bool,
    pub cost: f64,
    /// The bound, in the table's unit, from which on a node is of no use.
    pub cutoff: f64,
    /// The solution, if the tree found it.
    pub open: Option<Vec<usize>>,
}

impl Incumbent<'_> {
    pub fn lower_to(&mut self, cost: f64) {
        self.cost = self.cost.min(cost);
        let close_enough = self.cost * (1.0 - 0.9 * self.gap);
        self.cutoff = if self.is_whole {
            close_enough.min((close_enough.ceil() - 1.0) * (1.0 + 1e-12) + 1e-9)
        } else {
            close_enough
        } / self.unit;
    }

    pub fn left_to_open(&self, node: &Node) -> Option<usize> {
        let Rule::Count(count) = self.rule else {
            return None;
        };
        Some(count - node.table.opened.len() - node.open.len())
    }

    pub fn leaves_a_choice(&self, node: &Node) -> bool {
        !node.free.is_empty()
            && self
                .left_to_open(node)
                .is_none_or(|left| (1..node.free.len()).contains(&left))
    }

    /// Keeps the table's open sites with these `rows` if they are better. Returns their true cost, in its unit.
    pub fn offer(&mut self, table: &Table, rows: &[u32]) -> f64 {
        let open: Vec<usize> = table
            .opened
            .iter()
            .copied()
            .chain(rows.iter().map(|&row| table.sites[row as usize]))
            .collect();
        if open.is_empty() || matches!(self.rule, Rule::Count(count) if count != open.len()) {
            return f64::INFINITY;
        }
        let prices: f64 = open.iter().map(|&site| self.rule.price(site)).sum();
        let cost = prices + Plan::nearest(self.costs, open.clone()).service_cost(self.costs);
        if cost < self.cost {
            self.open = Some(open);
            self.lower_to(cost);
        }
        cost / self.unit
    }
}
