//! Which sites the relaxed problem opens, once each has its value.
//!
//! With a fixed count, they are the least in value. With a free count, they are the cheapest that hold the
//! total demand together. Every solution's sites do, and that row, a knapsack of its own, lifts the bound
//! well above the LP's where capacities are tight.

use super::column::Column;
use super::knapsack::{Item, Knapsack};
use crate::SiteStatus;
use crate::marks::marks;

/// The part of the total room that is added to what may stay closed, to cover the rounding of the sums.
const ROOM_ALLOWANCE: f64 = 1e-9;
/// Up to this many sites, reversing a decision is priced by a knapsack and not by its linear relaxation.
const MOST_SITES_REVERSED_EXACTLY: usize = 600;

/// What the chosen sites have to meet.
#[derive(Clone, Copy, Debug)]
pub(super) enum Requirement {
    Count(usize),
    Demand(f64),
}

impl Requirement {
    pub fn amount(self) -> f64 {
        match self {
            Self::Count(count) => count as f64,
            Self::Demand(demand) => demand,
        }
    }

    /// What an open site adds to the amount.
    pub fn size(self, column: &Column) -> f64 {
        match self {
            Self::Count(_) => 1.0,
            Self::Demand(demand) => column.room.min(demand),
        }
    }
}

/// Sites go by their places among the columns.
#[derive(Clone, Debug, Default)]
pub(super) struct Choice {
    pub chosen: Vec<usize>,
    /// No choice that meets the requirement has a lower sum of values. It is infinite if there is none.
    pub value: f64,
    /// The sum of the sizes of the terms of `value`, which its rounding errors are in proportion to.
    pub magnitude: f64,
    /// In the linear relaxation, a site is chosen if its value is below credit + credit_per_room · room.
    credit: f64,
    credit_per_room: f64,
    linear_value: f64,
    /// The most room of a site that counts.
    useful_room: f64,
    candidates: Vec<usize>,
    left_out: Vec<usize>,
    knapsack: Knapsack,
}

impl Choice {
    /// The value below which the linear relaxation has last chosen such a site.
    #[inline]
    pub fn limit(&self, column: &Column) -> f64 {
        self.credit + self.credit_per_room * column.room.min(self.useful_room)
    }

    /// How far the credit for a unit of the requirement can fall. More room than the demand is no fault, so
    /// the credit for that is never negative.
    pub fn least_shift(&self, requirement: Requirement) -> f64 {
        match requirement {
            Requirement::Count(_) => f64::NEG_INFINITY,
            Requirement::Demand(_) => -self.credit_per_room,
        }
    }

    pub fn choose(&mut self, columns: &[Column], requirement: Requirement) {
        self.choose_with(columns, requirement, |at| columns[at].status);
    }

    fn choose_with(
        &mut self,
        columns: &[Column],
        requirement: Requirement,
        status: impl Fn(usize) -> SiteStatus,
    ) {
        self.chosen.clear();
        self.candidates.clear();
        for at in 0..columns.len() {
            match status(at) {
                SiteStatus::Open => self.chosen.push(at),
                SiteStatus::Candidate => self.candidates.push(at),
                SiteStatus::Closed => {}
            }
        }
        match requirement {
            Requirement::Count(count) => self.choose_count(columns, count),
            Requirement::Demand(demand) => self.choose_cover(columns, demand),
        }
    }

    fn choose_count(&mut self, columns: &[Column], count: usize) {
        let vacant = count.checked_sub(self.chosen.len());
        let Some(vacant) = vacant.filter(|&vacant| vacant <= self.candidates.len()) else {
            self.value = f64::INFINITY;
            return;
        };
        self.credit = f64::NEG_INFINITY;
        if vacant > 0 {
            let by_value = |left: &usize, right: &usize| {
                columns[*left].value.total_cmp(&columns[*right].value)
            };
            let (_, &mut last, _) = self.candidates.select_nth_unstable_by(vacant - 1, by_value);
            self.credit = columns[last].value;
        }
        self.chosen.extend(self.candidates.drain(..vacant));
        self.add_up(columns);
    }

