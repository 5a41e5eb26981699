use std::cmp::Reverse;
use std::collections::BinaryHeap;

use solve_core::Key;

use crate::priority::Priority;
use crate::queue::Queue;
use crate::{Decision, Error, Job, OutOfRange, Rule};

/// Starts the best waiting job whenever the machine is free.
///
/// **Guarantee.** None. **Cost.** O(log n) for a job. **Source.** Asano, Kamigahara and Kunori, §3.3.
///
/// ```
/// # use online_sched::{generate::Jobs, rules::OnlineSwpt, simulate};
/// let outcome = simulate(&Jobs::new(50, 0.6).generate(1)?, OnlineSwpt::default())?;
/// assert!(outcome.gap() < Some(0.1));
/// # Ok::<(), online_sched::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct OnlineSwpt {
    waiting: Queue<Priority>,
}

impl Rule for OnlineSwpt {
    fn release(&mut self, number: usize, job: Job) {
        self.waiting.push(Priority::new(number, job));
    }

    fn decide(&mut self, _now: f64) -> Result<Decision, Error> {
        Ok(match self.waiting.pop() {
            Some(best) => Decision::Start(best.number()),
            None => Decision::WaitUntil(f64::INFINITY),
        })
    }
}

/// Starts the best waiting job, but not before the time has reached its processing time.
///
/// **Guarantee.** Twice the optimum. **Cost.** O(log n) for a job. **Source.** Anderson and Potts, "On-line
/// scheduling of a single machine to minimize total weighted completion time"; Asano, Kamigahara and Kunori,
/// §3.1.3.
///
/// ```
/// # use online_sched::{generate::Jobs, rules::DelayedSwpt, simulate};
/// let outcome = simulate(&Jobs::new(50, 0.6).generate(1)?, DelayedSwpt::default())?;
/// assert!(outcome.gap() < Some(0.1));
/// # Ok::<(), online_sched::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DelayedSwpt {
    swpt: OnlineSwpt,
}

impl Rule for DelayedSwpt {
    fn release(&mut self, number: usize, job: Job) {
        self.swpt.release(number, job);
    }

    fn decide(&mut self, now: f64) -> Result<Decision, Error> {
        match self.swpt.waiting.peek() {
            Some(best) if best.processing() > now => Ok(Decision::WaitUntil(best.processing())),
            _ => self.swpt.decide(now),
        }
    }
}

/// [`OnlineSwpt`], with each job held back until ε times its processing time.
///
/// **Guarantee.** None. **Cost.** O(log n) for a job. **Source.** Asano, Kamigahara and Kunori, §3.3.
///
/// ```
/// # use online_sched::{generate::Jobs, rules::ModifiedSwpt, simulate};
/// let outcome = simulate(&Jobs::new(50, 0.6).generate(1)?, ModifiedSwpt::new(0.5)?)?;
/// assert!(outcome.gap() < Some(0.1));
/// # Ok::<(), online_sched::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModifiedSwpt {
    epsilon: f64,
    /// The shortest first.
    held: BinaryHeap<(Reverse<Key>, Priority)>,
    ready: OnlineSwpt,
}

impl ModifiedSwpt {
    /// The paper recommends an ε of ½.
    ///
    /// # Errors
    /// If `epsilon` is not from 0 to 1e6.
    pub fn new(epsilon: f64) -> Result<Self, Error> {
        OutOfRange::unless(
            (0.0..=1e6).contains(&epsilon),
            "epsilon",
            epsilon,
            "from 0 to 1e6",
        )?;
        Ok(Self {
            epsilon,
            held: BinaryHeap::new(),
            ready: OnlineSwpt::default(),
        })
    }
}

impl Rule for ModifiedSwpt {
    fn release(&mut self, number: usize, job: Job) {
        let shortest_first = Reverse(Key::new(job.processing));
        self.held.push((shortest_first, Priority::new(number, job)));
    }

    fn decide(&mut self, now: f64) -> Result<Decision, Error> {
        while let Some(&(_, job)) = self.held.peek() {
            let due = self.epsilon * job.processing();
            if due > now {
                return if self.ready.waiting.peek().is_none() {
                    Ok(Decision::WaitUntil(due))
                } else {
                    self.ready.decide(now)
                };
            }
            self.held.pop();
            self.ready.waiting.push(job);
        }
        self.ready.decide(now)
    }
}
