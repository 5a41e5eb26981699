//! Chooses the edges that the search tries. No bound depends on this choice.

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use solve_core::Budget;

use super::bound::Bound;
use super::edge::{Edge, make_distinct};
use super::index::Index;

/// The length of each customer's candidate list. Longer lists find more moves, and make each slower.
const CANDIDATES: usize = 7;
/// Edges between clusters are first sought where a cluster has so many customers on average.
const FIRST_CLUSTER_SIZE: usize = 8;
/// They are sought again whenever the clusters have become so many times fewer.
const CLUSTER_GROWTH: usize = 4;
/// How many edges to other clusters each customer brings in each time.
const EDGES_BETWEEN_CLUSTERS: usize = 2;

/// The candidates before there is a bound: each customer's shortest edges.
pub(super) fn shortest_edges(
    index: &Index<'_>,
    no_penalties: &[f64],
    budget: &Budget,
) -> Vec<Edge> {
    index.lightest_edges(no_penalties, CANDIDATES, budget)
}

/// Each customer's edges of least reduced cost, Helsgaun's α-nearness: those most likely to be in a good
/// solution.
pub(super) fn candidate_edges(bound: &Bound<'_>, index: &Index<'_>, budget: &Budget) -> Vec<Edge> {
    let mut edges = bound.sparse_edges.clone();
    edges.extend(edges_between_clusters(bound, index, budget));
    make_distinct(&mut edges);

    let both_ways = |edge: Edge| {
        let reduced_cost = bound.forest.reduced_cost(edge, &bound.penalties);
        [edge, edge.reversed()].map(|edge| Ranked { reduced_cost, edge })
    };
    let mut ranked: Vec<Ranked> = edges.into_par_iter().flat_map_iter(both_ways).collect();
    ranked.par_sort_by(|left, right| {
        (left.edge.from.cmp(&right.edge.from))
            .then(left.reduced_cost.total_cmp(&right.reduced_cost))
            .then(left.edge.length.total_cmp(&right.edge.length))
    });
    ranked
        .chunk_by(|left, right| left.edge.from == right.edge.from)
        .flat_map(|of_customer| of_customer.iter().take(CANDIDATES))
        .map(|ranked| ranked.edge)
        .collect()
}

struct Ranked {
    reduced_cost: f64,
    edge: Edge,
}

/// Edges between distant clusters are long, so the sparse graph has few, yet their reduced costs are small.
/// The clusters are the parts of the forest as it grows.
fn edges_between_clusters(bound: &Bound<'_>, index: &Index<'_>, budget: &Budget) -> Vec<Edge> {
    let customers = bound.penalties.len();
    let mut edges = Vec::new();
    let mut clusters = UnionFind::<u32>::new(customers);
    let mut wanted_clusters = customers / FIRST_CLUSTER_SIZE;
    for (joins, edge) in bound.forest.edges.iter().enumerate() {
        if customers - joins == wanted_clusters {
            let groups = clusters.clone().into_labeling();
            edges.extend(index.lightest_edges_between(
                &groups,
                &bound.penalties,
                EDGES_BETWEEN_CLUSTERS,
                budget,
            ));
            wanted_clusters /= CLUSTER_GROWTH;
        }
        clusters.union(edge.from, edge.to);
    }
    edges
}
