use crate::priority::Priority;
use crate::{Decision, Error, Job, OutOfRange, Rule};

/// The knapsack's table has a bit for each of n²/ε entries, and at most this many.
const MOST_ENTRIES: f64 = 1e9;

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
        let packed = self.pack(&self.unplanned[..released])?;
        let mut packed = packed.into_iter();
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

    /// Sizes are rounded down to units of εD/n, so the chosen jobs may overrun by a factor 1 + ε.
    fn pack(&self, jobs: &[(usize, Job)]) -> Result<Vec<bool>, Error> {
        let unit = self.epsilon * self.boundary / jobs.len() as f64;
        let room = (jobs.len() as f64 / self.epsilon + 1e-9) as usize;
        let sizes: Vec<usize> = jobs
            .iter()
            .map(|(_, job)| ((job.processing / unit + 1e-9) as usize).min(room + 1))
            .collect();
        if sizes.iter().filter(|&&size| size <= room).sum::<usize>() <= room {
            return Ok(sizes.iter().map(|&size| size <= room).collect());
        }
        let limit = (MOST_ENTRIES * self.epsilon).sqrt() as usize;
        crate::TooLarge::if_above(limit, jobs.len(), "waiting jobs with this ε")?;

        let (mut heaviest, mut taken) = (
            vec![0.0; room + 1],
            vec![vec![0_u64; room / 64 + 1]; jobs.len()],
        );
        for (((_, job), &size), taken) in jobs.iter().zip(&sizes).zip(&mut taken) {
            for used in (size..=room).rev() {
                let with = heaviest[used - size] + job.weight;
                if with >= heaviest[used] {
                    heaviest[used] = with;
                    taken[used / 64] |= 1 << (used % 64);
                }
            }
        }
        let (mut packed, mut used) = (vec![false; jobs.len()], room);
        for job in (0..jobs.len()).rev() {
            packed[job] = taken[job][used / 64] >> (used % 64) & 1 == 1;
            used -= if packed[job] { sizes[job] } else { 0 };
        }
        Ok(packed)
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
        Ok(self
            .planned
            .pop()
            .map_or(Decision::WaitUntil(self.boundary), |best| {
                Decision::Start(best.number())
            }))
    }
}
