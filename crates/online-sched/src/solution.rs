use crate::{Error, Fault, Instance};

/// A schedule with its cost and a lower bound.
pub type Outcome = solve_core::Outcome<Solution>;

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
        let jobs = instance.jobs();
        let mut starts = vec![f64::NAN; jobs.len()];
        let mut free_at = 0.0;
        let order: Vec<usize> = order.collect();
        for &job in &order {
            starts[job] = jobs[job].release.max(free_at);
            free_at = starts[job] + jobs[job].processing;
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

    /// The jobs by start. An algorithm's own order spares the sorting, if its starts rise strictly: no job can then
    /// stand in it twice.
    fn checked_order(&self) -> Vec<usize> {
        let rises = |order: &&Vec<usize>| {
            let starts = order.iter().map(|&job| self.starts[job]);
            order.len() == self.starts.len()
                && starts.is_sorted_by(|earlier, later| earlier < later)
        };
        self.order
            .as_ref()
            .filter(rises)
            .cloned()
            .unwrap_or_else(|| self.by_start())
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
        match self.faults(instance).into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(self.cost(instance)),
        }
    }

    /// The weighted sum of completion times, whether or not the schedule holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        let mut cost = 0.0;
        for (job, start) in instance.jobs().iter().zip(&self.starts) {
            cost += job.weight * (start + job.processing);
        }
        cost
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
        for number in self.checked_order() {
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
        let bound = instance.rounded(lower_bound);
        Ok(Outcome::new(self, objective, Some(bound)))
    }
}

/// Whether `time` is earlier than `other` by more than rounding.
fn is_before(time: f64, other: f64) -> bool {
    time < other * (1.0 - ROUNDING.copysign(other))
}

/// A whole number that sorts as `time` does, and faster. Both zeros are equal, and NaN is last.
///
/// A schedule as given may hold any number, which a [`Key`](solve_core::Key) cannot.
fn sort_key(time: f64) -> u64 {
    const ZERO: u64 = 1 << 63;
    let size = time.abs().to_bits();
    if time < 0.0 { ZERO - size } else { ZERO + size }
}
