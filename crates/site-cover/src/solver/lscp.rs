//! Location set covering on one table of all clients.

use std::sync::Arc;

use rayon::prelude::*;
use solve_core::Budget;

use super::{Bounded, generation, work_of_round};
use crate::Error;
use crate::proof::{Part, Parts, Precision};
use crate::reach::{MOST_ENTRIES, Reach};
use crate::search::Weighting;
use crate::table::{Choice, Table};

pub(super) fn solve(reach: &Reach<'_>, budget: &Budget) -> Result<Bounded, Error> {
    let instance = reach.instance;
    let everyone = Vec::from_iter(0..instance.clients());
    let Some(table) = reach.covering(&everyone, instance.reach(), MOST_ENTRIES) else {
        return Ok(generation::solve(reach, MOST_ENTRIES, budget));
    };
    let existing_cost = reach.existing_cost();
    let mut covering = Covering::new(table, budget)?;
    for round in 0.. {
        let objective = existing_cost + covering.parts.best().cost;
        let bound = existing_cost + covering.parts.bound();
        budget.report(objective, bound);
        if budget.accepts(objective, bound)
            || covering.parts.is_solved()
            || !budget.allows_iteration(round)
        {
            break;
        }
        covering.round(work_of_round(round, covering.entries), budget);
    }
    Ok(Bounded {
        open: reach.with_existing(&covering.parts.best().sites),
        bound: existing_cost + covering.parts.bound(),
    })
}

/// A table's components, each with its tree and its search.
struct Covering {
    parts: Parts,
    searches: Vec<Weighting>,
    entries: usize,
}

impl Covering {
    fn new(table: Table, budget: &Budget) -> Result<Self, Error> {
        let table = table.reduced(budget).ok_or(Error::Stopped)?;
        let parts = Parts::new(&table);
        let search = |(number, part): (usize, &Part)| {
            let table = Arc::clone(part.tree.root());
            let start = table.greedy(|_| 1.0);
            Weighting::new(table, &start, |_| 1.0, budget.random(number as u64))
        };
        Ok(Self {
            searches: parts.parts.iter().enumerate().map(search).collect(),
            entries: table.entries(),
            parts,
        })
    }

    fn round(&mut self, work: usize, budget: &Budget) {
        let parts = &self.parts.parts;
        let unsolved = parts.iter().filter(|part| !part.tree.is_finished());
        let all_sites: usize = unsolved.map(|part| part.best.sites.len()).sum();
        let mut jobs = Vec::new();
        for (number, (part, search)) in parts.iter().zip(&mut self.searches).enumerate() {
            if !part.tree.is_finished() {
                let end = search.work() + work / all_sites.max(1) * part.best.sites.len();
                let precision = part.precision;
                let cost = part.best.cost;
                jobs.push(move || (number, descend(search, cost, precision, end, budget)));
            }
        }

        let search = || {
            jobs.into_par_iter()
                .with_max_len(1)
                .map(|mut job| job())
                .collect::<Vec<_>>()
        };
        let (found, ()) = rayon::join(search, || self.parts.grow(f64::INFINITY, work, budget));
        for (number, choice) in found {
            self.parts.parts[number].best.keep_cheaper(choice);
        }
    }
}

/// The cheapest of the covers below `cost` that the search finds before its work has reached `end`.
fn descend(
    search: &mut Weighting,
    mut cost: f64,
    precision: Precision,
    end: usize,
    budget: &Budget,
) -> Choice {
    let mut best = Choice::NONE;
    while let Some(found) = search.find(precision.cutoff(cost), end, budget) {
        cost = found.cost;
        best = found;
    }
    best
}
