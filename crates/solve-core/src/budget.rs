use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::thread::available_parallelism;
use std::time::{Duration, Instant};

use crate::{Interrupt, OPTIMAL_GAP, Options, Progress, Random, Sense, random_stream};

/// More threads than this only cost memory.
const MOST_THREADS: usize = 256;

/// [`Options`] with the clock running: the solver's side of them.
#[derive(Clone, Debug)]
pub struct Budget {
    options: Options,
    started: Instant,
    deadline: Option<Instant>,
    stops: Vec<Interrupt>,
    sense: Sense,
}

impl Budget {
    /// Starts the clock.
    pub fn start(options: &Options) -> Self {
        let started = Instant::now();
        let default = options
            .iterations
            .is_none()
            .then_some(Options::DEFAULT_TIME_LIMIT);
        let deadline = options
            .time_limit
            .or(default)
            .and_then(|limit| started.checked_add(limit));
        Self {
            options: options.clone(),
            started,
            deadline,
            stops: vec![options.interrupt.clone()],
            sense: Sense::Minimise,
        }
    }

    /// A budget that is never spent, for work without which there is no answer.
    #[doc(hidden)]
    pub fn unlimited() -> Self {
        Self::start(&Options::default().iterations(u64::MAX))
    }

    /// A budget for a subproblem: this `share` of the time that is left, and no reports to the listener.
    #[must_use]
    pub fn part(&self, share: f64) -> Self {
        let mut part = self.clone();
        part.options.listener = None;
        let allowed = self
            .remaining()
            .and_then(|left| Duration::try_from_secs_f64(left.as_secs_f64() * share.min(1.0)).ok());
        part.deadline = allowed
            .and_then(|allowed| Instant::now().checked_add(allowed))
            .or(self.deadline);
        part
    }

    /// The same budget, which ends after `time` at the latest.
    #[must_use]
    pub fn ending_in(mut self, time: Duration) -> Self {
        if let Some(end) = Instant::now().checked_add(time) {
            self.deadline = Some(self.deadline.map_or(end, |deadline| deadline.min(end)));
        }
        self
    }

    /// The same budget, which asks for this relative gap.
    #[must_use]
    pub fn with_gap(mut self, gap: f64) -> Self {
        self.options.gap = gap;
        self
    }

    /// The same budget, for objectives and bounds of this sense.
    #[must_use]
    pub fn with_sense(mut self, sense: Sense) -> Self {
        self.sense = sense;
        self
    }

    /// The same budget, with at most `iterations` rounds.
    #[must_use]
    pub fn with_iterations(mut self, iterations: u64) -> Self {
        self.options.iterations = Some(iterations);
        self
    }

    /// The same budget, which also ends when `stop` is raised.
    #[must_use]
    pub fn until(mut self, stop: &Interrupt) -> Self {
        self.stops.push(stop.clone());
        self
    }

    /// Whether the time is up or the caller has interrupted.
    pub fn is_spent(&self) -> bool {
        self.is_interrupted()
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether the caller has interrupted.
    fn is_interrupted(&self) -> bool {
        self.stops.iter().any(Interrupt::is_raised)
    }

    /// Whether a main loop that has finished `done` rounds may start another.
    pub fn allows_iteration(&self, done: u64) -> bool {
        self.options.iterations.is_none_or(|most| done < most) && !self.is_spent()
    }

    /// The number of rounds allowed, if the caller limited them.
    pub fn iterations(&self) -> Option<u64> {
        self.options.iterations
    }

    /// The time left, if there is a limit.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline
            .map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The relative gap at which to stop: the caller's, or else that of a proof.
    pub fn target_gap(&self) -> f64 {
        self.options.gap.max(OPTIMAL_GAP)
    }

    /// Whether a solution and a bound are close enough to stop.
    pub fn accepts(&self, objective: f64, bound: f64) -> bool {
        self.sense.gap(objective, bound) <= self.target_gap()
    }

    /// The caller's seed.
    pub fn seed(&self) -> u64 {
        self.options.seed
    }

    /// The random source for one of the solver's independent jobs.
    #[doc(hidden)]
    pub fn random(&self, stream: u64) -> Random {
        random_stream(self.options.seed, stream)
    }

    /// How many threads the solver may use: at least one.
    pub fn threads(&self) -> usize {
        let wanted = match self.options.threads {
            0 => available_parallelism().map_or(1, NonZero::get),
            threads => threads,
        };
        wanted.min(MOST_THREADS)
    }

    /// Runs `work` with rayon confined to [`threads`](Self::threads) threads.
    pub fn in_pool<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        let Ok(pool) = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads())
            .build()
        else {
            return work();
        };
        if rayon::current_thread_index().is_none() {
            return pool.install(work);
        }
        // A rayon thread that waits for another pool takes on its own pool's other jobs meanwhile. A
        // caller's parallel loop of solves would then nest them all on one stack.
        let result = std::thread::scope(|scope| scope.spawn(|| pool.install(work)).join());
        result.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Whether a proof may run beside the search. That takes a second thread, and is not repeatable.
    #[doc(hidden)]
    pub fn allows_proof_beside(&self) -> bool {
        self.threads() > 1 && self.iterations().is_none()
    }

    /// Runs `prove` on a thread of its own until it is done or `search` returns. The flag that `search` gets is
    /// raised when the proof is done.
    #[doc(hidden)]
    pub fn prove_beside<T: Send>(
        &self,
        prove: impl FnOnce(&Self) -> T + Send,
        search: impl FnOnce(&Interrupt),
    ) -> T {
        let stop = Interrupt::default();
        let finished = Interrupt::default();
        let proving = self.clone().until(&stop);
        std::thread::scope(|scope| {
            let proof = scope.spawn(|| {
                let confined = || proving.in_pool(|| prove(&proving));
                let result = catch_unwind(AssertUnwindSafe(confined));
                finished.raise();
                result
            });
            search(&finished);
            stop.raise();
            proof
                .join()
                .flatten()
                .unwrap_or_else(|panic| resume_unwind(panic))
        })
    }

    /// Tells the caller's listener where the search stands. Values that are not finite count as unknown.
    pub fn report(&self, objective: f64, bound: f64) {
        if let Some(listener) = &self.options.listener {
            let known = |value: f64| value.is_finite().then_some(value);
            let elapsed = self.started.elapsed();
            listener(Progress {
                elapsed,
                objective: known(objective),
                lower_bound: known(bound).filter(|_| self.sense == Sense::Minimise),
                upper_bound: known(bound).filter(|_| self.sense == Sense::Maximise),
            });
        }
    }
}
