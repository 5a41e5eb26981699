//! The method for tours with limits, other objectives and one-way streets.
//!
//! - **Search** (`search`). Simulated annealing removes strings of customers from neighbouring tours and puts
//!   them back. Limits are soft, at prices that adapt. On a small instance its results are bred.
//! - **Bounds** (`bounds`). The farthest customer, the radial bound, `q_routes` where a limit keeps tours short, and the plain
//!   problem's forest with capacity cuts on rings.
//! - **Proof** (`proving`). On smaller instances an LP with cuts follows, and branch and cut goes on from it.
//! - **Each feeds the other** (`standing`). The incumbent sets the subgradient's steps and rules links out,
//!   and a solution that the tree finds becomes the incumbent.
//! - A few customers are solved exactly (`subsets`), and impossible limits are named at once (`obstacles`).
//!
//! It stops when the gap is small enough, when the budget is spent, or when the bound rules every solution
//! out. If the longest tour counts, a last annealing shortens the others.

mod bounds;
mod clock;
#[cfg(test)]
mod enumeration;
mod obstacles;
mod proving;
mod q_routes;
#[cfg(test)]
mod samples;
mod score;
mod search;
mod standing;
mod subsets;
#[cfg(test)]
mod tests;

use solve_core::Budget;

use self::bounds::Bounds;
use self::search::{Network, Search};
use self::standing::Standing;
use super::needs::Needs;
use super::reach::Reach;
use crate::{Error, Infeasibility, Instance, Minimise, Outcome, Solution};

/// The shares of the time left that go to the shortest ways, and to the exact solution of a few customers.
const REACH_SHARE: f64 = 0.2;
const SUBSETS_SHARE: f64 = 0.8;
/// The share of the time that the bounds get, on one of several threads, and when the search has to wait.
const BOUNDS_SHARE_BESIDE: f64 = 0.5;
const BOUNDS_SHARE_ALONE: f64 = 0.3;
/// A tree that gets on may then go on to this share.
const TREE_SHARE_ALONE: f64 = 0.7;
/// Of the bounds' time, the share for the Lagrangian ones if an LP follows.
const LAGRANGIAN_SHARE: f64 = 0.6;
/// The share of the time that is kept for shortening the tours that are not the longest.
const TIE_BREAKING_SHARE: f64 = 0.04;

/// There must be customers enough for the tours.
pub(super) fn solve(instance: &Instance, budget: &Budget) -> Result<Outcome, Error> {
    obstacles::require_vehicles(instance)?;
    if instance.customers() == 0 {
        return Solution::new(Vec::new()).into_outcome(instance, 0.0);
    }
    let reach = reach(instance, budget);
    let needs = Needs::new(instance, &reach);
    obstacles::find(instance, &needs)?;

    if let Ok(tours) = subsets::solve(instance, &budget.part(SUBSETS_SHARE)) {
        let solution = Solution::new(tours.ok_or(Infeasibility::Limits)?);
        let optimum = solution.cost(instance);
        return solution.into_outcome(instance, optimum);
    }
    let standing = Standing::new(instance, budget);
    search_and_bound(instance, &needs, &standing, budget);
    standing.outcome()
}

/// The shortest ways from and to the depots. On rounded points they take n² steps, which only a limit on the
/// length repays.
fn reach(instance: &Instance, budget: &Budget) -> Reach {
    if instance.limits_length() || !Reach::is_slow(instance) {
        Reach::new(instance, &budget.part(REACH_SHARE))
    } else {
        Reach::unknown(instance.customers())
    }
}

fn search_and_bound(
    instance: &Instance,
    needs: &Needs<'_>,
    standing: &Standing<'_>,
    budget: &Budget,
) {
    let (complete, missing_leg) = instance.with_missing_legs_filled();
    let bounds = Bounds {
        instance: &complete,
        missing_leg,
        needs,
        standing,
    };
    let farthest_tour = bounds.farthest_customer();
    bounds.radial();

    let breaks_ties = instance.minimise() == Minimise::Longest;
    let kept = if breaks_ties { TIE_BREAKING_SHARE } else { 0.0 };
    let main = budget.part(1.0 - kept).until(&standing.settled);
    let network = Network::new(&complete, missing_leg, budget);
    let mut search = Search::new(&network, standing, farthest_tour, budget);
    search.warm_up(&main);
    if main.allows_proof_beside() {
        main.prove_beside(
            |proving| raise_bounds(&bounds, &proving.part(BOUNDS_SHARE_BESIDE), proving),
            |bounds_are_done| {
                let threads = || main.threads() - usize::from(!bounds_are_done.is_raised());
                search.run(threads, &main);
            },
        );
    } else {
        raise_bounds(
            &bounds,
            &main.part(BOUNDS_SHARE_ALONE),
            &main.part(TREE_SHARE_ALONE),
        );
        search.run(|| main.threads(), &main);
    }
    if breaks_ties {
        search.break_ties(budget);
    }
}

fn raise_bounds(bounds: &Bounds<'_>, budget: &Budget, for_tree: &Budget) {
    if !bounds.suits_lp() {
        return bounds.lagrangian(budget);
    }
    bounds.lagrangian(&budget.part(LAGRANGIAN_SHARE));
    if !budget.is_spent() {
        bounds.branch_and_cut(budget, for_tree);
    }
}
