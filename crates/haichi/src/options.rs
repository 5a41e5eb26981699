use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use formats::Spelling;
use roads::Stage;
use solve_core::{Interrupt, Progress};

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
}

/// What a listener hears.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A part of the input has no effect, or a guess may be wrong.
    Warning(&'a str),
    /// A range has come to this number of sites.
    Count(usize),
    /// Where the search stands.
    Progress(Progress),
    /// How far the work on the roads has got.
    Roads {
        /// The part of the work.
        stage: Stage,
        /// The share of it that is done.
        done: f64,
    },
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
