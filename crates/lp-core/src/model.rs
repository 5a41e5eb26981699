use std::ops::{Bound, RangeBounds};

use solve_core::Budget;

use crate::basis::Basis;
use crate::engine::Engine;
use crate::matrix::{Columns, Rows};
use crate::{Column, Error, Row, Status};

/// HiGHS takes costs and limits from here on for infinite.
const LARGEST_VALUE: f64 = 1e20;
/// HiGHS refuses matrix entries from here on.
const LARGEST_ENTRY: f64 = 1e15;
/// How far a start may miss a limit.
const START_TOLERANCE: f64 = 1e-6;

/// A linear or mixed-integer program to minimise.
///
/// Building never fails: the first bad number is kept, and returned by the next solve. Limits are
/// ranges such as `0.0..`, `..=1.0` or `1.0..=1.0`; both ends always count as included.
///
/// A model stays on the thread that made it, and HiGHS solves it on that thread alone. To use several
/// cores, solve several models.
#[derive(Debug, Default)]
pub struct Model {
    pub(crate) columns: Columns,
    pub(crate) rows: Rows,
    pub(crate) fault: Option<Error>,
    /// The HiGHS instance of the last LP solve, which holds its basis.
    pub(crate) warm: Option<Engine>,
    /// Where the next LP solve starts, in place of that basis.
    pub(crate) first_basis: Option<Basis>,
}

impl Model {
    /// A model without rows or columns.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a continuous variable.
    pub fn add_column(&mut self, cost: f64, limits: impl RangeBounds<f64>) -> Column {
        self.push_column(cost, limits, false)
    }

    /// Adds a variable that a MIP solve keeps whole, and an LP solve does not.
    pub fn add_integer_column(&mut self, cost: f64, limits: impl RangeBounds<f64>) -> Column {
        self.push_column(cost, limits, true)
    }

    /// Adds a constraint on a weighted sum of columns. The terms of a repeated column add up.
    pub fn add_row(
        &mut self,
        limits: impl RangeBounds<f64>,
        terms: impl IntoIterator<Item = (Column, f64)>,
    ) -> Row {
        let row = self.rows.starts.len();
        let (lower, upper) = self.ends(limits, || format!("a limit of row {row}"));
        self.rows.lower.push(lower);
        self.rows.upper.push(upper);
        self.rows.starts.push(self.rows.columns.len());

        let mut terms: Vec<(Column, f64)> = terms.into_iter().collect();
        terms.sort_by_key(|(column, _)| column.0);
        for repeats in terms.chunk_by(|left, right| left.0 == right.0) {
            let (Column(column), _) = repeats[0];
            let value = repeats.iter().map(|(_, value)| value).sum();
            self.require_below(LARGEST_ENTRY, value, || {
                format!("column {column} in row {row}")
            });
            if column >= self.columns.costs.len() {
                self.fault.get_or_insert(Error::UnknownColumn(column));
            } else if value != 0.0 {
                self.rows.columns.push(column);
                self.rows.values.push(value);
            }
        }
        Row(row)
    }

    /// Changes a column's limits. The next LP solve still starts warm.
    pub fn set_limits(&mut self, Column(column): Column, limits: impl RangeBounds<f64>) {
        let (lower, upper) = self.ends(limits, || format!("a limit of column {column}"));
        if column >= self.columns.costs.len() {
            self.fault.get_or_insert(Error::UnknownColumn(column));
        } else if (lower, upper) != (self.columns.lower[column], self.columns.upper[column]) {
            self.columns.lower[column] = lower;
            self.columns.upper[column] = upper;
            self.columns.changed.push(column);
        }
    }

    fn push_column(&mut self, cost: f64, limits: impl RangeBounds<f64>, integer: bool) -> Column {
        let column = self.columns.costs.len();
        self.require_below(LARGEST_VALUE, cost, || {
            format!("the cost of column {column}")
        });
        let (lower, upper) = self.ends(limits, || format!("a limit of column {column}"));
        self.columns.costs.push(cost);
        self.columns.lower.push(lower);
        self.columns.upper.push(upper);
        self.columns.integer.push(integer);
        Column(column)
    }

    /// The lower and the upper limit of a range, which are infinite where it is open.
    fn ends(&mut self, limits: impl RangeBounds<f64>, place: impl Fn() -> String) -> (f64, f64) {
        let mut end = |bound: Bound<&f64>, open: f64| match bound {
            Bound::Included(&value) | Bound::Excluded(&value) if value != open => {
                self.require_below(LARGEST_VALUE, value, &place);
                value
            }
            _ => open,
        };
        (
            end(limits.start_bound(), f64::NEG_INFINITY),
            end(limits.end_bound(), f64::INFINITY),
        )
    }

    fn require_below(&mut self, limit: f64, value: f64, place: impl Fn() -> String) {
        if value.is_nan() || value.abs() >= limit {
            self.fault.get_or_insert_with(|| Error::OutOfRange {
                place: place(),
                value,
            });
        }
    }

    /// The answer where HiGHS need not or must not be asked: it does not solve a model without columns.
    pub(crate) fn settled_at_once<S>(
        &self,
        budget: &Budget,
        empty: S,
    ) -> Result<Option<Status<S>>, Error> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        if self.columns.costs.is_empty() {
            return Ok(Some(if self.violation(&[]).is_none() {
                Status::Optimal(empty)
            } else {
                Status::Infeasible
            }));
        }
        Ok(budget.is_spent().then_some(Status::NOT_STARTED))
    }

    pub(crate) fn cost_of(&self, values: &[f64]) -> f64 {
        values
            .iter()
            .zip(&self.columns.costs)
            .map(|(value, cost)| value * cost)
            .sum()
    }

    /// The first rule that `values`, one for each column, break.
    pub(crate) fn violation(&self, values: &[f64]) -> Option<String> {
        let within = |value: f64, lower: f64, upper: f64| {
            value.is_finite()
                && value >= lower - START_TOLERANCE
                && value <= upper + START_TOLERANCE
        };
        let Self { columns, rows, .. } = self;
        for (column, &value) in values.iter().enumerate() {
            let whole =
                !columns.integer[column] || (value - value.round()).abs() <= START_TOLERANCE;
            if !whole || !within(value, columns.lower[column], columns.upper[column]) {
                return Some(format!(
                    "gives column {column} the value {value}, which it cannot take"
                ));
            }
        }
        (0..rows.starts.len()).find_map(|row| {
            let activity = rows
                .entries(row)
                .map(|at| rows.values[at] * values[rows.columns[at]])
                .sum();
            (!within(activity, rows.lower[row], rows.upper[row]))
                .then(|| format!("breaks row {row}"))
        })
    }
}
