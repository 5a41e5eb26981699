use flow_cover::Solution;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::json;

use super::Input;
use crate::shapes::Shape;
use crate::{Cell, Rows, Shapes};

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
        let id = |&node: &usize| self.input.nodes.id(node);
        let ids = |nodes: &[usize]| nodes.iter().map(id).collect::<Vec<_>>();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("sources", &ids(self.solution.sources()))?;
        if let Some(sets) = self.solution.certificate() {
            let sets: Vec<Vec<&str>> = sets.iter().map(|set| ids(set)).collect();
            map.serialize_entry("deficient_sets", &sets)?;
        }
        map.end()
    }
}

impl<'a> NamedSources<'a> {
    /// Each link with whether it is a bottleneck: whether it leaves the nodes that some source must serve.
    pub fn links(self) -> impl Iterator<Item = (usize, usize, f64, bool)> {
        // For each node, the sources that cut it off. A link leaves such a set if its ends differ in them.
        let mut sides = vec![Vec::new(); self.input.instance.nodes()];
        for place in 0..self.solution.sources().len() {
            for &node in self.solution.cut_off(place) {
                if let Some(side) = sides.get_mut(node) {
                    side.push(place);
                }
            }
        }
        let links = self.input.instance.links();
        links.map(move |(from, to, capacity)| (from, to, capacity, sides[from] != sides[to]))
    }

    /// A point for each node, and a line for each link.
    pub fn shapes(self) -> Shapes<'a> {
        let nodes = &self.input.nodes;
        let points = (0..self.input.instance.nodes()).filter_map(move |node| self.point(node));
        let line = |(from, to, capacity, is_bottleneck)| {
            let properties = json!({
                "kind": if is_bottleneck { "bottleneck" } else { "link" },
                "from": nodes.id(from),
                "to": nodes.id(to),
                "capacity": capacity,
            });
            let ends = vec![nodes.place(from)?, nodes.place(to)?];
            Some(Shape::Line(ends, properties))
        };
        Shapes::new(points.chain(self.links().filter_map(line)))
    }

    fn point(self, node: usize) -> Option<Shape> {
        let nodes = &self.input.nodes;
        let is_source = self.solution.sources().binary_search(&node).is_ok();
        let properties = json!({
            "kind": if is_source { "source" } else { "node" },
            "id": nodes.id(node),
            "name": nodes.name(node),
            "demand": self.input.instance.demands()[node],
        });
        Some(Shape::Point(nodes.place(node)?, properties))
    }

    /// A row for each source, with its bottleneck where that is known.
    pub fn rows(self) -> Rows<'a> {
        let nodes = &self.input.nodes;
        let id = nodes.id_cells();
        let row = move |(place, &source): (usize, &usize)| {
            let figures = match self.solution.bottleneck(&self.input.instance, place) {
                Some(cut) => [
                    Cell::Count(Some(cut.nodes)),
                    Cell::Number(cut.demand),
                    Cell::Number(cut.capacity),
                ],
                None => [Cell::Count(None), Cell::NO_NUMBER, Cell::NO_NUMBER],
            };
            let mut row = vec![id(source), Cell::Text(nodes.name(source))];
            row.extend(figures);
            row
        };
        Rows::new(
            &[
                "source",
                "name",
                "nodes_cut_off",
                "their_largest_demand",
                "capacity_into_them",
            ],
            self.solution.sources().iter().enumerate().map(row),
        )
    }
}
