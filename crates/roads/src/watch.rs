use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use solve_core::Interrupt;

use crate::Error;

type Listener = Arc<dyn Fn(Stage, f64) + Send + Sync>;

/// A listener hears of a stage about so often.
const REPORTS: usize = 100;

/// A part of the work that may take long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading the extract.
    Reading,
    /// Adding shortcuts to the network.
    Preparing,
    /// Finding the routes.
    Routing,
}

/// Who hears of the work, and can stop it. The work runs on the caller's rayon pool.
#[derive(Clone, Default)]
#[must_use]
pub struct Watch {
    interrupt: Interrupt,
    listener: Option<Listener>,
}

impl Watch {
    /// Ends the work with [`Error::Interrupted`] once `interrupt` is raised.
    pub fn interrupt(mut self, interrupt: Interrupt) -> Self {
        self.interrupt = interrupt;
        self
    }

    /// Calls `listener`, possibly from another thread, with each stage and the share of it that is done.
    pub fn listener(mut self, listener: impl Fn(Stage, f64) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.interrupt.is_raised() {
            return Err(Error::Interrupted);
        }
        Ok(())
    }

    pub(crate) fn report(&self, stage: Stage, done: f64) -> Result<(), Error> {
        if let Some(listener) = &self.listener {
            listener(stage, done);
        }
        self.check()
    }

    pub(crate) fn counter(&self, stage: Stage, steps: usize) -> Counter<'_> {
        Counter {
            watch: self,
            stage,
            steps,
            done: AtomicUsize::new(0),
        }
    }
}

/// Counts the steps of a stage, on any thread.
pub(crate) struct Counter<'a> {
    watch: &'a Watch,
    stage: Stage,
    steps: usize,
    done: AtomicUsize,
}

impl Counter<'_> {
    pub fn step(&self) -> Result<(), Error> {
        let done = self.done.fetch_add(1, Ordering::Relaxed);
        if done.is_multiple_of(self.steps.div_ceil(REPORTS)) {
            return self
                .watch
                .report(self.stage, done as f64 / self.steps as f64);
        }
        self.watch.check()
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        to.debug_struct("Watch").finish_non_exhaustive()
    }
}
