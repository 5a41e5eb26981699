use lp_core::MipOptions;
use solve_core::{Budget, Options};

use crate::model::Formulation;
use crate::{Error, Instance, Outcome};

/// HiGHS needs over a kilobyte for each pair.
const MOST_PAIRS: usize = 4_000_000;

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
    let (mut clients_of, mut ceiling) = (vec![Vec::new(); instance.sites()], 0.0);
    for client in 0..instance.clients() {
        let sites = instance.service_costs().reachable(client);
        sites
            .iter()
            .for_each(|&(_, site)| clients_of[site].push(client));
        ceiling += sites
            .iter()
            .map(|&(_, site)| instance.cost(site, client))
            .fold(0.0, f64::max);
    }
    let mut earlier = None;
    loop {
        let formulation =
            Formulation::new(instance, clients_of.iter().cloned().enumerate(), ceiling);
        let scale = formulation.scale;
        let (found, bound) =
            formulation.solve(instance, budget, &options.clone().report_progress(scale))?;
        let Some(solution) = found else {
            let error = if bound == f64::INFINITY {
                instance.no_packing().into()
            } else {
                Error::Stopped
            };
            return earlier.unwrap_or(Err(error));
        };
        let cost = solution.cost(instance);
        // Costs far above the optimum drown it in HiGHS's tolerances. Without them the bound is sound.
        if cost * scale >= 10.0 || cost == 0.0 {
            // Beside a solution, "infeasible" would be a numerical slip, and proves nothing.
            return solution
                .into_outcome(instance, Some(bound).filter(|&bound| bound < f64::INFINITY));
        }
        (ceiling, earlier) = (cost, Some(solution.into_outcome(instance, None)));
    }
}
