//! Location set covering. If a table of all clients is too large, it starts with some, and adds those that a
//! solution leaves out. Fewer clients need no more sites, so the bound holds for all.

use std::sync::Arc;

use rayon::prelude::*;
use solve_core::Budget;

use super::{Bounded, work_of_round};
use crate::Error;
use crate::proof::{Part, Parts, Precision};
use crate::reach::{MOST_ENTRIES, Reach};
use crate::search::{Weighting, columns_like};
use crate::table::{Choice, Table};

/// Clients are first thinned out to this part of the radius, which doubles until their table fits.
const FIRST_WIDTH: f64 = 0.125;

pub(super) fn solve(reach: &Reach<'_>, budget: &Budget) -> Result<Bounded, Error> {
    solve_within(reach, MOST_ENTRIES, budget)
}

pub(super) fn solve_within(
    reach: &Reach<'_>,
    most_entries: usize,
    budget: &Budget,
) -> Result<Bounded, Error> {
    let instance = reach.instance;
    let existing_cost: f64 = reach
        .existing
        .iter()
        .map(|&site| instance.price(site))
        .sum();
    let everyone = Vec::from_iter(0..instance.clients());
    let (mut clients, table) = affordable(reach, &everyone, most_entries);
    let mut covering = Covering::new(reach, table, &[], budget)?;
    let mut best = Choice::NONE;
    let mut bound = 0.0_f64;
    for round in 0.. {
        let found = covering.parts.best();
        bound = bound.max(existing_cost + covering.parts.bound());
        let mut left_out = Vec::new();
        if clients.len() < everyone.len() {
            left_out = reach.beyond(
                &everyone,
                &[&reach.existing[..], &found.sites].concat(),
                instance.reach(),
            );
        }
        best.keep_cheaper(completed(
            reach,
            found.clone(),
            left_out.clone(),
            most_entries,
        ));

        budget.report(existing_cost + best.cost, bound);
        if budget.accepts(existing_cost + best.cost, bound) || !budget.allows_iteration(round) {
            break;
        }
        if round > 0 && !left_out.is_empty() {
            let more = [
                &clients[..],
                &reach.thinned(&left_out, FIRST_WIDTH * instance.reach()),
            ]
            .concat();
            if let Some(table) = reach.covering(&more, instance.reach(), most_entries) {
                covering = Covering::new(reach, table, &found.sites, budget)?;
                clients = more;
            } else if covering.is_solved() {
                break;
            }
        }
        covering.round(work_of_round(round, covering.entries), budget);
    }
    Ok(Bounded {
        open: [&reach.existing[..], &best.sites].concat(),
        bound,
    })
}

/// As many of the `clients` as a table can hold, and that table.
fn affordable(reach: &Reach<'_>, clients: &[usize], most_entries: usize) -> (Vec<usize>, Table) {
    let radius = reach.instance.reach();
    let mut kept = clients.to_vec();
    let mut width = FIRST_WIDTH * radius;
    loop {
        let limit = if kept.len() > 1 {
            most_entries
        } else {
            usize::MAX
        };
        if let Some(table) = reach.covering(&kept, radius, limit) {
            return (kept, table);
        }
        kept = if width <= radius && width > 0.0 {
            reach.thinned(clients, width)
        } else {
            kept.into_iter().step_by(2).collect()
        };
        width *= 2.0;
    }
}

/// Adds sites greedily until no client is `left_out`.
fn completed(
    reach: &Reach<'_>,
    mut choice: Choice,
    mut left_out: Vec<usize>,
    most_entries: usize,
) -> Choice {
    while !left_out.is_empty() {
        let (_, table) = affordable(reach, &left_out, most_entries);
        let added = table.choice(&table.without_redundant(table.greedy(|_| 1.0)));
        left_out = reach.beyond(&left_out, &added.sites, reach.instance.reach());
        choice.add(&added);
    }
    choice
}

/// A table's components, each with its tree and its search.
struct Covering {
    parts: Parts,
    searches: Vec<Weighting>,
    entries: usize,
}

impl Covering {
    /// The searches start near the `sites`, or else from the greedy solution.
    fn new(
        reach: &Reach<'_>,
        table: Table,
        sites: &[usize],
        budget: &Budget,
    ) -> Result<Self, Error> {
        let table = table.reduced(budget).ok_or(Error::Stopped)?;
        let parts = Parts::new(&table);
        let search = |(number, part): (usize, &Part)| {
            let table = Arc::clone(part.tree.root());
            let start = if sites.is_empty() {
                table.greedy(|_| 1.0)
            } else {
                columns_like(reach.instance, &table, sites)
            };
            Weighting::new(table, &start, |_| 1.0, budget.random(number as u64))
        };
        Ok(Self {
            searches: parts.parts.iter().enumerate().map(search).collect(),
            entries: table.entries(),
            parts,
        })
    }

    fn is_solved(&self) -> bool {
        self.parts.parts.iter().all(|part| part.tree.is_finished())
    }

    fn round(&mut self, work: usize, budget: &Budget) {
        let unsolved = || {
            self.parts
                .parts
                .iter()
                .filter(|part| !part.tree.is_finished())
        };
        let all_sites: usize = unsolved().map(|part| part.best.sites.len()).sum();
        let mut jobs = Vec::new();
        for (number, (part, search)) in self.parts.parts.iter().zip(&mut self.searches).enumerate()
        {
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
