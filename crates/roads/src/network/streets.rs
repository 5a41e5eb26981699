//! The ways, cut at their junctions into edges.

use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::cost::Cost;
use crate::extract::{Extract, Way};
use crate::graph::Lists;
use crate::place::{Place, curve_position, line_metres};
use crate::profile::{Obstacle, Passage, Profile};

const SECONDS_PER_METRE_AT_1_KMH: f64 = 3.6;
const NO_JUNCTION: u32 = u32::MAX;

/// An edge in one of its directions: twice its number, plus 1 against the way.
pub(crate) type Link = u32;

pub(super) fn links_of(edge: u32) -> [Link; 2] {
    [2 * edge, 2 * edge + 1]
}

pub(super) fn seconds_for(metres: f64, speed: f64) -> f64 {
    SECONDS_PER_METRE_AT_1_KMH * metres / speed
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    /// The junctions at its start and at its end.
    pub ends: [u32; 2],
    /// Along the way and against it. They may be [`Cost::NO_ROUTE`].
    pub costs: [Cost; 2],
    pub metres: f64,
    pub allows_stops: bool,
    is_local: bool,
}

pub(super) struct Streets {
    pub junctions: usize,
    pub edges: Vec<Edge>,
    /// Each edge's places, from its start to its end.
    pub shapes: Lists<Place>,
}

/// What became of the extract's objects.
pub(super) struct Origins {
    /// By a way's id.
    pub edges: FxHashMap<i64, Range<u32>>,
    /// By a node's index.
    junctions: Vec<u32>,
}

impl Origins {
    pub fn junction(&self, node: u32) -> Option<u32> {
        Some(self.junctions[node as usize]).filter(|&junction| junction != NO_JUNCTION)
    }
}

impl Streets {
    pub fn new(extract: &Extract, profile: &Profile) -> (Self, Origins) {
        let ways = extract.passable_ways();
        let arms = count_arms(extract, &ways);
        let (junctions, count) = number_junctions(extract, &ways, &arms);
        let mut cutter = Cutter {
            extract,
            profile,
            arms,
            origins: Origins {
                edges: FxHashMap::default(),
                junctions,
            },
            streets: Self {
                junctions: count,
                edges: Vec::new(),
                shapes: Lists::empty(),
            },
        };
        for (way, stretches) in &ways {
            cutter.add_way(way, stretches);
        }
        cutter.streets.charge_entries();
        (cutter.streets, cutter.origins)
    }

    /// A link enters the streets for local traffic if it is one, and through traffic can get to its tail.
    fn charge_entries(&mut self) {
        let mut is_public = vec![false; self.junctions];
        for link in self.links().filter(|&link| !self.edge(link).is_local) {
            is_public[self.head(link) as usize] = true;
        }
        for edge in self.edges.iter_mut().filter(|edge| edge.is_local) {
            for (cost, tail) in edge.costs.iter_mut().zip(edge.ends) {
                if cost.is_route() && is_public[tail as usize] {
                    *cost = *cost + Cost::ENTRY;
                }
            }
        }
    }

    pub fn edge(&self, link: Link) -> &Edge {
        &self.edges[link as usize / 2]
    }

    pub fn cost(&self, link: Link) -> Cost {
        self.edge(link).costs[link as usize % 2]
    }

    /// The junction that a link leaves.
    pub fn tail(&self, link: Link) -> u32 {
        self.edge(link).ends[link as usize % 2]
    }

    /// The junction that it leads to.
    pub fn head(&self, link: Link) -> u32 {
        self.tail(link ^ 1)
    }

    /// Those that are not forbidden.
    pub fn links(&self) -> impl Iterator<Item = Link> + Clone {
        (0..2 * self.edges.len() as u32).filter(|&link| self.cost(link).is_route())
    }
}

/// For each node, how many pieces of road meet there.
fn count_arms(extract: &Extract, ways: &[(&Way, Vec<Vec<u32>>)]) -> Vec<u32> {
    let mut arms = vec![0; extract.nodes.len()];
    let stretches = ways.iter().flat_map(|(_, stretches)| stretches);
    for &node in stretches.flat_map(|stretch| stretch.windows(2)).flatten() {
        arms[node as usize] += 1;
    }
    arms
}

