use flow_cover::Solution;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::json;

use super::Input;
use crate::{Rows, Shapes, shapes};

/// Sources under the input's ids. They serialise as the `solution` of a result.
#[derive(Clone, Copy, Debug)]
pub struct NamedSources<'a> {
    input: &'a Input,
    solution: &'a Solution,
}

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedSources<'a> {
        NamedSources {
            input: self,
            solution,
        }
    }
}

impl Serialize for NamedSources<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ids = |nodes: &[usize]| {
            nodes
                .iter()
                .map(|&node| self.input.nodes.id(node))
                .collect::<Vec<_>>()
        };
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("sources", &ids(self.solution.sources()))?;
        if let Some(sets) = self.solution.certificate() {
            map.serialize_entry(
                "deficient_sets",
                &sets.iter().map(|set| ids(set)).collect::<Vec<_>>(),
            )?;
        }
        map.end()
    }
}

impl<'a> NamedSources<'a> {
    /// Each link with whether it is a bottleneck: whether it leaves the nodes that some source must serve.
    pub fn links(self) -> impl Iterator<Item = (usize, usize, f64, bool)> {
        let mut sides = vec![Vec::new(); self.input.instance.nodes()];
        for place in 0..self.solution.sources().len() {
            for &node in self.solution.cut_off(place) {
                sides
                    .get_mut(node)
                    .into_iter()
                    .for_each(|sets| sets.push(place));
            }
        }
        self.input
            .instance
            .links()
            .map(move |(from, to, capacity)| (from, to, capacity, sides[from] != sides[to]))
    }

    /// A point for each node, and a line for each link.
    pub fn shapes(self) -> Shapes<'a> {
        let Input {
            instance, nodes, ..
        } = self.input;
        let points = instance.demands().iter().enumerate().filter_map(move |(node, demand)| {
            let kind = if self.solution.sources().binary_search(&node).is_ok() { "source" } else { "node" };
            Some(shapes::point(
                nodes.place(node)?,
                json!({ "kind": kind, "id": nodes.id(node), "name": nodes.name(node), "demand": demand }),
            ))
        });
        let lines = self.links().filter_map(|(from, to, capacity, is_bottleneck)| {
            let kind = if is_bottleneck { "bottleneck" } else { "link" };
            let properties = json!({ "kind": kind, "from": nodes.id(from), "to": nodes.id(to), "capacity": capacity });
            Some(shapes::line([nodes.place(from)?, nodes.place(to)?], properties))
        });
        Shapes::new(points.chain(lines))
    }

    /// A row for each source, with its bottleneck where that is known.
    pub fn rows(self) -> Rows<'a> {
        let Input {
            instance, nodes, ..
        } = self.input;
        let rows = self
            .solution
            .sources()
            .iter()
            .enumerate()
            .map(move |(place, &source)| {
                let bottleneck = self.solution.bottleneck(instance, place).map(|it| {
                    [it.nodes as f64, it.demand, it.capacity].map(|figure| figure.to_string())
                });
                [nodes.id(source), nodes.name(source)]
                    .map(Rows::text)
                    .into_iter()
                    .chain(bottleneck.unwrap_or_default())
                    .collect()
            });
        Rows::new(
            &[
                "source",
                "name",
                "nodes_cut_off",
                "their_largest_demand",
                "capacity_into_them",
            ],
            rows,
        )
    }
}
