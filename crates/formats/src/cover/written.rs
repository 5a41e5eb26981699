use flow_cover::Solution;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::Input;
use crate::Rows;

/// Sources under the input's ids. They serialise as the `solution` of a result.
#[derive(Clone, Copy, Debug)]
pub struct NamedSources<'a> {
    input: &'a Input,
    solution: &'a Solution,
}

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedSources<'a> {
        NamedSources { input: self, solution }
    }
}

impl Serialize for NamedSources<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ids = |nodes: &[usize]| nodes.iter().map(|&node| self.input.nodes.id(node)).collect::<Vec<_>>();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("sources", &ids(self.solution.sources()))?;
        if let Some(sets) = self.solution.certificate() {
            map.serialize_entry("deficient_sets", &sets.iter().map(|set| ids(set)).collect::<Vec<_>>())?;
        }
        map.end()
    }
}

impl<'a> NamedSources<'a> {
    /// A row for each source, with its bottleneck where that is known.
    pub fn rows(self) -> Rows<'a> {
        let Input { instance, nodes, .. } = self.input;
        let rows = self.solution.sources().iter().enumerate().map(move |(place, &source)| {
            let bottleneck = self
                .solution
                .bottleneck(instance, place)
                .map(|it| [it.nodes as f64, it.demand, it.capacity].map(|figure| figure.to_string()));
            [nodes.id(source), nodes.name(source)]
                .map(Rows::text)
                .into_iter()
                .chain(bottleneck.unwrap_or_default())
                .collect()
        });
        Rows::new(&["source", "name", "nodes_cut_off", "their_largest_demand", "capacity_into_them"], rows)
    }
}
