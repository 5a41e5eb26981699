/// The most jobs that the dynamic program can order at once.
pub(super) const MOST_JOBS: usize = u128::BITS as usize;

/// A set of jobs numbered below [`MOST_JOBS`], with a bit for each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct JobSet(u128);

impl JobSet {
    pub const EMPTY: Self = Self(0);

    /// The jobs below `count`, which is at least 1.
    pub fn all(count: usize) -> Self {
        Self(u128::MAX >> (MOST_JOBS - count))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, job: usize) -> bool {
        self.0 >> job & 1 == 1
    }

    /// The job of the lowest number, in a set that is not empty.
    pub fn first(self) -> usize {
        // The remainder changes nothing, but spares a bounds check on an array of all jobs.
        self.0.trailing_zeros() as usize % MOST_JOBS
    }

    pub fn with(self, job: usize) -> Self {
        Self(self.0 | 1 << job)
    }

    pub fn without(self, job: usize) -> Self {
        Self(self.0 & !(1 << job))
    }

    pub fn without_first(self) -> Self {
        Self(self.0 & self.0.wrapping_sub(1))
    }

    /// The jobs in rising order.
    pub fn members(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let first = (!self.is_empty()).then(|| self.first());
            self = self.without_first();
            first
        })
    }
}
