//! Minimum spanning trees and k-trees with a fixed degree at the root. Both are exact, for any weights.

use crate::table::Weights;

/// The parent of a customer that hangs on the root.
pub(crate) const ROOT: usize = usize::MAX;

/// A spanning tree of the contracted graph that is least among those with its root degree.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub parents: Vec<usize>,
}

impl Tree {
    /// The least tree with this root degree, from 1 to the number of customers. It takes O(n²) time.
    pub fn with_root_degree(weights: &Weights, degree: usize) -> Self {
        let mut tree = Self::hanging_on_one_edge(weights);
        (1..degree).for_each(|_| tree.raise_root_degree(weights));
        tree
    }

    /// Prim's algorithm, from the customer nearest to the root.
    fn hanging_on_one_edge(weights: &Weights) -> Self {
        let customers = weights.to_root.len();
        let (mut parents, mut reach) = (vec![ROOT; customers], weights.to_root.clone());
        let mut outside: Vec<usize> = (0..customers).collect();
        while let Some(place) = (0..outside.len())
            .min_by(|&left, &right| reach[outside[left]].total_cmp(&reach[outside[right]]))
        {
            let joined = outside.swap_remove(place);
            for &other in &outside {
                if parents[other] == ROOT || weights.between[joined][other] < reach[other] {
                    (parents[other], reach[other]) = (joined, weights.between[joined][other]);
                }
            }
        }
        Self { parents }
    }

    /// Makes the best exchange of a root edge for another edge, which keeps the tree least.
    fn raise_root_degree(&mut self, weights: &Weights) {
        // For each customer, the heaviest edge on its way to the root, named by the end farther from it.
        let mut heaviest: Vec<Option<usize>> = vec![None; self.parents.len()];
        let weight = |child: usize| weights.between[child][self.parents[child]];
        for child in self
            .top_down()
            .into_iter()
            .filter(|&child| self.parents[child] != ROOT)
        {
            heaviest[child] = heaviest[self.parents[child]]
                .filter(|&above| weight(above) > weight(child))
                .or(Some(child));
        }
        let exchanges = heaviest.iter().enumerate().filter_map(|(customer, cut)| {
            cut.map(|cut| (weights.to_root[customer] - weight(cut), customer, cut))
        });
        if let Some((_, mut customer, cut)) =
            exchanges.min_by(|left, right| left.0.total_cmp(&right.0))
        {
            let mut parent = ROOT;
            while parent != cut {
                (parent, customer) = (
                    customer,
                    std::mem::replace(&mut self.parents[customer], parent),
                );
            }
        }
    }

    /// The customers in depth-first order: each subtree of the root in one piece, starting at its top.
    pub fn top_down(&self) -> Vec<usize> {
        let (mut first_child, mut next_sibling) = (
            vec![ROOT; self.parents.len()],
            vec![ROOT; self.parents.len()],
        );
        let mut stack = Vec::new();
        for (child, &parent) in self.parents.iter().enumerate() {
            match parent {
                ROOT => stack.push(child),
                parent => next_sibling[child] = std::mem::replace(&mut first_child[parent], child),
            }
        }
        let mut order = Vec::with_capacity(self.parents.len());
        while let Some(customer) = stack.pop() {
            order.push(customer);
            stack.extend(
                [next_sibling[customer], first_child[customer]]
                    .into_iter()
                    .filter(|&next| next != ROOT),
            );
        }
        order
    }

    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.parents.iter().copied().enumerate()
    }
}

impl Weights {
    /// The weight of an edge from a customer to another, or to [`ROOT`].
    pub fn of(&self, (from, to): (usize, usize)) -> f64 {
        if to == ROOT {
            self.to_root[from]
        } else {
            self.between[from][to]
        }
    }
}

/// The least connected graph with n + k edges, of which 2k meet the root. Each customer has `root_copies`
/// edges to the root to choose from, and there must be 2k in all.
///
/// Such a graph is a spanning tree with some root degree from k to 2k, and the lightest other edges of
/// each kind, so trying each degree finds it.
pub(crate) fn minimum_k_tree(
    weights: &Weights,
    k: usize,
    root_copies: usize,
) -> Vec<(usize, usize)> {
    let customers = weights.to_root.len();
    let lightest = |mut edges: Vec<(f64, (usize, usize))>, count: usize| {
        let order = |left: &(f64, _), right: &(f64, _)| left.0.total_cmp(&right.0);
        if count < edges.len() {
            edges.select_nth_unstable_by(count, order);
            edges.truncate(count);
        }
        edges.sort_unstable_by(order);
        edges.into_iter().map(|(_, edge)| edge).collect::<Vec<_>>()
    };
    let inner = (0..customers)
        .flat_map(|from| (0..from).map(move |to| (weights.between[from][to], (from, to))));
    let inner = lightest(inner.collect(), customers - k);
    let rooted = lightest(
        (0..customers)
            .map(|from| (weights.to_root[from], (from, ROOT)))
            .collect(),
        2 * k,
    );

    let mut tree = Tree::with_root_degree(weights, k);
    let completions = (k..=customers.min(2 * k)).map(|degree| {
        let unused = |&&(from, to): &&(usize, usize)| {
            tree.parents[from] != to && (to == ROOT || tree.parents[to] != from)
        };
        let spare_copies =
            |edge| std::iter::repeat_n(edge, root_copies - usize::from(!unused(&edge)));
        let extra_rooted = rooted.iter().flat_map(spare_copies).take(2 * k - degree);
        let extra = inner
            .iter()
            .filter(unused)
            .take(degree - k)
            .chain(extra_rooted);
        let edges: Vec<(usize, usize)> = tree.edges().chain(extra.copied()).collect();
        tree.raise_root_degree(weights);
        (
            edges.iter().map(|&edge| weights.of(edge)).sum::<f64>(),
            edges,
        )
    });
    completions
        .min_by(|left, right| left.0.total_cmp(&right.0))
        .map_or_else(Vec::new, |(_, edges)| edges)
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

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn both_trees_match_brute_force_with_negative_weights_and_ties(customers in 1..6_usize, copies in 1..3_usize, numbers in vec(-4..5, 25)) {
            let number = |from: usize, to: usize| f64::from(numbers[5 * from.min(to) + from.max(to)]);
            let between = (0..customers).map(|from| (0..customers).map(|to| number(from, to)).collect()).collect();
            let weights = Weights { between, to_root: (0..customers).map(|from| number(from, from)).collect() };
            let trees = (1..=customers).map(|degree| (Tree::with_root_degree(&weights, degree).edges().collect(), customers, degree, 1));
            let k_trees = (1..=customers * copies / 2).map(|k| (minimum_k_tree(&weights, k, copies), customers + k, 2 * k, copies));
            for (edges, size, degree, copies) in trees.chain(k_trees) {
                prop_assert!(edges.len() == size && is_valid(&edges, customers, degree, copies));
                prop_assert_eq!(edges.iter().map(|&edge| weights.of(edge)).sum::<f64>(), brute_force(&weights, size, degree, copies));
            }
        }
    }
}
