/// A rule that a [`Solution`](crate::Solution) breaks. Jobs count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// There is not one start for each job.
    #[error("there are {starts} starts for {jobs} jobs")]
    WrongCount {
        /// The number of starts.
        starts: usize,
        /// The number of jobs.
        jobs: usize,
    },
    /// This job starts before its release, or at no finite time.
    #[error("job {0} starts before its release")]
    BeforeRelease(usize),
    /// This job starts while another runs.
    #[error("job {0} starts while another runs")]
    Overlap(usize),
}
