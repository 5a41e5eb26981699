/// A matrix that has values for some pairs only, row by row.
#[derive(Clone, Debug)]
pub struct SparseMatrix {
    starts: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<f64>,
}

impl SparseMatrix {
    /// Takes rows, columns and values that are not negative. Of a repeated pair, the least value counts.
    pub fn new(rows: usize, mut entries: Vec<(u32, u32, f64)>) -> Self {
        entries.sort_unstable_by_key(|&(row, column, value)| (row, column, value.to_bits()));
        entries.dedup_by_key(|&mut (row, column, _)| (row, column));
        let starts = (0..=rows)
            .map(|row| entries.partition_point(|entry| (entry.0 as usize) < row))
            .collect();
        let (columns, values) = entries
            .into_iter()
            .map(|(_, column, value)| (column, value))
            .unzip();
        Self {
            starts,
            columns,
            values,
        }
    }

    /// The columns in which a row has values, in ascending order.
    #[inline]
    pub fn columns(&self, row: usize) -> &[u32] {
        &self.columns[self.starts[row]..self.starts[row + 1]]
    }

    /// The value of a pair, if it has one.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> Option<f64> {
        let place = self.columns(row).binary_search(&(column as u32)).ok()?;
        Some(self.values[self.starts[row] + place])
    }

    /// All values, row by row.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The same, by value.
    pub fn into_values(self) -> Vec<f64> {
        self.values
    }
}
