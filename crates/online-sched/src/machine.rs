use rustc_hash::FxHashMap;
use solve_core::Budget;

use crate::lp_schedule::bound_of;
use crate::{Decision, Error, Instance, Job, OutOfRange, Outcome, Rule, Solution};

/// For fewer jobs, starting threads takes longer than the bound.
const LEAST_FOR_THREADS: usize = 10_000;

/// A job that has been started for good.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Start {
    /// The job's place in the order of arrival, from 0.
    pub number: usize,
    /// When it starts.
    pub time: f64,
    /// When it is done.
    pub completion: f64,
}

/// Runs a [`Rule`] on jobs that come in order of release. It holds only the jobs that wait.
#[derive(Debug)]
pub struct Machine<R> {
    rule: R,
    /// The processing time of each waiting job, by its number.
    waiting: FxHashMap<usize, f64>,
    arrived: usize,
    /// No job will be released before this.
    known_until: f64,
    free_at: f64,
    /// When the rule is asked next, if a job waits.
    next_decision: f64,
}

impl<R: Rule> Machine<R> {
    /// An idle machine at time 0.
    pub fn new(rule: R) -> Self {
        Self {
            rule,
            waiting: FxHashMap::default(),
            arrived: 0,
            known_until: 0.0,
            free_at: 0.0,
            next_decision: 0.0,
        }
    }

    /// Makes the starts before the job's release, passes each to `started`, and then releases the job.
    ///
    /// # Errors
    /// If the job is out of order, or the rule fails.
    pub fn submit(&mut self, job: Job, started: impl FnMut(Start)) -> Result<(), Error> {
        self.advance(job.release, started)?;
        self.waiting.insert(self.arrived, job.processing);
        self.rule.release(self.arrived, job);
        self.arrived += 1;
        self.next_decision = self.free_at.max(job.release);
        Ok(())
    }

    /// Promises that no job will be released before `time`, and makes the starts before it.
    ///
    /// # Errors
    /// If a later time has been promised already, or the rule fails.
    pub fn advance(&mut self, time: f64, mut started: impl FnMut(Start)) -> Result<(), Error> {
        OutOfRange::unless(!time.is_nan(), "the time", time, "a number")?;
        if time < self.known_until {
            return Err(Error::OutOfOrder {
                release: time,
                previous: self.known_until,
            });
        }
        self.known_until = time;
        while self.next_decision < time && !self.waiting.is_empty() {
            let now = self.next_decision;
            self.next_decision = match self.rule.decide(now)? {
                Decision::Start(number) => {
                    let processing = self.waiting.remove(&number).ok_or_else(|| {
                        Error::BadDecision(format!("started job {number}, which is not waiting"))
                    })?;
                    self.free_at = now + processing;
                    started(Start {
                        number,
                        time: now,
                        completion: self.free_at,
                    });
                    self.free_at
                }
                Decision::WaitUntil(later) if later > now => later,
                Decision::WaitUntil(earlier) => {
                    return Err(Error::BadDecision(format!(
                        "waits until {earlier} at time {now}"
                    )));
                }
            };
        }
        Ok(())
    }

    /// Makes the remaining starts, since no more jobs will come.
    ///
    /// # Errors
    /// If the rule fails, or waits for ever.
    pub fn finish(mut self, started: impl FnMut(Start)) -> Result<(), Error> {
        self.advance(f64::INFINITY, started)?;
        if self.waiting.is_empty() {
            Ok(())
        } else {
            Err(Error::BadDecision("waits for ever".into()))
        }
    }
}

/// Runs a rule on a whole instance. The outcome's bound is the [LP schedule's](crate::lp_bound).
///
/// # Errors
/// If the rule fails, or makes a decision that cannot be followed.
pub fn simulate(instance: &Instance, rule: impl Rule) -> Result<Outcome, Error> {
    let jobs = instance.in_order_of_release();
    schedule(instance, &jobs, rule)?.into_outcome(instance, bound_of(&jobs))
}

/// As [`simulate`], with the bound on a second thread where that pays.
pub(crate) fn simulate_within(
    instance: &Instance,
    rule: impl Rule + Send,
    budget: &Budget,
) -> Result<Outcome, Error> {
    if instance.jobs().len() < LEAST_FOR_THREADS {
        return simulate(instance, rule);
    }
    let jobs = instance.in_order_of_release();
    let (solution, bound) =
        budget.in_pool(|| rayon::join(|| schedule(instance, &jobs, rule), || bound_of(&jobs)));
    solution?.into_outcome(instance, bound)
}

/// `jobs` are the instance's, in order of release.
fn schedule(instance: &Instance, jobs: &[Job], rule: impl Rule) -> Result<Solution, Error> {
    let mut starts = vec![f64::NAN; jobs.len()];
    let mut order = Vec::with_capacity(jobs.len());
    run(jobs, rule, |start| {
        let job = instance.arrivals[start.number];
        starts[job] = start.time;
        order.push(job);
    })?;
    Ok(Solution::as_run(starts, order))
}

/// `jobs` must be in order of release.
pub(crate) fn run(
    jobs: &[Job],
    rule: impl Rule,
    mut started: impl FnMut(Start),
) -> Result<(), Error> {
    let mut machine = Machine::new(rule);
    for &job in jobs {
        machine.submit(job, &mut started)?;
    }
    machine.finish(started)
}
