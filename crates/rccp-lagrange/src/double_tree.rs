use solve_core::Options;

use crate::contracted::Route;
use crate::repair::repair;
use crate::safe_sum::safe_sum;
use crate::spanning_tree::Tree;
use crate::table::{ROOT, Table};
use crate::{Error, Instance, Outcome};

/// Finds the least spanning tree with k edges at the depots, and walks round each of its k branches.
///
/// **Guarantee.** Twice the lower bound, which is the tree's weight, with metric distances and if every
/// branch has enough customers. A branch with too few is repaired, and then no ratio is proved. Where
/// one stop is enough, no branch has too few.
///
/// **Cost.** O(n²) time and memory, for at most 3,000 nodes.
///
/// **Source.** Haneda, §5, Algorithm 1.
///
/// ```
/// # use rccp_lagrange::{Options, generate::Plane};
/// let outcome = rccp_lagrange::double_tree(&Plane::new(50, 4, 1).generate(1)?, &Options::default())?;
/// assert!(outcome.gap() <= Some(0.5));
/// # Ok::<(), rccp_lagrange::Error>(())
/// ```
///
/// # Errors
/// If there are too few customers for the tours, or too many nodes.
pub fn double_tree(instance: &Instance, _options: &Options) -> Result<Outcome, Error> {
    let Table { graph, weights } = Table::new(instance)?;
    let tree = Tree::with_root_degree(&weights, instance.tours());
    // Any k tours, each without one of its edges at a depot, are such a tree, and no edge is negative. So
    // their length ≥ the weight of the least.
    let bound = graph.rounded(safe_sum(tree.edges().map(|edge| weights.of(edge))));
    let routes = repair(&graph, walk_branches(&tree));
    graph.solution(routes).into_outcome(instance, bound)
}

/// Doubling a branch's edges and skipping the customers already seen gives its depth-first order.
pub(crate) fn walk_branches(tree: &Tree) -> Vec<Route> {
    tree.top_down()
        .chunk_by(|_, &next| tree.parents[next] != ROOT)
        .map(<[usize]>::to_vec)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Plane;

    #[test]
    fn before_any_repair_the_tours_are_at_most_twice_the_tree() {
        for seed in 0..200 {
            let instance = Plane::new(12 + seed % 9, 1 + seed % 4, 1 + seed % 6)
                .generate(seed as u64)
                .unwrap();
            let Table { graph, weights } = Table::new(&instance).unwrap();
            let tree = Tree::with_root_degree(&weights, instance.tours());
            let routes = walk_branches(&tree);
            assert_eq!(routes.len(), instance.tours());
            assert!(
                graph.total_length(&routes)
                    <= 2.0 * tree.edges().map(|edge| weights.of(edge)).sum::<f64>() + 1e-9
            );
        }
    }
}
