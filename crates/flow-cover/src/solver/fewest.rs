use solve_core::Budget;

use super::on_all_threads;
use crate::flow::Flow;
use crate::{Instance, Solution};

/// Returns the sources and a bound on their number.
pub(super) fn solve(instance: &Instance, budget: &Budget) -> (Solution, f64) {
    let (mut flow, mut is_kept, mut kept) = (Flow::new(instance), vec![false; instance.nodes()], Vec::new());
    // At a node's turn, the sources are those kept so far and all of higher rank.
    for (turn, &node) in instance.by_demand.iter().enumerate() {
        if turn % 64 == 0 && budget.is_spent() {
            return (Solution::new([&kept, &instance.by_demand[turn..]].concat()), kept.len() as f64);
        } else if flow.is_short(node, |other| is_kept[other]) {
            is_kept[node] = true;
            kept.push(node);
        }
    }
    // Each source's side of its minimum cut from the others: two such sides cannot overlap.
    let explain = |flow: &mut Flow<'_>, source: usize| {
        flow.shortfall(source, |other| is_kept[other]);
        (source, flow.reached.clone())
    };
    (Solution::explained(on_all_threads(instance, &kept, explain), true), kept.len() as f64)
}
