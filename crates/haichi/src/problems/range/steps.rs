//! Solving for one number of sites after another.

use std::ops::RangeInclusive;

use serde::Serialize;
use serde_json::value::RawValue;
use solve_core::Outcome;

use super::{Counted, Counts};
use crate::Error;
use crate::problem::Found;
use crate::run::{Failure, Record, Run};

/// A solution for one p, or why there is none.
type Attempt<I> = Result<Outcome<<I as Counted>::Solution>, Failure>;

/// What was found for a request's [`Counts`].
pub(crate) enum Plans<I: Counted> {
    One(Box<Found<I, I::Solution>>),
    Range(Box<Range<I>>),
}

impl<I: Counted> Plans<I> {
    /// `attempt` solves for the input's own number of sites. `unit` follows each distance.
    pub fn solve(
        counts: &Counts,
        algorithm: &'static str,
        input: I,
        unit: &'static str,
        run: &mut Run,
        attempt: impl Fn(&I, &Run) -> Result<Attempt<I>, Error>,
    ) -> Result<Self, Error> {
        if let Some(counts) = counts.range() {
            let range = Range::solve(counts, algorithm, input, unit, run, attempt)?;
            return Ok(Self::Range(Box::new(range)));
        }
        let outcome = attempt(&input, run)?.map_err(|failure| run.fail(algorithm, &failure))?;
        Ok(Self::One(Box::new(Found {
            input,
            outcome,
            record: run.record(algorithm),
        })))
    }
}

/// What one p gave.
pub(super) struct Step<I: Counted> {
    pub count: usize,
    pub record: Record,
    pub result: Attempt<I>,
    pub certificate: Option<Box<RawValue>>,
}

impl<I: Counted> Step<I> {
    fn report<'a>(&'a self, input: &'a I) -> impl Serialize {
        let mut report = match &self.result {
            Ok(outcome) => self
                .record
                .solved(outcome, input.written(outcome.solution())),
            Err(failure) => self.record.failed(failure),
        };
        report.count = Some(self.count);
        report.certificate.clone_from(&self.certificate);
        report
    }
}

/// The steps of a range, of which at least one has a solution.
pub(crate) struct Range<I: Counted> {
    pub(super) input: I,
    pub(super) steps: Vec<Step<I>>,
    /// It follows each distance.
    pub(super) unit: &'static str,
}

impl<I: Counted> Range<I> {
    /// An interrupt ends the range.
    fn solve(
        counts: &RangeInclusive<usize>,
        algorithm: &'static str,
        mut input: I,
        unit: &'static str,
        run: &mut Run,
        attempt: impl Fn(&I, &Run) -> Result<Attempt<I>, Error>,
    ) -> Result<Self, Error> {
        let first = *counts.start();
        let sites = input.sites();
        let last = sites.clamp(first, *counts.end());
        // A range that starts above the number of sites has no solution, and its error says why.
        if first <= sites && last < *counts.end() {
            run.warn(format!(
                "the range stops at {last}, since there are only {sites} sites"
            ));
        }
        let mut steps = Vec::new();
        for count in first..=last {
            if count > first {
                if run.is_interrupted() {
                    break;
                }
                run.restart(count);
                input = input.with_count(count)?;
            }
            let result = attempt(&input, run)?;
            steps.push(Step {
                count,
                record: run.record(algorithm),
                result,
                certificate: None,
            });
        }
        let range = Self { input, steps, unit };
        match range.failure() {
            Some(failure) => Err(failure.error(&range.reports())),
            None => Ok(range),
        }
    }

    /// Gives each solution the certificate that `certify` makes for it.
    pub fn certify(&mut self, mut certify: impl FnMut(&I, &I::Solution) -> Option<Box<RawValue>>) {
        for step in &mut self.steps {
            if let Ok(outcome) = &step.result {
                step.certificate = certify(&self.input, outcome.solution());
            }
        }
    }

    /// Why there is no solution, if no step has one.
    fn failure(&self) -> Option<&Failure> {
        let failures: Vec<&Failure> = self
            .steps
            .iter()
            .map(|step| step.result.as_ref().err())
            .collect::<Option<_>>()?;
        // One p that was not ruled out means that a solution may exist.
        let undecided = failures
            .iter()
            .find(|failure| matches!(failure, Failure::Unknown(_)));
        undecided.or(failures.last()).copied()
    }

    pub(super) fn reports(&self) -> impl Serialize {
        Vec::from_iter(self.steps.iter().map(|step| step.report(&self.input)))
    }

    /// The number of sites and the outcome of each step that has a solution.
    pub(super) fn solved(&self) -> impl DoubleEndedIterator<Item = (usize, &Outcome<I::Solution>)> {
        self.steps
            .iter()
            .filter_map(|step| Some((step.count, step.result.as_ref().ok()?)))
    }

    /// What follows the objective.
    pub(super) fn objective_unit(&self) -> &'static str {
        if self.input.wording().is_distance {
            self.unit
        } else {
            ""
        }
    }

    pub(super) fn largest_objective(&self) -> f64 {
        let objectives = self.solved().map(|(_, outcome)| outcome.objective());
        objectives.fold(0.0, f64::max)
    }
}
