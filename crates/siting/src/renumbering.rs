/// The sites and clients in an order that keeps neighbours together in memory: each new number's old one.
pub(crate) struct Renumbering {
    pub sites: Vec<usize>,
    pub clients: Vec<usize>,
}

impl Renumbering {
    /// The way back: each old number's new one.
    pub fn inverse(&self) -> Self {
        let inverse = |order: &[usize]| restored(&Vec::from_iter(0..order.len()), order);
        Self {
            sites: inverse(&self.sites),
            clients: inverse(&self.clients),
        }
    }
}

/// The `values` in the `order` of their old numbers.
pub(crate) fn reordered<T: Copy>(values: &[T], order: &[usize]) -> Vec<T> {
    order.iter().map(|&old| values[old]).collect()
}

/// Undoes [`reordered`].
pub(crate) fn restored<T: Copy>(values: &[T], order: &[usize]) -> Vec<T> {
    let mut by_old_number = values.to_vec();
    for (&old, &value) in order.iter().zip(values) {
        by_old_number[old] = value;
    }
    by_old_number
}
