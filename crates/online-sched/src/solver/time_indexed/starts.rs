//! The starts of a job in a slot that an optimal order may have.

use std::ops::Range;

use super::clock::Clock;
use crate::Job;

/// Stands for any job before a start, and for the job of a wait.
pub(super) const NONE: u8 = u8::MAX;

/// A job's start, or a wait. Jobs are numbered in falling priority.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Start {
    /// The job that has just ended, if the start remembers it.
    pub after: u8,
    pub job: u8,
}

impl Start {
    pub const WAIT: Self = Self::of(NONE);

    /// The start that remembers nothing.
    pub const fn of(job: u8) -> Self {
        Self { after: NONE, job }
    }
}

/// Each slot's starts in rising order, and so its wait last. Their places are the nodes of the network.
pub(super) struct Starts {
    pub clock: Clock,
    pub all: Vec<Start>,
    /// Where each slot begins, and where the last one ends.
    firsts: Vec<usize>,
}

impl Starts {
    /// Each job in each slot from its release on.
    pub fn every(jobs: &[Job], clock: Clock) -> Self {
        let end = clock.time(clock.horizon);
        Self::new(clock, |slot| {
            let time = clock.time(slot);
            let fits =
                move |&(_, job): &(u8, &Job)| job.release <= time && time + job.processing <= end;
            (0..NONE)
                .zip(jobs)
                .filter(fits)
                .map(|(job, _)| Start::of(job))
        })
    }

    /// `in_slot` gives a slot's starts in rising order, without its wait.
    pub fn new<I: Iterator<Item = Start>>(clock: Clock, in_slot: impl Fn(usize) -> I) -> Self {
        let mut all = Vec::new();
        let mut firsts = vec![0];
        for slot in 0..=clock.horizon {
            all.extend(in_slot(slot));
            all.push(Start::WAIT);
            firsts.push(all.len());
        }
        Self { clock, all, firsts }
    }

    /// Those whose nodes are `kept`, and all waits.
    pub fn filtered(&self, kept: &[bool]) -> Self {
        Self::new(self.clock, |slot| {
            let nodes = self.in_slot(slot).filter(|&node| kept[node]);
            nodes.map(|node| self.all[node])
        })
    }

    /// A slot's nodes, without its wait.
    #[inline]
    pub fn in_slot(&self, slot: usize) -> Range<usize> {
        self.firsts[slot]..self.wait(slot)
    }

    #[inline]
    pub fn wait(&self, slot: usize) -> usize {
        self.firsts[slot + 1] - 1
    }

    #[inline]
    pub fn find(&self, start: Start, slot: usize) -> Option<usize> {
        let node = self.first_from(start, slot);
        (self.all[node] == start).then_some(node)
    }

    /// The slot's first node that is not before `start`.
    #[inline]
    pub fn first_from(&self, start: Start, slot: usize) -> usize {
        let nodes = self.in_slot(slot);
        nodes.start + self.all[nodes].partition_point(|&other| other < start)
    }
}
