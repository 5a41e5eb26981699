const WORDS: usize = 4;
const WORD_BITS: usize = u64::BITS as usize;
/// The most jobs that the dynamic program can order at once. Their numbers fit into a byte, with one to spare.
pub(super) const MOST_JOBS: usize = WORDS * WORD_BITS - 1;

/// A set of jobs numbered below [`MOST_JOBS`], with a bit for each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct JobSet([u64; WORDS]);

impl JobSet {
    pub const EMPTY: Self = Self([0; WORDS]);

    /// The jobs below `count`.
    pub fn all(count: usize) -> Self {
        (0..count).fold(Self::EMPTY, Self::with)
    }

    #[inline]
    pub fn contains(&self, job: usize) -> bool {
        self.0[word_of(job)] & bit_of(job) != 0
    }

    /// The job of the lowest number.
    #[inline]
    pub fn first(&self) -> Option<usize> {
        let word = self.0.iter().position(|&bits| bits != 0)?;
        Some(word * WORD_BITS + self.0[word].trailing_zeros() as usize)
    }

    #[inline]
    pub fn with(mut self, job: usize) -> Self {
        self.insert(job);
        self
    }

    #[inline]
    pub fn without(mut self, job: usize) -> Self {
        self.remove(job);
        self
    }

    #[inline]
    pub fn intersection(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    #[inline]
    pub fn insert(&mut self, job: usize) {
        self.0[word_of(job)] |= bit_of(job);
    }

    #[inline]
    pub fn remove(&mut self, job: usize) {
        self.0[word_of(job)] &= !bit_of(job);
    }

    /// The jobs in rising order.
    #[inline]
    pub fn members(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || self.first().inspect(|&first| self.remove(first)))
    }
}

/// The remainder changes nothing, but spares a bounds check.
#[inline]
fn word_of(job: usize) -> usize {
    job / WORD_BITS % WORDS
}

#[inline]
fn bit_of(job: usize) -> u64 {
    1 << (job % WORD_BITS)
}
