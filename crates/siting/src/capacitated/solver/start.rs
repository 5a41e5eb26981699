//! A first solution that fits the capacities, or a proof that there is none.

use lp_core::MipOptions;
use solve_core::Budget;

use super::construct::assign;
use super::{reach, streams};
use crate::capacitated::clusters::{Clusters, Incumbent};
use crate::capacitated::mip::pack_exactly;
use crate::capacitated::repair::enlarge_medians;
use crate::capacitated::transport::transport;
use crate::capacitated::{Allocation, Problem, Unsolved};
use crate::{NearList, Plan};

/// The nodes that HiGHS gets for a first solution, for each iteration of a budget that counts work.
pub(super) const FIRST_NODES: u64 = 1000;
/// Attempts before HiGHS is asked.
const QUICK_ATTEMPTS: u64 = 12;
/// The part of the time left that HiGHS gets.
const HIGHS_SHARE: f64 = 0.5;
/// Attempts that count as one iteration of the budget.
const ATTEMPTS_PER_ITERATION: u64 = 2 * QUICK_ATTEMPTS;
/// The number of enlarged medians stops doubling here, before it overflows.
const MOST_DOUBLINGS: u64 = 30;
/// With a free count, a cluster gets sites for this multiple of its load.
const FIRST_ROOM: f64 = 1.1;
/// With more clients than this, they are placed whole much sooner than a flow is found without its tolls.
const MOST_CLIENTS_FOR_FLOW: usize = 3000;

/// Starts from the `uncapacitated` plan. Split demand may be left without a solution, which the tree then finds.
pub(super) fn first_solution(
    problem: Problem<'_>,
    lists: &[NearList],
    uncapacitated: &Plan,
    budget: &Budget,
) -> Result<Option<Allocation>, Unsolved> {
    let as_it_is = Clusters::from_plan(uncapacitated);
    if as_it_is.is_feasible(problem) {
        return Ok(Some(Allocation::from_plan(uncapacitated)));
    }
    let sites = first_sites(problem, lists, &as_it_is);
    if problem.is_split() {
        return Ok(first_flow(problem, sites, budget));
    }
    let mut incumbent = Incumbent::new(problem, first_clusters(problem, &sites, budget)?);
    reach::avoid_forbidden_pairs(problem, lists, &mut incumbent, budget)?;
    Ok(Some(Allocation::from_plan(&incumbent.clusters.to_plan())))
}

/// The clusters' medians and, with a free count, sites near the clients of those that are overloaded.
fn first_sites(problem: Problem<'_>, lists: &[NearList], clusters: &Clusters) -> Vec<usize> {
    let mut sites = clusters.medians.clone();
    if !problem.has_free_count() {
        return sites;
    }
    let mut is_open = clusters.open_marks(problem.sites());
    let mut spare = 0.0;
    for (&median, members) in clusters.medians.iter().zip(clusters.members()) {
        // What one cluster still lacks, the next makes up for.
        spare = problem.room(median) + f64::min(spare, 0.0);
        for client in members {
            spare -= FIRST_ROOM * problem.demands[client];
            for near in lists[client].entries() {
                let site = near.site as usize;
                if spare < 0.0 && !std::mem::replace(&mut is_open[site], true) {
                    sites.push(site);
                    spare += problem.room(site);
                }
            }
        }
    }
    sites
}

/// Tries the `sites`, and then ever larger ones, until the budget is spent.
fn first_clusters(
    problem: Problem<'_>,
    sites: &[usize],
    budget: &Budget,
) -> Result<Clusters, Unsolved> {
    let mut random = budget.random(streams::FIRST_SOLUTION);
    let options = MipOptions::default().nodes_per_iteration(FIRST_NODES, budget);
    for attempt in 0_u64.. {
        let enlarged = (1_usize << attempt.min(MOST_DOUBLINGS)) - 1;
        if let Some(clusters) = assign(problem, sites.to_vec(), enlarged, &mut random, budget) {
            return Ok(clusters);
        }
        if attempt == QUICK_ATTEMPTS
            && let Some(clusters) = pack_exactly(problem, &budget.part(HIGHS_SHARE), &options)?
        {
            return Ok(clusters);
        }
        if !budget.allows_iteration(attempt / ATTEMPTS_PER_ITERATION) {
            break;
        }
    }
    Err(Unsolved::Stopped)
}

/// Tries the `sites`, and then the largest that the rule allows.
fn first_flow(problem: Problem<'_>, mut sites: Vec<usize>, budget: &Budget) -> Option<Allocation> {
    enlarge_medians(problem, &mut sites, 0);
    if problem.clients() > MOST_CLIENTS_FOR_FLOW {
        let random = &mut budget.random(streams::FIRST_SOLUTION);
        let whole = assign(problem, sites.clone(), 0, random, budget);
        if let Some(clusters) = whole.filter(|whole| !problem.is_penalised(whole.cost(problem))) {
            return Some(Allocation::from_plan(&clusters.to_plan()));
        }
    }
    // A small flow takes no time to speak of, and there is no answer without it.
    let unlimited = Budget::unlimited();
    let budget = if problem.clients() > MOST_CLIENTS_FOR_FLOW {
        budget
    } else {
        &unlimited
    };
    [sites, problem.roomiest_sites()]
        .into_iter()
        .find_map(|mut open| {
            open.sort_unstable();
            let shipment = transport(problem, &open, &vec![0.0; problem.sites()], budget);
            Some(shipment.ok()?.allocation)
        })
}
