//! The tree's innermost loops, in single precision. They are inlined into its entry point, which is
//! compiled for each vector instruction set. Sums run in fixed lanes, so every processor rounds alike.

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
    pub fn plus(self, other: Self) -> Self {
        self.zip(other, |left, right| left + right)
    }

    #[inline(always)]
    pub fn sum(self) -> f32 {
        let halves: [f32; 8] = std::array::from_fn(|lane| self.0[lane] + self.0[lane + 8]);
        let quarters: [f32; 4] = std::array::from_fn(|lane| halves[lane] + halves[lane + 4]);
        (quarters[0] + quarters[2]) + (quarters[1] + quarters[3])
    }
}

#[inline(always)]
pub(super) fn less(left: f32, right: f32) -> f32 {
    if left < right { left } else { right }
}

#[inline(always)]
pub(super) fn more(left: f32, right: f32) -> f32 {
    if left > right { left } else { right }
}

/// Σ max(0, offer − cost).
#[inline(always)]
pub(super) fn savings(offers: &[Block], costs: &[Block]) -> f32 {
    let mut sum = Block::ZERO;
    for (offers, costs) in offers.iter().zip(costs) {
        sum = sum.plus(offers.zip(*costs, |offer, cost| more(offer - cost, 0.0)));
    }
    // Kept apart from the loop, which the compiler would otherwise narrow to suit the final sum.
    std::hint::black_box(sum).sum()
}

/// The same in double precision, for a bound that is to be relied on.
#[inline(always)]
pub(super) fn exact_savings(offers: &[Block], costs: &[Block]) -> f64 {
    let mut sums = [0.0; LANES];
    for (offers, costs) in offers.iter().zip(costs) {
        for (lane, sum) in sums.iter_mut().enumerate() {
            *sum += crate::kernels::positive(f64::from(offers.0[lane]) - f64::from(costs.0[lane]));
        }
    }
    std::hint::black_box(sums).iter().sum()
}

#[inline(always)]
pub(super) fn total(blocks: &[Block]) -> f32 {
    std::hint::black_box(
        blocks
            .iter()
            .fold(Block::ZERO, |sum, block| sum.plus(*block)),
    )
    .sum()
}

/// Each value in turn.
pub(super) fn values(blocks: &[Block]) -> impl Iterator<Item = f32> {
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
            let (mut offers, mut costs) = (Vec::new(), Vec::new());
            pack(pairs.iter().map(|pair| pair[0]), 0.0, &mut offers);
            pack(pairs.iter().map(|pair| pair[1]), f32::INFINITY, &mut costs);
            let plain: f32 = pairs
                .iter()
                .map(|[offer, cost]| (offer - cost).max(0.0))
                .sum();
            assert_eq!(
                (savings(&offers, &costs), exact_savings(&offers, &costs)),
                (plain, plain.into())
            );
            assert_eq!(total(&offers), pairs.iter().map(|pair| pair[0]).sum());
        }
    }
}
