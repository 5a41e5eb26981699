use super::knapsack;
use crate::priority::Priority;
use crate::{Decision, Error, Job, OutOfRange, Rule};

/// The knapsack's table has a bit for each of n²/ε entries, and at most this many.
const MOST_ENTRIES: f64 = 1e9;
/// Added before rounding down, so that a quotient that should be whole does not lose 1.
const ROUNDING: f64 = 1e-9;

/// At times 1, 2, 4, … packs the heaviest set of waiting jobs that fits before the next such time.
///
/// **Guarantee.** 3 + ε times the optimum, if no job is shorter than 1. **Cost.** O(n²/ε) for an interval; it
/// refuses more than 10,000 competing jobs at ε = 0.1. **Source.** Hall, Schulz, Shmoys and Wein, "Scheduling
/// to minimize average completion time: off-line and on-line approximation algorithms"; Asano, Kamigahara and
/// Kunori, §3.1.1.
///
/// ```
/// # use online_sched::{generate::Jobs, rules::GreedyInterval, simulate};
/// let outcome = simulate(&Jobs::new(50, 0.6).generate(1)?, GreedyInterval::new(0.1)?)?;
/// assert!(outcome.gap() < Some(0.5));
/// # Ok::<(), online_sched::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GreedyInterval {
    epsilon: f64,
    /// The start of the next interval, which is also its length.
    boundary: f64,
    unplanned: Vec<(usize, Job)>,
    /// The current interval's jobs, the best last.
    planned: Vec<Priority>,
}

impl GreedyInterval {
    /// The paper uses an ε of 0.1.
    ///
    /// # Errors
    /// If `epsilon` is not from 1e-4 to 1.
    pub fn new(epsilon: f64) -> Result<Self, Error> {
        OutOfRange::unless(
            (1e-4..=1.0).contains(&epsilon),
            "epsilon",
            epsilon,
            "from 1e-4 to 1",
        )?;
        Ok(Self {
            epsilon,
            boundary: 1.0,
            unplanned: Vec::new(),
            planned: Vec::new(),
        })
    }

    fn plan_interval(&mut self) -> Result<(), Error> {
        let released = self
            .unplanned
            .partition_point(|(_, job)| job.release <= self.boundary);
        let mut packed = self.pack(&self.unplanned[..released])?.into_iter();
        let chosen = self
            .unplanned
            .extract_if(..released, |_| packed.next() == Some(true));
        self.planned = chosen
            .map(|(number, job)| Priority::new(number, job))
            .collect();
        self.planned.sort_unstable();
        self.boundary *= 2.0;
        Ok(())
    }

    /// For each of the n `jobs`, whether it runs in the next interval, of length D.
    ///
    /// Sizes are rounded down to units of εD/n. Every set that fits still does, so the chosen one is at least as
    /// heavy. Each job loses less than a unit, so the chosen ones take at most (1 + ε) D.
    fn pack(&self, jobs: &[(usize, Job)]) -> Result<Vec<bool>, Error> {
        let unit = self.epsilon * self.boundary / jobs.len() as f64;
        let room = (jobs.len() as f64 / self.epsilon + ROUNDING) as usize;
        let item = |(_, job): &(usize, Job)| knapsack::Item {
            size: (job.processing / unit + ROUNDING) as usize,
            weight: job.weight,
        };
        let items: Vec<knapsack::Item> = jobs.iter().map(item).collect();

        // If the jobs that fit alone also fit together, none compete, and no table is needed.
        let fits = |item: &knapsack::Item| item.size <= room;
        let fitting = items.iter().filter(|item| fits(item));
        if fitting.map(|item| item.size).sum::<usize>() <= room {
            return Ok(items.iter().map(fits).collect());
        }
        let limit = (MOST_ENTRIES * self.epsilon).sqrt() as usize;
        crate::TooLarge::if_above(limit, jobs.len(), "waiting jobs with this ε")?;
        Ok(knapsack::heaviest_packing(&items, room))
    }
}

impl Rule for GreedyInterval {
    fn release(&mut self, number: usize, job: Job) {
        self.unplanned.push((number, job));
    }

    fn decide(&mut self, now: f64) -> Result<Decision, Error> {
        while self.planned.is_empty() && self.boundary <= now && self.boundary.is_finite() {
            self.plan_interval()?;
        }
        Ok(match self.planned.pop() {
            Some(best) => Decision::Start(best.number()),
            None => Decision::WaitUntil(self.boundary),
        })
    }
}
