//! Drops needless sources, and checks again only the nodes that each drop can harm.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};

use solve_core::Budget;

use crate::flow::Flow;
use crate::threads::on_all_threads;
use crate::{Instance, Solution};

/// The nodes that are short with no sources but those that every solution has, in ascending order. More sources never
/// make a node short, so only these need checking. Any that the budget does not reach count as critical.
pub(crate) fn critical_nodes(instance: &Instance, budget: &Budget) -> Vec<usize> {
    let is_forced = instance.forced_marks();
    let nodes = (0..instance.nodes()).collect();
    possibly_short(instance, nodes, &is_forced, budget)
}

/// Those of `nodes` that the sources and the nodes of higher rank leave short, or that the budget does not reach.
pub(crate) fn possibly_short(
    instance: &Instance,
    mut nodes: Vec<usize>,
    is_source: &[bool],
    budget: &Budget,
) -> Vec<usize> {
    let is_spent = AtomicBool::new(budget.is_spent());
    let may_be_short = on_all_threads(instance, &nodes, |flow, node| {
        if is_spent.load(Ordering::Relaxed) {
            return true;
        }
        let is_short = flow.tops_unserved_set(node, |other| is_source[other]);
        if flow.is_time_to_look() && budget.is_spent() {
            is_spent.store(true, Ordering::Relaxed);
        }
        is_short
    });
    let mut may_be_short = may_be_short.into_iter();
    nodes.retain(|_| may_be_short.next() == Some(true));
    nodes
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
    users: HashMap<usize, Vec<usize>>,
}

impl<'a> Supply<'a> {
    fn new(instance: &'a Instance, critical: &[usize], sources: &[usize]) -> Self {
        let mut supply = Self {
            flow: Flow::new(instance),
            is_source: vec![false; instance.nodes()],
            users: HashMap::new(),
        };
        for &source in sources {
            supply.is_source[source] = true;
        }
        let is_source = &supply.is_source;
        let drawn = on_all_threads(instance, critical, |flow, node| {
            draw(flow, node, is_source).sources
        });
        for (&node, sources) in critical.iter().zip(drawn) {
            supply.note_user(node, sources);
        }
        supply
    }

    /// Drops `source` if its users can all do without it. Every other node's flow still stands.
    fn try_drop(&mut self, source: usize) -> bool {
        let mut users = self.users.remove(&source).unwrap_or_default();
        users.sort_unstable();
        users.dedup();
        self.is_source[source] = false;
        let is_needless = users.iter().all(|&user| self.serve(user));
        self.is_source[source] = !is_needless;
        is_needless
    }

    /// Returns whether `node` is served, and notes the sources that it draws from.
    fn serve(&mut self, node: usize) -> bool {
        let Drawn { sources, is_served } = draw(&mut self.flow, node, &self.is_source);
        self.note_user(node, sources);
        is_served
    }

    fn note_user(&mut self, node: usize, sources: Vec<usize>) {
        for source in sources {
            self.users.entry(source).or_default().push(node);
        }
    }
}

/// What a node's flow has found.
struct Drawn {
    /// The sources that gave something.
    sources: Vec<usize>,
    /// Whether they and the nodes of higher rank serve it. If that holds for all nodes, the sources alone serve them.
    is_served: bool,
}

fn draw(flow: &mut Flow<'_>, node: usize, is_source: &[bool]) -> Drawn {
    if is_source[node] {
        return Drawn {
            sources: vec![node],
            is_served: true,
        };
    }
    let is_served = !flow.tops_unserved_set(node, |other| is_source[other]);
    let suppliers = flow.suppliers.iter().copied();
    Drawn {
        sources: suppliers.filter(|&supplier| is_source[supplier]).collect(),
        is_served,
    }
}
