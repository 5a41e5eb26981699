//! Turns a plan that leaves some clients without a site into one that does not.

use solve_core::Random;

use super::state::Solver;
use crate::rule::Repair;
use crate::search::Search;
use crate::{Unsolved, reach};

/// Attempts by local search, each twice as long as the last, before HiGHS is asked. After that, this many
/// make an iteration of the budget.
const ATTEMPTS: u32 = 6;
/// Attempt k reads each list entry this many times 2^k.
const BASE_SWEEPS: usize = 4;
/// Counted on top of the lists' entries, so that a tiny instance still gets some kicks.
const EXTRA_ENTRIES: usize = 1000;
/// The part of the remaining time that HiGHS gets. The rest is for improving what it finds.
const COVER_SHARE: f64 = 0.6;

pub(super) fn reach_everyone(solver: &mut Solver<'_>) -> Result<(), Unsolved> {
    match solver.rule.repair() {
        Repair::AddSites => {
            add_nearest_sites(solver);
            Ok(())
        }
        Repair::Relocate { count } => relocate(solver, count),
    }
}

fn add_nearest_sites(solver: &mut Solver<'_>) {
    let mut open = solver.incumbent.open.clone();
    for client in solver.incumbent.stranded() {
        let nearest = solver.costs.nearest(client, 1);
        open.extend(nearest.first().map(|&(_, site)| site));
    }
    open.sort_unstable();
    open.dedup();
    solver.consider(open);
}

/// Searches for `count` sites that reach everyone. Set covering is tried once, and may prove that none do.
fn relocate(solver: &mut Solver<'_>, count: usize) -> Result<(), Unsolved> {
    let budget = solver.budget;
    let mut random = budget.random(0);
    for attempt in 1_u32.. {
        search_once(solver, attempt, &mut random);
        if attempt == ATTEMPTS && !solver.has_feasible_plan() {
            let tried = &solver.incumbent.open;
            match reach::cover(solver.costs, count, tried, &budget.part(COVER_SHARE)) {
                Ok(open) => solver.consider(open),
                Err(Unsolved::Stopped) => {}
                Err(proof) => return Err(proof),
            }
        }
        if solver.has_feasible_plan() {
            return Ok(());
        }
        // The first attempts are owed even to a budget of no iterations.
        let may_go_on = if attempt < ATTEMPTS {
            !budget.is_spent()
        } else {
            budget.allows_iteration((attempt / ATTEMPTS).into())
        };
        if !may_go_on {
            break;
        }
    }
    Err(Unsolved::Stopped)
}

/// The search pays a penalty for each client that it leaves out, which draws it toward reaching them all.
fn search_once(solver: &mut Solver<'_>, attempt: u32, random: &mut Random) {
    let space = solver.whole_space();
    let sweeps = BASE_SWEEPS << attempt.min(ATTEMPTS);
    let mut search = Search::new(&space, &solver.incumbent.open, solver.budget);
    search.explore((space.entries() + EXTRA_ENTRIES) * sweeps, random);
    let open = search.open_sites().to_vec();
    let underserved = search.underserved();
    solver.widen_lists(|client, _| underserved[client]);
    solver.consider(open);
}
