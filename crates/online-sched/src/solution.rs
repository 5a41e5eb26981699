use crate::{Error, Instance, Outcome};

/// When each job starts.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution(Vec<f64>);

/// A rule that a [`Solution`] breaks. Jobs count from 0.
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

impl Solution {
    /// A schedule as given: [`check`](Self::check) says whether it holds.
    pub fn new(starts: Vec<f64>) -> Self {
        Self(starts)
    }

    /// Runs each job of `order` as early as possible.
    pub(crate) fn from_order(instance: &Instance, order: impl Iterator<Item = usize>) -> Self {
        let (mut starts, mut free) = (vec![f64::NAN; instance.jobs().len()], 0.0);
        for job in order {
            starts[job] = instance.jobs()[job].release.max(free);
            free = starts[job] + instance.jobs()[job].processing;
        }
        Self(starts)
    }

    /// Each job's start time.
    pub fn starts(&self) -> &[f64] {
        &self.0
    }

    /// The jobs in the order in which they run.
    pub fn order(&self) -> Vec<usize> {
        let mut starts: Vec<(u64, usize)> = self.0.iter().map(|start| start.abs().to_bits()).zip(0..).collect();
        starts.sort_unstable();
        starts.into_iter().map(|(_, job)| job).collect()
    }

    /// Recomputes the weighted sum of completion times from the instance.
    ///
    /// # Errors
    /// The first rule that the schedule breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        self.faults(instance).into_iter().next().map_or_else(|| Ok(self.cost(instance)), Err)
    }

    /// The weighted sum of completion times, whether or not the schedule holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        instance.jobs().iter().zip(&self.0).fold(0.0, |sum, (job, start)| sum + job.weight * (start + job.processing))
    }

    /// Every rule that the schedule breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        if self.0.len() != instance.jobs().len() {
            return vec![Fault::WrongCount { starts: self.0.len(), jobs: instance.jobs().len() }];
        }
        let (mut free, mut faults) = (0.0, Vec::new());
        for number in self.order() {
            let (job, start) = (instance.jobs()[number], self.0[number]);
            if !start.is_finite() || start < job.release {
                faults.push(Fault::BeforeRelease(number));
            }
            // A job too short to move the clock shares its start with the next, in either order. A start that
            // was typed as 0.3 follows a completion at 0.1 + 0.2.
            if start + job.processing > start && start < free * (1.0 - 4.0 * f64::EPSILON) {
                faults.push(Fault::Overlap(number));
            }
            free = f64::max(free, start + job.processing);
        }
        faults
    }

    /// Every algorithm ends here, so every objective is recomputed from the instance.
    pub(crate) fn into_outcome(self, instance: &Instance, lower_bound: f64) -> Result<Outcome, Error> {
        let objective = self.check(instance)?;
        Ok(Outcome::new(self, objective, Some(instance.rounded(lower_bound))))
    }
}
