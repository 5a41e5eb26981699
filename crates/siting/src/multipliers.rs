//! What the ascents with and without capacities both do to the clients' multipliers.

/// Added to each scale, whose mean is otherwise 1, so that a multiplier at its lower limit can move too.
const LEAST_SCALE: f64 = 0.05;

/// The nearest multipliers that are within their limits.
pub(crate) fn clamped(multipliers: &[f64], lower: &[f64], upper: &[f64]) -> Vec<f64> {
    let limits = lower.iter().zip(upper);
    let clamp = |(multiplier, (&lower, &upper)): (&f64, _)| multiplier.max(lower).min(upper);
    multipliers.iter().zip(limits).map(clamp).collect()
}

/// How far each multiplier is to move: one that is far above its `lower` limit has far to go.
pub(crate) fn step_scales(multipliers: &[f64], lower: &[f64]) -> Vec<f64> {
    let spreads = multipliers.iter().zip(lower);
    let spreads = spreads.map(|(multiplier, lower)| (multiplier - lower).max(0.0));
    let mean = spreads.clone().sum::<f64>() / multipliers.len() as f64;
    let scale = |spread: f64| {
        if mean > 0.0 {
            spread / mean + LEAST_SCALE
        } else {
            1.0
        }
    };
    spreads.map(scale).collect()
}
