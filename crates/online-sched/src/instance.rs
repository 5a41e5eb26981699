use rayon::prelude::*;
use solve_core::{Key, LARGEST_VALUE};

use crate::{Error, OutOfRange};

/// It keeps every ratio of weight to processing time finite.
const LEAST_PROCESSING: f64 = 1e-50;

/// A piece of work, which runs without a break once it has started.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Job {
    pub(crate) processing: f64,
    pub(crate) weight: f64,
    pub(crate) release: f64,
}

impl Job {
    /// A job that takes `processing`, costs `weight` for each unit of time until it is done, and may start
    /// at `release`.
    ///
    /// # Errors
    /// If the processing time is not positive, another number is negative, or one is beyond 1e50.
    pub fn new(processing: f64, weight: f64, release: f64) -> Result<Self, Error> {
        let require = |least: f64, name, value: f64, range| {
            OutOfRange::unless((least..=LARGEST_VALUE).contains(&value), name, value, range)
                .map_err(Error::Instance)
        };
        require(
            LEAST_PROCESSING,
            "the processing time",
            processing,
            "above 0, and at most 1e50",
        )?;
        require(0.0, "the weight", weight, "from 0 to 1e50")?;
        require(0.0, "the release time", release, "from 0 to 1e50")?;
        // `abs` turns −0 into 0, as a `Key` needs.
        Ok(Self {
            processing,
            weight: weight.abs(),
            release: release.abs(),
        })
    }

    /// How long it takes.
    pub fn processing(self) -> f64 {
        self.processing
    }

    /// What each unit of time until it is done costs.
    pub fn weight(self) -> f64 {
        self.weight
    }

    /// When it may start.
    pub fn release(self) -> f64 {
        self.release
    }

    /// Its weight for each unit of processing time.
    pub fn ratio(self) -> f64 {
        self.weight / self.processing
    }
}

/// Some jobs, which count from 0.
#[derive(Clone, Debug)]
pub struct Instance {
    jobs: Vec<Job>,
    /// The jobs in order of release, and then as given.
    pub(crate) arrivals: Vec<usize>,
}

impl Instance {
    /// Takes the jobs in any order.
    pub fn new(jobs: Vec<Job>) -> Self {
        let mut arrivals: Vec<(Key, usize)> = jobs
            .iter()
            .map(|job| Key::new(job.release))
            .zip(0..)
            .collect();
        // Outside a pool of threads, nobody has asked for them.
        if rayon::current_thread_index().is_some() {
            arrivals.par_sort_unstable();
        } else {
            arrivals.sort_unstable();
        }
        Self {
            jobs,
            arrivals: arrivals.into_iter().map(|(_, job)| job).collect(),
        }
    }

    /// The jobs, as given.
    pub fn jobs(&self) -> &[Job] {
        &self.jobs
    }

    pub(crate) fn in_order_of_release(&self) -> Vec<Job> {
        self.arrivals.iter().map(|&job| self.jobs[job]).collect()
    }

    /// With whole data, a schedule that starts each job as early as it can has a whole cost. One of those is
    /// optimal, so optimum ≥ ⌈bound⌉.
    pub(crate) fn rounded(&self, bound: f64) -> f64 {
        let is_whole = |job: &Job| {
            [job.processing, job.weight, job.release]
                .iter()
                .all(|&value| value == value as u64 as f64)
        };
        if self.jobs.iter().all(is_whole) {
            bound.ceil()
        } else {
            bound
        }
    }
}
