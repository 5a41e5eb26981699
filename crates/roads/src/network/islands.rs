//! Leaves out the roads from which there is no way back, and the scraps that are joined to nothing.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::streets::Streets;
use crate::graph::Arc;

/// A part of the network stays if it has so many metres of road, with each direction counted, or this share of
/// the largest part's. So a real island stays, and a car park behind a gate does not.
const ENOUGH_METRES: f64 = 40_000.0;
const ENOUGH_SHARE: f64 = 0.25;

/// Keeps the arcs whose links lie within a large strongly connected component.
pub(super) fn keep_large_parts(arcs: &mut Vec<(u32, Arc)>, nodes: usize, streets: &Streets) {
    let (parts, count) = components(arcs, nodes);
    let mut part_of_link = vec![None; 2 * streets.edges.len()];
    for &(from, arc) in arcs.iter() {
        if parts[from as usize] == parts[arc.to as usize] {
            part_of_link[arc.link as usize] = Some(parts[from as usize]);
        }
    }
    let mut metres = vec![0.0; count];
    for (&part, link) in part_of_link.iter().zip(0..) {
        if let Some(part) = part {
            metres[part] += streets.edge(link).metres;
        }
    }
    let largest = metres.iter().copied().fold(0.0, f64::max);
    let enough = ENOUGH_METRES.min(ENOUGH_SHARE * largest);
    // The arc's tail may lie outside: a junction that is only ever entered as a state is still a place to start.
    arcs.retain(|(_, arc)| {
        let part = parts[arc.to as usize];
        part_of_link[arc.link as usize] == Some(part) && metres[part] >= enough
    });
}

/// Each node's component, and their number.
fn components(arcs: &[(u32, Arc)], nodes: usize) -> (Vec<usize>, usize) {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, arcs.len());
    for _ in 0..nodes {
        graph.add_node(());
    }
    for &(from, arc) in arcs {
        graph.add_edge(NodeIndex::from(from), NodeIndex::from(arc.to), ());
    }
    let components = kosaraju_scc(&graph);
    let mut parts = vec![0; nodes];
    for (part, members) in components.iter().enumerate() {
        members.iter().for_each(|node| parts[node.index()] = part);
    }
    (parts, components.len())
}
