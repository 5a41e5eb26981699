//! One end from which the p-centre's range is narrowed.
//!
//! It tries one radius after another. It takes longer strides while it succeeds, and shorter ones with more
//! patience when it fails. It works on some of the clients: if those cannot be covered then all cannot, and a cover
//! of them shows which clients to add.

use solve_core::Budget;

use super::memory::Memory;
use super::probe::{Probe, Verdict};
use super::range::Range;
use crate::reach::{Reach, Survey, Way, farthest_of_each_site};
use crate::table::Choice;

/// The first stride, as a part of the gap, and the factors on it after a success and after a failure.
const FIRST_STRIDE: f64 = 0.4;
const STRIDE_GROWTH: f64 = 1.5;
const STRIDE_DECAY: f64 = 0.4;
/// Shorter strides would only creep up to where the relaxation alone stops refuting.
const PROVERS_LEAST_STRIDE: f64 = 0.05;
/// The work that a radius gets at first, and the factor on that after a failure.
const FIRST_PATIENCE: f64 = 3e6;
const PATIENCE_GROWTH: f64 = 1.6;
/// It gets at least this many times the work of building its table.
const LEAST_PATIENCE_PER_TABLE: usize = 6;
/// The work of a probe between two looks at its verdict, as a part of the patience.
const SLICE: f64 = 0.2;
/// The part of its work that the proving side spends on a search for a cover.
const PROVERS_SEARCH_SHARE: f64 = 0.1;
/// The most times that a cover is centred, and gives new clients.
const MOST_CENTRINGS: usize = 3;
/// What one of those adds to the work for each client.
const CENTRING_WORK: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// It looks for covers at radii below the best so far.
    Search,
    /// It proves that there are none at radii above the bound.
    Prove,
}

pub(super) struct Side<'a> {
    role: Role,
    reach: &'a Reach<'a>,
    survey: &'a Survey<'a>,
    pub memory: Memory,
    stride: f64,
    patience: f64,
    /// The radius that it is trying, and its probe if that still has the right clients.
    radius: Option<f64>,
    probe: Option<Probe>,
    /// That of all but the present probe.
    earlier_work: usize,
}

impl<'a> Side<'a> {
    pub fn new(role: Role, reach: &'a Reach<'a>, survey: &'a Survey<'a>, budget: &Budget) -> Self {
        Self {
            role,
            reach,
            survey,
            memory: Memory::new(budget.random(role as u64)),
            stride: FIRST_STRIDE,
            patience: FIRST_PATIENCE,
            radius: None,
            probe: None,
            earlier_work: 0,
        }
    }

    fn work(&self) -> usize {
        self.earlier_work + self.probe.as_ref().map_or(0, Probe::work)
    }

    /// Narrows the `range` for about so much `work`.
    pub fn advance(&mut self, mut range: Range, work: usize, budget: &Budget) -> Range {
        let end = self.work() + work;
        while self.work() < end && !range.is_closed(budget) && !budget.is_spent() {
            let radius = self.radius_within(&range);
            let slice = ((SLICE * self.patience) as usize).min(work);
            match self.work_on(radius, slice, budget) {
                Verdict::Covered(sites) => {
                    self.drop_probe();
                    self.take_cover(sites, radius, &mut range, budget);
                    if range.best.cost <= radius {
                        self.end_attempt(self.role == Role::Search);
                    }
                }
                Verdict::Refuted => {
                    range.refute(radius);
                    self.end_attempt(self.role == Role::Prove);
                }
                Verdict::Open if self.is_out_of_patience() => {
                    self.patience *= PATIENCE_GROWTH;
                    self.end_attempt(false);
                }
                Verdict::Open => {}
            }
        }
        range
    }

    fn is_out_of_patience(&self) -> bool {
        self.probe.as_ref().is_none_or(|probe| {
            let least = LEAST_PATIENCE_PER_TABLE * probe.building_work;
            probe.work() - probe.building_work >= least.max(self.patience as usize)
        })
    }

    /// The radius that it is trying, or a new one if that is settled.
    fn radius_within(&mut self, range: &Range) -> f64 {
        if let Some(radius) = self.radius.filter(|&radius| range.contains(radius)) {
            return radius;
        }
        let radius = range.radius(match self.role {
            Role::Search => 1.0 - self.stride.min(FIRST_STRIDE),
            Role::Prove => self.stride,
        });
        if self
            .probe
            .as_ref()
            .is_some_and(|probe| probe.radius != radius)
        {
            self.drop_probe();
        }
        *self.radius.insert(radius)
    }

    fn work_on(&mut self, radius: f64, work: usize, budget: &Budget) -> Verdict {
        let build = || Probe::new(self.reach, radius, &mut self.memory, budget);
        let probe = match self.probe.take().map_or_else(build, Ok) {
            Ok(probe) => self.probe.insert(probe),
            Err(verdict) => {
                self.earlier_work += work;
                return verdict;
            }
        };
        if self.role == Role::Search {
            return probe.search(work, budget);
        }
        match probe.search((PROVERS_SEARCH_SHARE * work as f64) as usize, budget) {
            Verdict::Open => probe.prove(work, budget),
            verdict => verdict,
        }
    }

    fn drop_probe(&mut self) {
        if let Some(probe) = self.probe.take() {
            self.earlier_work += probe.work();
            probe.remember(&mut self.memory);
        }
    }

    fn end_attempt(&mut self, is_success: bool) {
        self.radius = None;
        let factor = if is_success {
            STRIDE_GROWTH
        } else {
            STRIDE_DECAY
        };
        let least = if self.role == Role::Prove {
            PROVERS_LEAST_STRIDE
        } else {
            0.0
        };
        self.stride = (factor * self.stride).clamp(least, 1.0);
    }

    /// Offers the `sites` as a solution, and adds clients that they leave beyond the `radius`. A cover may have its
    /// sites anywhere within the radius. Centred, it is a better solution, and leaves out the clients that matter.
    pub fn take_cover(
        &mut self,
        mut sites: Vec<usize>,
        radius: f64,
        range: &mut Range,
        budget: &Budget,
    ) {
        for turn in 0..MOST_CENTRINGS {
            self.earlier_work += CENTRING_WORK * self.reach.instance.clients();
            self.survey.centre(&mut sites, &self.memory.clients);
            let known = longest(&self.survey.ways(&sites, &self.memory.clients));
            let is_hopeless =
                known > radius && (known >= range.best.cost || self.role == Role::Prove);
            if turn > 0 && (is_hopeless || budget.is_spent()) {
                break;
            }

            let longer = self.survey.ways_beyond(&sites, known);
            let cost = known.max(longest(&longer));
            self.memory.sites.clone_from(&sites);
            range.best.keep_cheaper(Choice {
                sites: sites.clone(),
                cost,
            });
            if cost <= radius || longer.is_empty() {
                break;
            }
            self.memory
                .add_clients(farthest_of_each_site(&longer, radius));
        }
    }
}

fn longest(ways: &[Way]) -> f64 {
    ways.iter().map(|way| way.distance).fold(0.0, f64::max)
}
