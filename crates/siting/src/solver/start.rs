//! The first lists, the first plan and the first multipliers.

use rand::seq::SliceRandom;
use solve_core::Budget;

use super::state::Solver;
use crate::bound::Bound;
use crate::marks::marks;
use crate::search::{Choice, Search};
use crate::{Certificate, NearList, Plan, Rule, ServiceCosts, SiteStatus};

/// The first lists are at least this long. Longer ones take memory, and shorter ones more descents.
const LEAST_LIST_LEN: usize = 16;
/// The first lists hold at most this many entries together, unless they are of the least length.
const MOST_FIRST_ENTRIES: usize = 12_000_000;
/// The first lists should hold about this many open sites, since the search needs each client's second.
const OPEN_SITES_IN_A_LIST: usize = 2;
/// The lists have settled once a descent widens at most one in this many. The rounds widen the rest.
const UNSETTLED_ONE_IN: usize = 20;

/// A solver whose incumbent is the `earlier` plan, or else the cheapest sites to open.
pub(super) fn new_solver<'a>(
    costs: &'a ServiceCosts,
    rule: Rule<'a>,
    earlier: Option<&Plan>,
    budget: &'a Budget,
) -> Solver<'a> {
    let lists = NearList::for_all(costs, first_list_len(costs, rule, earlier), budget);
    let open = match earlier {
        Some(plan) => plan.open().to_vec(),
        None => cheapest_sites(costs, rule, budget),
    };
    Solver {
        costs,
        rule,
        budget,
        incumbent: Choice::new(costs, rule, &lists, open),
        lists,
    }
}

fn first_list_len(costs: &ServiceCosts, rule: Rule<'_>, earlier: Option<&Plan>) -> usize {
    let Some(open) = rule.expected_count(earlier.map(|plan| plan.open().len())) else {
        return LEAST_LIST_LEN;
    };
    let wanted = OPEN_SITES_IN_A_LIST * costs.usable_sites() / open;
    let affordable = MOST_FIRST_ENTRIES / costs.clients();
    wanted.min(affordable).max(LEAST_LIST_LEN)
}

/// As few sites as the rule allows: those that must open, and then the cheapest, with ties at random.
fn cheapest_sites(costs: &ServiceCosts, rule: Rule<'_>, budget: &Budget) -> Vec<usize> {
    let statuses = costs.statuses();
    // A price of -0 has to tie with one of 0.
    let price = |site: usize| rule.price(site).abs();
    let mut sites: Vec<usize> = (0..costs.sites()).collect();
    sites.shuffle(&mut budget.random(0));
    sites.sort_by(|&left, &right| {
        let by_status = statuses[left].cmp(&statuses[right]);
        by_status.then(price(left).total_cmp(&price(right)))
    });
    let must_open = sites.partition_point(|&site| statuses[site] == SiteStatus::Open);
    sites.truncate(rule.closest_count(must_open));
    sites
}

/// Widens the lists until they are long enough for a good plan, and starts the bound. Without `earlier` multipliers it
/// finds such a plan meanwhile, by descents, and starts from that plan's.
///
/// There is no bound if the time ran out first, or the plan leaves a client out.
pub(super) fn settle<'a>(
    solver: &mut Solver<'a>,
    earlier: Option<&Certificate>,
) -> Option<Bound<'a>> {
    match earlier {
        Some(earlier) => resume(solver, earlier.multipliers()),
        None => descend(solver),
    }
}

fn resume<'a>(solver: &mut Solver<'a>, multipliers: &[f64]) -> Option<Bound<'a>> {
    let is_open = marks(solver.costs.sites(), &solver.incumbent.open);
    let is_short = |client: usize, list: &NearList| {
        let open = list
            .entries
            .iter()
            .filter(|near| is_open[near.site as usize]);
        list.beyond < multipliers[client] || open.count() < OPEN_SITES_IN_A_LIST
    };
    while solver.widen_lists(is_short) > solver.costs.clients() / UNSETTLED_ONE_IN {}
    (!solver.budget.is_spent()).then(|| first_bound(solver, multipliers))
}

fn descend<'a>(solver: &mut Solver<'a>) -> Option<Bound<'a>> {
    let budget = solver.budget;
    let mut open = solver.incumbent.open.clone();
    while !budget.is_spent() {
        let space = solver.whole_space();
        let mut search = Search::new(&space, &open, budget);
        search.descend();
        open = search.open_sites().to_vec();
        let underserved = search.underserved();
        let multipliers = search.multipliers();

        let widened = solver.widen_lists(|client, _| underserved[client]);
        solver.consider(open.clone());
        budget.report(solver.incumbent.cost, f64::NAN);

        let is_stuck = widened == 0 && !solver.has_feasible_plan();
        if budget.is_spent() || is_stuck {
            break;
        }
        let has_settled = widened <= solver.costs.clients() / UNSETTLED_ONE_IN;
        if has_settled && solver.has_feasible_plan() {
            return Some(first_bound(solver, &multipliers));
        }
    }
    None
}

fn first_bound<'a>(solver: &mut Solver<'a>, multipliers: &[f64]) -> Bound<'a> {
    let Solver { costs, rule, .. } = *solver;
    let objective = solver.incumbent.cost;
    // A multiplier far above the objective drowns the bound in rounding errors.
    let multipliers = multipliers
        .iter()
        .map(|multiplier| multiplier.min(objective))
        .collect();
    let mut bound = Bound::new(costs, rule, &solver.lists, multipliers);
    // The first step only evaluates the multipliers.
    bound.raise(objective, 1, &mut solver.lists, solver.budget);
    bound
}
