/// A number that is neither negative (nor −0) nor NaN, as a key for hot sorts and heaps.
///
/// The bits of such numbers are in the same order as the numbers, so keys compare as integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(u64);

impl Key {
    /// Greater than the key of any number, even of infinity.
    pub const ABOVE_ALL: Self = Self(u64::MAX);

    /// The key of a number.
    #[inline]
    pub fn new(value: f64) -> Self {
        Self(value.to_bits())
    }

    /// Its number.
    #[inline]
    pub fn value(self) -> f64 {
        f64::from_bits(self.0)
    }

    /// One integer that rises with `self` and, where that ties, falls with `other`.
    #[inline]
    pub fn then_falling(self, other: Self) -> u128 {
        u128::from(self.0) << 64 | u128::from(!other.0)
    }
}
