use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// When a solver stops, and how it runs. Every algorithm of every problem takes these.
///
/// By default a solver uses seed 0 and every core, and stops at a proof or after 10 seconds.
///
/// ```
/// use std::time::Duration;
///
/// let options = solve_core::Options::default().time_limit(Duration::from_secs(5)).gap(0.01).seed(7);
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) time_limit: Option<Duration>,
    pub(crate) gap: f64,
    pub(crate) iterations: Option<u64>,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) interrupt: Interrupt,
    pub(crate) listener: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Options {
    /// The time limit when neither it nor [`iterations`](Self::iterations) is set.
    pub const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

    /// Stops after this much wall time, counted from the call to the solver.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Stops once the proven relative gap is this small: 0.01 is one percent.
    pub fn gap(mut self, gap: f64) -> Self {
        self.gap = gap;
        self
    }

    /// Stops after this many rounds of the algorithm's main loop, and lifts the default time limit.
    /// The same seed and thread count then give the same answer.
    pub fn iterations(mut self, iterations: u64) -> Self {
        self.iterations = Some(iterations);
        self
    }

    /// Seeds every random choice.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Uses at most this many threads; 0 means one for each core.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Stops, with the best solution so far, once `interrupt` is raised.
    pub fn interrupt(mut self, interrupt: Interrupt) -> Self {
        self.interrupt = interrupt;
        self
    }

    /// Calls `listener` as the search goes on, possibly from another thread.
    pub fn listener(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("time_limit", &self.time_limit)
            .field("gap", &self.gap)
            .field("iterations", &self.iterations)
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// A flag that asks a running solver to stop. Its clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks every solver that holds a clone to stop.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`raise`](Self::raise) has been called.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Where a running search stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Time since the solver was called.
    pub elapsed: Duration,
    /// The objective of the best solution so far.
    pub objective: Option<f64>,
    /// The best proven bound so far, if the problem minimises.
    pub lower_bound: Option<f64>,
    /// The same if it maximises.
    pub upper_bound: Option<f64>,
}
