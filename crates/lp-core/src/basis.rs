//! A warm start for a model that is built anew, with other rows and columns than the last.

use highs_sys::{self as sys, HighsInt};

use crate::{Column, Model, Row};

/// Whether each column and row is basic, or else at which of its limits it lies, in HiGHS's codes.
#[derive(Debug)]
pub(crate) struct Basis {
    pub columns: Vec<HighsInt>,
    pub rows: Vec<HighsInt>,
}

impl Basis {
    /// Columns that have no standing yet start at their lower limits, and such rows start slack.
    pub fn extend_to(&mut self, columns: usize, rows: usize) {
        self.columns.resize(columns, sys::kHighsBasisStatusLower);
        self.rows.resize(rows, sys::kHighsBasisStatusBasic);
    }
}

impl Model {
    /// Starts the next LP solve from the basis of `old`'s last. Each pair names a column or a row of this
    /// model, and the same in `old`. A start changes only how long the solve takes.
    #[doc(hidden)]
    pub fn inherit_basis(
        &mut self,
        old: &Self,
        columns: impl IntoIterator<Item = (Column, Column)>,
        rows: impl IntoIterator<Item = (Row, Row)>,
    ) {
        let Some(known) = old.warm.as_ref().and_then(|engine| engine.basis()) else {
            return;
        };
        let mut basis = Basis {
            columns: Vec::new(),
            rows: Vec::new(),
        };
        basis.extend_to(self.columns.costs.len(), self.rows.starts.len());
        for (Column(new), Column(old)) in columns {
            copy_entry(&known.columns, old, &mut basis.columns, new);
        }
        for (Row(new), Row(old)) in rows {
            copy_entry(&known.rows, old, &mut basis.rows, new);
        }
        self.first_basis = Some(basis);
    }
}

fn copy_entry(source: &[HighsInt], from: usize, target: &mut [HighsInt], to: usize) {
    if let (Some(&status), Some(entry)) = (source.get(from), target.get_mut(to)) {
        *entry = status;
    }
}

#[cfg(test)]
mod tests {
    use solve_core::Budget;

    use crate::{Column, Model, Row};

    /// A set cover on a ring, with costs that differ.
    fn ring_cover(nodes: usize) -> (Model, Vec<Column>, Vec<Row>) {
        let mut model = Model::new();
        let cost = |node: usize| 1.0 + (node * 7 % 5) as f64;
        let columns: Vec<Column> = (0..nodes)
            .map(|node| model.add_column(cost(node), 0.0..=1.0))
            .collect();
        let rows = (0..nodes)
            .map(|first| [0, 1, 3].map(|step| (columns[(first + step) % nodes], 1.0)))
            .map(|terms| model.add_row(1.0.., terms))
            .collect();
        (model, columns, rows)
    }

    #[test]
    fn a_model_that_inherits_an_optimal_basis_needs_no_pivot() {
        let budget = Budget::unlimited();
        let (mut old, columns, rows) = ring_cover(61);
        let cold = old.solve_lp(&budget).unwrap().solution().unwrap().clone();
        assert!(cold.iterations() > 0);

        let (mut new, ..) = ring_cover(61);
        new.add_column(9.0, 0.0..=1.0);
        let same_columns = columns.iter().map(|&column| (column, column));
        new.inherit_basis(&old, same_columns, rows.iter().map(|&row| (row, row)));
        let warm = new.solve_lp(&budget).unwrap().solution().unwrap().clone();
        assert_eq!(warm.iterations(), 0);
        assert!((warm.objective() - cold.objective()).abs() < 1e-9);
    }
}
