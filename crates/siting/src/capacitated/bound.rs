//! The Lagrangian bound of a whole instance, of any size.
//!
//! Where there are too many pairs, the steps are taken on a sample of the sites. Any multipliers give a bound,
//! so now and then all sites are valued at the sample's, a block at a time. That also shows which sites the
//! next sample needs.

use rayon::prelude::*;
use solve_core::Budget;

use super::best::{Best, Cutoff};
use super::dual::Dual;
use super::momentum::Momentum;
use super::problem::Problem;
use super::relaxation::{Clients, Column, Relaxation, Scratch, add_profitable};
use crate::SiteStatus;

/// The pairs that a block should hold.
const AFFORDABLE_PAIRS: usize = 3_000_000;
/// With more pairs than this, to value all sites even once takes too long.
const MOST_VALUED_PAIRS: usize = 1_000_000_000;
/// A site holds about this many times the clients that an open one serves, and so many more.
const PAIRS_PER_SERVED: usize = 2;
const EXTRA_PAIRS: usize = 32;
/// A sample has this many sites for each that opens, and at least so many pairs.
const SAMPLED_PER_OPEN: usize = 5;
const LEAST_SAMPLED_PAIRS: usize = 200_000;
/// Smaller groups save too little to pay for valuing all sites.
const SMALLEST_GROUP: usize = 4;
/// A site stays in the sample while it is this far open.
const LEAST_KEPT_OPENNESS: f64 = 0.03;

/// Steps between two searches for pairs.
const PERIOD: usize = 20;
/// Periods between two samples.
const PERIODS_PER_SAMPLE: usize = 3;
/// The periods of the first run. Each later one has twice as many as the last.
const FIRST_PERIODS: usize = 15;
const MOST_DOUBLINGS: u32 = 6;
/// The step size at the start of the first run, at the start of later ones, and at the end of the first.
/// The last shrinks as the runs get longer.
const FIRST_STEP_SIZE: f64 = 0.1;
const LATER_STEP_SIZE: f64 = 0.03;
const LAST_STEP_SIZE: f64 = 0.005;
/// Where an open site has this many clients, whole ones hardly raise the bound, and split ones are quicker.
const LEAST_CLIENTS_TO_SPLIT: usize = 40;

pub(super) struct Bound<'a> {
    problem: Problem<'a>,
    ascent: Momentum<'a>,
    runs: u32,
    sample: Option<Sample>,
    value: f64,
}

/// One site of each group of neighbours, and those that have been of use.
struct Sample {
    group: usize,
    pairs_per_site: usize,
    /// Every site with its value at the multipliers of the last sample.
    valued: Option<Relaxation>,
}

impl<'a> Bound<'a> {
    /// `open` are the sites of a solution, if there is one. There is no bound if plainly no solution exists.
    pub fn new(problem: Problem<'a>, multipliers: &[f64], open: Option<&[usize]>) -> Option<Self> {
        let has_large_clusters =
            open.is_some_and(|open| problem.clients() >= LEAST_CLIENTS_TO_SPLIT * open.len());
        let problem = if has_large_clusters {
            problem.split()
        } else {
            problem
        };
        let sample = open.and_then(|open| Sample::new(problem, open.len()));
        let statuses = match &sample {
            Some(sample) => sample.draw(problem, open.unwrap_or_default().iter().copied()),
            None => problem.service_costs.statuses().to_vec(),
        };
        let floors = vec![0.0; problem.sites()];
        Some(Self {
            problem,
            ascent: Momentum::new(Dual::new(problem, statuses, multipliers, floors)?),
            runs: 0,
            sample,
            value: 0.0,
        })
    }

