use solve_core::Options;

use crate::error::require_delta;
use crate::improve::improved_sites;
use crate::jv::primal_dual;
use crate::table::Table;
use crate::{Error, Improvement, Instance, Outcome, Solution};

/// The scaling that gives [`charikar_guha`] its best guarantee: the root of ln(3δ) = 2/(3δ).
pub const CHARIKAR_GUHA_DELTA: f64 = 0.7819;

/// Runs [`jv`](crate::jv()) with opening costs multiplied by `delta`, then the [greedy
/// improvement](crate::improve()) at the true costs.
///
/// **Guarantee.** 1.8526 times the optimum, with metric costs and [`CHARIKAR_GUHA_DELTA`], if it is not
/// stopped early. The lower bound comes from the scaled dual.
///
/// **Cost.** That of `jv`, and O(m(m + n)) time for each improving step.
///
/// **Source.** Charikar and Guha, "Improved combinatorial algorithms for the facility location and
/// k-median problems"; Takada and Asano, §6.3.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::charikar_guha(&instance, ufl_approx::CHARIKAR_GUHA_DELTA, &Options::default())?;
/// assert!(outcome.objective() <= 1.8526 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If `delta` is out of range, the instance is too large, or the time runs out first.
pub fn charikar_guha(instance: &Instance, delta: f64, options: &Options) -> Result<Outcome, Error> {
    require_delta(delta)?;
    let table = Table::new(instance, options)?;
    // With δ ≤ 1, contributions ≤ δ × price ≤ price, so the dual is feasible at the true prices too. With a
    // larger δ, the certificate takes off the excess.
    let (start, certificate) = primal_dual(&table, &table.scaled_prices(delta))?;
    let open = improved_sites(&table, start.open(), Improvement::Greedy);
    Solution::nearest(instance, open).into_certified_outcome(instance, certificate)
}
