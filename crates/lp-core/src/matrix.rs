//! A model's columns and rows, in the arrays that HiGHS takes.

use std::ops::Range;

/// A variable of a [`Model`](crate::Model).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column(pub(crate) usize);

/// A constraint of a [`Model`](crate::Model).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(pub(crate) usize);

#[derive(Debug, Default)]
pub(crate) struct Columns {
    pub costs: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub integer: Vec<bool>,
    /// Those whose limits have changed since the last LP solve.
    pub changed: Vec<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct Rows {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub starts: Vec<usize>,
    pub columns: Vec<usize>,
    pub values: Vec<f64>,
}

impl Rows {
    /// Where a row's terms lie in `columns` and `values`.
    pub fn entries(&self, row: usize) -> Range<usize> {
        let end = self.starts.get(row + 1).copied();
        self.starts[row]..end.unwrap_or(self.columns.len())
    }
}