/// Each node's junction, and their number. Neighbours are numbered alike, which keeps a search in the cache.
fn number_junctions(
    extract: &Extract,
    ways: &[(&Way, Vec<Vec<u32>>)],
    arms: &[u32],
) -> (Vec<u32>, usize) {
    let mut is_junction: Vec<bool> = arms.iter().map(|&arms| arms > 2).collect();
    for stretch in ways.iter().flat_map(|(_, stretches)| stretches) {
        is_junction[stretch[0] as usize] = true;
        is_junction[stretch[stretch.len() - 1] as usize] = true;
    }
    let mut nodes: Vec<usize> = (0..arms.len()).filter(|&node| is_junction[node]).collect();
    nodes.par_sort_by_cached_key(|&node| curve_position(extract.nodes[node].place));
    let mut junctions = vec![NO_JUNCTION; arms.len()];
    for (&node, junction) in nodes.iter().zip(0..) {
        junctions[node] = junction;
    }
    (junctions, nodes.len())
}

struct Cutter<'a> {
    extract: &'a Extract,
    profile: &'a Profile,
    arms: Vec<u32>,
    origins: Origins,
    streets: Streets,
}

impl Cutter<'_> {
    fn add_way(&mut self, way: &Way, stretches: &[Vec<u32>]) {
        let Some(mut passage) = way.passage else {
            return;
        };
        // A ferry's duration says nothing about a part of its way.
        if let (Some(seconds), [whole]) = (passage.seconds, stretches)
            && whole.len() == way.nodes.len()
        {
            let metres = line_metres(&self.extract.places(whole)).max(1.0);
            let speed = SECONDS_PER_METRE_AT_1_KMH * metres / seconds;
            passage.speeds = passage.speeds.map(|usual| usual.and(Some(speed)));
        }
        let first = self.streets.edges.len() as u32;
        for stretch in stretches {
            let mut start = 0;
            for (at, &node) in stretch.iter().enumerate().skip(1) {
                if self.origins.junction(node).is_some() || self.obstacle(node) == Obstacle::Barrier
                {
                    self.add_edge(&stretch[start..=at], &passage);
                    start = at;
                }
            }
        }
        self.origins
            .edges
            .insert(way.id, first..self.streets.edges.len() as u32);
    }

    fn add_edge(&mut self, nodes: &[u32], passage: &Passage) {
        let shape = self.extract.places(nodes);
        let metres = line_metres(&shape);
        // The edges on either side of a node share its delay.
        let delay: f64 = nodes
            .windows(2)
            .flatten()
            .map(|&node| self.delay(node) / 2.0)
            .sum();
        let cost = |speed| Cost::new(metres, seconds_for(metres, speed) + delay).max(Cost::LEAST);
        let edge = Edge {
            ends: [nodes[0], nodes[nodes.len() - 1]].map(|node| self.end_at(node)),
            costs: passage
                .speeds
                .map(|speed| speed.map_or(Cost::NO_ROUTE, cost)),
            metres,
            allows_stops: passage.allows_stops,
            is_local: passage.is_local,
        };
        self.streets.edges.push(edge);
        self.streets.shapes.push(&shape);
    }

    /// At a barrier, each edge gets a dead end of its own.
    fn end_at(&mut self, node: u32) -> u32 {
        match self.origins.junction(node) {
            Some(junction) if self.obstacle(node) != Obstacle::Barrier => junction,
            _ => {
                self.streets.junctions += 1;
                self.streets.junctions as u32 - 1
            }
        }
    }

    fn obstacle(&self, node: u32) -> Obstacle {
        self.extract.nodes[node as usize].obstacle
    }

    fn delay(&self, node: u32) -> f64 {
        if self.obstacle(node) == Obstacle::Signals {
            self.profile.signal_seconds
        } else if self.arms[node as usize] > 2 {
            self.profile.junction_seconds
        } else {
            0.0
        }
    }
}
