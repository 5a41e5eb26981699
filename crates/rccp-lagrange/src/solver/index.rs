//! Nearest customers under penalties, without a matrix.

use std::sync::Arc;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use solve_core::Budget;

use super::edge::Edge;
use super::edge_query::EdgeQuery;
use super::kd_tree::KdTree;
use super::toward::Toward;
use crate::Instance;

/// The fewest queries that are worth handing to another thread.
const QUERIES_PER_JOB: usize = 256;
/// The queries that share their limits, between two looks at the clock. Fewer prune less.
const QUERIES_PER_PIECE: usize = 1024;

/// Answers questions about all pairs of some customers, exactly, and mostly without measuring them all.
pub(crate) struct Index<'a> {
    instance: &'a Instance,
    tree: Arc<KdTree<'a>>,
    /// Every edge that is given out is [discounted](Edge::discounted) by these.
    heights: Vec<f64>,
}

impl<'a> Index<'a> {
    pub fn new(instance: &'a Instance, customers: Vec<usize>) -> Self {
        let geometry = instance.geometry();
        Self {
            instance,
            tree: Arc::new(KdTree::new(geometry, customers)),
            heights: Vec::new(),
        }
    }

    /// The same index, for edges that are discounted by these heights.
    pub fn discounted(&self, heights: Vec<f64>) -> Self {
        Self {
            instance: self.instance,
            tree: Arc::clone(&self.tree),
            heights,
        }
    }

    /// The edge between two customers, at its full length.
    pub fn edge(&self, (from, to): (usize, usize)) -> Edge {
        Edge::new(from, to, self.instance.distance(from, to))
    }

    /// The customers, with neighbours mostly close together.
    pub fn order(&self) -> &[usize] {
        &self.tree.order
    }

    /// Each customer's `count` lightest edges. Some customers get none if the time runs out.
    pub fn lightest_edges(&self, penalties: &[f64], count: usize, budget: &Budget) -> Vec<Edge> {
        let each_alone: Vec<u32> = (0..penalties.len() as u32).collect();
        self.lightest_edges_between(&each_alone, penalties, count, budget)
    }

    /// The same, of the edges that join different `groups`.
    pub fn lightest_edges_between(
        &self,
        groups: &[u32],
        penalties: &[f64],
        count: usize,
        budget: &Budget,
    ) -> Vec<Edge> {
        let query = EdgeQuery::new(self.instance, &self.tree, penalties, &self.heights, groups);
        let lightest_from = |&from: &usize| {
            let mut lightest = Vec::<(f64, Edge)>::with_capacity(count + 1);
            let mut limit = f64::INFINITY;
            if !budget.is_spent() {
                query.visit(from, &mut limit, &mut |edge, weight| {
                    let rank = lightest.partition_point(|&(other, _)| other <= weight);
                    lightest.insert(rank, (weight, edge));
                    lightest.truncate(count);
                    lightest
                        .get(count - 1)
                        .map_or(f64::INFINITY, |&(heaviest, _)| heaviest)
                });
            }
            lightest.into_iter().map(|(_, edge)| edge)
        };
        self.order()
            .par_iter()
            .with_min_len(QUERIES_PER_JOB)
            .flat_map_iter(lightest_from)
            .collect()
    }

    /// For queries about which customers are cheap to come from, when each has a cost of its own. That may be
    /// infinite.
    pub fn toward(&self, costs: Vec<f64>) -> Toward<'_> {
        Toward::new(self.instance, &self.tree, costs)
    }

    /// A minimum spanning tree over all pairs; none if the time runs out.
    ///
    /// This is Borůvka's algorithm: the lightest edge out of any part belongs to a minimum spanning tree.
    pub fn spanning_tree(&self, penalties: &[f64], budget: &Budget) -> Option<Vec<Edge>> {
        let mut parts = UnionFind::<u32>::new(penalties.len());
        let mut tree = Vec::new();
        while tree.len() + 1 < self.order().len() {
            let groups = parts.clone().into_labeling();
            let edges_before = tree.len();
            for edge in self.lightest_edge_of_each_group(&groups, penalties, budget)? {
                // Edges that tie can close a cycle.
                if parts.union(edge.from, edge.to) {
                    tree.push(edge);
                }
            }
            if tree.len() == edges_before {
                return None;
            }
        }
        Some(tree)
    }

    /// The lightest edge that leaves each group; no answer if the time runs out.
    fn lightest_edge_of_each_group(
        &self,
        groups: &[u32],
        penalties: &[f64],
        budget: &Budget,
    ) -> Option<Vec<Edge>> {
        let query = EdgeQuery::new(self.instance, &self.tree, penalties, &self.heights, groups);
        // Neighbours mostly share their group, and so the limit of their queries.
        let of_piece = |piece: &[usize]| {
            let mut lightest = FxHashMap::<u32, (f64, Option<Edge>)>::default();
            for &from in piece {
                let (least_weight, best) = lightest
                    .entry(groups[from])
                    .or_insert((f64::INFINITY, None));
                query.visit(from, least_weight, &mut |edge, weight| {
                    *best = Some(edge);
                    weight
                });
            }
            lightest
        };
        let pieces = self.order().par_chunks(QUERIES_PER_PIECE);
        let pieces: Option<Vec<_>> = pieces
            .map(|piece| (!budget.is_spent()).then(|| of_piece(piece)))
            .collect();

        let mut lightest = vec![(f64::INFINITY, None); groups.len()];
        for (group, found) in pieces?.into_iter().flatten() {
            if found.0 < lightest[group as usize].0 {
                lightest[group as usize] = found;
            }
        }
        Some(lightest.into_iter().filter_map(|(_, edge)| edge).collect())
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use solve_core::{Metric, Options, Point};

    use super::*;
    use crate::spanning_tree::Tree;
    use crate::table::{ROOT, Weights};

    #[test]
    fn the_tree_under_penalties_weighs_as_much_as_prims_in_every_metric() {
        let mut random = solve_core::random_stream(0, 0);
        let budget = Budget::start(&Options::default().iterations(1));
        for metric in [
            Metric::Euclidean,
            Metric::EuclideanRounded,
            Metric::ManhattanRounded,
            Metric::MaximumRounded,
            Metric::GreatCircle,
        ] {
            let place = if metric == Metric::GreatCircle {
                Point::geographic
            } else {
                Point::planar
            };
            let points: Vec<Point> = (0..300)
                .map(|_| {
                    place(
                        random.random_range(0..30).into(),
                        random.random_range(0..30).into(),
                    )
                })
                .collect();
            let instance =
                Instance::from_points(metric, points.clone(), vec![points[0]], 1).unwrap();
            let penalties: Vec<f64> = (0..300)
                .map(|_| random.random_range(-0.2..0.2) * instance.distance(0, 1))
                .collect();
            let between = (0..300)
                .map(|from| {
                    (0..300)
                        .map(|to| instance.distance(from, to) + penalties[from] + penalties[to])
                        .collect()
                })
                .collect();
            let weights = Weights {
                between,
                to_root: vec![0.0; 300],
            };
            let prim: f64 = Tree::with_root_degree(&weights, 1)
                .edges()
                .filter(|edge| edge.1 != ROOT)
                .map(|edge| weights.of(edge))
                .sum();
            let tree = Index::new(&instance, (0..300).collect())
                .spanning_tree(&penalties, &budget)
                .unwrap();
            assert!(
                (tree.iter().map(|edge| edge.weight(&penalties)).sum::<f64>() - prim).abs() < 1e-6,
                "{metric:?}"
            );
        }
    }
}
