use crate::{Column, Row};

/// How a solve ended: `S` is the kind of solution.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Status<S> {
    /// Solved: an LP to its tolerances, a MIP to the budget's gap.
    Optimal(S),
    /// A limit or an interrupt came first, a MIP's costs are too small for HiGHS to close the gap, or HiGHS
    /// has a solution and no trust in its bound.
    Stopped(Unfinished<S>),
    /// No solution exists.
    Infeasible,
    /// The objective has no lower limit.
    Unbounded,
}

/// What a solve that was stopped had reached. For an LP that is nothing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unfinished<S> {
    /// The best feasible solution, if there is one.
    pub incumbent: Option<S>,
    /// The proven bound, if there is one.
    pub lower_bound: Option<f64>,
}

impl<S> Status<S> {
    pub(crate) const NOT_STARTED: Self = Self::Stopped(Unfinished {
        incumbent: None,
        lower_bound: None,
    });

    /// The best feasible solution, proved optimal or not.
    pub fn solution(&self) -> Option<&S> {
        match self {
            Self::Optimal(solution) => Some(solution),
            Self::Stopped(unfinished) => unfinished.incumbent.as_ref(),
            Self::Infeasible | Self::Unbounded => None,
        }
    }
}

impl Status<MipSolution> {
    /// The proven bound: infinite for an infeasible model, and minus infinity where nothing is proved.
    pub fn lower_bound(&self) -> f64 {
        match self {
            Self::Optimal(solution) => solution.lower_bound,
            Self::Stopped(unfinished) => unfinished.lower_bound.unwrap_or(f64::NEG_INFINITY),
            Self::Infeasible => f64::INFINITY,
            Self::Unbounded => f64::NEG_INFINITY,
        }
    }
}

/// An optimal solution of a linear program. A row or column that the model lacked reads as NaN.
#[derive(Clone, Debug, PartialEq)]
pub struct LpSolution {
    pub(crate) objective: f64,
    pub(crate) values: Vec<f64>,
    pub(crate) reduced_costs: Vec<f64>,
    pub(crate) duals: Vec<f64>,
    pub(crate) iterations: u64,
}

impl LpSolution {
    /// The optimal value.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// A column's value.
    pub fn value(&self, column: Column) -> f64 {
        entry(&self.values, column.0)
    }

    /// A column's cost less what its rows' duals account for.
    pub fn reduced_cost(&self, column: Column) -> f64 {
        entry(&self.reduced_costs, column.0)
    }

    /// How fast the optimal value grows with a row's binding limit.
    pub fn dual(&self, row: Row) -> f64 {
        entry(&self.duals, row.0)
    }

    /// The simplex iterations that this solve took.
    pub fn iterations(&self) -> u64 {
        self.iterations
    }
}

/// A feasible solution of a mixed-integer program. A column that the model lacked reads as NaN.
#[derive(Clone, Debug, PartialEq)]
pub struct MipSolution {
    pub(crate) objective: f64,
    pub(crate) values: Vec<f64>,
    pub(crate) lower_bound: f64,
}

impl MipSolution {
    /// The solution's cost.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// A column's value.
    pub fn value(&self, column: Column) -> f64 {
        entry(&self.values, column.0)
    }

    /// Whether a binary column is 1.
    pub fn is_chosen(&self, column: Column) -> bool {
        self.value(column) > 0.5
    }
}

fn entry(values: &[f64], at: usize) -> f64 {
    values.get(at).copied().unwrap_or(f64::NAN)
}
