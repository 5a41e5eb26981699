//! The exact optimum of a small instance, for the unit tests and for `tests/properties.rs`.
//!
//! A set of customers is a number with a bit for each.

use crate::Instance;

pub(crate) fn brute_force(instance: &Instance) -> f64 {
    let one_tour = best_tours(instance);
    let sets = one_tour.len();
    // For each set, the least length of the tours so far that visit just that set.
    let mut best = one_tour.clone();
    for _ in 1..instance.tours() {
        let with_one_more = |set: usize| {
            subsets(set)
                .map(|part| one_tour[part] + best[set ^ part])
                .fold(f64::INFINITY, f64::min)
        };
        best = (0..sets).map(with_one_more).collect();
    }
    best[sets - 1]
}

/// The length of each set's best tour, by Held and Karp's recursion from each depot.
fn best_tours(instance: &Instance) -> Vec<f64> {
    let customers = instance.customers();
    let sets = 1_usize << customers;
    let members = |set: usize| (0..customers).filter(move |customer| set >> customer & 1 == 1);
    let mut tour = vec![f64::INFINITY; sets];
    for depot in customers..customers + instance.depots() {
        // The shortest path from the depot through each set, for each last customer.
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
    tour
}

fn subsets(set: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), move |&part| Some(part.checked_sub(1)? & set))
}
