//! The Lagrangian bound of some multipliers, and the columns that it decides.
//!
//! Give each row i a multiplier 0 ≤ uᵢ ≤ penaltyᵢ, and each of the p vacancies a credit μ ≥ 0. Column j has the
//! reduced cost rⱼ = costⱼ + μ − Σ its rows uᵢ. A row is covered at least once, or pays its penalty, so
//!
//! ```text
//! cost ≥ Σᵢ uᵢ − p·μ + Σ chosen j rⱼ
//!      ≥ Σᵢ uᵢ − p·μ + Σⱼ min(0, rⱼ)  =  L.
//! ```
//!
//! By the first line, to choose a column with rⱼ > 0, or to drop one with rⱼ < 0, costs at least L + |rⱼ|.

use solve_core::Key;

use crate::table::{Fate, Table, sum_at};

/// The roundings beside those of a sum's own terms, such as that of the factor on the multipliers.
const OTHER_ROUNDINGS: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Prices {
    /// L, with what is settled, and less an allowance for rounding.
    pub bound: f64,
    /// None is above the true one.
    pub reduced_costs: Vec<f64>,
    /// The best for these multipliers.
    pub credit: f64,
}

impl Prices {
    pub fn new(table: &Table, multipliers: &[f64]) -> Self {
        // A sum of n terms is off by at most n·ε times the sum of their sizes.
        let earning = |rows: &[u32]| {
            sum_at(rows, multipliers) * (1.0 + (rows.len() + OTHER_ROUNDINGS) as f64 * f64::EPSILON)
        };
        let mut earnings: Vec<f64> = table.covered.iter().map(earning).collect();
        let mut total: f64 = multipliers.iter().sum();
        if table.vacancies.is_none() {
            let factor = best_factor(table, &earnings, total);
            earnings.iter_mut().for_each(|earning| *earning *= factor);
            total *= factor;
        }
        let mut reduced_costs = earnings.clone();
        let vacancies = table.vacancies.unwrap_or(0);
        // L is highest if the credit is the (p + 1)-th highest earning, so that at most p columns gain.
        let credit = match table.vacancies {
            Some(vacancies) if vacancies < earnings.len() => {
                let falling = |left: &f64, right: &f64| right.total_cmp(left);
                let (_, next_best, _) = earnings.select_nth_unstable_by(vacancies, falling);
                *next_best
            }
            _ => 0.0,
        };

        let mut gained = vacancies as f64 * credit;
        for (reduced_cost, column) in reduced_costs.iter_mut().zip(&table.columns) {
            *reduced_cost = column.cost + credit - *reduced_cost;
            gained += (-*reduced_cost).max(0.0);
        }
        let paid = table.settled.cost + total;
        let terms = (table.rows.len() + table.columns.len() + OTHER_ROUNDINGS) as f64;
        Self {
            bound: paid - gained - terms * f64::EPSILON * (paid + gained),
            reduced_costs,
            credit,
        }
    }

    /// What must become of each column in a solution that costs less than `cutoff`.
    pub fn fates(&self, cutoff: f64) -> Vec<Fate> {
        let fate = |&reduced_cost: &f64| {
            if self.bound + reduced_cost.abs() < cutoff {
                Fate::Kept
            } else if reduced_cost > 0.0 {
                Fate::Dropped
            } else {
                Fate::Chosen
            }
        };
        self.reduced_costs.iter().map(fate).collect()
    }
}

/// The factor up to 1 on all multipliers that gives the highest bound. Where many columns are alike, they all earn a
/// little too much until the multipliers have settled, and that adds up.
fn best_factor(table: &Table, earnings: &[f64], total: f64) -> f64 {
    let columns = table.columns.iter().zip(earnings);
    let gaining = columns.filter(|&(column, &earning)| earning > column.cost);
    let mut breaks: Vec<(f64, f64)> = gaining
        .map(|(column, &earning)| (column.cost / earning, earning))
        .collect();
    breaks.sort_unstable_by_key(|&(factor, _)| Key::new(factor));

    // The bound's slope is the total, less the earnings of the columns that gain at that factor.
    let mut slope = total;
    for (factor, earning) in breaks {
        slope -= earning;
        if slope <= 0.0 {
            return factor;
        }
    }
    1.0
}
