//! The exact optimum of a small instance, for the unit tests and for `tests/properties.rs`.

use crate::Instance;

/// Held and Karp's recursion gives each set's best tour, and then the sets are combined.
pub(crate) fn brute_force(instance: &Instance) -> f64 {
    let (customers, sets) = (instance.customers(), 1_usize << instance.customers());
    let members = |set: usize| (0..customers).filter(move |customer| set >> customer & 1 == 1);
    let mut tour = vec![f64::INFINITY; sets];
    for depot in customers..customers + instance.depots() {
        let mut path = vec![vec![f64::INFINITY; customers]; sets];
        for set in 1..sets {
            for last in members(set) {
                let rest = set ^ 1 << last;
                let via = members(rest)
                    .map(|before| path[rest][before] + instance.distance(before, last));
                path[set][last] = if rest == 0 {
                    instance.distance(depot, last)
                } else {
                    via.fold(f64::INFINITY, f64::min)
                };
                if set.count_ones() as usize >= instance.min_stops() {
                    tour[set] = tour[set].min(path[set][last] + instance.distance(last, depot));
                }
            }
        }
    }
    let one_more = |best: Vec<f64>, _| {
        let subsets = |set: usize| {
            std::iter::successors(Some(set), move |&part| {
                part.checked_sub(1).map(|part| part & set)
            })
        };
        (0..sets)
            .map(|set| {
                subsets(set)
                    .map(|part| tour[part] + best[set ^ part])
                    .fold(f64::INFINITY, f64::min)
            })
            .collect()
    };
    (1..instance.tours()).fold(tour.clone(), one_more)[sets - 1]
}
