use solve_core::Budget;

use crate::flow::Flow;
use crate::{Instance, Solution};

/// The nodes that are short with no sources but those that every solution has. No other node ever is, so
/// only these need checking.
pub(crate) fn critical_nodes(instance: &Instance) -> Vec<usize> {
    let (mut flow, is_forced) = (Flow::new(instance), instance.forced_marks());
    (0..instance.nodes())
        .filter(|&node| flow.is_short(node, |other| is_forced[other]))
        .collect()
}

/// Tries to drop each of `sources` in turn, which must serve everyone. Dropping one can leave any node short,
/// so those that drew from it are checked again. Sources that the budget does not reach stay.
pub(crate) fn drop_needless(
    instance: &Instance,
    critical: &[usize],
    sources: &[usize],
    budget: &Budget,
) -> Solution {
    let mut supply = Supply {
        flow: Flow::new(instance),
        is_source: vec![false; instance.nodes()],
        users: vec![Vec::new(); instance.nodes()],
    };
    sources
        .iter()
        .for_each(|&source| supply.is_source[source] = true);
    critical.iter().for_each(|&node| _ = supply.serve(node));
    let needed = |&source: &usize| {
        if budget.is_spent() {
            return Some((source, Vec::new()));
        }
        supply.is_source[source] = false;
        let mut users = std::mem::take(&mut supply.users[source]);
        users.sort_unstable();
        users.dedup();
        supply.is_source[source] = !users.iter().all(|&user| supply.serve(user));
        supply.is_source[source].then(|| (source, supply.flow.reached.clone()))
    };
    Solution::explained(sources.iter().filter_map(needed).collect(), false)
}

struct Supply<'a> {
    flow: Flow<'a>,
    is_source: Vec<bool>,
    /// For each source, the critical nodes that have drawn from it.
    users: Vec<Vec<usize>>,
}

impl Supply<'_> {
    fn serve(&mut self, node: usize) -> bool {
        if self.is_source[node] {
            self.users[node].push(node);
            return true;
        }
        let is_served = !self.flow.is_short(node, |other| self.is_source[other]);
        self.flow
            .suppliers
            .iter()
            .filter(|&&supplier| self.is_source[supplier])
            .for_each(|&source| self.users[source].push(node));
        is_served
    }
}
