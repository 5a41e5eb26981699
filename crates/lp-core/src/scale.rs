/// The power of two by which to multiply costs so that an objective near `estimate` suits the
/// solver's absolute tolerances. It is 1 where they already do, which keeps whole costs whole.
pub fn objective_scale(estimate: f64) -> f64 {
    if !estimate.is_normal() || (1e3..=1e8).contains(&estimate.abs()) {
        return 1.0;
    }
    (1e5_f64.log2() - estimate.abs().log2())
        .round()
        .min(1000.0)
        .exp2()
}
