use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use formats::Spelling;
use solve_core::Interrupt;

use crate::Event;

type Listener = Arc<dyn Fn(Event<'_>) + Send + Sync>;

/// When a run stops, and who hears of it. Every problem takes these.
///
/// By default a run uses seed 0 and every core, and stops at a proof or after 10 seconds. Those start when
/// any roads are ready.
#[derive(Clone)]
#[must_use]
pub struct Options {
    pub(crate) time_limit: Option<Duration>,
    pub(crate) gap: f64,
    pub(crate) iterations: Option<u64>,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) interrupt: Interrupt,
    pub(crate) listener: Option<Listener>,
    pub(crate) spelling: Spelling,
    pub(crate) outputs: Vec<PathBuf>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            time_limit: None,
            gap: 0.0,
            iterations: None,
            seed: 0,
            threads: 0,
            interrupt: Interrupt::default(),
            listener: None,
            spelling: Spelling::Keywords,
            outputs: Vec::new(),
        }
    }
}

impl Options {
    /// Stops after this much wall time, reading included. In a range, each p gets as much.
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

    /// Calls `listener` as the run goes on, possibly from another thread.
    pub fn listener(mut self, listener: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// How warnings, summaries and pages name options: as keywords unless given.
    pub fn spelling(mut self, spelling: Spelling) -> Self {
        self.spelling = spelling;
        self
    }

    /// Refuses to solve unless the answer could be [written](crate::Answer::write) to this file afterwards.
    pub fn expect_output(mut self, path: impl Into<PathBuf>) -> Self {
        self.outputs.push(path.into());
        self
    }

    /// The time limit that was given, or else the default one if that applies.
    #[doc(hidden)]
    pub fn limit(&self) -> Option<Duration> {
        let default = solve_core::Options::DEFAULT_TIME_LIMIT;
        self.time_limit
            .or(self.iterations.is_none().then_some(default))
    }

    pub(crate) fn announce(&self, event: Event<'_>) {
        if let Some(listener) = &self.listener {
            listener(event);
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        to.debug_struct("Options")
            .field("time_limit", &self.time_limit)
            .field("gap", &self.gap)
            .field("iterations", &self.iterations)
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .field("spelling", &self.spelling)
            .finish_non_exhaustive()
    }
}
