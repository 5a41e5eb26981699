/// A number that is neither negative (nor −0) nor NaN, as a key for hot sorts.
///
/// The bits of such numbers are in the same order as the numbers, so keys compare as integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key(u64);

impl Key {
    #[inline]
    pub fn new(value: f64) -> Self {
        Self(value.to_bits())
    }

    #[inline]
    pub fn value(self) -> f64 {
        f64::from_bits(self.0)
    }
}
