//! Dijkstra's algorithm, with memory that serves one search after another.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::cost::Cost;
use crate::graph::Graph;

/// A node, with the cost of getting there or from there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Label {
    pub cost: Cost,
    pub node: u32,
}

pub(crate) struct Search {
    costs: Vec<Cost>,
    reached: Vec<u32>,
    queue: BinaryHeap<Reverse<Label>>,
}

impl Search {
    pub fn new(nodes: usize) -> Self {
        Self {
            costs: vec![Cost::NO_ROUTE; nodes],
            reached: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// Forgets the last search.
    pub fn start(&mut self, sources: impl IntoIterator<Item = Label>) {
        for node in self.reached.drain(..) {
            self.costs[node as usize] = Cost::NO_ROUTE;
        }
        self.queue.clear();
        sources.into_iter().for_each(|source| self.offer(source));
    }

    /// The least so far. It is final once the node is settled.
    #[inline]
    pub fn cost(&self, node: u32) -> Cost {
        self.costs[node as usize]
    }

    pub fn reached(&self) -> impl Iterator<Item = Label> {
        self.reached.iter().map(|&node| Label {
            cost: self.cost(node),
            node,
        })
    }

    #[inline]
    pub fn offer(&mut self, label: Label) {
        let known = &mut self.costs[label.node as usize];
        if label.cost < *known {
            if *known == Cost::NO_ROUTE {
                self.reached.push(label.node);
            }
            *known = label.cost;
            self.queue.push(Reverse(label));
        }
    }

    /// The nearest node that is not settled yet.
    #[inline]
    pub fn settle(&mut self) -> Option<Label> {
        loop {
            let Reverse(label) = self.queue.pop()?;
            if label.cost == self.cost(label.node) {
                return Some(label);
            }
        }
    }

    #[inline]
    pub fn go_on_from(&mut self, label: Label, graph: &Graph) {
        for arc in graph.of(label.node) {
            self.offer(Label {
                cost: label.cost + arc.cost,
                node: arc.to,
            });
        }
    }

    /// Settles all that can be reached.
    pub fn finish(&mut self, graph: &Graph) {
        while let Some(label) = self.settle() {
            self.go_on_from(label, graph);
        }
    }
}
