//! Distances that are worked out when they are asked for, such as those by road.

use std::cell::Cell;
use std::collections::BinaryHeap;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use crate::Key;

/// A missing pair is infinitely far apart. Both ends of a pair exist.
pub trait Oracle: Debug + Send + Sync + RefUnwindSafe {
    /// One distance.
    fn between(&self, from: usize, to: usize) -> f64;

    /// Those to all destinations.
    fn row(&self, from: usize) -> Vec<f64>;

    /// Visits every destination whose distance `is_near`, and some others, but none that is missing. Near ones
    /// tend to come first. If a distance is near, every shorter one must be, and a visit may make fewer near.
    fn visit_near(
        &self,
        from: usize,
        is_near: &dyn Fn(f64) -> bool,
        visit: &mut dyn FnMut(usize, f64),
    );

    /// Whether a pair is missing.
    fn has_gaps(&self) -> bool;

    /// No finite distance is longer.
    fn upper_bound(&self) -> f64;
}

/// The `count` nearest members within the limit, nearest first, each after its distance.
pub(super) fn nearest(
    oracle: &dyn Oracle,
    from: usize,
    is_member: &[bool],
    limit: f64,
    count: usize,
) -> Vec<(f64, usize)> {
    let limit = Cell::new(limit);
    let mut farthest_on_top = BinaryHeap::new();
    oracle.visit_near(
        from,
        &|distance| distance <= limit.get(),
        &mut |to, distance| {
            if is_member[to] && distance <= limit.get() {
                farthest_on_top.push((Key::new(distance), to));
                if farthest_on_top.len() > count {
                    farthest_on_top.pop();
                }
                if let Some((farthest, _)) = farthest_on_top
                    .peek()
                    .filter(|_| farthest_on_top.len() == count)
                {
                    limit.set(farthest.value());
                }
            }
        },
    );
    let nearest_first = farthest_on_top.into_sorted_vec().into_iter();
    nearest_first
        .map(|(distance, to)| (distance.value(), to))
        .collect()
}
