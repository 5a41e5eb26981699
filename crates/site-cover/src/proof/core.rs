//! The rows and columns that matter for now, and a step of the first-order method on them.

use rayon::prelude::*;

use super::pricing::Prices;
use crate::table::{Column, Lists, Row, Table, sum_at};

/// A column is in the core if its reduced cost is below this part of what it has to earn.
const CORE_MARGIN: f64 = 0.08;
/// A row without a multiplier is in the core unless it is covered this often.
const AMPLE_COVERAGE: f64 = 3.0;
/// The scale of the credit, as a part of an average column's.
const CREDIT_SCALE: f64 = 0.25;
/// The most that a period changes the balance by.
const MOST_REBALANCING: f64 = 2.0;
/// The balance settles where the multipliers move this many times as far as the parts, each in its own measure.
/// Less makes the core swing.
const WANTED_RATIO: f64 = 2.0;
/// With fewer entries, one thread is done with a step before a second has woken.
const PARALLEL_ENTRIES: usize = 300_000;
/// What a row or a column adds to the work of a step.
const WORK_PER_LINE: usize = 4;

#[derive(Clone)]
pub(super) struct Iterate {
    pub parts: Vec<f64>,
    pub multipliers: Vec<f64>,
    pub credit: f64,
}

impl Iterate {
    /// Goes twice as far as to `next`, and back toward the `anchor` by its `weight`.
    pub fn reflect(&mut self, next: &Self, anchor: &Self, weight: f64) {
        let reflect = |value: &mut f64, next: f64, anchor: f64| {
            *value = (1.0 - weight) * (2.0 * next - *value) + weight * anchor;
        };
        let reflect_all = |values: &mut [f64], next: &[f64], anchor: &[f64]| {
            for ((value, &next), &anchor) in values.iter_mut().zip(next).zip(anchor) {
                reflect(value, next, anchor);
            }
        };
        reflect_all(&mut self.parts, &next.parts, &anchor.parts);
        reflect_all(
            &mut self.multipliers,
            &next.multipliers,
            &anchor.multipliers,
        );
        reflect(&mut self.credit, next.credit, anchor.credit);
    }
}

/// Some rows and columns, which it numbers by their places here.
pub(super) struct Core {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    covered: Lists,
    costs: Vec<f64>,
    penalties: Vec<f64>,
    vacancies: f64,
    /// The step sizes. That of the credit is 0 if the number of columns is free.
    column_steps: Vec<f64>,
    row_steps: Vec<f64>,
    credit_step: f64,
}

impl Core {
    /// `coverage` has the sum of the parts of each row's columns.
    pub fn new(table: &Table, prices: &Prices, coverage: &[f64], balance: f64) -> Self {
        let is_tight =
            |(row, &coverage): (&Row, &f64)| row.multiplier > 0.0 || coverage < AMPLE_COVERAGE;
        let has_row: Vec<bool> = table.rows.iter().zip(coverage).map(is_tight).collect();
        let rows: Vec<usize> = (0..table.rows.len()).filter(|&row| has_row[row]).collect();
        let columns = promising_columns(table, prices, coverage, &rows);
        let covered = table.covered.restricted(columns.iter().copied(), &has_row);

        // The method converges with the steps scaleᵢ / (the columns of row i) and 1 / Σ its rows scaleᵢ.
        let scales: Vec<f64> = rows.iter().map(|&row| table.rows[row].scale).collect();
        let mut counts = vec![0.0_f64; rows.len()];
        for column in 0..columns.len() {
            covered.of(column).for_each(|row| counts[row] += 1.0);
        }
        let sums: Vec<f64> = covered.iter().map(|rows| sum_at(rows, &scales)).collect();
        let width = columns.len().max(1) as f64;
        let credit_scale = table
            .vacancies
            .map_or(0.0, |_| CREDIT_SCALE * sums.iter().sum::<f64>() / width);
        let column_step = |sum: &f64| (1.0 / (balance * (sum + credit_scale))).min(f64::MAX);
        Self {
            costs: columns
                .iter()
                .map(|&column| table.columns[column].cost)
                .collect(),
            penalties: rows.iter().map(|&row| table.rows[row].penalty).collect(),
            vacancies: table.vacancies.unwrap_or(0) as f64,
            column_steps: sums.iter().map(column_step).collect(),
            row_steps: scales
                .iter()
                .zip(counts)
                .map(|(scale, count)| balance * scale / count.max(1.0))
                .collect(),
            credit_step: balance * credit_scale / width,
            rows,
            columns,
            covered,
        }
    }

