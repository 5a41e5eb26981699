/// A number that is neither negative (nor −0) nor NaN, as a key for hot sorts and heaps.
///
/// The bits of such numbers are in the same order as the numbers, so keys compare as integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key(u64);

impl Key {
    /// Greater than the key of any number, even of infinity.
    pub const ABOVE_ALL: Self = Self(u64::MAX);

    #[inline]
    pub fn new(value: f64) -> Self {
        Self(value.to_bits())
    }
}
