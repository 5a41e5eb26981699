//! One cooling from hot to cold, in epochs between which the threads meet.
//!
//! With many tours, each thread takes some of them for an epoch. With few, each anneals a copy of all, and now
//! and then they all go on from the best.

use rayon::prelude::*;
use solve_core::Budget;

use super::annealer::{Annealer, Spell, ruins_made};
use super::cooling::{Cooling, Heat};
use super::network::Network;
use super::parts;
use super::plan::Fleet;
use super::polish::polished;
use super::tally::Record;
use crate::Tour;
use crate::solver::routing::clock::Clock;
use crate::solver::routing::standing::Standing;

/// An epoch has so many ruins on each thread, unless that leaves too few epochs.
const EPOCH_RUINS: f64 = 4000.0;
const FEWEST_EPOCHS: f64 = 100.0;
/// The tours are shared out if each thread gets so many.
const LEAST_TOURS_IN_PART: usize = 4;
/// How often the threads go on from the best copy.
const SELECTIONS: f64 = 10.0;
/// From this progress on, a selection is polished, with this much work for each ruin that is expected.
const POLISHED_FROM: f64 = 0.45;
const POLISH_PER_RUIN: f64 = 0.02;

/// What an annealing may take. It cools by the ruins or by the time, whichever runs out sooner.
pub(super) struct Allowance {
    /// For each customer.
    pub ruins: f64,
    /// How many it is expected to get.
    pub expected_ruins: f64,
    pub budget: Budget,
}

pub(super) struct Annealing<'a, 'b> {
    pub network: &'a Network<'a>,
    pub standing: &'a Standing<'a>,
    pub annealers: &'b mut [Annealer<'a>],
    pub cooling: Cooling,
    pub allowance: Allowance,
}

/// What a thread makes of a fleet in one epoch.
struct Epoch {
    last: Fleet,
    best: Option<Vec<Tour>>,
}

impl Annealing<'_, '_> {
    /// Returns the plan that it ends with, feasible or not, and the ruins that went into it for each customer.
    pub fn run(&mut self, start: Fleet, threads: impl Fn() -> usize) -> (Fleet, f64) {
        let budget = self.allowance.budget.clone();
        let clock = Clock::start(&budget);
        let is_shared = start.tours.len() >= LEAST_TOURS_IN_PART * self.annealers.len();
        let mut copies = vec![start];
        let mut made = 0.0;
        let mut selections = 0.0;
        while made < self.allowance.ruins && !budget.is_spent() {
            let progress = (made / self.allowance.ruins).max(clock.used_share());
            let heat = self.cooling.at(progress);
            let threads = threads().clamp(1, self.annealers.len());
            let made_before = ruins_made(self.annealers);
            if is_shared && threads > 1 {
                copies = vec![self.in_parts(self.best_of(copies), threads, heat)];
            } else {
                copies.resize(threads, copies[0].clone());
                copies = self.in_copies(copies, heat);
            }
            made += (ruins_made(self.annealers) - made_before) / copies.len() as f64;

            if progress * SELECTIONS >= selections + 1.0 {
                selections += 1.0;
                copies = vec![self.select(copies, progress)];
            }
        }
        (self.best_of(copies), made)
    }

    fn select(&self, copies: Vec<Fleet>, progress: f64) -> Fleet {
        let mut best = self.best_of(copies);
        if progress > POLISHED_FROM {
            let work = (POLISH_PER_RUIN * self.allowance.expected_ruins) as usize;
            let polish = |tour| polished(self.network.instance, tour, work, &self.allowance.budget);
            best.tours = best.tours.into_par_iter().map(polish).collect();
        }
        best
    }

    fn best_of(&self, copies: Vec<Fleet>) -> Fleet {
        let prices = &self.annealers[0].prices;
        let cost = |fleet: &Fleet| prices.cost_of(&fleet.tours, self.network.instance);
        let best = copies
            .into_iter()
            .min_by(|left, right| cost(left).total_cmp(&cost(right)));
        best.expect("there is a copy for each thread")
    }

    fn in_copies(&mut self, copies: Vec<Fleet>, heat: Heat) -> Vec<Fleet> {
        let mut next = Vec::new();
        for Epoch { last, best } in self.epoch(copies, heat) {
            next.push(last);
            if let Some(tours) = best {
                self.standing.offer(tours);
            }
        }
        next
    }

    fn in_parts(&mut self, fleet: Fleet, threads: usize, heat: Heat) -> Fleet {
        let parts = parts::split(self.network, fleet, threads, &mut self.annealers[0].random);
        let mut results = self.epoch(parts, heat);
        let bests: Option<Vec<Vec<Tour>>> = results
            .iter_mut()
            .map(|result| result.best.take())
            .collect();
        if let Some(bests) = bests {
            self.standing.offer(bests.concat());
        }
        parts::join(self.network, results.into_iter().map(|result| result.last))
    }

    /// Each fleet gets a thread.
    fn epoch(&mut self, fleets: Vec<Fleet>, heat: Heat) -> Vec<Epoch> {
        let Allowance {
            expected_ruins,
            budget,
            ..
        } = &self.allowance;
        let ruins = (expected_ruins * self.network.customers as f64 / FEWEST_EPOCHS)
            .clamp(1.0, EPOCH_RUINS);
        let anneal = |(mut fleet, annealer): (Fleet, &mut Annealer<'_>)| {
            let mut record = Record::NONE;
            let mut spell = Spell {
                heat,
                record: &mut record,
                budget,
            };
            for _ in 0..(ruins as usize).div_ceil(Annealer::sweep_length(fleet.stops())) {
                fleet = annealer.sweep(fleet, &mut spell);
            }
            Epoch {
                last: fleet,
                best: record.tours,
            }
        };
        fleets
            .into_par_iter()
            .zip(&mut *self.annealers)
            .map(anneal)
            .collect()
    }
}
