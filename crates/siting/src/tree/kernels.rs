//! The tree's innermost loops, in single precision. They are inlined into its entry point, which is
//! compiled for each vector instruction set. Sums run in fixed lanes, so every processor rounds alike.

use crate::kernels::positive;

pub(super) const LANES: usize = 16;

/// A figure for each of 16 clients.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub(super) struct Block(pub [f32; LANES]);

impl Block {
    pub const ZERO: Self = Self([0.0; LANES]);

    #[inline(always)]
    pub fn zip(self, other: Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        let mut lanes = [0.0; LANES];
        for (lane, value) in lanes.iter_mut().enumerate() {
            *value = combine(self.0[lane], other.0[lane]);
        }
        Self(lanes)
    }

    #[inline(always)]
    pub fn map(self, change: impl Fn(f32) -> f32) -> Self {
        self.zip(self, |value, _| change(value))
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        self.zip(other, |left, right| left + right)
    }

    /// The sum of the lanes, kept apart from the loop that filled them. The compiler would otherwise narrow
    /// that loop to suit the sum.
    #[inline(always)]
    pub fn sum_after_loop(self) -> f32 {
        let Self(lanes) = std::hint::black_box(self);
        let halves: [f32; 8] = std::array::from_fn(|lane| lanes[lane] + lanes[lane + 8]);
        let quarters: [f32; 4] = std::array::from_fn(|lane| halves[lane] + halves[lane + 4]);
        (quarters[0] + quarters[2]) + (quarters[1] + quarters[3])
    }
}

/// The minimum in one instruction. It is `right` if either is NaN.
#[inline(always)]
pub(super) fn lesser(left: f32, right: f32) -> f32 {
    if left < right { left } else { right }
}

/// The maximum, likewise.
#[inline(always)]
pub(super) fn greater(left: f32, right: f32) -> f32 {
    if left > right { left } else { right }
}

/// Σ max(0, multiplier − cost).
#[inline(always)]
pub(super) fn savings(multipliers: &[Block], costs: &[Block]) -> f32 {
    let mut sum = Block::ZERO;
    for (multipliers, costs) in multipliers.iter().zip(costs) {
        sum = sum.plus(multipliers.zip(*costs, |multiplier, cost| greater(multiplier - cost, 0.0)));
    }
    sum.sum_after_loop()
}

/// The same in double precision, for a bound that is to be relied on.
#[inline(always)]
pub(super) fn exact_savings(multipliers: &[Block], costs: &[Block]) -> f64 {
    let mut sums = [0.0; LANES];
    for (multipliers, costs) in multipliers.iter().zip(costs) {
        for (lane, sum) in sums.iter_mut().enumerate() {
            *sum += positive(f64::from(multipliers.0[lane]) - f64::from(costs.0[lane]));
        }
    }
    std::hint::black_box(sums).iter().sum()
}

#[inline(always)]
pub(super) fn total(blocks: &[Block]) -> f32 {
    let mut sum = Block::ZERO;
    for block in blocks {
        sum = sum.plus(*block);
    }
    sum.sum_after_loop()
}

/// One client's figure.
#[inline(always)]
pub(super) fn lane(blocks: &[Block], client: usize) -> f32 {
    blocks[client / LANES].0[client % LANES]
}

#[inline(always)]
pub(super) fn lane_mut(blocks: &mut [Block], client: usize) -> &mut f32 {
    &mut blocks[client / LANES].0[client % LANES]
}

/// Each client's figure in turn, and then the padding.
pub(super) fn lanes(blocks: &[Block]) -> impl Iterator<Item = f32> {
    blocks.iter().flat_map(|block| block.0)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    fn pack(values: impl Iterator<Item = f32>, padding: f32, into: &mut Vec<Block>) {
        let mut values = values.peekable();
        while values.peek().is_some() {
            into.push(Block(std::array::from_fn(|_| {
                values.next().unwrap_or(padding)
            })));
        }
    }

    #[test]
    fn vector_sums_match_plain_loops_at_every_length() {
        let mut random = solve_core::random_stream(0, 0);
        for len in 0..50 {
            // Small whole numbers add up exactly in any order.
            let pairs: Vec<[f32; 2]> = (0..len)
                .map(|_| [(); 2].map(|()| random.random_range(0..20_u8).into()))
                .collect();
            let mut multipliers = Vec::new();
            let mut costs = Vec::new();
            pack(pairs.iter().map(|pair| pair[0]), 0.0, &mut multipliers);
            pack(pairs.iter().map(|pair| pair[1]), f32::INFINITY, &mut costs);
            let plain: f32 = pairs
                .iter()
                .map(|[multiplier, cost]| (multiplier - cost).max(0.0))
                .sum();
            assert_eq!(savings(&multipliers, &costs), plain);
            assert_eq!(exact_savings(&multipliers, &costs), f64::from(plain));
            assert_eq!(
                total(&multipliers),
                pairs.iter().map(|pair| pair[0]).sum::<f32>()
            );
        }
    }
}