    /// About how many entries a step looks at.
    pub fn work_per_step(&self) -> usize {
        self.covered.entries() + WORK_PER_LINE * (self.rows.len() + self.columns.len())
    }

    pub fn step(&self, current: &Iterate, next: &mut Iterate) {
        let part_of = |column: usize| {
            let earned = sum_at(self.covered.get(column), &current.multipliers);
            let reduced_cost = self.costs[column] + current.credit - earned;
            (current.parts[column] - self.column_steps[column] * reduced_cost).clamp(0.0, 1.0)
        };
        let set_part = |(column, part): (usize, &mut f64)| *part = part_of(column);
        let is_shared = self.covered.entries() >= PARALLEL_ENTRIES;
        if is_shared {
            next.parts.par_iter_mut().enumerate().for_each(set_part);
        } else {
            next.parts.iter_mut().enumerate().for_each(set_part);
        }

        // The multipliers and the credit answer to where the parts are heading.
        let parts = next.parts.iter().zip(&current.parts);
        let headings = parts.map(|(part, before)| 2.0 * part - before);
        if is_shared {
            let len = self.rows.len().div_ceil(rayon::current_num_threads());
            let pieces = next.multipliers.par_chunks_mut(len).enumerate();
            pieces.for_each(|(piece, next)| {
                self.step_rows(current, headings.clone(), piece * len, next)
            });
        } else {
            self.step_rows(current, headings.clone(), 0, &mut next.multipliers);
        }
        let chosen: f64 = headings.sum();
        next.credit = (current.credit + self.credit_step * (chosen - self.vacancies)).max(0.0);
    }

    /// The `next` multipliers of the rows from `first` on. Until the end they hold each row's shortfall.
    fn step_rows(
        &self,
        current: &Iterate,
        headings: impl Iterator<Item = f64>,
        first: usize,
        next: &mut [f64],
    ) {
        let end = first + next.len();
        let are_all = next.len() == self.rows.len();
        next.fill(1.0);
        for (mut rows, heading) in self
            .covered
            .iter()
            .zip(headings)
            .filter(|&(_, heading)| heading != 0.0)
        {
            if !are_all {
                let place = |row: usize| rows.partition_point(|&other| (other as usize) < row);
                rows = &rows[place(first)..place(end)];
            }
            for &row in rows {
                next[row as usize - first] -= heading;
            }
        }
        let rows = current.multipliers[first..end]
            .iter()
            .zip(&self.row_steps[first..end])
            .zip(&self.penalties[first..end]);
        for (next, ((multiplier, step), &penalty)) in next.iter_mut().zip(rows) {
            *next = (multiplier + step * *next).max(0.0).min(penalty);
        }
    }

    /// The factor on the balance that takes it half of the way to where it settles.
    pub fn rebalancing(&self, start: &Iterate, end: &Iterate) -> f64 {
        let way = |start: &[f64], end: &[f64], steps: &[f64]| {
            let squares = start.iter().zip(end).zip(steps);
            squares
                .map(|((start, end), step)| (end - start).powi(2) / step)
                .sum::<f64>()
                .sqrt()
        };
        let ratio = way(&start.multipliers, &end.multipliers, &self.row_steps)
            / way(&start.parts, &end.parts, &self.column_steps);
        if ratio.is_nan() {
            return 1.0;
        }
        (ratio / WANTED_RATIO)
            .sqrt()
            .clamp(1.0 / MOST_REBALANCING, MOST_REBALANCING)
    }
}

/// The columns that are in use or nearly pay, and the best one of each required row of `rows` that has no coverage.
fn promising_columns(
    table: &Table,
    prices: &Prices,
    coverage: &[f64],
    rows: &[usize],
) -> Vec<usize> {
    let is_promising = |(column, &reduced_cost): (&Column, &f64)| {
        column.part > 0.0 || reduced_cost <= CORE_MARGIN * (column.cost + prices.credit)
    };
    let priced = table.columns.iter().zip(&prices.reduced_costs);
    let mut has_column: Vec<bool> = priced.map(is_promising).collect();
    let by_reduced_cost = |left: &usize, right: &usize| {
        prices.reduced_costs[*left].total_cmp(&prices.reduced_costs[*right])
    };
    for &row in rows {
        let is_bare = table.rows[row].is_required() && coverage[row] == 0.0;
        if is_bare && let Some(best) = table.covering.of(row).min_by(by_reduced_cost) {
            has_column[best] = true;
        }
    }
    (0..table.columns.len())
        .filter(|&column| has_column[column])
        .collect()
}
