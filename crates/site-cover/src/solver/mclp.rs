//! Maximal covering. A table's cost is the weight that is left uncovered.

use std::sync::Arc;

use rand::RngExt;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use solve_core::Budget;

use super::{Bounded, work_of_round};
use crate::Error;
use crate::proof::{Precision, Tree};
use crate::reach::{Coarse, MOST_ENTRIES, Reach, Stakes};
use crate::search::{Annealing, columns_like};
use crate::solution::objective_of;
use crate::table::{Choice, Column, Fate, Table};

/// Points are first grouped within this part of the radius. The width grows by the factor until the tables fit.
const FIRST_WIDTH: f64 = 0.03;
const WIDTH_GROWTH: f64 = 1.5;
/// The first temperature of an annealing is 2 to one of these powers, times what an average site covers.
const HEAT_EXPONENTS: std::ops::Range<f64> = -8.0..-4.5;
/// A tree with this effort keeps a thread busy.
const EFFORT_OF_A_THREAD: f64 = 2.5;
/// A recombination takes the sites of so many of the best solutions, and this part of a round's work.
const RECOMBINED: usize = 8;
const RECOMBINATION_SHARE: f64 = 0.2;

pub(super) fn solve(reach: &Reach<'_>, budget: &Budget) -> Result<Bounded, Error> {
    solve_within(reach, MOST_ENTRIES, budget)
}

pub(super) fn solve_within(
    reach: &Reach<'_>,
    most_entries: usize,
    budget: &Budget,
) -> Result<Bounded, Error> {
    let Stakes { clients, secured } = reach.stakes();
    if reach.vacancies() == Some(0) {
        return Ok(Bounded {
            open: reach.existing.clone(),
            bound: secured,
        });
    }
    match reach.maximal(&clients, most_entries) {
        Some(table) => solve_table(reach, table, secured, budget),
        None => {
            let coarse = coarse(reach, &clients, most_entries);
            solve_coarse(reach, coarse, secured, budget)
        }
    }
}

fn solve_table(
    reach: &Reach<'_>,
    table: Table,
    secured: f64,
    budget: &Budget,
) -> Result<Bounded, Error> {
    let mut solver = Solver::new(reach, table, secured, budget)?;
    for round in 0.. {
        budget.report(solver.covered(), solver.bound());
        let is_close = budget.accepts(solver.covered(), solver.bound());
        if is_close || solver.tree.is_finished() || !budget.allows_iteration(round) {
            break;
        }
        solver.round(round, budget);
    }
    Ok(Bounded {
        open: reach.with_existing(&solver.best.sites),
        bound: solver.bound(),
    })
}

/// The typical table gives the solutions, and optimum ≤ the generous table's optimum ≤ its bound.
fn solve_coarse(
    reach: &Reach<'_>,
    coarse: Coarse,
    secured: f64,
    budget: &Budget,
) -> Result<Bounded, Error> {
    let mut searching = Solver::new(reach, coarse.typical, secured, budget)?;
    let mut bounding = Solver::new(reach, coarse.generous, secured, budget)?;
    let all_weight: f64 = reach.instance.service_costs().weights().iter().sum();
    let mut best = Vec::new();
    let mut most_covered = f64::NEG_INFINITY;
    for round in 0.. {
        let open = reach.with_existing(&searching.best.sites);
        let covered = objective_of(reach.instance, &open);
        if covered > most_covered {
            best = open;
            most_covered = covered;
        }
        budget.report(most_covered, bounding.bound());
        let is_solved = searching.tree.is_finished() && bounding.tree.is_finished();
        let is_close = budget.accepts(most_covered, bounding.bound());
        if is_solved || is_close || !budget.allows_iteration(round) {
            break;
        }
        searching.round(round, budget);
        bounding.round(round, budget);
    }
    Ok(Bounded {
        open: best,
        bound: bounding.bound().min(all_weight),
    })
}

/// The finest tables that fit.
fn coarse(reach: &Reach<'_>, clients: &[usize], most_entries: usize) -> Coarse {
    let mut width = FIRST_WIDTH * reach.instance.reach();
    loop {
        if let Some(coarse) = reach.coarse(clients, width, most_entries) {
            return coarse;
        }
        width = if width > 0.0 {
            WIDTH_GROWTH * width
        } else {
            1.0
        };
    }
}

