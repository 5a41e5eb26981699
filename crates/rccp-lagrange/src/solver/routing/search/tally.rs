//! Tells whether a plan is feasible and the best so far, without looking at all its routes.

use super::plan::Plan;
use super::prices::{Goal, RULES, Totals};
use crate::Tour;
use crate::solver::routing::score::Score;

/// The best feasible tours that were seen.
#[derive(Clone, Debug)]
pub(super) struct Record {
    pub score: Score,
    pub tours: Option<Vec<Tour>>,
}

impl Record {
    pub const NONE: Self = Self::to_beat(Score::WORST);

    pub const fn to_beat(score: Score) -> Self {
        Self { score, tours: None }
    }
}

pub(super) struct Tally {
    goal: Goal,
    total: f64,
    /// For each rule, the routes that break it.
    pub breaking: [isize; RULES],
    /// See [`Goal::surplus_tours`].
    surplus_tours: isize,
}

impl Tally {
    pub fn of(plan: &Plan<'_>, goal: Goal) -> Self {
        let mut tally = Self {
            goal,
            total: 0.0,
            breaking: [0; RULES],
            surplus_tours: goal.surplus_tours(plan.routes().iter().copied()),
        };
        for &totals in plan.routes() {
            tally.count(totals, 1);
        }
        tally
    }

    /// Whether the changes since the plan's last commit give up no tour that is needed.
    pub fn keeps_enough_tours(&self, plan: &Plan<'_>) -> bool {
        let added = plan.added_tours();
        added >= 0 || self.surplus_tours + added >= 0
    }

    /// Takes in those changes.
    pub fn update(&mut self, plan: &Plan<'_>) {
        self.surplus_tours += plan.added_tours();
        for &(route, before) in plan.touched() {
            self.count(before, -1);
            self.count(plan.routes()[route], 1);
        }
    }

    fn count(&mut self, totals: Totals, times: isize) {
        self.total += times as f64 * totals.length;
        for (routes, excess) in self.breaking.iter_mut().zip(self.goal.excesses(totals)) {
            *routes += times * isize::from(excess > 0.0);
        }
    }

    /// Copies the plan into the record if it is feasible and better, and says whether it did.
    pub fn offer(&self, plan: &Plan<'_>, record: &mut Record) -> bool {
        if self.breaking != [0; RULES] || self.total >= plan.network.missing_leg {
            return false;
        }
        let longest = || {
            plan.routes()
                .iter()
                .map(|totals| totals.length)
                .fold(0.0, f64::max)
        };
        let score = Score::new(self.goal.minimise, self.total, longest);
        let is_better = score.beats(record.score);
        if is_better {
            let mut tours = plan.fleet().tours;
            tours.retain(|tour| !tour.stops().is_empty());
            record.score = score;
            record.tours = Some(tours);
        }
        is_better
    }
}
