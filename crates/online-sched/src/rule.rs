use crate::{Error, Job};

/// An online scheduling rule. It cannot see the future, because the future is never passed to it.
pub trait Rule {
    /// Tells of a job at its release time. Jobs are numbered from 0 as they arrive.
    fn release(&mut self, number: usize, job: Job);

    /// Asks what to do with the machine, which is free at `now`. Every job released by then has been told
    /// of, and at least one is waiting.
    ///
    /// # Errors
    /// If the rule cannot go on.
    fn decide(&mut self, now: f64) -> Result<Decision, Error>;
}

impl<R: Rule + ?Sized> Rule for Box<R> {
    fn release(&mut self, number: usize, job: Job) {
        (**self).release(number, job);
    }

    fn decide(&mut self, now: f64) -> Result<Decision, Error> {
        (**self).decide(now)
    }
}

/// What a [`Rule`] does with a free machine.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Decision {
    /// Start the waiting job with this number.
    Start(usize),
    /// Ask again at this later time, or as soon as a job is released.
    WaitUntil(f64),
}
