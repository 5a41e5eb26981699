//! The best solution and the best bound so far, which the search and the bounds share across threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

use solve_core::{Budget, Interrupt};

use super::score::Score;
use crate::instance::tolerated;
use crate::{Error, Infeasibility, Instance, Minimise, Outcome, Solution, Tour};

/// Without a solution, the ceiling lies this share above the worst objective that one could have.
const CEILING_MARGIN: f64 = 1e-3;

pub(super) struct Standing<'a> {
    instance: &'a Instance,
    budget: &'a Budget,
    is_whole: bool,
    /// No solution's objective is above this.
    worst: f64,
    best: Mutex<Best>,
    /// Raised when the gap is small enough, or no solution can exist.
    pub settled: Interrupt,
}

struct Best {
    solution: Option<Solution>,
    score: Score,
    lower_bound: f64,
}

impl<'a> Standing<'a> {
    /// The `instance` must lack the legs that are not listed.
    pub fn new(instance: &'a Instance, budget: &'a Budget) -> Self {
        let tours = match instance.minimise() {
            Minimise::Total => *instance.tour_counts().end(),
            Minimise::Longest => 1,
        };
        let within_limit = tours as f64 * tolerated(instance.max_length());
        Self {
            instance,
            budget,
            is_whole: instance.is_whole(),
            worst: instance.greatest_total().min(within_limit),
            best: Mutex::new(Best {
                solution: None,
                score: Score::WORST,
                lower_bound: 0.0,
            }),
            settled: Interrupt::default(),
        }
    }

    pub fn solution(&self) -> Option<Solution> {
        self.best().solution.clone()
    }

    pub fn score(&self) -> Score {
        self.best().score
    }

    pub fn lower_bound(&self) -> f64 {
        self.best().lower_bound
    }

    /// A finite value, below which any better solution lies.
    pub fn ceiling(&self) -> f64 {
        self.score().objective.min(self.above_worst(1.0))
    }

    fn above_worst(&self, margins: f64) -> f64 {
        let margin = if self.worst > 0.0 {
            CEILING_MARGIN * self.worst
        } else {
            1.0
        };
        self.worst + margins * margin
    }

    /// Keeps the tours that have stops, if they hold and beat the incumbent.
    pub fn offer(&self, mut tours: Vec<Tour>) {
        tours.retain(|tour| !tour.stops().is_empty());
        let solution = Solution::new(tours);
        let score = Score::of(&solution, self.instance);
        if score.beats(self.score()) && solution.check(self.instance).is_ok() {
            let mut best = self.best();
            if score.beats(best.score) {
                best.solution = Some(solution);
                best.score = score;
                self.review(&best);
            }
        }
    }

    pub fn raise(&self, bound: f64) {
        // If every objective is whole, objective ≥ bound gives objective ≥ ⌈bound⌉.
        let bound = if self.is_whole { bound.ceil() } else { bound };
        let mut best = self.best();
        if bound > best.lower_bound {
            best.lower_bound = bound;
            self.review(&best);
        }
    }

    fn review(&self, best: &Best) {
        let objective = best.score.objective;
        self.budget
            .report(objective, best.lower_bound.min(objective));
        let is_close = objective.is_finite() && self.budget.accepts(objective, best.lower_bound);
        if is_close || self.rules_all_out(best) {
            self.settled.raise();
        }
    }

    /// Half a margin is far above any rounding error in the bound.
    fn rules_all_out(&self, best: &Best) -> bool {
        best.lower_bound > self.above_worst(0.5)
    }

    fn best(&self) -> MutexGuard<'_, Best> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn outcome(&self) -> Result<Outcome, Error> {
        let mut best = self.best();
        match best.solution.take() {
            Some(solution) => solution.into_outcome(self.instance, best.lower_bound),
            None if self.rules_all_out(&best) => Err(Infeasibility::Limits.into()),
            None => Err(Error::Stopped),
        }
    }
}
