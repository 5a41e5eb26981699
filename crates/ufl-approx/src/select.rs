//! Picks one of some items by its value. The first wins a tie.

pub(crate) fn least<T>(items: impl Iterator<Item = (T, f64)>) -> Option<(T, f64)> {
    items.min_by(|(_, left), (_, right)| left.total_cmp(right))
}

pub(crate) fn greatest<T>(items: impl Iterator<Item = (T, f64)>) -> Option<(T, f64)> {
    items.min_by(|(_, left), (_, right)| right.total_cmp(left))
}
