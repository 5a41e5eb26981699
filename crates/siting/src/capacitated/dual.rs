//! The Lagrangian dual of the solutions that keep to some decisions on sites. It keeps the best multipliers
//! that an ascent has tried.

use solve_core::Ascent;

use super::problem::Problem;
use super::relaxation::{Column, Relaxation, Reversal};
use crate::SiteStatus;

/// Finding a pair takes about as long as looking at this many.
const WORK_PER_FOUND_PAIR: usize = 40;

#[derive(Clone, Debug)]
pub(super) struct Dual<'a> {
    problem: Problem<'a>,
    statuses: Vec<SiteStatus>,
    floors: Vec<f64>,
    relaxation: Relaxation,
    /// The best multipliers for this relaxation, and their value.
    multipliers: Vec<f64>,
    value: f64,
    /// The relaxed solutions' running average: how far the linear relaxation opens each site.
    openness: Vec<f64>,
    recorded: usize,
    bound: f64,
    /// The work of the relaxations before this one.
    earlier_work: usize,
}

impl<'a> Dual<'a> {
    /// There is none if the `statuses` plainly leave no solution.
    pub fn new(
        problem: Problem<'a>,
        statuses: Vec<SiteStatus>,
        multipliers: &[f64],
        floors: Vec<f64>,
    ) -> Option<Self> {
        if !problem.can_hold_demand(&statuses) {
            return None;
        }
        let relaxation = relaxation(problem, &statuses, multipliers, &floors)?;
        let mut dual = Self {
            problem,
            openness: vec![0.0; statuses.len()],
            statuses,
            floors,
            multipliers: relaxation.clamped(multipliers),
            value: f64::NEG_INFINITY,
            relaxation,
            recorded: 0,
            bound: f64::NEG_INFINITY,
            earlier_work: 0,
        };
        dual.evaluate(&dual.multipliers.clone(), 0.0);
        Some(dual)
    }

    pub fn problem(&self) -> Problem<'a> {
        self.problem
    }

    /// It holds for the solutions that keep to the statuses.
    pub fn bound(&self) -> f64 {
        self.bound
    }

    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }

    pub fn statuses(&self) -> &[SiteStatus] {
        &self.statuses
    }

    pub fn openness(&self) -> &[f64] {
        &self.openness
    }

    pub fn floors(&self) -> &[f64] {
        &self.floors
    }

    pub fn relaxation(&self) -> &Relaxation {
        &self.relaxation
    }

    /// About how many pairs it has looked at.
    pub fn work(&self) -> usize {
        self.earlier_work + self.relaxation.work
    }

    /// The sites that the relaxed problem has last opened, in ascending order.
    pub fn chosen(&self) -> Vec<usize> {
        let mut sites: Vec<usize> = self.relaxation.chosen().map(|column| column.site).collect();
        sites.sort_unstable();
        sites
    }

    /// For each site, what a unit of its room was last worth above that of the least sought open site.
    pub fn tolls(&self) -> Vec<f64> {
        let chosen_tolls = self.relaxation.chosen().map(Column::toll);
        let least = chosen_tolls.fold(f64::INFINITY, f64::min);
        let mut tolls = vec![0.0; self.problem.sites()];
        for column in &self.relaxation.columns {
            tolls[column.site] = (column.toll() - least).max(0.0);
        }
        tolls
    }

    /// The multipliers must be within the relaxation's limits.
    pub fn evaluate(&mut self, multipliers: &[f64], softness: f64) -> f64 {
        let value = self.relaxation.evaluate_softly(multipliers, softness);
        self.bound = self.bound.max(value);
        if value > self.value {
            self.value = value;
            self.multipliers.copy_from_slice(multipliers);
        }
        value
    }

    /// Takes the sites that were last chosen into the openness, with at least this `weight`.
    pub fn record_openness(&mut self, weight: f64) {
        self.recorded += 1;
        let weight = weight.max(1.0 / self.recorded as f64);
        for (column, part) in self.relaxation.columns.iter().zip(&self.relaxation.parts) {
            let openness = &mut self.openness[column.site];
            *openness += weight * (part - *openness);
        }
    }

    /// Whether a multiplier of the `ascent` would rise but for the pairs that are left out, or a floor keeps an
    /// open site from filling up.
    pub fn holds_back(&self, ascent: &Ascent) -> bool {
        let is_at_limit = |client: usize| {
            ascent.best()[client] >= self.relaxation.upper[client]
                && ascent.direction()[client] > 0.0
        };
        let is_starved = |column: &Column| column.floor > 0.0 && column.toll() == column.floor;
        (0..self.multipliers.len()).any(is_at_limit) || self.relaxation.chosen().any(is_starved)
    }

    /// Drops the closed sites, and fits the floors and the pairs to these `multipliers`. Returns whether every
    /// client still has a site.
    pub fn find_pairs_for(&mut self, multipliers: &[f64]) -> bool {
        self.relaxation.update_floors(multipliers, &mut self.floors);
        let Some(relaxation) = relaxation(self.problem, &self.statuses, multipliers, &self.floors)
        else {
            self.bound = f64::INFINITY;
            return false;
        };
        self.earlier_work = self.work();
        self.relaxation = relaxation;
        self.multipliers = self.relaxation.clamped(&self.multipliers);
        self.value = self.relaxation.evaluate(&self.multipliers);
        true
    }

    /// Opens or closes undecided sites.
    pub fn decide(&mut self, decisions: &[(usize, SiteStatus)]) {
        for &(site, status) in decisions {
            self.statuses[site] = status;
            self.openness[site] = *status.openness().start();
        }
        for column in &mut self.relaxation.columns {
            column.status = self.statuses[column.site];
        }
        if !self.problem.can_hold_demand(&self.statuses) {
            self.bound = f64::INFINITY;
        }
    }

    /// Goes on with other statuses, whose bound may be lower, once the pairs are found anew.
    pub fn replace_statuses(&mut self, statuses: Vec<SiteStatus>, floors: Vec<f64>) {
        self.statuses = statuses;
        self.floors = floors;
        self.bound = f64::NEG_INFINITY;
        for (openness, status) in self.openness.iter_mut().zip(&self.statuses) {
            *openness = openness.min(*status.openness().end());
        }
    }

    /// Solves the relaxed problem at the best multipliers, for every site.
    pub fn return_to_best(&mut self) {
        let value = self.relaxation.evaluate_every_site(&self.multipliers);
        self.bound = self.bound.max(value);
    }

    /// See [`Relaxation::reversals`].
    pub fn reversals(&mut self, enough: f64) -> Vec<Reversal> {
        self.return_to_best();
        self.relaxation.reversals(enough)
    }
}

fn relaxation(
    problem: Problem<'_>,
    statuses: &[SiteStatus],
    multipliers: &[f64],
    floors: &[f64],
) -> Option<Relaxation> {
    let usable = (0..problem.sites()).filter(|&site| statuses[site] != SiteStatus::Closed);
    let columns = usable.map(|site| Column::new(problem, site, statuses[site], floors[site]));
    let mut relaxation = Relaxation::new(problem, columns.collect(), multipliers)?;
    relaxation.work = WORK_PER_FOUND_PAIR * relaxation.pairs();
    Some(relaxation)
}