    /// It holds for the whole instance.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// Its own bound holds only for the sample, if there is one.
    pub fn dual(&self) -> &Dual<'a> {
        &self.ascent.dual
    }

    pub fn ascent(&self) -> &Momentum<'a> {
        &self.ascent
    }

    pub fn is_sampled(&self) -> bool {
        self.sample.is_some()
    }

    /// Runs the ascent once, from long steps to short ones. A run that is short of time has fewer steps of each
    /// size. It stops early once the bound `is_enough`.
    pub fn raise(
        &mut self,
        best: &Best,
        share: f64,
        whole_budget: &Budget,
        is_enough: impl Fn(f64) -> bool,
    ) {
        let budget = &whole_budget.part(share);
        let periods = FIRST_PERIODS << self.runs.min(MOST_DOUBLINGS);
        let first_size = if self.runs == 0 {
            FIRST_STEP_SIZE
        } else {
            LATER_STEP_SIZE
        };
        let last_size = LAST_STEP_SIZE * FIRST_PERIODS as f64 / periods as f64;
        self.runs += 1;

        let allowed = budget.remaining();
        for period in 1..=periods {
            let left = budget.remaining().zip(allowed);
            let time_used =
                left.map_or(0.0, |(left, allowed)| 1.0 - left.div_duration_f64(allowed));
            let progress = (period as f64 / periods as f64).max(time_used);
            let step_size = first_size * (last_size / first_size).powf(progress);
            self.ascent
                .take_steps(PERIOD, step_size, || budget.is_spent());

            let is_last = period == periods || budget.is_spent();
            if self.sample.is_none() {
                self.value = self.value.max(self.dual().bound());
            } else if is_last || period % PERIODS_PER_SAMPLE == 0 {
                self.resample(best, !is_last, whole_budget);
            }
            if is_last || is_enough(self.value) {
                return;
            }
        }
    }

    /// Values all sites, and draws the next sample. It has the sites of the `best` solution too.
    fn resample(&mut self, best: &Best, draws: bool, budget: &Budget) {
        let problem = self.problem;
        let Some(sample) = &mut self.sample else {
            return;
        };
        let multipliers = self.ascent.average();
        let mut floors = self.ascent.dual.floors().to_vec();
        let Some(columns) = sample.value_sites(problem, multipliers, &mut floors, budget) else {
            return;
        };
        let mut valued = Relaxation::over(problem, columns);
        let value = valued.bound_from_values(multipliers);
        self.value = self.value.max(value);
        sample.valued = Some(valued);
        if !draws {
            return;
        }

        let openness = self.ascent.dual.openness();
        let in_use = (0..problem.sites()).filter(|&site| openness[site] >= LEAST_KEPT_OPENNESS);
        let open = best.allocation.iter().flat_map(|best| &best.open).copied();
        let statuses = sample.draw(problem, in_use.chain(open));
        self.ascent.dual.replace_statuses(statuses, floors);
    }

    /// For each site, whether a solution below the `cutoff` can open it.
    pub fn promising_sites(&mut self, cutoff: Cutoff) -> Vec<bool> {
        let reversals = match &self.sample {
            None => self.ascent.dual.reversals(cutoff.threshold()),
            Some(Sample { valued, .. }) => valued
                .as_ref()
                .map(|valued| valued.reversals(cutoff.threshold()))
                .unwrap_or_default(),
        };
        let statuses = self.problem.service_costs.statuses().iter();
        let mut is_promising: Vec<bool> = statuses.map(|&it| it != SiteStatus::Closed).collect();
        for reversal in reversals {
            is_promising[reversal.site] = reversal.is_chosen || !cutoff.rules_out(reversal.bound);
        }
        is_promising
    }
}

impl Sample {
    /// There is none if all sites are affordable. About `open` of them open.
    fn new(problem: Problem<'_>, open: usize) -> Option<Self> {
        let sites = problem.service_costs.usable_sites();
        let pairs_per_site = PAIRS_PER_SERVED * problem.clients() / open + EXTRA_PAIRS;
        let pairs_per_site = pairs_per_site.min(problem.clients());
        let sampled = (SAMPLED_PER_OPEN * open).max(LEAST_SAMPLED_PAIRS / pairs_per_site);
        let group = sites / sampled;
        (group >= SMALLEST_GROUP).then_some(Self {
            group,
            pairs_per_site,
            valued: None,
        })
    }

    /// Statuses that close all sites but the best of each group, and the `kept` ones.
    fn draw(&self, problem: Problem<'_>, kept: impl Iterator<Item = usize>) -> Vec<SiteStatus> {
        let mut reduced_costs: Vec<f64> = (0..problem.sites())
            .map(|site| problem.rule.price(site))
            .collect();
        if let Some(valued) = &self.valued {
            for column in &valued.columns {
                reduced_costs[column.site] = valued.reduced_cost(column);
            }
        }
        let candidates: Vec<usize> = (0..problem.sites())
            .filter(|&site| problem.status(site) == SiteStatus::Candidate)
            .collect();
        let by_reduced_cost =
            |left: &usize, right: &usize| reduced_costs[*left].total_cmp(&reduced_costs[*right]);
        let groups = candidates.chunks(self.group);
        let best_of_groups =
            groups.filter_map(|sites| sites.iter().copied().min_by(by_reduced_cost));

        let mut statuses = problem.service_costs.statuses().to_vec();
        for &site in &candidates {
            statuses[site] = SiteStatus::Closed;
        }
        for site in best_of_groups.chain(kept) {
            statuses[site] = problem.status(site);
        }
        statuses
    }

    /// A column for each site that is not closed, with its value and no pairs, unless the time runs out.
    fn value_sites(
        &self,
        problem: Problem<'_>,
        multipliers: &[f64],
        floors: &mut [f64],
        budget: &Budget,
    ) -> Option<Vec<Column>> {
        let usable =
            (0..problem.sites()).filter(|&site| problem.status(site) != SiteStatus::Closed);
        let column = |site| Column::new(problem, site, problem.status(site), floors[site]);
        let mut columns: Vec<Column> = usable.map(column).collect();
        if columns.len().saturating_mul(self.pairs_per_site) > MOST_VALUED_PAIRS {
            return None;
        }
        let clients = Clients {
            multipliers,
            demands: problem.demands,
            sourcing: problem.sourcing,
        };
        for block in columns.chunks_mut(AFFORDABLE_PAIRS.div_ceil(self.pairs_per_site)) {
            if budget.is_spent() {
                return None;
            }
            add_profitable(problem, block, multipliers);
            let new_scratch = || (Scratch::default(), Vec::new());
            let next_floors =
                block
                    .par_iter_mut()
                    .map_init(new_scratch, |(scratch, items), column| {
                        column.evaluate(clients, f64::INFINITY, scratch);
                        let floor = column.next_floor(clients, items);
                        column.drop_pairs();
                        (column.site, floor)
                    });
            for (site, floor) in next_floors.collect::<Vec<_>>() {
                floors[site] = floor;
            }
        }
        Some(columns)
    }
}
