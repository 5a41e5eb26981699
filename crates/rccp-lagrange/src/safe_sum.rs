/// Roundings that are allowed for in the making of each term.
const SPARE_ROUNDINGS: f64 = 8.0;

/// At most the exact sum of `terms`, so that a lower bound stays one: a floating-point sum of n terms is
/// off by less than n ε Σ |term|.
pub(crate) fn safe_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    let mut magnitude = 0.0;
    let mut roundings = SPARE_ROUNDINGS;
    for term in terms {
        sum += term;
        magnitude += term.abs();
        roundings += 1.0;
    }
    sum - roundings * f64::EPSILON * magnitude
}
