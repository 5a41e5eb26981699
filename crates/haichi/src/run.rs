//! One run of a request: its clock, its warnings, and what its result records of it.

use std::time::{Duration, Instant};

use formats::{Notes, Report, Spelling};
use serde::Serialize;
use solve_core::{Outcome, Sense};

use crate::message::Message;
use crate::{Error, ErrorKind, Event, Options};

/// Writing the answer takes about as long as reading the input did. That much of the time limit is
/// kept for it, but no more than one part in this many.
const PARTS_OF_THE_LIMIT: u32 = 8;

pub(crate) struct Run {
    problem: &'static str,
    sense: Sense,
    options: Options,
    started: Instant,
    /// The part of the time since then that does not count against the limit.
    free: Duration,
    warnings: Vec<String>,
}

impl Run {
    pub fn start(problem: &'static str, sense: Sense, options: &Options) -> Self {
        Self {
            problem,
            sense,
            options: options.clone(),
            started: Instant::now(),
            free: Duration::ZERO,
            warnings: Vec::new(),
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        self.options.announce(Event::Warning(&warning));
        self.warnings.push(warning);
    }

    /// For what may come up again with each p of a range.
    pub fn warn_once(&mut self, warning: &str) {
        if !self.warnings.iter().any(|earlier| earlier == warning) {
            self.warn(warning);
        }
    }

    pub fn warn_of(&mut self, notes: &Notes) {
        for warning in &notes.warnings {
            self.warn(warning);
        }
    }

    pub fn into_warnings(self) -> Vec<String> {
        self.warnings
    }

    pub fn is_interrupted(&self) -> bool {
        self.options.interrupt.is_raised()
    }

    /// Starts the clock again, for another number of sites.
    pub fn restart(&mut self, count: usize) {
        self.started = Instant::now();
        self.free = Duration::ZERO;
        self.options.announce(Event::Count(count));
    }

    /// Gives the search all of the default time limit from now. A limit that the user gave still counts from the start.
    pub fn start_default_limit(&mut self) {
        if self.options.time_limit.is_none() {
            self.free = self.started.elapsed();
        }
    }

    /// A solver's options, with the time that is left for it.
    pub fn solver_options(&self) -> solve_core::Options {
        let given = &self.options;
        let mut options = solve_core::Options::default()
            .seed(given.seed)
            .threads(given.threads)
            .gap(given.gap)
            .interrupt(given.interrupt.clone());
        if let Some(iterations) = given.iterations {
            options = options.iterations(iterations);
        }
        if let Some(limit) = given.limit() {
            let reading = self.started.elapsed().saturating_sub(self.free);
            let writing = reading.min(limit / PARTS_OF_THE_LIMIT);
            options = options.time_limit(limit.saturating_sub(reading + writing));
        }
        match given.listener.clone() {
            Some(listener) => options.listener(move |now| listener(Event::Progress(now))),
            None => options,
        }
    }

    /// The record of the run up to now.
    pub fn record(&self, algorithm: &'static str) -> Record {
        Record {
            problem: self.problem,
            sense: self.sense,
            algorithm,
            elapsed: self.started.elapsed(),
            seed: self.options.seed,
            spelling: self.options.spelling,
        }
    }

    /// The error that ends a run without a solution.
    pub fn fail(&self, algorithm: &'static str, failure: &Failure) -> Error {
        failure.error(&self.record(algorithm).failed::<()>(failure))
    }
}

/// What made a result, and how long that took.
#[derive(Clone, Copy)]
pub(crate) struct Record {
    problem: &'static str,
    pub sense: Sense,
    pub algorithm: &'static str,
    pub elapsed: Duration,
    seed: u64,
    pub spelling: Spelling,
}

impl Record {
    /// `solution` is the outcome's, under the input's ids.
    pub fn solved<S, T>(&self, outcome: &Outcome<T>, solution: S) -> Report<S> {
        self.stamp(Report::solved(
            self.problem,
            self.algorithm,
            outcome,
            solution,
        ))
    }

    pub fn failed<S>(&self, failure: &Failure) -> Report<S> {
        let report = match failure {
            Failure::Infeasible(reason) => {
                Report::infeasible(self.problem, self.algorithm, reason.spelled(self.spelling))
            }
            Failure::Unknown(reason) => {
                Report::unknown(self.problem, self.algorithm, reason.spelled(self.spelling))
            }
        };
        self.stamp(report.with_sense(self.sense))
    }

    fn stamp<S>(&self, mut report: Report<S>) -> Report<S> {
        report.seconds = self.elapsed.as_secs_f64();
        report.seed = self.seed;
        report
    }
}

/// Why a solver has no solution, under the input's ids.
pub(crate) enum Failure {
    Infeasible(Message),
    /// None was found, and none was ruled out.
    Unknown(Message),
}

impl Failure {
    pub fn infeasible(reason: String) -> Self {
        Self::Infeasible(Message::new().text(reason))
    }

    pub fn unknown(reason: String) -> Self {
        Self::Unknown(Message::new().text(reason))
    }

    pub fn message(&self) -> Message {
        match self {
            Self::Infeasible(reason) => Message::new()
                .text("no solution exists: ")
                .then(reason.clone()),
            Self::Unknown(reason) => Message::new()
                .text("no solution was found: ")
                .then(reason.clone()),
        }
    }

    /// `result` is the run's JSON.
    pub fn error(&self, result: &impl Serialize) -> Error {
        let kind = match self {
            Self::Infeasible(_) => ErrorKind::Infeasible,
            Self::Unknown(_) => ErrorKind::Unknown,
        };
        Error::new(kind, self.message()).with_result(serde_json::to_string(result).ok())
    }
}
