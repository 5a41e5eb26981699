use siting::Certificate;
use solve_core::Options;

use crate::dual_ascent::{Ascended, OnceConnected, ascend};
use crate::table::Table;
use crate::{Error, Instance, Outcome, Solution};

/// Raises a feasible dual solution until every client reaches a site that is paid for, then opens those
/// sites of which no client has paid toward two.
///
/// **Guarantee.** Three times the opening cost plus the service cost is at most 3 times the dual's
/// value, with metric costs. That value is the lower bound, for any costs.
///
/// **Cost.** O(mn log mn) time, and O(mn) memory.
///
/// **Source.** Jain and Vazirani, "Primal-dual approximation algorithms for metric facility location
/// and k-median problems"; Takada and Asano, §6.3.1 to §6.3.3.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::jv(&instance, &Options::default())?;
/// assert!(outcome.lower_bound() <= Some(optimum) && outcome.objective() <= 3.0 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large, or the time runs out first.
pub fn jv(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let table = Table::new(instance, options)?;
    let (solution, certificate) = primal_dual(&table, table.prices)?;
    solution.into_certified_outcome(instance, certificate)
}

pub(crate) fn primal_dual(
    table: &Table<'_>,
    prices: &[f64],
) -> Result<(Solution, Certificate), Error> {
    let Ascended {
        budgets,
        connections: witnesses,
        open: paid_for,
    } = ascend(table, prices, OnceConnected::KeepsOffers)?;

    // A site opens unless one of its payers has paid toward a site that opened before it.
    let mut open = Vec::new();
    let mut paid_toward: Vec<Option<usize>> = vec![None; table.clients()];
    let mut stand_ins: Vec<usize> = (0..table.sites()).collect();
    for site in paid_for {
        let payers = || {
            (0..table.clients()).filter(|&client| table.distances(site)[client] < budgets[client])
        };
        if let Some(rival) = payers().find_map(|client| paid_toward[client]) {
            stand_ins[site] = rival;
        } else {
            payers().for_each(|client| paid_toward[client] = Some(site));
            open.push(site);
        }
    }

    let connect = |client: usize| {
        let tight = || {
            open.iter()
                .copied()
                .find(|&site| table.distances(site)[client] <= budgets[client])
        };
        paid_toward[client]
            .or_else(tight)
            .unwrap_or(stand_ins[witnesses[client]])
    };
    let connections: Vec<usize> = (0..table.clients()).map(connect).collect();
    let certificate = table.certificate(
        budgets
            .iter()
            .zip(&table.weights)
            .map(|(budget, weight)| budget * weight),
    )?;
    Ok((table.connected(open, &connections), certificate))
}
