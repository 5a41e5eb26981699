//! Turn restrictions, as extra nodes of the graph.
//!
//! A restriction is about a sequence of links. A driver who has just gone along the first links of one is not
//! at the plain junction but in a *state*, which remembers them, and has only the arcs that are still allowed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::streets::{Link, Origins, Streets, links_of};
use crate::extract::{Extract, Restriction};
use crate::graph::{Arc, Lists};
use crate::profile::TurnRule;

pub(super) struct Turns<'a> {
    streets: &'a Streets,
    forbidden: FxHashSet<Vec<Link>>,
    /// The links that may follow a sequence, if no other may.
    only: FxHashMap<Vec<Link>, Vec<Link>>,
    /// What each state remembers. Their nodes follow the junctions.
    histories: Vec<Vec<Link>>,
    nodes: FxHashMap<Vec<Link>, u32>,
}

impl<'a> Turns<'a> {
    pub fn new(streets: &'a Streets, origins: &Origins, extract: &Extract) -> Self {
        let mut turns = Self {
            streets,
            forbidden: FxHashSet::default(),
            only: FxHashMap::default(),
            histories: Vec::new(),
            nodes: FxHashMap::default(),
        };
        let tracer = Tracer {
            streets,
            origins,
            extract,
        };
        for restriction in &extract.restrictions {
            for sequence in tracer.sequences(restriction) {
                turns.add(sequence, restriction.rule);
            }
        }
        turns
    }

    fn add(&mut self, sequence: Vec<Link>, rule: TurnRule) {
        for length in 1..sequence.len() {
            let history = &sequence[..length];
            if !self.nodes.contains_key(history) {
                self.nodes
                    .insert(history.to_vec(), self.count_nodes() as u32);
                self.histories.push(history.to_vec());
            }
            if rule == TurnRule::Only {
                self.only
                    .entry(history.to_vec())
                    .or_default()
                    .push(sequence[length]);
            }
        }
        if rule == TurnRule::Forbidden {
            self.forbidden.insert(sequence);
        }
    }

    /// The junctions and the states.
    pub fn count_nodes(&self) -> usize {
        self.streets.junctions + self.histories.len()
    }

    /// Each state's junction, with its node.
    pub fn states(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        let junction = |history: &Vec<Link>| self.streets.head(history[history.len() - 1]);
        self.histories
            .iter()
            .map(junction)
            .zip(self.streets.junctions as u32..)
    }

    /// All arcs, each after the node that it leaves.
    pub fn arcs(&self) -> Vec<(u32, Arc)> {
        let streets = self.streets;
        let arc = |link, to| Arc {
            to,
            link,
            cost: streets.cost(link),
        };
        let leaving = streets.links().map(|link| (streets.tail(link), link));
        let from_junction = |(junction, link)| (junction, arc(link, self.node_after(&[link])));
        let mut arcs: Vec<(u32, Arc)> = leaving.clone().map(from_junction).collect();

        let leaving = Lists::new(streets.junctions, leaving);
        for (history, (junction, state)) in self.histories.iter().zip(self.states()) {
            for &link in leaving.of(junction) {
                let driven = [history, &[link][..]].concat();
                if self.allows_last_turn(&driven) {
                    arcs.push((state, arc(link, self.node_after(&driven))));
                }
            }
        }
        arcs
    }

    fn allows_last_turn(&self, driven: &[Link]) -> bool {
        let last = driven.len() - 1;
        (0..last).all(|start| {
            let allowed = self.only.get(&driven[start..last]);
            !self.forbidden.contains(&driven[start..])
                && allowed.is_none_or(|links| links.contains(&driven[last]))
        })
    }

    /// The state that remembers most of what was driven, or else the junction.
    fn node_after(&self, driven: &[Link]) -> u32 {
        let state = (0..driven.len()).find_map(|start| self.nodes.get(&driven[start..]));
        state
            .copied()
            .unwrap_or(self.streets.head(driven[driven.len() - 1]))
    }
}

/// Finds the links that a restriction is about.
struct Tracer<'a> {
    streets: &'a Streets,
    origins: &'a Origins,
    extract: &'a Extract,
}

impl Tracer<'_> {
    /// There are none if a member lies outside the extract, is closed, or does not meet the next.
    fn sequences(&self, restriction: &Restriction) -> Vec<Vec<Link>> {
        let streets = self.streets;
        let via = restriction
            .via_node
            .and_then(|id| self.origins.junction(self.extract.index(id)?));
        let mut sequences = Vec::new();
        for first in restriction.from.iter().flat_map(|&way| self.links(way)) {
            let lead = match restriction.via_ways[..] {
                [] => (via == Some(streets.head(first))).then(|| vec![first]),
                _ => self.along(first, &restriction.via_ways),
            };
            let Some(lead) = lead else {
                continue;
            };
            let junction = streets.head(lead[lead.len() - 1]);
            for way in &restriction.to {
                // From a way into the same way is a U-turn, even if the way also goes on.
                let is_u_turn = lead.len() == 1 && restriction.from.contains(way);
                let fits = |&last: &Link| {
                    streets.tail(last) == junction && (!is_u_turn || last == first ^ 1)
                };
                sequences.extend(
                    self.links(*way)
                        .filter(fits)
                        .map(|last| [&lead[..], &[last]].concat()),
                );
            }
        }
        sequences.retain(|sequence| sequence.iter().all(|&link| streets.cost(link).is_route()));
        sequences
    }

    /// `first`, and then each of the ways from one end to the other.
    fn along(&self, first: Link, ways: &[i64]) -> Option<Vec<Link>> {
        let mut lead = vec![first];
        for way in ways {
            let edges = self.origins.edges.get(way)?.clone();
            let onward: Vec<Link> = edges.clone().map(|edge| links_of(edge)[0]).collect();
            let backward: Vec<Link> = edges.rev().map(|edge| links_of(edge)[1]).collect();
            let junction = self.streets.head(lead[lead.len() - 1]);
            let starts_here = |links: &Vec<Link>| {
                links
                    .first()
                    .is_some_and(|&link| self.streets.tail(link) == junction)
            };
            lead.extend([onward, backward].into_iter().find(starts_here)?);
        }
        Some(lead)
    }

    fn links(&self, way: i64) -> impl Iterator<Item = Link> {
        self.origins
            .edges
            .get(&way)
            .cloned()
            .unwrap_or_default()
            .flat_map(links_of)
    }
}
