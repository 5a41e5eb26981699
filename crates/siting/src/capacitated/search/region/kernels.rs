//! The region search's innermost loops. They are inlined into its entry point, which is compiled for
//! each vector instruction set.

use crate::kernels::positive;

/// A region has one lane for each cluster.
pub(super) const LANES: usize = 16;
pub(super) type Lanes = [f64; LANES];

/// Unlike `f64::min`, this is one vector instruction.
#[inline(always)]
fn lesser(left: f64, right: f64) -> f64 {
    if left < right { left } else { right }
}

/// A bit for each of the first `count` lanes.
#[inline(always)]
pub(super) fn first_lanes(count: usize) -> u32 {
    (1 << count) - 1
}

/// A bit for each lane that is below `limit`.
#[inline(always)]
pub(super) fn lanes_below(lanes: &Lanes, limit: f64) -> u32 {
    let mut mask = 0;
    for (lane, &value) in lanes.iter().enumerate() {
        mask |= u32::from(value < limit) << lane;
    }
    mask
}

/// What a client pays in each cluster, with the penalty for the overload that it adds.
#[inline(always)]
pub(super) fn with_penalty(costs: &Lanes, spare: &Lanes, demand: f64, penalty: f64) -> Lanes {
    let mut priced = [0.0; LANES];
    for lane in 0..LANES {
        let added_overload = lesser(positive(demand - spare[lane]), demand);
        priced[lane] = costs[lane] + penalty * added_overload;
    }
    priced
}

/// The first of the least lanes.
#[inline(always)]
pub(super) fn least_lane(lanes: &Lanes) -> usize {
    (1..LANES).fold(0, |best, lane| {
        if lanes[lane] < lanes[best] {
            lane
        } else {
            best
        }
    })
}

/// The set bits of `mask`, lowest first.
#[inline(always)]
pub(super) fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn lanes_match_plain_arithmetic() {
        let mut random = solve_core::random_stream(0, 0);
        for _ in 0..200 {
            let mut draw =
                || -> Lanes { std::array::from_fn(|_| random.random_range(-9..9).into()) };
            let costs = draw();
            let spare = draw();
            let overload = |spare: f64| (-spare).max(0.0);
            let priced = with_penalty(&costs, &spare, 4.0, 3.0);
            assert!((0..LANES).all(|lane| priced[lane]
                == costs[lane] + 3.0 * (overload(spare[lane] - 4.0) - overload(spare[lane]))));
            assert!(
                bits(lanes_below(&costs, 1.0)).eq((0..LANES).filter(|&lane| costs[lane] < 1.0))
            );
            assert!(costs.iter().all(|&cost| costs[least_lane(&costs)] <= cost));
        }
    }
}
