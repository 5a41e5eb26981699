//! OR-Library's graphs, whose distances are those of the shortest paths.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use cpmp_kopt::ServiceCosts;
use solve_core::Key;

use crate::location::Contents;
use crate::words::Words;
use crate::{Error, Source};

/// All distances go into a matrix, which at this size takes 200 MB.
const MOST_NODES: usize = 5000;

pub(super) fn pmed(source: &Source) -> Result<Contents, Error> {
    let mut words = Words::new(source);
    let nodes = words.count("the number of nodes")?;
    if nodes > MOST_NODES {
        return Err(words.error(format!(
            "a graph may have at most {MOST_NODES} nodes, and this has {nodes}"
        )));
    }
    let edges = words.count("the number of edges")?;
    let count = words.count("p")?;
    let neighbours = read_edges(&mut words, nodes, edges)?;
    words.finish()?;

    let from_first = shortest_paths(&neighbours, 0);
    if let Some(cut_off) = from_first.iter().position(|length| length.is_infinite()) {
        return Err(source.error(format!("no path leads from node 1 to node {}", cut_off + 1)));
    }
    let rows = (0..nodes).map(|node| shortest_paths(&neighbours, node));
    let costs = ServiceCosts::from_matrix(rows).map_err(|error| source.error(error))?;
    Ok(Contents {
        count: Some(count),
        ..Contents::new(costs)
    })
}

/// Each node's neighbours, with the length of the edge to each.
fn read_edges(
    words: &mut Words<'_>,
    nodes: usize,
    edges: usize,
) -> Result<Vec<Vec<(usize, f64)>>, Error> {
    let mut lengths = BTreeMap::new();
    for edge in 1..=edges {
        let mut end = || {
            let node = words.count(format_args!("an end of edge {edge} of {edges}"))?;
            if node > nodes {
                let cause = format!("edge {edge} names node {node}, and there are {nodes}");
                return Err(words.error(cause));
            }
            Ok(node - 1)
        };
        let from = end()?;
        let to = end()?;
        let length = words.amount(format_args!("the length of edge {edge}"))?;
        // Of a repeated edge, the last counts.
        lengths.insert((from.min(to), from.max(to)), length);
    }
    let mut neighbours = vec![Vec::new(); nodes];
    for ((from, to), length) in lengths {
        neighbours[from].push((to, length));
        neighbours[to].push((from, length));
    }
    Ok(neighbours)
}

/// Dijkstra's algorithm on arrays. petgraph's keeps its distances in a hash map.
fn shortest_paths(neighbours: &[Vec<(usize, f64)>], from: usize) -> Vec<f64> {
    let mut lengths = vec![f64::INFINITY; neighbours.len()];
    lengths[from] = 0.0;
    let mut queue = BinaryHeap::from([Reverse((Key::new(0.0), from))]);
    while let Some(Reverse((key, node))) = queue.pop() {
        let length = lengths[node];
        // A shorter path has overtaken this entry.
        if key != Key::new(length) {
            continue;
        }
        for &(next, step) in &neighbours[node] {
            if length + step < lengths[next] {
                lengths[next] = length + step;
                queue.push(Reverse((Key::new(lengths[next]), next)));
            }
        }
    }
    lengths
}
