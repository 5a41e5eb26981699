use solve_core::Budget;

use crate::Column;

/// What a MIP solve takes beside its budget.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct MipOptions {
    pub(crate) start: Option<Vec<(Column, f64)>>,
    pub(crate) node_limit: Option<u64>,
    pub(crate) report_scale: Option<f64>,
    pub(crate) first_solution: bool,
}

impl MipOptions {
    /// Starts from a feasible solution, in which the columns left out are 0.
    pub fn start(mut self, values: impl IntoIterator<Item = (Column, f64)>) -> Self {
        self.start = Some(values.into_iter().collect());
        self
    }

    /// Drops the start, for a model that has changed since.
    pub fn without_start(mut self) -> Self {
        self.start = None;
        self
    }

    /// Stops after this many nodes of the search tree.
    pub fn node_limit(mut self, nodes: u64) -> Self {
        self.node_limit = Some(nodes);
        self
    }

    /// Where the budget counts iterations, stops after this many nodes for each, or for one if it has none.
    pub fn nodes_per_iteration(mut self, nodes: u64, budget: &Budget) -> Self {
        self.node_limit = budget
            .iterations()
            .map(|iterations| iterations.max(1).saturating_mul(nodes));
        self
    }

    /// Stops at the first solution, and calls it optimal whatever its gap. No cost may be negative.
    pub fn first_solution(mut self) -> Self {
        self.first_solution = true;
        self
    }

    /// Reports progress to the budget's listener, for a model whose costs were multiplied by `scale`.
    pub fn report_progress(mut self, scale: f64) -> Self {
        self.report_scale = Some(scale);
        self
    }
}
