use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use cpmp_kopt::ServiceCosts;

use super::Contents;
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
    let (edges, count) = (words.count("the number of edges")?, words.count("p")?);
    let mut lengths = BTreeMap::new();
    for edge in 1..=edges {
        let mut end = || match words.count(format_args!("an end of edge {edge} of {edges}"))? {
            node if node > nodes => Err(words.error(format!(
                "edge {edge} names node {node}, and there are {nodes}"
            ))),
            node => Ok(node - 1),
        };
        let (from, to) = (end()?, end()?);
        // Of a repeated edge, the last counts.
        lengths.insert(
            (from.min(to), from.max(to)),
            words.amount(format_args!("the length of edge {edge}"))?,
        );
    }
    words.finish()?;

    let mut neighbours = vec![Vec::new(); nodes];
    for ((from, to), length) in lengths {
        neighbours[from].push((to, length));
        neighbours[to].push((from, length));
    }
    if let Some(cut_off) = shortest_paths(&neighbours, 0)
        .iter()
        .position(|length| length.is_infinite())
    {
        return Err(source.error(format!("no path leads from node 1 to node {}", cut_off + 1)));
    }
    let costs = ServiceCosts::from_matrix((0..nodes).map(|node| shortest_paths(&neighbours, node)));
    Ok(Contents {
        costs: costs.map_err(|error| source.error(error))?,
        points: Vec::new(),
        count: Some(count),
        demands: None,
        capacities: None,
    })
}

/// Dijkstra's algorithm on arrays. petgraph's keeps its distances in a hash map.
fn shortest_paths(neighbours: &[Vec<(usize, f64)>], from: usize) -> Vec<f64> {
    let mut lengths = vec![f64::INFINITY; neighbours.len()];
    lengths[from] = 0.0;
    let mut queue = BinaryHeap::from([Reverse((0, from))]);
    while let Some(Reverse((bits, node))) = queue.pop() {
        let length = f64::from_bits(bits);
        if length == lengths[node] {
            for &(next, step) in &neighbours[node] {
                if length + step < lengths[next] {
                    lengths[next] = length + step;
                    queue.push(Reverse((lengths[next].to_bits(), next)));
                }
            }
        }
    }
    lengths
}
