//! What an LP's duals prove by plain arithmetic, whatever the solver's tolerances let pass.
//!
//! For any duals y, with the reduced costs r = c − Aᵀy, every feasible x has
//!
//! ```text
//! c·x = Σᵢ yᵢ·(Ax)ᵢ + Σⱼ rⱼ·xⱼ ≥ Σᵢ min yᵢ·(Ax)ᵢ + Σⱼ min rⱼ·xⱼ,
//! ```
//!
//! where each minimum is over that row's or that column's own limits.

use crate::engine::Engine;
use crate::{Column, LpSolution, Model};

/// A proven bound gives up this share of its terms' magnitudes, for the rounding in their sum.
const ROUNDING_ALLOWANCE: f64 = 1e-12;
/// And this share of the products within the reduced costs, which are sums of far fewer terms.
const CANCELLING_ALLOWANCE: f64 = 1e-14;

/// A bound, with each column's part in it.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct DualProof {
    bound: f64,
    reduced_costs: Vec<f64>,
    /// min rⱼ·xⱼ.
    least_terms: Vec<f64>,
}

impl DualProof {
    /// It is minus infinity if the duals push an unlimited column the wrong way.
    pub fn bound(&self) -> f64 {
        self.bound
    }

    /// The column's rⱼ.
    pub fn reduced_cost(&self, Column(column): Column) -> f64 {
        self.reduced_costs[column]
    }

    /// The bound on the solutions in which a column has this value: its term is then rⱼ·value.
    pub fn bound_with(&self, Column(column): Column, value: f64) -> f64 {
        let rise = self.reduced_costs[column] * value - self.least_terms[column];
        self.bound + (1.0 - ROUNDING_ALLOWANCE) * rise
    }
}

impl Model {
    /// The bound that an LP's duals prove by plain arithmetic, whatever the solver's tolerances let pass.
    /// It is minus infinity if they push an unlimited column the wrong way.
    pub fn proven_bound(&self, lp: &LpSolution) -> f64 {
        self.dual_proof(lp).bound
    }

    /// The same, with each column's part.
    #[doc(hidden)]
    pub fn dual_proof(&self, lp: &LpSolution) -> DualProof {
        self.prove(self.columns.costs.clone(), &lp.duals)
    }

    /// Whether plain arithmetic confirms that the LP has no solution, after a solve that said so.
    ///
    /// With c = 0 every solution costs 0, so duals that prove more than that leave none. This is Farkas's lemma.
    #[doc(hidden)]
    pub fn confirms_infeasible(&mut self) -> bool {
        let columns = &self.columns;
        if columns.costs.is_empty() {
            return self.violation(&[]).is_some();
        }
        if columns
            .lower
            .iter()
            .zip(&columns.upper)
            .any(|(lower, upper)| lower > upper)
        {
            return true;
        }
        let Some(ray) = self.warm.as_mut().and_then(Engine::dual_ray) else {
            return false;
        };
        let free_of_charge = vec![0.0; self.columns.costs.len()];
        self.prove(free_of_charge, &ray).bound > 0.0
    }

    fn prove(&self, costs: Vec<f64>, duals: &[f64]) -> DualProof {
        let Self { columns, rows, .. } = self;
        let mut reduced_costs = costs;
        let mut row_terms = Vec::new();
        // A reduced cost can be a small difference of large products, and has their rounding error.
        let mut cancelled = 0.0;
        for (row, &dual) in duals.iter().enumerate().take(rows.starts.len()) {
            let term = least_product(dual, rows.lower[row], rows.upper[row]);
            // A dual that pushes an unlimited row the wrong way counts as 0.
            if dual != 0.0 && term.is_finite() {
                row_terms.push(term);
                for at in rows.entries(row) {
                    let column = rows.columns[at];
                    let product = dual * rows.values[at];
                    reduced_costs[column] -= product;
                    cancelled +=
                        product.abs() * reach(columns.lower[column], columns.upper[column]);
                }
            }
        }
        let least_term = |(column, &cost): (usize, &f64)| {
            least_product(cost, columns.lower[column], columns.upper[column])
        };
        let least_terms: Vec<f64> = reduced_costs.iter().enumerate().map(least_term).collect();
        let terms = || row_terms.iter().chain(&least_terms);
        let magnitude: f64 = terms().map(|term| term.abs()).sum();
        DualProof {
            bound: terms().sum::<f64>()
                - ROUNDING_ALLOWANCE * magnitude
                - CANCELLING_ALLOWANCE * cancelled,
            reduced_costs,
            least_terms,
        }
    }
}

/// The largest size of a column's finite limits, which is what its reduced cost is multiplied by.
fn reach(lower: f64, upper: f64) -> f64 {
    let finite = [lower, upper].into_iter().filter(|limit| limit.is_finite());
    finite.map(f64::abs).fold(0.0, f64::max)
}

/// The least of `factor`·x for x from `lower` to `upper`.
fn least_product(factor: f64, lower: f64, upper: f64) -> f64 {
    if factor == 0.0 {
        0.0
    } else if factor > 0.0 {
        factor * lower
    } else {
        factor * upper
    }
}
