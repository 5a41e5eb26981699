use std::cmp::Reverse;

use rand::RngExt;
use solve_core::{Random, random_stream};

use super::ranks::Ranks;
use crate::lp_schedule::LpSchedule;
use crate::priority::Priority;
use crate::{Decision, Error, Job, Rule};

/// The largest α that [`RandomAlpha`] draws: the paper's δ.
const LARGEST_ALPHA: f64 = 0.8999;

/// Runs the jobs in the order of their α-points, and none before its own. A job's α-point is when the part α
/// of it is done in the [LP schedule](crate::lp_bound).
///
/// ```
/// # use online_sched::{generate::Jobs, rules::AlphaPoints, simulate};
/// let outcome = simulate(&Jobs::new(50, 0.6).generate(1)?, AlphaPoints::new(|_, _| 0.5))?;
/// assert!(outcome.gap() < Some(0.2));
/// # Ok::<(), online_sched::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AlphaPoints<F> {
    choose: F,
    schedule: LpSchedule,
}

impl<F: FnMut(usize, Job) -> f64> AlphaPoints<F> {
    /// `choose` gives each job its α when it is released. A value outside 0 to 1 counts as the nearer end.
    pub fn new(choose: F) -> Self {
        Self {
            choose,
            schedule: LpSchedule::default(),
        }
    }
}

impl<F: FnMut(usize, Job) -> f64> Rule for AlphaPoints<F> {
    fn release(&mut self, number: usize, job: Job) {
        let alpha = (self.choose)(number, job);
        // Unlike `clamp`, this turns NaN into 0.
        let alpha = if alpha > 0.0 { alpha.min(1.0) } else { 0.0 };
        self.schedule.release(number, job, Some(alpha));
    }

    fn decide(&mut self, now: f64) -> Result<Decision, Error> {
        Ok(next_in_queue(&mut self.schedule, now))
    }
}

/// Starts the first job that has passed its α-point, or waits until one may have.
fn next_in_queue(schedule: &mut LpSchedule, now: f64) -> Decision {
    schedule.advance(now);
    match schedule.passed.pop_front() {
        Some(number) => Decision::Start(number),
        // Rounding can leave an event at the present instant, just after the schedule has passed it.
        None => Decision::WaitUntil(schedule.next_event().max(now.next_up())),
    }
}

/// [`AlphaPoints`] with each α drawn at random, with a density that grows as e^α up to 0.8999.
///
/// **Guarantee.** 1.6853 times the LP bound, in expectation. **Cost.** O(log n) for a job. **Source.** Goemans,
/// Queyranne, Schulz, Skutella and Wang, "Single machine scheduling with release dates"; Asano, Kamigahara and
/// Kunori, §3.1.2.
///
/// ```
/// # use online_sched::{generate::Jobs, rules::RandomAlpha, simulate};
/// let outcome = simulate(&Jobs::new(50, 0.6).generate(1)?, RandomAlpha::new(7))?;
/// assert!(outcome.gap() < Some(0.2));
/// # Ok::<(), online_sched::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RandomAlpha {
    random: Random,
    schedule: LpSchedule,
}

impl RandomAlpha {
    /// The same seed draws the same α.
    pub fn new(seed: u64) -> Self {
        Self {
            random: random_stream(seed, 0),
            schedule: LpSchedule::default(),
        }
    }
}

impl Rule for RandomAlpha {
    fn release(&mut self, number: usize, job: Job) {
        // The inverse of the distribution function (e^α − 1)/(e^δ − 1).
        let uniform: f64 = self.random.random();
        let alpha = (uniform * LARGEST_ALPHA.exp_m1()).ln_1p();
        self.schedule.release(number, job, Some(alpha));
    }

    fn decide(&mut self, now: f64) -> Result<Decision, Error> {
        Ok(next_in_queue(&mut self.schedule, now))
    }
}

/// [`AlphaPoints`] with α = k/(j + 1) for the j-th job, if it is the k-th best so far.
///
/// **Guarantee.** None. **Cost.** O(log n) for a job, and memory for every kind of job there has been. **Source.**
/// Asano, Kamigahara and Kunori, §3.3.
///
/// ```
/// # use online_sched::{generate::Jobs, rules::GreedyAlpha, simulate};
/// let outcome = simulate(&Jobs::new(50, 0.6).generate(1)?, GreedyAlpha::default())?;
/// assert!(outcome.gap() < Some(0.2));
/// # Ok::<(), online_sched::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct GreedyAlpha {
    seen: Ranks<Reverse<u128>>,
    released: usize,
    schedule: LpSchedule,
}

impl Rule for GreedyAlpha {
    fn release(&mut self, number: usize, job: Job) {
        // A job ranks behind the earlier ones like it, so these need no numbers and can share an entry.
        let kind = Priority::new(number, job).without_number();
        let rank = self.seen.insert(Reverse(kind));
        self.released += 1;
        let alpha = rank as f64 / (self.released + 1) as f64;
        self.schedule.release(number, job, Some(alpha));
    }

    fn decide(&mut self, now: f64) -> Result<Decision, Error> {
        Ok(next_in_queue(&mut self.schedule, now))
    }
}
