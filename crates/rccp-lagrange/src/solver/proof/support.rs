//! The graph of the links that an LP solution uses, in which sets for cuts are sought. It leaves the round
//! trips out.

use std::collections::VecDeque;
use std::iter::successors;
use std::ops::Range;

use super::core_graph::Core;

/// A smaller value counts as 0.
pub(super) const NOISE: f64 = 1e-6;
/// A smaller violation counts as none: such a cut would hardly move the bound.
pub(super) const LEAST_VIOLATION: f64 = 1e-3;

pub(super) struct Support<'a> {
    pub core: &'a Core<'a>,
    /// Each link's value in the LP solution.
    pub values: &'a [f64],
    /// The links at each node whose value is not 0.
    used: Vec<Vec<usize>>,
}

/// A link, and the end from which a path takes it.
#[derive(Clone, Copy)]
struct Arc {
    link: usize,
    from: usize,
}

/// What a search for an augmenting path ends with.
enum Reach {
    /// A path to a sink: its last arc, and the arc by which the search came to each node.
    Sink(Arc, Vec<Option<Arc>>),
    /// All nodes that can be reached. None is a sink.
    Nodes(Vec<usize>),
}

impl<'a> Support<'a> {
    pub fn new(core: &'a Core<'a>, values: &'a [f64]) -> Self {
        let used_among = |links: &Vec<usize>| {
            links
                .iter()
                .copied()
                .filter(|&link| values[link] > NOISE)
                .collect()
        };
        let used = core.at.iter().map(used_among).collect();
        Self { core, values, used }
    }

    pub fn customers(&self) -> Range<usize> {
        0..self.core.customers
    }

    /// The far end and the value of each used link at a node.
    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = (usize, f64)> {
        let used = self.used[node].iter();
        used.map(move |&link| (self.core.far_end(link, node), self.values[link]))
    }

    /// The value of a link and of its twin, which no solution uses both.
    pub fn both_ways(&self, link: usize) -> f64 {
        self.values[link] + self.core.twins[link].map_or(0.0, |twin| self.values[twin])
    }

    /// For each node, whether it is a depot.
    pub fn depot_marks(&self) -> Vec<bool> {
        (0..self.used.len())
            .map(|node| self.core.is_depot(node))
            .collect()
    }

    /// The links that leave a set of customers. A cut must count all of the core's, used or not.
    pub fn boundary(&self, set: &[usize]) -> Vec<usize> {
        let mut inside = vec![false; self.used.len()];
        for &customer in set {
            inside[customer] = true;
        }
        let mut links = Vec::new();
        for &customer in set {
            let leaves = |link: &usize| !inside[self.core.far_end(*link, customer)];
            links.extend(self.core.at[customer].iter().copied().filter(leaves));
        }
        links.sort_unstable();
        links
    }

    /// The sets of customers that are joined by links whose value, both ways, passes `keep`.
    pub fn components(&self, keep: impl Fn(f64) -> bool) -> Vec<Vec<usize>> {
        let mut seen = self.depot_marks();
        let mut components = Vec::new();
        for start in self.customers() {
            if seen[start] {
                continue;
            }
            seen[start] = true;
            let mut set = vec![start];
            let mut done = 0;
            while let Some(&node) = set.get(done) {
                for &link in &self.used[node] {
                    let next = self.core.far_end(link, node);
                    if keep(self.both_ways(link)) && !seen[next] {
                        seen[next] = true;
                        set.push(next);
                    }
                }
                done += 1;
            }
            components.push(set);
        }
        components
    }

    /// The side of `sources` in a minimum cut to the `sinks`, if that cut is below `enough`. It holds no sink.
    ///
    /// This is Edmonds and Karp's algorithm, with the links' values as capacities.
    pub fn minimum_cut(
        &self,
        sources: &[usize],
        sinks: &[bool],
        enough: f64,
    ) -> Option<Vec<usize>> {
        let mut flows = vec![0.0; self.values.len()];
        let mut total = 0.0;
        while total < enough - LEAST_VIOLATION {
            let (last, came_by) = match self.augmenting_path(sources, sinks, &flows) {
                Reach::Sink(last, came_by) => (last, came_by),
                Reach::Nodes(side) => return Some(side),
            };
            let path = successors(Some(last), |arc| came_by[arc.from]);
            let rooms = path.clone().map(|arc| self.room(arc, &flows));
            let amount = rooms.fold(f64::INFINITY, f64::min);
            for arc in path {
                flows[arc.link] += self.direction(arc) * amount;
            }
            total += amount;
        }
        None
    }

    /// A breadth-first search over the arcs that have room.
    fn augmenting_path(&self, sources: &[usize], sinks: &[bool], flows: &[f64]) -> Reach {
        let mut came_by: Vec<Option<Arc>> = vec![None; self.used.len()];
        let mut reached = sources.to_vec();
        let mut queue = VecDeque::from(reached.clone());
        while let Some(from) = queue.pop_front() {
            for &link in &self.used[from] {
                let arc = Arc { link, from };
                let next = self.core.far_end(link, from);
                let is_new = came_by[next].is_none() && !sources.contains(&next);
                if is_new && self.room(arc, flows) > NOISE {
                    if sinks[next] {
                        return Reach::Sink(arc, came_by);
                    }
                    came_by[next] = Some(arc);
                    reached.push(next);
                    queue.push_back(next);
                }
            }
        }
        Reach::Nodes(reached)
    }

    /// How much more can flow along an arc.
    fn room(&self, arc: Arc, flows: &[f64]) -> f64 {
        self.values[arc.link] - self.direction(arc) * flows[arc.link]
    }

    /// A link's flow counts from its `from` to its `to`.
    fn direction(&self, arc: Arc) -> f64 {
        if self.core.links[arc.link].from == arc.from {
            1.0
        } else {
            -1.0
        }
    }
}
