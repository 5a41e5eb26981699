/// The distance from one origin to one destination.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    from: u32,
    to: u32,
    distance: f64,
}

impl Pair {
    /// Both ends must fit in 32 bits.
    #[inline]
    pub fn new(from: usize, to: usize, distance: f64) -> Self {
        Self {
            from: from as u32,
            to: to as u32,
            distance,
        }
    }
}

/// A matrix that has values for some pairs only, in compressed sparse rows.
#[derive(Clone, Debug)]
pub(super) struct SparseMatrix {
    starts: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<f64>,
}

impl SparseMatrix {
    /// Has a row for each origin. Of a repeated pair, the least distance counts.
    pub fn new(rows: usize, mut pairs: Vec<Pair>) -> Self {
        let ends = |pair: &Pair| (pair.from, pair.to);
        pairs.sort_unstable_by(|left, right| {
            let by_ends = ends(left).cmp(&ends(right));
            by_ends.then_with(|| left.distance.total_cmp(&right.distance))
        });
        pairs.dedup_by_key(|pair| ends(pair));
        let start = |row| pairs.partition_point(|pair| (pair.from as usize) < row);
        Self {
            starts: (0..=rows).map(start).collect(),
            columns: pairs.iter().map(|pair| pair.to).collect(),
            values: pairs.iter().map(|pair| pair.distance).collect(),
        }
    }

    /// The columns in which a row has values, in ascending order.
    #[inline]
    pub fn columns(&self, row: usize) -> &[u32] {
        &self.columns[self.starts[row]..self.starts[row + 1]]
    }

    /// A row's columns with their values.
    #[inline]
    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let columns = self.columns(row).iter().map(|&column| column as usize);
        columns.zip(self.values[self.starts[row]..].iter().copied())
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
