//! Links that are listed in both directions, as exports of street graphs list a two-way street.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::links::Edge;
use crate::message::{Message, message, setting};

pub(super) fn mirrored_advice() -> Message {
    message![
        "most links are listed in both directions with equal capacities, which add up; ",
        setting("both_ways", "once"),
        " counts such a link once, and ",
        setting("both_ways", "sum"),
        " keeps the sum"
    ]
}

/// About this many links show how a network is listed.
const SAMPLED_LINKS: usize = 10_000;

/// What a link that is listed in both directions carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BothWays {
    /// The capacity of one direction: the larger, if they differ.
    Once,
    /// Both capacities together.
    Sum,
}

impl BothWays {
    /// Each choice under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[("once", Self::Once), ("sum", Self::Sum)];
}

/// An edge's ends, the lower first.
fn pair(edge: &Edge) -> (usize, usize) {
    (edge.from.min(edge.to), edge.from.max(edge.to))
}

/// The capacity of each pair of nodes in each direction.
fn by_direction<'a>(edges: impl Iterator<Item = &'a Edge>) -> BTreeMap<(usize, usize), [f64; 2]> {
    let mut pairs = BTreeMap::<_, [f64; 2]>::new();
    for edge in edges.filter(|edge| edge.from != edge.to) {
        let direction = usize::from(edge.from > edge.to);
        pairs.entry(pair(edge)).or_default()[direction] += edge.capacity;
    }
    pairs
}

pub(super) fn mostly_mirrored(edges: &[Edge]) -> bool {
    // Both directions of a pair have the same hash, so the sample has both or neither.
    let mask = (edges.len() / SAMPLED_LINKS).next_power_of_two() as u64 - 1;
    let is_sampled = |edge: &&Edge| FxBuildHasher.hash_one(pair(edge)) & mask == 0;
    let pairs = by_direction(edges.iter().filter(is_sampled));
    let is_mirrored = |&&[there, back]: &&[f64; 2]| there == back && there > 0.0;
    2 * pairs.values().filter(is_mirrored).count() > pairs.len()
}

pub(super) fn once(edges: &[Edge]) -> Vec<Edge> {
    let edge = |((from, to), [there, back]): (_, [f64; 2])| Edge {
        from,
        to,
        capacity: there.max(back),
    };
    by_direction(edges.iter()).into_iter().map(edge).collect()
}
