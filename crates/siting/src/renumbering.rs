/// The sites and clients in an order that keeps neighbours together in memory: each new number's old one.
pub(crate) struct Renumbering {
    pub sites: Vec<usize>,
    pub clients: Vec<usize>,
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
