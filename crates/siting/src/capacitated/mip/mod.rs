//! The textbook model on HiGHS.

mod capacity;
mod model;
mod packing;

use lp_core::MipOptions;
use solve_core::Budget;

use self::model::Formulation;
pub(super) use self::packing::pack_exactly;
use super::allocation::Bounded;
use super::error::Unsolved;
use super::problem::Problem;

/// HiGHS needs over a kilobyte for each pair.
const MOST_PAIRS: usize = 4_000_000;
/// Below this and one more for each column, a solution's cost in the model's units drowns in HiGHS's tolerances.
const LEAST_SCALED_COST: f64 = 10.0;

/// Solves the model with a variable for each site and for each pair.
///
/// # Errors
/// If the instance is infeasible or too large, HiGHS fails, or the time runs out first.
pub fn solve_mip(problem: Problem<'_>, budget: &Budget) -> Result<Bounded, Unsolved> {
    problem.require_enough_room()?;
    let size = problem.service_costs.require_pairs_within(MOST_PAIRS);
    size.map_err(Unsolved::TooLarge)?;
    problem.require_room_in_each_district(budget)?;
    solve_whole(problem, budget, &MipOptions::default())
}

/// The model over every pair that may be used.
pub(super) fn solve_whole(
    problem: Problem<'_>,
    budget: &Budget,
    options: &MipOptions,
) -> Result<Bounded, Unsolved> {
    let mut ceiling = dearest_cost(problem);
    let mut earlier = None;
    loop {
        let formulation = Formulation::new(problem, ceiling);
        let scale = formulation.scale;
        let least_scaled_cost = LEAST_SCALED_COST + formulation.columns as f64;
        let options = options.clone().report_progress(scale);
        let (found, bound) = formulation.solve(budget, &options)?;
        let Some(allocation) = found else {
            // Shares fit wherever the totals do, unless pairs are forbidden. So for them "infeasible" is a slip.
            let can_be_infeasible = !problem.is_split() || problem.service_costs.forbids_pairs();
            let error = if bound == f64::INFINITY && can_be_infeasible {
                problem.no_packing().into()
            } else {
                Unsolved::Stopped
            };
            return earlier.ok_or(error);
        };
        let cost = allocation.cost(problem);
        if cost * scale >= least_scaled_cost || cost == 0.0 {
            // Beside a solution, "infeasible" would be a numerical slip, and proves nothing.
            return Ok(Bounded {
                allocation,
                lower_bound: (bound < f64::INFINITY).then_some(bound.max(0.0)),
            });
        }
        // Costs far above the optimum have set the scale. Without them the bound is sound.
        ceiling = cost;
        earlier = Some(Bounded {
            allocation,
            lower_bound: None,
        });
    }
}

/// No solution costs more than opening every site, and serving each client from its dearest.
fn dearest_cost(problem: Problem<'_>) -> f64 {
    let mut total = problem.rule.opening_cost(&problem.sites_by_room());
    for client in 0..problem.clients() {
        let sites = problem.service_costs.reachable(client).into_iter();
        let costs = sites.map(|(_, site)| problem.cost(site, client));
        total += costs.fold(0.0, f64::max);
    }
    total
}
