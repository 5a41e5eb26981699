//! Location set covering where a table of all clients is too large.
//!
//! It works on some of them. A search aims at a cost between the bound and the best solution, and the clients that its
//! covers leave out are added, until one covers all. Fewer clients need no more sites, so a bound for them holds for all.

use std::sync::Arc;

use solve_core::Budget;

use super::memory::Memory;
use super::{Bounded, work_of_round};
use crate::proof::{Parts, Precision};
use crate::reach::{Reach, Survey, farthest_of_each_site};
use crate::table::{Choice, Table};

/// Clients are first thinned out to this part of the radius.
const FIRST_WIDTH: f64 = 0.5;
/// The first aim is this part of the gap below the best solution. The part shrinks by the factor after a failure.
const FIRST_STRIDE: f64 = 0.5;
const STRIDE_DECAY: f64 = 0.6;
/// The most times that a cover is centred, and gives new clients.
const MOST_CENTRINGS: usize = 4;
/// A round's search gets this multiple of the usual work, since a new table costs so much.
const SEARCH_EFFORT: usize = 5;
/// The bound's work in a round for each entry, which is about what the search's side takes.
const BOUND_WORK_PER_ENTRY: usize = 60;
/// The bound starts anew when the clients have grown by this factor, or it can rise no further.
const GROWTH_PER_BOUND: f64 = 1.5;

pub(super) fn solve(reach: &Reach<'_>, most_entries: usize, budget: &Budget) -> Bounded {
    let existing_cost = reach.existing_cost();
    let mut solver = Solver::new(reach, most_entries, budget);
    let mut parts = Parts::new(&solver.table);
    let mut clients = solver.memory.clients.len();
    for round in 0.. {
        solver.bound = solver.bound.max(parts.bound());
        let objective = existing_cost + solver.best.cost;
        budget.report(objective, existing_cost + solver.bound);
        if budget.accepts(objective, existing_cost + solver.bound)
            || !budget.allows_iteration(round)
        {
            break;
        }
        if parts.is_solved()
            || solver.memory.clients.len() as f64 >= GROWTH_PER_BOUND * clients as f64
        {
            parts = Parts::new(&solver.table);
            clients = solver.memory.clients.len();
        }
        let work = BOUND_WORK_PER_ENTRY * solver.table.entries();
        rayon::join(
            || solver.round(budget),
            || parts.grow(f64::INFINITY, work, budget),
        );
    }
    Bounded {
        open: reach.with_existing(&solver.best.sites),
        bound: existing_cost + solver.bound,
    }
}

/// Costs are without those of the existing sites.
struct Solver<'a> {
    reach: &'a Reach<'a>,
    survey: Survey<'a>,
    most_entries: usize,
    memory: Memory,
    /// For the clients of the memory, or for some of them if all are too many.
    table: Arc<Table>,
    best: Choice,
    bound: f64,
    precision: Precision,
    stride: f64,
    /// The cost that the search is to stay below, until it succeeds or fails.
    aim: Option<f64>,
    failures: u64,
}

impl<'a> Solver<'a> {
    fn new(reach: &'a Reach<'a>, most_entries: usize, budget: &Budget) -> Self {
        let instance = reach.instance;
        let (clients, table) =
            affordable(reach, &Vec::from_iter(0..instance.clients()), most_entries);
        let table = table.clone().reduced(budget).unwrap_or(table);
        let first = table.greedy_cover();
        let mut memory = Memory::new(budget.random(0));
        memory.add_clients(clients.into_iter());
        let prices = (0..instance.sites()).map(|site| instance.price(site));
        let mut solver = Self {
            reach,
            survey: Survey::new(reach),
            most_entries,
            memory,
            table: Arc::new(table),
            best: Choice::NONE,
            bound: 0.0,
            precision: Precision::new(prices, first.cost),
            stride: FIRST_STRIDE,
            aim: None,
            failures: 0,
        };
        solver.take_cover(first, budget);
        solver
    }

    fn round(&mut self, budget: &Budget) {
        let stride = self.stride * (self.best.cost - self.bound);
        let aim = self
            .aim
            .unwrap_or(self.best.cost - stride)
            .min(self.precision.cutoff(self.best.cost));
        let work = SEARCH_EFFORT * work_of_round(self.failures, self.table.entries());
        let mut search = self.memory.search(self.reach, Arc::clone(&self.table));
        let found = search.find(aim, work, budget);
        self.memory.remember(&search);

        self.aim = Some(aim);
        if let Some(found) = found {
            self.take_cover(found, budget);
        } else {
            self.failures += 1;
            self.stride *= STRIDE_DECAY;
            self.aim = None;
        }
        self.aim = self.aim.filter(|&aim| aim <= self.best.cost);
    }

    /// Makes a solution of a cover of the table, and adds clients that it leaves out.
    fn take_cover(&mut self, mut found: Choice, budget: &Budget) {
        let radius = self.reach.instance.reach();
        let known = self.memory.clients.len();
        let mut left_out = Vec::new();
        // A site in the middle of its clients leaves out fewer of their neighbours, but may have another price.
        let is_centred = self.reach.instance.opening_costs().is_none();
        for _ in 0..MOST_CENTRINGS {
            if is_centred {
                self.survey.centre(&mut found.sites, &self.memory.clients);
            }
            left_out = self.survey.ways_beyond(&found.sites, radius);
            self.memory
                .add_clients(farthest_of_each_site(&left_out, radius));
            if left_out.is_empty() || !is_centred || budget.is_spent() {
                break;
            }
        }
        self.memory.sites.clone_from(&found.sites);
        if self.best.cost.is_infinite() || !budget.is_spent() || left_out.is_empty() {
            let left_out = left_out.iter().map(|way| way.client).collect();
            self.best.keep_cheaper(self.completed(found, left_out));
        }

        if self.memory.clients.len() > known && !budget.is_spent() {
            let table = self
                .reach
                .covering(&self.memory.clients, radius, self.most_entries);
            if let Some(table) = table.and_then(|table| table.reduced(budget)) {
                self.table = Arc::new(table);
            }
        }
    }

    /// Adds sites greedily until no client is `left_out`.
    fn completed(&self, mut choice: Choice, mut left_out: Vec<usize>) -> Choice {
        while !left_out.is_empty() {
            let (_, table) = affordable(self.reach, &left_out, self.most_entries);
            let added = table.greedy_cover();
            left_out = self
                .reach
                .beyond(&left_out, &added.sites, self.reach.instance.reach());
            choice.add(&added);
        }
        choice
    }
}

/// Some of the `clients` that are spread out, and their table.
fn affordable(reach: &Reach<'_>, clients: &[usize], most_entries: usize) -> (Vec<usize>, Table) {
    let radius = reach.instance.reach();
    let mut kept = reach.thinned(clients, FIRST_WIDTH * radius);
    loop {
        let limit = if kept.len() > 1 {
            most_entries
        } else {
            usize::MAX
        };
        if let Some(table) = reach.covering(&kept, radius, limit) {
            return (kept, table);
        }
        kept = kept.into_iter().step_by(2).collect();
    }
}
