//! Comb inequalities, as blossoms of the graph in which tight sets are shrunk.
//!
//! With all depots as one node, and no round trips, a solution is a connected graph in which each degree is even.
//! Take a handle H, and an odd number t of disjoint teeth T that each have nodes inside and outside it. Then
//!
//! ```text
//! x(δ(H)) + Σ x(δ(T)) ≥ 3t + 1.
//! ```
//!
//! For a tooth is crossed four times or more, or else it is one path, which crosses δ(H) inside it. That gives 3t, and
//! the left side is even. From Grötschel and Padberg, "On the symmetric travelling salesman problem".
//!
//! Each shrinking gives other teeth. The handles come from minimum cuts, as in Letchford, Reinelt and Theis, "Odd
//! minimum cut sets and b-matchings revisited".

use std::collections::BTreeSet;

use rand::seq::SliceRandom;
use solve_core::random_stream;

use super::blossoms::best_teeth;
use super::core_graph::Core;
use super::cut::{Cut, Factors};
use super::cut_tree::CutTree;
use super::shrunk::Shrunk;
use super::support::{NOISE, Support};

/// After paths and triangles, the graph is shrunk so many more times. Each merges one in so many of the whole edges,
/// which then are no teeth.
const RANDOM_SHRINKINGS: usize = 2;
const MERGED_ONE_IN: usize = 3;
/// A weaker comb hardly moves the bound.
const LEAST_COMB_VIOLATION: f64 = 0.02;
/// The most that a round gives. The LP takes longer for more, and gains little.
const MOST_COMBS: usize = 40;

/// Over the nodes of a shrunk graph.
struct Blossom {
    handle: Vec<usize>,
    teeth: Vec<[usize; 2]>,
    violation: f64,
}

struct Comb {
    cut: Cut,
    violation: f64,
    /// About how far the solution lies behind it. A long row is shallow, and slows the LP too.
    depth: f64,
}

/// The core must [take combs](Core::takes_combs).
pub(super) fn separate(support: &Support<'_>) -> Vec<Cut> {
    // Another solution is to get other shrinkings.
    let mix = |seed: u64, value: &f64| seed.rotate_left(1) ^ value.to_bits();
    let random = &mut random_stream(support.values.iter().fold(0, mix), 0);
    let mut found = Vec::new();
    let mut look_in = |graph: &Shrunk| {
        let combs = blossoms(graph).into_iter();
        found.extend(combs.map(|blossom| Comb::new(&blossom, graph, support.core)));
    };
    let mut graph = Shrunk::new(support);
    graph.merge_paths(random);
    look_in(&graph);
    graph.merge_triangles(random);
    look_in(&graph);
    for _ in 0..RANDOM_SHRINKINGS {
        let mut edges = graph.whole_edges();
        edges.shuffle(random);
        edges.truncate(edges.len() / MERGED_ONE_IN);
        for edge in edges {
            graph.merge_if_whole(edge);
        }
        graph.merge_triangles(random);
        look_in(&graph);
    }
    deepest(found)
}

/// Two combs with the same violation and as many teeth nearly always do the same job, so one of them is enough.
fn deepest(mut found: Vec<Comb>) -> Vec<Cut> {
    found.sort_by(|left, right| right.depth.total_cmp(&left.depth));
    let mut seen = BTreeSet::new();
    found.retain(|comb| {
        let rounded_violation = (comb.violation / NOISE).round() as u64;
        seen.insert((rounded_violation, comb.cut.sets.len()))
    });
    found
        .into_iter()
        .take(MOST_COMBS)
        .map(|comb| comb.cut)
        .collect()
}

/// A handle gains by no whole edge, so each lies within one component of the others.
fn blossoms(graph: &Shrunk) -> Vec<Blossom> {
    let weight = |value: f64| value.min(1.0 - value);
    let mut found = Vec::new();
    for component in graph.components(|value| weight(value) > NOISE) {
        let mut edges = Vec::new();
        for (from, &node) in component.iter().enumerate() {
            for &(other, value) in graph.edges(node) {
                if let Ok(to) = component.binary_search(&other)
                    && from < to
                    && weight(value) > NOISE
                {
                    edges.push((from, to, weight(value)));
                }
            }
        }
        let sides = CutTree::new(component.len(), &edges).sides_below(1.0 - LEAST_COMB_VIOLATION);
        let handles = sides
            .into_iter()
            .map(|side| side.into_iter().map(|place| component[place]).collect());
        found.extend(
            handles
                .chain([component.clone()])
                .filter_map(|handle| Blossom::new(graph, handle)),
        );
    }
    found
}

impl Blossom {
    /// With the best teeth for the handle, which ascends. None unless it is violated, and they are disjoint.
    fn new(graph: &Shrunk, mut handle: Vec<usize>) -> Option<Self> {
        let mut blossom = Self::with_best_teeth(graph, handle.clone())?;
        // A node with two teeth has little else, so it may as well change sides.
        for node in blossom.shared_nodes() {
            match handle.binary_search(&node) {
                Ok(place) => _ = handle.remove(place),
                Err(place) => handle.insert(place, node),
            }
        }
        if handle != blossom.handle {
            blossom = Self::with_best_teeth(graph, handle)?;
        }
        blossom.shared_nodes().is_empty().then_some(blossom)
    }

    /// None unless it is violated. Its teeth may share nodes.
    fn with_best_teeth(graph: &Shrunk, handle: Vec<usize>) -> Option<Self> {
        let mut boundary = Vec::new();
        for &node in &handle {
            let leaving = graph
                .edges(node)
                .iter()
                .filter(|(other, _)| handle.binary_search(other).is_err());
            boundary.extend(leaving.map(|&(other, value)| ([node, other], value)));
        }
        let are_teeth = best_teeth(boundary.iter().map(|&(_, value)| value))?;
        let mut teeth = Vec::new();
        let mut violation = 1.0;
        for ((ends, value), is_tooth) in boundary.into_iter().zip(are_teeth) {
            if is_tooth {
                teeth.push(ends);
                violation -= 1.0 - value;
            } else {
                violation -= value;
            }
        }
        // With one tooth, the subtour cuts imply the inequality.
        let is_comb = teeth.len() >= 3;
        (is_comb && violation >= LEAST_COMB_VIOLATION).then_some(Self {
            handle,
            teeth,
            violation,
        })
    }

    fn shared_nodes(&self) -> Vec<usize> {
        let mut ends = self.teeth.concat();
        ends.sort_unstable();
        let shared = ends.chunk_by(usize::eq).filter(|repeats| repeats.len() > 1);
        shared.map(|repeats| repeats[0]).collect()
    }
}

impl Comb {
    fn new(blossom: &Blossom, graph: &Shrunk, core: &Core<'_>) -> Self {
        let teeth = blossom.teeth.iter().map(|tooth| &tooth[..]);
        let sets = teeth
            .chain([&blossom.handle[..]])
            .map(|nodes| (graph.side_without_depots(nodes), Factors::BOUNDARY));
        let cut = Cut {
            sets: sets.collect(),
            extras: Vec::new(),
            least: (3 * blossom.teeth.len() + 1) as f64,
        };
        let cut = cut.sparser(core);
        Self {
            violation: blossom.violation,
            depth: blossom.violation / (cut.terms(core).len() as f64).sqrt(),
            cut,
        }
    }
}
