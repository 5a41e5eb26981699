use solve_core::Options;

use crate::dual_ascent::{OnceConnected, ascend};
use crate::table::Table;
use crate::{Error, Instance, Outcome};

/// Raises the clients' dual values until they pay for sites; a connected client goes on contributing
/// what it would save by switching.
///
/// **Guarantee.** 1.61 times the optimum, with metric costs.
///
/// **Cost.** O(mn log mn) time and O(m) for each switch; O(mn) memory.
///
/// **Source.** Jain, Mahdian and Saberi, "A new greedy approach for facility location problems"; Asano,
/// Kamigahara and Kunori, §2.1.2.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::jms(&instance, &Options::default())?;
/// assert!(outcome.objective() <= 1.61 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large, or the time runs out first.
pub fn jms(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let table = Table::new(instance, options)?;
    let ascended = ascend(&table, table.prices, OnceConnected::ContributesSavings)?;
    // Dual fitting: cost ≤ Σ v_j, and with metric costs v/1.61 is feasible, so Σ v_j ≤ 1.61 × optimum. That
    // does not hold for any costs, so the outcome has no bound.
    table.outcome(ascended.open)
}
