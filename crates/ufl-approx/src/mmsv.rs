use solve_core::Options;

use crate::dual_ascent::{OnceConnected, ascend};
use crate::table::Table;
use crate::{Error, Instance, Outcome};

/// Raises the clients' dual values until they pay for sites; a connected client withdraws its other
/// contributions and never moves, even if a nearer site opens.
///
/// **Guarantee.** 1.861 times the optimum, with metric costs.
///
/// **Cost.** O(mn log mn) time, and O(mn) memory.
///
/// **Source.** Mahdian, Markakis, Saberi and Vazirani, "A greedy facility location algorithm analyzed
/// using dual fitting"; Asano, Kamigahara and Kunori, §2.1.1.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::mmsv(&instance, &Options::default())?;
/// assert!(outcome.objective() <= 1.861 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large, or the time runs out first.
pub fn mmsv(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let table = Table::new(instance, options)?;
    let ascended = ascend(&table, table.prices, OnceConnected::Withdraws)?;
    // Dual fitting: cost = Σ v_j, and with metric costs v/1.861 is feasible, so Σ v_j ≤ 1.861 × optimum. That
    // does not hold for any costs, so the outcome has no bound.
    let solution = table.connected(ascended.open, &ascended.connections);
    solution.into_outcome(instance, None)
}
