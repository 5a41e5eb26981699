//! The support graph with all depots as one node, in which nodes can be merged.
//!
//! Two nodes of degree 2 that a whole edge joins make one of degree 2 again: a tight set.

use rand::seq::SliceRandom;
use solve_core::Random;

use super::support::{NOISE, Support};

#[derive(Clone)]
pub(super) struct Shrunk {
    /// For each node, the far ends and the values of its edges. A node that has been merged away has none.
    edges: Vec<Vec<(usize, f64)>>,
    /// The original nodes in each. The last original one stands for the depots.
    members: Vec<Vec<usize>>,
}

fn is_whole(value: f64) -> bool {
    (value - 1.0).abs() <= NOISE
}

impl Shrunk {
    pub fn new(support: &Support<'_>) -> Self {
        let depots = support.core.customers;
        let mut graph = Self {
            edges: vec![Vec::new(); depots + 1],
            members: (0..=depots).map(|node| vec![node]).collect(),
        };
        for customer in support.customers() {
            for (other, value) in support
                .neighbours(customer)
                .filter(|&(other, _)| other > customer)
            {
                graph.add(customer, other.min(depots), value);
            }
        }
        graph
    }

    pub fn edges(&self, node: usize) -> &[(usize, f64)] {
        &self.edges[node]
    }

    fn value(&self, from: usize, to: usize) -> f64 {
        let edge = self.edges[from].iter().find(|&&(other, _)| other == to);
        edge.map_or(0.0, |&(_, value)| value)
    }

    fn add(&mut self, one: usize, other: usize, value: f64) {
        for (from, to) in [(one, other), (other, one)] {
            match self.edges[from].iter_mut().find(|(end, _)| *end == to) {
                Some((_, sum)) => *sum += value,
                None => self.edges[from].push((to, value)),
            }
        }
    }

    fn is_tight(&self, node: usize) -> bool {
        let degree: f64 = self.edges[node].iter().map(|(_, value)| value).sum();
        is_whole(degree / 2.0)
    }

    pub fn whole_edges(&self) -> Vec<[usize; 2]> {
        let mut found = Vec::new();
        for (node, edges) in self.edges.iter().enumerate() {
            let whole = edges
                .iter()
                .filter(|&&(other, value)| node < other && is_whole(value));
            found.extend(whole.map(|&(other, _)| [node, other]));
        }
        found
    }

    /// Returns whether it did.
    pub fn merge_if_whole(&mut self, [kept, gone]: [usize; 2]) -> bool {
        if !is_whole(self.value(kept, gone)) || !self.is_tight(kept) || !self.is_tight(gone) {
            return false;
        }
        for (other, value) in std::mem::take(&mut self.edges[gone]) {
            self.edges[other].retain(|&(end, _)| end != gone);
            if other != kept {
                self.add(kept, other, value);
            }
        }
        let mut members = std::mem::take(&mut self.members[gone]);
        self.members[kept].append(&mut members);
        true
    }

    /// Leaves one edge of each path of whole edges.
    pub fn merge_paths(&mut self, random: &mut Random) {
        self.merge_while(random, |graph, ends| {
            ends.iter().any(|&end| graph.edges[end].len() == 2)
        });
    }

    /// Merges the ends of a whole edge wherever that makes another whole edge, as Padberg and Rinaldi do.
    pub fn merge_triangles(&mut self, random: &mut Random) {
        self.merge_while(random, |graph, [one, other]| {
            let makes_whole = |from: usize, beside: usize| {
                let mut edges = graph.edges[from]
                    .iter()
                    .filter(|&&(third, _)| third != beside);
                edges.any(|&(third, value)| is_whole(value + graph.value(beside, third)))
            };
            makes_whole(one, other) || makes_whole(other, one)
        });
    }

    fn merge_while(&mut self, random: &mut Random, is_wanted: impl Fn(&Self, [usize; 2]) -> bool) {
        let mut has_merged = true;
        while has_merged {
            has_merged = false;
            let mut edges = self.whole_edges();
            edges.shuffle(random);
            for edge in edges {
                has_merged |= is_wanted(self, edge) && self.merge_if_whole(edge);
            }
        }
    }

    /// The sets of several nodes that are joined by edges whose value passes `keep`. Each ascends.
    pub fn components(&self, keep: impl Fn(f64) -> bool) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.edges.len()];
        let mut components = Vec::new();
        for start in 0..self.edges.len() {
            let mut component = Vec::new();
            let mut waiting = vec![start];
            while let Some(node) = waiting.pop() {
                if !std::mem::replace(&mut is_seen[node], true) {
                    component.push(node);
                    let kept = self.edges[node].iter().filter(|&&(_, value)| keep(value));
                    waiting.extend(kept.map(|&(other, _)| other));
                }
            }
            component.sort_unstable();
            components.extend((component.len() > 1).then_some(component));
        }
        components
    }

    /// The customers in these nodes or, if the depots are there, all others. Both have the same boundary.
    pub fn side_without_depots(&self, nodes: &[usize]) -> Vec<usize> {
        let depots = self.members.len() - 1;
        let mut side: Vec<usize> = nodes
            .iter()
            .flat_map(|&node| &self.members[node])
            .copied()
            .collect();
        side.sort_unstable();
        if side.last() != Some(&depots) {
            return side;
        }
        (0..depots)
            .filter(|customer| side.binary_search(customer).is_err())
            .collect()
    }
}
