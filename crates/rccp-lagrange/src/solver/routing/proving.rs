//! The LP with cuts and the tree that goes on from it, for as long as they pay.

use solve_core::Budget;

use super::bounds::Bounds;
use super::clock::Clock;
use crate::solver::needs::Needs;
use crate::solver::proof::{MOST_TREE_LINKS, Reduced, Root, TURNS_PER_ITERATION, Tree};
use crate::solver::stall::Stall;

/// The LP is left out if it would be priced over more links than this.
const MOST_PRICED_LINKS: usize = 10_000_000;
/// The nodes of the tree for each iteration of a budget that counts work, times the square of the customers: that
/// is how a node's time grows.
const TREE_WORK_PER_ITERATION: u64 = 20_000;
/// The root's cuts may remove solutions that beat the incumbent by less than this share of the target gap. The
/// rest keeps the gap at the end clear of the target.
const ROOT_GAP_SHARE: f64 = 0.5;
/// A tree with only some of the links that could help is grown if they could close this share of the gap.
const LEAST_CLOSABLE: f64 = 0.3;
/// Unless the gap is below this. Such a tree may still find the solution that closes it.
const SMALL_GAP: f64 = 0.005;
/// A tree gets this share of the time in any case. It then goes on while it has closed more of its gap than
/// it has used of the time.
const TREE_TRIAL_SHARE: f64 = 0.15;

impl Bounds<'_> {
    pub fn suits_lp(&self) -> bool {
        let customers = self.instance.customers();
        customers * (customers + self.instance.depots()) <= MOST_PRICED_LINKS
    }

    /// The LP has the time of `for_root`, and the tree that of `budget`.
    pub fn branch_and_cut(&self, for_root: &Budget, budget: &Budget) {
        let standing = self.standing;
        let mut needs = self.needs.clone();
        let incumbent = standing.solution();
        let mut root = Root::new(
            self.instance,
            self.missing_leg,
            incumbent.as_ref(),
            standing.ceiling(),
        );
        let Some(bound) = self.raise_root(&mut root, &mut needs, for_root) else {
            return;
        };

        let ceiling = standing.ceiling();
        let Some(reduced) = root.reduce(ceiling, MOST_TREE_LINKS, for_root) else {
            return;
        };
        let gap = ceiling - standing.lower_bound();
        let closable = reduced.least_outside - standing.lower_bound();
        if closable >= LEAST_CLOSABLE * gap || gap <= SMALL_GAP * ceiling {
            self.grow_tree(&reduced, needs, bound, budget);
        }
    }

    /// Returns the LP's own bound, unless the time has run out.
    fn raise_root(
        &self,
        root: &mut Root<'_>,
        needs: &mut Needs<'_>,
        budget: &Budget,
    ) -> Option<f64> {
        let standing = self.standing;
        let mut stall = Stall::default();
        let mut bound = 0.0_f64;
        let mut turns = 0;
        while budget.allows_iteration(turns / TURNS_PER_ITERATION) {
            let ceiling = standing.ceiling();
            needs.seek_better_than(ceiling, ROOT_GAP_SHARE * self.target_gap(budget));
            let turn = root.turn(Some(needs), budget)?;
            turns += 1;
            let progress = turn.progress_from(bound);
            bound = bound.max(turn.bound);
            // A solution keeps the length in `needs` and is ≥ bound, or else it is ≥ the least excluded.
            standing.raise(bound.min(needs.least_excluded()).min(ceiling));
            if turn.is_last || stall.is_reached(progress, bound, standing.lower_bound(), ceiling) {
                break;
            }
        }
        Some(bound)
    }

    fn grow_tree(&self, reduced: &Reduced<'_>, needs: Needs<'_>, root_bound: f64, budget: &Budget) {
        let standing = self.standing;
        let budget = budget.clone().with_gap(self.target_gap(budget));
        let mut tree = Tree::new(reduced, Some(needs), &budget);
        let clock = Clock::start(&budget);
        let node_work = (self.instance.customers() as u64).pow(2);
        let mut work = 0;
        while budget.allows_iteration(work / TREE_WORK_PER_ITERATION)
            && tree.step(standing.ceiling())
        {
            work += node_work;
            if let Some(solution) = tree.better.take() {
                standing.offer(solution.tours().to_vec());
            }
            standing.raise(tree.lower_bound());
            let closed = (tree.lower_bound() - root_bound) / (standing.ceiling() - root_bound);
            if clock.used_share() > TREE_TRIAL_SHARE.max(closed) {
                break;
            }
        }
    }

    /// The gap that is asked for. Without a solution, no gap is a reason to stop.
    fn target_gap(&self, budget: &Budget) -> f64 {
        if self.standing.score().objective.is_finite() {
            budget.target_gap()
        } else {
            0.0
        }
    }
}
