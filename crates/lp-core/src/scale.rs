use std::ops::RangeInclusive;

/// Objectives of these sizes suit the solver's absolute tolerances.
const SUITED: RangeInclusive<f64> = 1e3..=1e8;
/// Any other is scaled to about this.
const TARGET: f64 = 1e5;
/// With this much for each column, the dual tolerances come to 1e-10 of the estimate. That leaves room for an optimum
/// a thousand times smaller.
const OBJECTIVE_PER_COLUMN: f64 = 1e3;
/// A much larger objective would drown the tolerances in rounding.
const LARGEST_WANTED: f64 = 1e9;
/// Keeps the scale finite.
const LARGEST_EXPONENT: f64 = 1000.0;

/// The power of two by which to multiply costs so that an objective near `estimate` suits the
/// solver's absolute tolerances. It is 1 where they already do, which keeps whole costs whole.
pub fn objective_scale(estimate: f64) -> f64 {
    if !estimate.is_normal() || SUITED.contains(&estimate.abs()) {
        return 1.0;
    }
    let exponent = (TARGET.log2() - estimate.abs().log2()).round();
    exponent.min(LARGEST_EXPONENT).exp2()
}

/// As [`objective_scale`], or more if the model has so many `columns` from 0 to 1 that their tolerances would add up to
/// the gap of a proof.
#[doc(hidden)]
pub fn mip_scale(estimate: f64, columns: usize) -> f64 {
    let scale = objective_scale(estimate);
    let wanted = (OBJECTIVE_PER_COLUMN * columns as f64).min(LARGEST_WANTED);
    if !estimate.is_normal() || scale * estimate.abs() >= wanted {
        return scale;
    }
    let exponent = (wanted.log2() - estimate.abs().log2()).ceil();
    exponent.min(LARGEST_EXPONENT).exp2()
}
