//! Whether p sites can cover some clients within one radius.

use std::sync::Arc;

use solve_core::Budget;

use super::memory::Memory;
use crate::proof::Parts;
use crate::reach::{MOST_ENTRIES, Reach};
use crate::search::Weighting;
use crate::table::Table;

/// What building and reducing a table adds to the work for each of its entries.
const TABLE_WORK: usize = 60;
/// A tree takes about this many times the work that it is given beside a search.
const TREES_EFFORT: usize = 4;

pub(super) enum Verdict {
    /// These sites, with the existing ones, cover the clients.
    Covered(Vec<usize>),
    /// No p sites do.
    Refuted,
    Open,
}

pub(super) struct Probe {
    pub radius: f64,
    vacancies: f64,
    search: Weighting,
    table: Arc<Table>,
    parts: Option<Parts>,
    pub building_work: usize,
}

impl Probe {
    /// The verdict instead, if that is plain, or the table is too large.
    pub fn new(
        reach: &Reach<'_>,
        radius: f64,
        memory: &mut Memory,
        budget: &Budget,
    ) -> Result<Self, Verdict> {
        let vacancies = reach.vacancies().unwrap_or(0) as f64;
        let table = reach
            .covering(&memory.clients, radius, MOST_ENTRIES)
            .ok_or(Verdict::Open)?;
        let building_work = TABLE_WORK * (table.entries() + table.columns.len());
        let table = table
            .reduced(budget)
            .filter(|table| table.settled.cost <= vacancies);
        let table = Arc::new(table.ok_or(Verdict::Refuted)?);
        Ok(Self {
            radius,
            vacancies,
            search: memory.search(reach, Arc::clone(&table)),
            table,
            parts: None,
            building_work,
        })
    }

    /// About how many entries it has looked at.
    pub fn work(&self) -> usize {
        self.building_work + self.search.work() + self.parts.as_ref().map_or(0, Parts::work)
    }

    pub fn search(&mut self, work: usize, budget: &Budget) -> Verdict {
        let end = self.search.work() + work;
        match self.search.find(self.vacancies + 1.0, end, budget) {
            Some(found) => Verdict::Covered(found.sites),
            None => Verdict::Open,
        }
    }

    /// Every site costs 1, and sites needed ≥ bound. So a bound above the vacancies refutes the radius.
    pub fn prove(&mut self, work: usize, budget: &Budget) -> Verdict {
        let parts = self.parts.get_or_insert_with(|| Parts::new(&self.table));
        parts.grow(self.vacancies + 1.0, work / TREES_EFFORT, budget);
        let best = parts.best();
        if best.cost <= self.vacancies {
            Verdict::Covered(best.sites)
        } else if parts.bound() > self.vacancies {
            Verdict::Refuted
        } else {
            Verdict::Open
        }
    }

    /// Leaves what the search has learned to the next probe.
    pub fn remember(&self, memory: &mut Memory) {
        memory.remember(&self.search);
    }
}
