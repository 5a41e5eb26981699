use lp_core::MipOptions;
use solve_core::{Budget, Options};

use crate::model::Formulation;
use crate::{Error, Instance, Outcome};

/// HiGHS needs over a kilobyte for each pair.
const MOST_PAIRS: usize = 4_000_000;
/// Below this, a solution's cost in the model's units drowns in HiGHS's tolerances.
const LEAST_SCALED_COST: f64 = 10.0;

/// Solves the textbook model on HiGHS: a variable for each site and for each pair.
///
/// **Guarantee.** Optimal if it finishes, and otherwise the outcome's gap.
///
/// **Cost.** Exponential time at worst, on one thread. It takes at most 4 million pairs.
///
/// **Source.** Miyake et al., §2.
///
/// ```
/// # use cpmp_kopt::{Options, Status, generate::Plane};
/// let outcome = cpmp_kopt::mip(&Plane::new(15, 3).generate(1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), cpmp_kopt::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible or too large, HiGHS fails, or the time runs out first.
pub fn mip(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    instance.require_enough_room()?;
    instance.service_costs().require_pairs_within(MOST_PAIRS)?;
    solve_whole(instance, &budget, &MipOptions::default())
}

/// The model over every pair that may be used.
pub(crate) fn solve_whole(
    instance: &Instance,
    budget: &Budget,
    options: &MipOptions,
) -> Result<Outcome, Error> {
    let clients_of = clients_of_sites(instance);
    let mut ceiling = dearest_cost(instance);
    let mut earlier = None;
    loop {
        let pairs = clients_of.iter().cloned().enumerate();
        let formulation = Formulation::new(instance, pairs, ceiling);
        let scale = formulation.scale;
        let options = options.clone().report_progress(scale);
        let (found, bound) = formulation.solve(instance, budget, &options)?;
        let Some(solution) = found else {
            let error = if bound == f64::INFINITY {
                instance.no_packing().into()
            } else {
                Error::Stopped
            };
            return earlier.unwrap_or(Err(error));
        };
        let cost = solution.cost(instance);
        if cost * scale >= LEAST_SCALED_COST || cost == 0.0 {
            // Beside a solution, "infeasible" would be a numerical slip, and proves nothing.
            let bound = (bound < f64::INFINITY).then_some(bound);
            return solution.into_outcome(instance, bound);
        }
        // Costs far above the optimum have set the scale. Without them the bound is sound.
        ceiling = cost;
        earlier = Some(solution.into_outcome(instance, None));
    }
}

/// For each site, the clients that it may serve.
fn clients_of_sites(instance: &Instance) -> Vec<Vec<usize>> {
    let mut clients_of = vec![Vec::new(); instance.sites()];
    for client in 0..instance.clients() {
        for (_, site) in instance.service_costs().reachable(client) {
            clients_of[site].push(client);
        }
    }
    clients_of
}

/// No solution costs more than serving each client from its dearest site.
fn dearest_cost(instance: &Instance) -> f64 {
    let problem = instance.problem();
    let mut total = 0.0;
    for client in 0..problem.clients() {
        let sites = problem.service_costs.reachable(client).into_iter();
        let costs = sites.map(|(_, site)| problem.cost(site, client));
        total += costs.fold(0.0, f64::max);
    }
    total
}
