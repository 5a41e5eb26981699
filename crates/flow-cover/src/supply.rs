//! Drops needless sources, and checks again only the nodes that each drop can harm.

use solve_core::Budget;

use crate::flow::Flow;
use crate::{Instance, Solution};

/// The nodes that are short with no sources but those that every solution has. More sources never make a node
/// short, so only these need checking.
pub(crate) fn critical_nodes(instance: &Instance) -> Vec<usize> {
    let mut flow = Flow::new(instance);
    let is_forced = instance.forced_marks();
    (0..instance.nodes())
        .filter(|&node| flow.tops_unserved_set(node, |other| is_forced[other]))
        .collect()
}

/// Tries to drop each of `sources` in turn, which must serve everyone. Those that the budget does not reach stay.
pub(crate) fn drop_needless(
    instance: &Instance,
    critical: &[usize],
    sources: &[usize],
    budget: &Budget,
) -> Solution {
    let mut supply = Supply::new(instance, critical, sources);
    let mut kept = Vec::new();
    for &source in sources {
        if budget.is_spent() {
            kept.push((source, Vec::new()));
        } else if !supply.try_drop(source) {
            // The flow that failed has left the deficient set that needs this source.
            kept.push((source, supply.flow.reached.clone()));
        }
    }
    Solution::explained(kept)
}

struct Supply<'a> {
    flow: Flow<'a>,
    is_source: Vec<bool>,
    /// For each source, the critical nodes that have drawn from it.
    users: Vec<Vec<usize>>,
}

impl<'a> Supply<'a> {
    fn new(instance: &'a Instance, critical: &[usize], sources: &[usize]) -> Self {
        let mut supply = Self {
            flow: Flow::new(instance),
            is_source: vec![false; instance.nodes()],
            users: vec![Vec::new(); instance.nodes()],
        };
        for &source in sources {
            supply.is_source[source] = true;
        }
        for &node in critical {
            supply.serve(node);
        }
        supply
    }

    /// Drops `source` if its users can all do without it. Every other node's flow still stands.
    fn try_drop(&mut self, source: usize) -> bool {
        let mut users = std::mem::take(&mut self.users[source]);
        users.sort_unstable();
        users.dedup();
        self.is_source[source] = false;
        let is_needless = users.iter().all(|&user| self.serve(user));
        self.is_source[source] = !is_needless;
        is_needless
    }

    /// Returns whether the sources and the nodes of higher rank serve `node`, and notes the sources that it
    /// draws from. Where that holds for all nodes, the sources alone serve them.
    fn serve(&mut self, node: usize) -> bool {
        if self.is_source[node] {
            self.users[node].push(node);
            return true;
        }
        let is_served = !self
            .flow
            .tops_unserved_set(node, |other| self.is_source[other]);
        for &supplier in &self.flow.suppliers {
            if self.is_source[supplier] {
                self.users[supplier].push(node);
            }
        }
        is_served
    }
}
