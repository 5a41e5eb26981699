//! From a solution that fits the capacities to one that also uses no forbidden pair.

use lp_core::MipOptions;
use solve_core::Budget;

use super::start::FIRST_NODES;
use super::streams;
use crate::NearList;
use crate::capacitated::clusters::{Clusters, Incumbent};
use crate::capacitated::search::Search;
use crate::capacitated::{Problem, Unsolved, mip};

/// Descents that may fail before HiGHS is asked, and the most pairs that it is asked about.
const QUICK_ATTEMPTS: u64 = 3;
const MOST_PAIRS: usize = 300_000;
/// The part of the time left that HiGHS gets.
const HIGHS_SHARE: f64 = 0.6;
/// Each attempt doubles its effort once more than the last, up to this often.
const MOST_DOUBLINGS: u64 = 6;

/// Searches until the incumbent pays for no forbidden pair. Each costs more than any solution, so
/// the ordinary search gets rid of them first.
pub(super) fn avoid_forbidden_pairs(
    problem: Problem<'_>,
    lists: &[NearList],
    incumbent: &mut Incumbent,
    budget: &Budget,
) -> Result<(), Unsolved> {
    let mut attempt = 0;
    while problem.is_penalised(incumbent.cost) {
        let is_out_of_attempts = attempt > QUICK_ATTEMPTS && !budget.allows_iteration(attempt);
        if attempt == QUICK_ATTEMPTS && has_few_pairs(problem) {
            ask_highs(problem, incumbent, budget)?;
        } else if budget.is_spent() || is_out_of_attempts {
            return Err(Unsolved::Stopped);
        } else {
            descend(problem, lists, incumbent, attempt, budget);
        }
        attempt += 1;
    }
    Ok(())
}

fn descend(
    problem: Problem<'_>,
    lists: &[NearList],
    incumbent: &mut Incumbent,
    attempt: u64,
    budget: &Budget,
) {
    let depth = (attempt + 1).min(MOST_DOUBLINGS) as u32;
    let site_weights = vec![1.0; problem.sites()];
    let random = budget.random(streams::reaching(attempt));
    let mut search = Search::new(problem, incumbent.clusters.clone(), random);
    while search.doublings() < depth && problem.is_penalised(search.cost()) && !budget.is_spent() {
        search.round(lists, &site_weights, budget.threads(), budget);
    }
    incumbent.update(problem, search.best());
}

/// HiGHS's first solution will do, since the search improves it faster than HiGHS would.
fn ask_highs(
    problem: Problem<'_>,
    incumbent: &mut Incumbent,
    budget: &Budget,
) -> Result<(), Unsolved> {
    let options = MipOptions::default()
        .nodes_per_iteration(FIRST_NODES, budget)
        .first_solution();
    match mip::solve_whole(problem, &budget.part(HIGHS_SHARE), &options) {
        Ok(found) => {
            let found = Clusters::from_plan(&found.allocation.to_plan());
            incumbent.update(problem, &found);
            Ok(())
        }
        Err(Unsolved::Stopped) => Ok(()),
        Err(error) => Err(error),
    }
}

fn has_few_pairs(problem: Problem<'_>) -> bool {
    let mut pairs = 0;
    (0..problem.clients()).all(|client| {
        pairs += problem.service_costs.reachable(client).len();
        pairs <= MOST_PAIRS
    })
}
