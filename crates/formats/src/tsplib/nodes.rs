//! The sections of a TSPLIB file that refer to its nodes by their numbers.

use std::collections::HashMap;

use crate::number::parse_number;
use crate::quoting::quoted;
use crate::{Error, Labels, Source};

/// The row of each node by its number, which some files write with zeros before it.
pub(super) fn rows_by_number(nodes: &Labels) -> HashMap<u64, usize> {
    nodes
        .ids
        .iter()
        .zip(0..)
        .filter_map(|(id, row)| Some((id.parse().ok()?, row)))
        .collect()
}

/// The nodes that are `named`, or else node 1, or else the first.
pub(super) fn depot_nodes(
    named: &[&str],
    nodes: &Labels,
    source: &Source,
) -> Result<Vec<usize>, Error> {
    let rows = rows_by_number(nodes);
    let mut depots = Vec::new();
    for id in named {
        let Some(&row) = id.parse().ok().and_then(|number| rows.get(&number)) else {
            let cause = format!("the depot {} is not a node", quoted(id));
            return Err(source.error_at(source.line_holding(id), cause));
        };
        depots.push(row);
    }
    depots.sort_unstable();
    depots.dedup();
    if depots.is_empty() {
        depots.push(rows.get(&1).copied().unwrap_or(0));
    }
    Ok(depots)
}

/// A place for each node, from rows of a number, x and y.
pub(super) fn drawn_places(numbers: &[&str], nodes: &Labels) -> Option<Vec<[f64; 2]>> {
    let rows = rows_by_number(nodes);
    let mut places = vec![None; nodes.ids.len()];
    let (triples, rest) = numbers.as_chunks();
    if !rest.is_empty() {
        return None;
    }
    for [id, x, y] in triples {
        let row = *rows.get(&id.parse().ok()?)?;
        places[row] = Some([parse_number(x).ok()?, parse_number(y).ok()?]);
    }
    places.into_iter().collect()
}
