use std::ops::RangeInclusive;

/// Objectives of these sizes suit the solver's absolute tolerances.
const SUITED: RangeInclusive<f64> = 1e3..=1e8;
/// Any other is scaled to about this.
const TARGET: f64 = 1e5;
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
