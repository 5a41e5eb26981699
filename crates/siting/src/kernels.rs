//! The innermost loops, compiled for each vector instruction set and chosen when they first run.
//! They are public for the location crates and the benchmarks only.
//!
//! Sums run in a fixed number of lanes, so every processor rounds them the same way.

use multiversion::multiversion;

const LANES: usize = 8;

/// max(0, value), in a form that vectorises.
#[inline(always)]
pub fn positive(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}

/// Σ max(0, multiplier − cost) over a site's listed clients. Each client must have a multiplier.
#[multiversion(targets = "simd")]
pub fn sparse_savings(multipliers: &[f64], clients: &[u32], costs: &[f64]) -> f64 {
    let Some(last) = multipliers.len().checked_sub(1) else {
        return 0.0;
    };
    // Clamping in place of a bounds check leaves no branch in the loop.
    let saving = |client: u32, cost: f64| positive(multipliers[(client as usize).min(last)] - cost);
    let (client_blocks, client_tail) = clients.as_chunks::<LANES>();
    let (cost_blocks, cost_tail) = costs.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (clients, costs) in client_blocks.iter().zip(cost_blocks) {
        for lane in 0..LANES {
            sums[lane] += saving(clients[lane], costs[lane]);
        }
    }
    let tail = client_tail
        .iter()
        .zip(cost_tail)
        .map(|(&client, &cost)| saving(client, cost));
    sums.iter().sum::<f64>() + tail.sum::<f64>()
}

/// Σ max(0, multiplier − cost) over all clients.
#[multiversion(targets = "simd")]
pub fn dense_savings(multipliers: &[f64], costs: &[f64]) -> f64 {
    let (multiplier_blocks, multiplier_tail) = multipliers.as_chunks::<LANES>();
    let (cost_blocks, cost_tail) = costs.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (multipliers, costs) in multiplier_blocks.iter().zip(cost_blocks) {
        for lane in 0..LANES {
            sums[lane] += positive(multipliers[lane] - costs[lane]);
        }
    }
    let tail = multiplier_tail
        .iter()
        .zip(cost_tail)
        .map(|(multiplier, cost)| positive(multiplier - cost));
    sums.iter().sum::<f64>() + tail.sum::<f64>()
}

/// Σ value and Σ |value|.
#[multiversion(targets = "simd")]
pub(crate) fn sum_and_magnitude(values: &[f64]) -> (f64, f64) {
    let (blocks, tail) = values.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    let mut magnitudes = [0.0; LANES];
    for block in blocks {
        for lane in 0..LANES {
            sums[lane] += block[lane];
            magnitudes[lane] += block[lane].abs();
        }
    }
    let sum = sums.iter().chain(tail).sum();
    (
        sum,
        magnitudes.iter().chain(tail).map(|value| value.abs()).sum(),
    )
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn vector_sums_match_plain_loops_at_every_length() {
        let mut random = solve_core::random_stream(0, 0);
        for len in 0..50 {
            // Small whole numbers add up exactly in any order.
            let mut draw = |limit: u32| {
                (0..len)
                    .map(|_| random.random_range(0..limit))
                    .collect::<Vec<u32>>()
            };
            let [multipliers, costs] = [draw(20), draw(20)]
                .map(|column| column.into_iter().map(f64::from).collect::<Vec<_>>());
            let clients = draw(len.max(1));
            let mut sparse = 0.0;
            let mut dense = 0.0;
            for at in 0..len as usize {
                sparse += (multipliers[clients[at] as usize] - costs[at]).max(0.0);
                dense += (multipliers[at] - costs[at]).max(0.0);
            }
            assert_eq!(sparse_savings(&multipliers, &clients, &costs), sparse);
            let negated: Vec<f64> = costs.iter().map(|cost| -cost).collect();
            let total: f64 = costs.iter().sum();
            assert_eq!(sum_and_magnitude(&negated), (-total, total));
            assert_eq!(dense_savings(&multipliers, &costs), dense);
        }
    }
}
