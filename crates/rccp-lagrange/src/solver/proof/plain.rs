//! The proof for the plain problem: the LP over all links, and then the tree over those that it leaves.

use solve_core::Budget;

use super::root::{MOST_TREE_LINKS, Root, TURNS_PER_ITERATION};
use super::tree::Tree;
use crate::solver::stall::Stall;
use crate::{Instance, Solution};

/// What branch and cut ends with, finished or not.
pub(crate) struct Proof {
    /// It holds for the whole instance.
    pub lower_bound: f64,
    /// A solution that beat the incumbent.
    pub better: Option<Solution>,
}

/// `incumbent` gives the best length known elsewhere, which is at most that of `start`. No leg as long as
/// `missing_leg` may be used.
pub(crate) fn branch_and_cut(
    instance: &Instance,
    missing_leg: f64,
    start: &Solution,
    incumbent: impl Fn() -> f64,
    budget: &Budget,
) -> Proof {
    let mut root = Root::new(instance, missing_leg, Some(start), incumbent());
    let root_bound = raise_root(&mut root, &incumbent, budget);
    let mut proof = Proof {
        lower_bound: root_bound.min(incumbent()),
        better: None,
    };
    if budget.accepts(incumbent(), proof.lower_bound) {
        return proof;
    }
    if let Some(reduced) = root.reduce(incumbent(), MOST_TREE_LINKS, budget) {
        let mut tree = Tree::new(&reduced, None, budget);
        while tree.step(incumbent()) {}
        proof.lower_bound = proof.lower_bound.max(tree.lower_bound());
        proof.better = tree.better;
    }
    proof
}

/// Takes turns until the bound closes the gap or stalls. It holds for every solution without a missing leg.
fn raise_root(root: &mut Root<'_>, incumbent: impl Fn() -> f64, budget: &Budget) -> f64 {
    let mut stall = Stall::default();
    let mut bound = 0.0_f64;
    let mut turns = 0;
    while budget.allows_iteration(turns / TURNS_PER_ITERATION)
        && let Some(turn) = root.turn(None, budget)
    {
        turns += 1;
        let progress = turn.progress_from(bound);
        bound = bound.max(root.rounded(turn.bound));
        if turn.is_last
            || budget.accepts(incumbent(), bound)
            || stall.is_reached(progress, bound, bound, incumbent())
        {
            break;
        }
    }
    bound
}
