//! The ascent's passes over the multipliers, compiled for each vector instruction set.
//!
//! Sums run in a fixed number of lanes, so every processor rounds them the same way.

use multiversion::multiversion;

const LANES: usize = 8;

/// The sum of `term` over the positions that all of `columns` have.
#[inline(always)]
fn sum_in_lanes<const N: usize>(columns: [&[f64]; N], term: impl Fn([f64; N]) -> f64) -> f64 {
    let len = columns.iter().map(|column| column.len()).min().unwrap_or(0);
    let blocks = columns.map(|column| &column.as_chunks::<LANES>().0[..len / LANES]);
    let mut sums = [0.0; LANES];
    for block in 0..len / LANES {
        let block = blocks.map(|column| column[block]);
        for (lane, sum) in sums.iter_mut().enumerate() {
            *sum += term(block.map(|column| column[lane]));
        }
    }
    let tail = (len - len % LANES..len).map(|at| term(columns.map(|column| column[at])));
    sums.iter().sum::<f64>() + tail.sum::<f64>()
}

/// The scaled inner products of a new subgradient and the old direction.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Products {
    pub new_new: f64,
    pub new_old: f64,
    pub old_old: f64,
}

#[multiversion(targets = "simd")]
pub(super) fn products(new: &[f64], old: &[f64], scale: &[f64]) -> Products {
    let product = |[left, right, scale]: [f64; 3]| left * right * scale;
    Products {
        new_new: sum_in_lanes([new, new, scale], product),
        new_old: sum_in_lanes([new, old, scale], product),
        old_old: sum_in_lanes([old, old, scale], product),
    }
}

/// The scaled squared length of `direction`, without the parts that push `at` against a limit.
#[multiversion(targets = "simd")]
pub(super) fn free_norm(
    direction: &[f64],
    scale: &[f64],
    at: &[f64],
    lower: &[f64],
    upper: &[f64],
) -> f64 {
    sum_in_lanes(
        [direction, scale, at, lower, upper],
        |[direction, scale, at, lower, upper]| {
            let blocked = ((direction > 0.0) & (at >= upper)) | ((direction < 0.0) & (at <= lower));
            if blocked {
                0.0
            } else {
                direction * direction * scale
            }
        },
    )
}

/// average ← (1 − weight)·average + weight·new.
#[multiversion(targets = "simd")]
pub(super) fn average_in(average: &mut [f64], new: &[f64], weight: f64) {
    for (average, new) in average.iter_mut().zip(new) {
        *average += weight * (new - *average);
    }
}

/// to ← from + length·scale·direction, projected on the limits.
#[multiversion(targets = "simd")]
pub(super) fn step(
    to: &mut [f64],
    from: &[f64],
    direction: &[f64],
    scale: &[f64],
    length: f64,
    lower: &[f64],
    upper: &[f64],
) {
    let moved = from
        .iter()
        .zip(direction)
        .zip(scale)
        .map(|((from, direction), scale)| from + length * direction * scale);
    for ((to, moved), (lower, upper)) in to.iter_mut().zip(moved).zip(lower.iter().zip(upper)) {
        *to = moved.max(*lower).min(*upper);
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn vector_sums_match_plain_loops_at_every_length() {
        let mut random = crate::random_stream(0, 0);
        for len in 0..40 {
            // Small whole numbers add up exactly in any order.
            let mut column = |low, high| {
                (0..len)
                    .map(|_| f64::from(random.random_range(low..=high)))
                    .collect()
            };
            let new: Vec<f64> = column(-3, 3);
            let old = column(-3, 3);
            let scale = column(1, 4);
            let lower = column(-3, -1);
            let upper = column(1, 3);
            let mut expected = Products::default();
            let mut norm = 0.0;
            for at in 0..len {
                expected.new_new += new[at] * new[at] * scale[at];
                expected.new_old += new[at] * old[at] * scale[at];
                expected.old_old += old[at] * old[at] * scale[at];
                if (new[at] > 0.0 && old[at] < upper[at]) || (new[at] < 0.0 && old[at] > lower[at])
                {
                    norm += new[at] * new[at] * scale[at];
                }
            }
            assert_eq!(products(&new, &old, &scale), expected);
            assert_eq!(free_norm(&new, &scale, &old, &lower, &upper), norm);
        }
    }
}
