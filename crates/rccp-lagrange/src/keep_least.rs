use std::cmp::Ordering;

/// Keeps the `count` least of the `items`, in no particular order. It takes linear time.
pub(crate) fn keep_least<T>(
    items: &mut Vec<T>,
    count: usize,
    compare: impl FnMut(&T, &T) -> Ordering,
) {
    if items.len() > count {
        items.select_nth_unstable_by(count, compare);
        items.truncate(count);
    }
}
