//! The lower bound of the papers' algorithms.
//!
//! Site i has the price f_i, and serves client j at the cost c_ij. Give each client any dual value v_j, and
//! call max(0, v_j − c_ij) its *contribution* to site i. Then c_ij ≥ v_j − (that contribution), and so any
//! solution costs
//!
//! Σ_{i open} f_i + Σ_j c_{i(j) j} ≥ Σ_j v_j + Σ_{i open} (f_i − the contributions to i)
//! ≥ Σ_j v_j + Σ_i min(0, f_i − the contributions to i).
//!
//! If no site's contributions exceed its price, the values are feasible for the dual of the linear relaxation,
//! and the bound is Σ_j v_j. Otherwise each excess is taken off. So the bound holds for any values, whatever
//! rounding or scaled prices went into them, and needs no triangle inequality.

use siting::Certificate;

use crate::Error;
use crate::table::Table;

/// The bound that a v_j for each of the table's clients proves. The clients that it leaves out get 0.
pub(crate) fn certificate(
    table: &Table<'_>,
    duals: impl IntoIterator<Item = f64>,
) -> Result<Certificate, Error> {
    let instance = table.instance;
    let mut multipliers = vec![0.0; instance.clients()];
    for (&original, dual) in table.originals.iter().zip(duals) {
        multipliers[original] = dual;
    }
    Ok(Certificate::new(
        instance.service_costs(),
        instance.rule(),
        multipliers,
    )?)
}
