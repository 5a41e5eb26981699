use siting::Certificate;
use solve_core::Options;

use crate::dual_ascent::{Ascended, OnceConnected, ascend};
use crate::table::Table;
use crate::{Error, Instance, Outcome, Solution, dual};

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

/// `prices` may be scaled. The certificate is for the true ones.
pub(crate) fn primal_dual(
    table: &Table<'_>,
    prices: &[f64],
) -> Result<(Solution, Certificate), Error> {
    let ascended = ascend(table, prices, OnceConnected::KeepsContributing)?;
    let pruned = prune(table, &ascended);
    let connections: Vec<usize> = (0..table.clients())
        .map(|client| connection(table, &ascended, &pruned, client))
        .collect();
    let with_weights = ascended.unit_duals.iter().zip(&table.weights);
    let duals = with_weights.map(|(unit_dual, weight)| unit_dual * weight);
    let certificate = dual::certificate(table, duals)?;
    Ok((table.connected(pruned.open, &connections), certificate))
}

/// The sites that open in the end. No client contributes to two of them, so the duals pay for each in full.
struct Pruned {
    open: Vec<usize>,
    /// The open site, if any, to which each client contributes.
    contributes_to: Vec<Option<usize>>,
    /// For each site that was paid for: itself if it opens, or else an open one with a contributor in common.
    stand_ins: Vec<usize>,
}

/// A site opens unless one of its contributors has contributed to a site that opened before it.
fn prune(table: &Table<'_>, ascended: &Ascended) -> Pruned {
    let mut pruned = Pruned {
        open: Vec::new(),
        contributes_to: vec![None; table.clients()],
        stand_ins: (0..table.sites()).collect(),
    };
    for &site in &ascended.open {
        let distances = table.distances(site);
        let contributors =
            (0..table.clients()).filter(|&client| distances[client] < ascended.unit_duals[client]);
        let rival = contributors
            .clone()
            .find_map(|client| pruned.contributes_to[client]);
        if let Some(rival) = rival {
            pruned.stand_ins[site] = rival;
        } else {
            for client in contributors {
                pruned.contributes_to[client] = Some(site);
            }
            pruned.open.push(site);
        }
    }
    pruned
}

/// An open site that the client's unit dual v reaches, or else the stand-in for the one that it connected to.
///
/// The stand-in is three steps away: to that site, to their common contributor, and on. That contributor
/// stopped rising no later than the client, so each step is at most v, and with metric costs distance ≤ 3v.
fn connection(table: &Table<'_>, ascended: &Ascended, pruned: &Pruned, client: usize) -> usize {
    let is_reached = |&site: &usize| table.distances(site)[client] <= ascended.unit_duals[client];
    let witness = ascended.connections[client];
    pruned.contributes_to[client]
        .or_else(|| pruned.open.iter().copied().find(is_reached))
        .unwrap_or(pruned.stand_ins[witness])
}