    /// Opens every site, and closes those that save the most among all that the demand can do without.
    fn choose_cover(&mut self, columns: &[Column], demand: f64) {
        self.useful_room = demand;
        self.credit_per_room = 0.0;
        let room = |&at: &usize| columns[at].room.min(demand);
        let gains = |&at: &usize| columns[at].value < 0.0;
        self.chosen
            .extend(self.candidates.iter().copied().filter(gains));
        self.candidates.retain(|at| !gains(at));
        self.add_up(columns);
        self.linear_value = self.value;

        let lacking = demand - self.chosen.iter().map(room).sum::<f64>();
        if lacking <= ROOM_ALLOWANCE * demand {
            return;
        }
        let on_offer: f64 = self.candidates.iter().map(room).sum();
        let surplus = on_offer - lacking + ROOM_ALLOWANCE * (on_offer + demand);
        if surplus < 0.0 {
            self.value = f64::INFINITY;
            return;
        }

        let items = self.candidates.iter().map(|at| Item {
            id: *at,
            profit: columns[*at].value,
            size: room(at),
        });
        let all_values: f64 = items.clone().map(|item| item.profit).sum();
        self.knapsack
            .fill(surplus, items.clone().filter(|item| item.size <= surplus));
        self.credit_per_room = self.knapsack.critical_density();
        self.linear_value += all_values - self.knapsack.fractional_profit();
        self.value += all_values - self.knapsack.pack_whole(&mut self.left_out);
        self.magnitude += all_values;

        self.left_out.sort_unstable();
        let is_needed = |at: &usize| self.left_out.binary_search(at).is_err();
        self.chosen
            .extend(self.candidates.iter().copied().filter(is_needed));
    }

    fn add_up(&mut self, columns: &[Column]) {
        let chosen = || self.chosen.iter().map(|&at| &columns[at]);
        self.value = chosen().map(|column| column.value).sum();
        self.magnitude = chosen()
            .map(|column| column.price + column.value.abs())
            .sum();
    }

    /// For each site, the least sum of values if it is open where it is now closed, or the other way round.
    /// Once a sum `is_enough`, it is not refined.
    pub fn reversed(
        &self,
        columns: &[Column],
        requirement: Requirement,
        is_enough: impl Fn(f64) -> bool,
    ) -> Vec<Reversal> {
        let is_chosen = marks(columns.len(), &self.chosen);
        let others = self.candidates.iter().map(|&at| columns[at].value);
        let best_left_out = others.fold(f64::INFINITY, f64::min);

        let mut scratch = Self::default();
        let mut reversals = Vec::new();
        for (at, column) in columns.iter().enumerate() {
            if column.status != SiteStatus::Candidate {
                continue;
            }
            let mut value = match requirement {
                // The best site that is left out takes its place, or it takes that of the worst chosen one.
                Requirement::Count(_) if is_chosen[at] => self.value - column.value + best_left_out,
                Requirement::Count(_) => self.value + column.value - self.credit,
                // To go against the linear relaxation costs at least the site's reduced cost there.
                Requirement::Demand(_) => {
                    let reduced_cost = column.value - self.limit(column);
                    let rise = if is_chosen[at] {
                        -reduced_cost
                    } else {
                        reduced_cost
                    };
                    self.value.max(self.linear_value + rise)
                }
            };
            let mut magnitude = self.magnitude + column.price + column.value.abs();
            if matches!(requirement, Requirement::Demand(_))
                && columns.len() <= MOST_SITES_REVERSED_EXACTLY
                && !is_enough(value)
            {
                let reversed = if is_chosen[at] {
                    SiteStatus::Closed
                } else {
                    SiteStatus::Open
                };
                let status = |other: usize| {
                    if other == at {
                        reversed
                    } else {
                        columns[other].status
                    }
                };
                scratch.choose_with(columns, requirement, status);
                value = value.max(scratch.value);
                magnitude += scratch.magnitude;
            }
            reversals.push(Reversal {
                site: column.site,
                is_chosen: is_chosen[at],
                bound: value,
                magnitude: magnitude + value.abs(),
            });
        }
        reversals
    }
}

/// What it takes to treat a site otherwise than the relaxed problem does.
#[derive(Clone, Copy, Debug)]
pub(in crate::capacitated) struct Reversal {
    pub site: usize,
    pub is_chosen: bool,
    /// It holds for the solutions that close the site if it is chosen, and else for those that open it.
    pub bound: f64,
    pub(super) magnitude: f64,
}