struct Solver<'a> {
    reach: &'a Reach<'a>,
    /// What is covered if no row is left out.
    most: f64,
    /// The rounding errors of the sums of weights are below this.
    allowance: f64,
    precision: Precision,
    table: Arc<Table>,
    tree: Tree,
    annealing: Annealing,
    best: Choice,
    /// The best that the annealing has found, the cheapest first.
    elite: Vec<Choice>,
}

impl<'a> Solver<'a> {
    /// The existing sites have `secured` some weight.
    fn new(
        reach: &'a Reach<'a>,
        table: Table,
        secured: f64,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let most = secured + table.rows.iter().map(|row| row.penalty).sum::<f64>();
        let table = table.reduced(budget).ok_or(Error::Stopped)?;
        let best = table.choice(&table.greedy(|_| 1.0));
        let weights = reach.instance.service_costs().weights();
        let precision = Precision::new(weights.iter().copied(), most - best.cost);
        let tree = Tree::new(table, precision);
        let is_exact = precision.is_whole() && most < f64::EPSILON.recip();
        Ok(Self {
            reach,
            most,
            allowance: if is_exact {
                0.0
            } else {
                2.0 * weights.len() as f64 * f64::EPSILON * most
            },
            precision,
            table: Arc::clone(tree.root()),
            annealing: Annealing::new(Arc::clone(tree.root())),
            tree,
            best,
            elite: Vec::new(),
        })
    }

    fn covered(&self) -> f64 {
        self.most - self.best.cost
    }

    /// covered = most − uncovered ≤ most − the tree's bound.
    fn bound(&self) -> f64 {
        self.most - self.tree.bound().clamp(0.0, self.best.cost) + self.allowance
    }

    fn round(&mut self, round: u64, budget: &Budget) {
        if self.tree.is_finished() {
            return;
        }
        if !Arc::ptr_eq(self.tree.root(), &self.annealing.table) {
            self.annealing = Annealing::new(Arc::clone(self.tree.root()));
        }
        let work = work_of_round(round, self.annealing.table.entries());
        let start = self.start(round);
        let anneal = |thread: usize| {
            let random = &mut budget.random(round * budget.threads() as u64 + thread as u64);
            let heat = random.random_range(HEAT_EXPONENTS).exp2();
            self.annealing.run(&start, heat, work, random, budget)
        };
        let effort = self.tree.effort();
        let searchers =
            budget.threads() - usize::from(effort >= EFFORT_OF_A_THREAD && budget.threads() > 1);
        let threads = (0..searchers).into_par_iter().with_max_len(1);
        let (found, ()) = rayon::join(
            || threads.map(anneal).collect::<Vec<Choice>>(),
            || {
                self.tree.grow(
                    &mut self.best,
                    f64::INFINITY,
                    (effort * work as f64) as usize,
                    budget,
                )
            },
        );

        self.elite.extend(found);
        self.elite
            .sort_by(|left, right| left.cost.total_cmp(&right.cost));
        self.elite.dedup_by_key(|choice| choice.cost);
        self.elite.truncate(RECOMBINED);
        self.best.keep_cheaper(self.elite[0].clone());
        if !self.tree.is_finished() {
            self.recombine((RECOMBINATION_SHARE * work as f64) as usize, budget);
        }
    }

    /// In turns, the best solution and a rounding of the relaxation.
    fn start(&self, round: u64) -> Vec<usize> {
        let table = &self.annealing.table;
        if round.is_multiple_of(2) {
            columns_like(self.reach.instance, table, &self.best.sites)
        } else {
            table.rounding()
        }
    }

    /// Branch and bound among the sites of the best solutions alone.
    fn recombine(&mut self, work: usize, budget: &Budget) {
        let solutions = self.elite.iter().chain([&self.best]);
        let sites: FxHashSet<usize> = solutions
            .flat_map(|choice| &choice.sites)
            .copied()
            .collect();
        let fate = |column: &Column| {
            if sites.contains(&column.site) {
                Fate::Kept
            } else {
                Fate::Dropped
            }
        };
        let fates: Vec<Fate> = self.table.columns.iter().map(fate).collect();
        if let Some(table) = self
            .table
            .decided(&fates)
            .and_then(|table| table.reduced(budget))
        {
            Tree::new(table, self.precision).grow(&mut self.best, f64::INFINITY, work, budget);
        }
    }
}
