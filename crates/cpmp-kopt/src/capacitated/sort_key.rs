/// A float that is not negative, as a key for hot sorts and searches.
///
/// Such floats order as their bits do, so a comparison takes one instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SortKey(u64);

impl SortKey {
    #[inline(always)]
    pub fn new(value: f64) -> Self {
        Self(value.to_bits())
    }
}
