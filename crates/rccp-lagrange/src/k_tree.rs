//! Minimum k-trees with 2k edges at the root. They are exact, for any weights.

use std::iter::repeat_n;

use crate::keep_least::keep_least;
use crate::spanning_tree::Tree;
use crate::table::{ROOT, Weights};

/// A customer, and another one or [`ROOT`].
type Ends = (usize, usize);

/// The least connected graph with n + k edges, of which 2k meet the root. Each customer has `root_copies`
/// edges to the root to choose from, and there must be 2k in all.
///
/// Such a graph is a spanning tree with some root degree from k to 2k, and the lightest other edges of
/// each kind, so trying each degree finds it.
pub(crate) fn minimum_k_tree(weights: &Weights, k: usize, root_copies: usize) -> Vec<Ends> {
    let customers = weights.to_root.len();
    // The graph has n − k edges between customers and 2k at the root, so no others can complete a tree.
    let pairs = (0..customers).flat_map(|from| (0..from).map(move |to| (from, to)));
    let inner = lightest(weights, pairs, customers - k);
    let rooted = lightest(weights, (0..customers).map(|from| (from, ROOT)), 2 * k);

    let mut tree = Tree::with_root_degree(weights, k);
    let complete = |degree: usize| {
        let spare_inner = inner.iter().copied().filter(|&edge| !tree.contains(edge));
        let spare_copies =
            |&edge: &Ends| repeat_n(edge, root_copies - usize::from(tree.contains(edge)));
        let spare_rooted = rooted.iter().flat_map(spare_copies);
        let edges: Vec<Ends> = tree
            .edges()
            .chain(spare_inner.take(degree - k))
            .chain(spare_rooted.take(2 * k - degree))
            .collect();
        let weight: f64 = edges.iter().map(|&edge| weights.of(edge)).sum();
        tree.raise_root_degree(weights);
        (weight, edges)
    };
    (k..=customers.min(2 * k))
        .map(complete)
        .min_by(|left, right| left.0.total_cmp(&right.0))
        .map_or_else(Vec::new, |(_, edges)| edges)
}

/// The `count` lightest of `edges`, lightest first.
fn lightest(weights: &Weights, edges: impl Iterator<Item = Ends>, count: usize) -> Vec<Ends> {
    let mut weighed: Vec<(f64, Ends)> = edges.map(|edge| (weights.of(edge), edge)).collect();
    let lighter = |left: &(f64, Ends), right: &(f64, Ends)| left.0.total_cmp(&right.0);
    keep_least(&mut weighed, count, lighter);
    weighed.sort_unstable_by(lighter);
    weighed.into_iter().map(|(_, edge)| edge).collect()
}

#[cfg(test)]
mod tests {
    use petgraph::unionfind::UnionFind;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// Whether the edges exist so often, connect everything, and meet the root `degree` times.
    fn is_valid(
        edges: &[(usize, usize)],
        customers: usize,
        degree: usize,
        root_copies: usize,
    ) -> bool {
        let exists = |&(from, to): &(usize, usize)| {
            let uses = edges
                .iter()
                .filter(|&&other| other == (from, to) || other == (to, from))
                .count();
            uses <= if to == ROOT { root_copies } else { 1 }
        };
        let mut parts = UnionFind::new(customers + 1);
        let joins = edges
            .iter()
            .filter(|&&(from, to)| parts.union(from, to.min(customers)))
            .count();
        edges.iter().all(exists)
            && joins == customers
            && edges.iter().filter(|edge| edge.1 == ROOT).count() == degree
    }

    fn brute_force(weights: &Weights, size: usize, degree: usize, root_copies: usize) -> f64 {
        let customers = weights.to_root.len();
        let all: Vec<_> = (0..customers)
            .flat_map(|from| {
                (0..from)
                    .chain(vec![ROOT; root_copies])
                    .map(move |to| (from, to))
            })
            .collect();
        let sets = (0_u32..1 << all.len()).filter(|set| set.count_ones() as usize == size);
        let graphs = sets.map(|set| {
            (0..all.len())
                .filter(|at| set >> at & 1 == 1)
                .map(|at| all[at])
                .collect::<Vec<_>>()
        });
        graphs
            .filter(|edges| is_valid(edges, customers, degree, root_copies))
            .map(|edges| edges.iter().map(|&edge| weights.of(edge)).sum())
            .fold(f64::INFINITY, f64::min)
    }

    const MOST_CUSTOMERS: usize = 5;

    /// The table's upper half gives the edges between customers, and its diagonal those to the root.
    fn weights_of(customers: usize, table: &[i32]) -> Weights {
        let number =
            |from: usize, to: usize| f64::from(table[MOST_CUSTOMERS * from.min(to) + from.max(to)]);
        let row = |from| (0..customers).map(|to| number(from, to)).collect();
        Weights {
            between: (0..customers).map(row).collect(),
            to_root: (0..customers).map(|from| number(from, from)).collect(),
        }
    }

    fn assert_least(
        weights: &Weights,
        edges: &[Ends],
        size: usize,
        degree: usize,
        root_copies: usize,
    ) {
        assert_eq!(edges.len(), size);
        assert!(is_valid(edges, weights.to_root.len(), degree, root_copies));
        let weight: f64 = edges.iter().map(|&edge| weights.of(edge)).sum();
        assert_eq!(weight, brute_force(weights, size, degree, root_copies));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn both_trees_match_brute_force_with_negative_weights_and_ties(
            customers in 1..MOST_CUSTOMERS + 1,
            copies in 1..3_usize,
            table in vec(-4..5, MOST_CUSTOMERS * MOST_CUSTOMERS),
        ) {
            let weights = weights_of(customers, &table);
            for degree in 1..=customers {
                let edges: Vec<Ends> = Tree::with_root_degree(&weights, degree).edges().collect();
                assert_least(&weights, &edges, customers, degree, 1);
            }
            for k in 1..=customers * copies / 2 {
                let edges = minimum_k_tree(&weights, k, copies);
                assert_least(&weights, &edges, customers + k, 2 * k, copies);
            }
        }
    }
}
