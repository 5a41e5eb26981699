use crate::{Error, Instance, Outcome};

/// Times that differ by this part of their size count as one, so that a start that was typed as 0.3 follows a
/// completion at 0.1 + 0.2.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// When each job starts. Two schedules are equal if their starts are.
#[derive(Clone, Debug)]
pub struct Solution {
    starts: Vec<f64>,
    /// The order in which an algorithm ran the jobs. The starts do not always tell it: a job too short to move
    /// the clock shares its start with the next.
    order: Option<Vec<usize>>,
}

impl PartialEq for Solution {
    fn eq(&self, other: &Self) -> bool {
        self.starts == other.starts
    }
}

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
        Self {
            starts,
            order: None,
        }
    }

    /// A schedule whose jobs were run in `order`.
    pub(crate) fn as_run(starts: Vec<f64>, order: Vec<usize>) -> Self {
        debug_assert!(order.len() == starts.len() && order.is_sorted_by_key(|&job| starts[job]));
        Self {
            starts,
            order: Some(order),
        }
    }

    /// Runs each job of `order` as early as possible.
    pub(crate) fn from_order(instance: &Instance, order: impl Iterator<Item = usize>) -> Self {
        let (mut starts, mut free) = (vec![f64::NAN; instance.jobs().len()], 0.0);
        let order: Vec<usize> = order.collect();
        for &job in &order {
            starts[job] = instance.jobs()[job].release.max(free);
            free = starts[job] + instance.jobs()[job].processing;
        }
        Self::as_run(starts, order)
    }

    /// Each job's start time.
    pub fn starts(&self) -> &[f64] {
        &self.starts
    }

    /// The jobs in the order in which they run.
    ///
    /// A job too short to move the clock shares its start with the next. An algorithm's schedule lists such jobs
    /// as it ran them. One from [`new`](Self::new) knows only the starts, and lists them by number.
    pub fn order(&self) -> Vec<usize> {
        self.order.clone().unwrap_or_else(|| self.by_start())
    }

    /// The jobs by start, and then by number.
    fn by_start(&self) -> Vec<usize> {
        let mut starts: Vec<(u64, usize)> =
            self.starts.iter().copied().map(sort_key).zip(0..).collect();
        starts.sort_unstable();
        starts.into_iter().map(|(_, job)| job).collect()
    }

    /// Recomputes the weighted sum of completion times from the instance.
    ///
    /// # Errors
    /// The first rule that the schedule breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        self.faults(instance)
            .into_iter()
            .next()
            .map_or_else(|| Ok(self.cost(instance)), Err)
    }

    /// The weighted sum of completion times, whether or not the schedule holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        instance
            .jobs()
            .iter()
            .zip(&self.starts)
            .fold(0.0, |sum, (job, start)| {
                sum + job.weight * (start + job.processing)
            })
    }

    /// Every rule that the schedule breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        if self.starts.len() != instance.jobs().len() {
            return vec![Fault::WrongCount {
                starts: self.starts.len(),
                jobs: instance.jobs().len(),
            }];
        }
        let mut faults = Vec::new();
        // Of the jobs so far, the one that is done last.
        let mut running = f64::NEG_INFINITY..f64::NEG_INFINITY;
        for number in self.by_start() {
            let job = instance.jobs()[number];
            let start = self.starts[number];
            let completion = start + job.processing;
            if !start.is_finite() || start < job.release {
                faults.push(Fault::BeforeRelease(number));
            }
            // Two jobs overlap if each starts before the other is done. So a job too short to move the clock
            // may stand at either end of another, but not inside it.
            if is_before(start, running.end) && is_before(running.start, completion) {
                faults.push(Fault::Overlap(number));
            }
            if completion > running.end {
                running = start..completion;
            }
        }
        faults
    }

    /// Every algorithm ends here, so every objective is recomputed from the instance.
    pub(crate) fn into_outcome(
        self,
        instance: &Instance,
        lower_bound: f64,
    ) -> Result<Outcome, Error> {
        let objective = self.check(instance)?;
        Ok(Outcome::new(
            self,
            objective,
            Some(instance.rounded(lower_bound)),
        ))
    }
}

/// Whether `time` is earlier than `other` by more than rounding.
fn is_before(time: f64, other: f64) -> bool {
    time < other * (1.0 - ROUNDING.copysign(other))
}

/// A whole number that sorts as `time` does, and faster. Both zeros are equal, and NaN is last.
fn sort_key(time: f64) -> u64 {
    const ZERO: u64 = 1 << 63;
    let size = time.abs().to_bits();
    if time < 0.0 { ZERO - size } else { ZERO + size }
}
