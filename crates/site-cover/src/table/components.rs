use petgraph::unionfind::UnionFind;

use super::{Lists, Table};

impl Table {
    /// The parts that share no row, and so can be solved each alone if the number of columns is free. Nothing is
    /// settled in them. Every row must have a column.
    pub fn components(&self) -> Vec<Self> {
        let mut sets = UnionFind::<u32>::new(self.rows.len());
        for rows in self.covered.iter() {
            for pair in rows.windows(2) {
                sets.union(pair[0], pair[1]);
            }
        }
        let labels = sets.into_labeling();
        let mut rows: Vec<usize> = (0..self.rows.len()).collect();
        rows.sort_by_key(|&row| labels[row]);

        let mut places = vec![0; self.rows.len()];
        let mut components = Vec::new();
        for rows in rows.chunk_by(|&left, &right| labels[left] == labels[right]) {
            let mut columns = Vec::new();
            for (place, &row) in rows.iter().enumerate() {
                places[row] = place as u32;
                let starts_here = |&column: &usize| self.covered.get(column)[0] as usize == row;
                columns.extend(self.covering.of(row).filter(starts_here));
            }
            let mut covered = Lists::default();
            for &column in &columns {
                covered.push(self.covered.of(column).map(|row| places[row]));
            }
            let rows = rows.iter().map(|&row| self.rows[row]).collect();
            let columns = columns.iter().map(|&column| self.columns[column]).collect();
            components.push(Self::from_columns(rows, columns, covered));
        }
        components
    }
}
