//! For tight clusters far apart: the order of the clusters, from a tour through one customer of each.
//!
//! Nearly all of such a tour's length lies in its few long edges. A search over all customers spends its kicks within the
//! clusters, and can hardly change their order.

use solve_core::Budget;

use crate::Instance;
use crate::contracted::{Contracted, Route};

/// An edge is long if it is so many times the median.
const LONG_EDGE_RATIO: f64 = 20.0;
/// A ring has a skeleton if its long edges are few, and yet make up this part of its length.
const LEAST_LONG_SHARE: f64 = 0.4;
const FEWEST_CUSTOMERS_PER_CLUSTER: usize = 4;
/// Any order of fewer clusters is one kick away.
const FEWEST_CLUSTERS: usize = 6;
/// The skeleton's part of the time, its rounds of search, and the gap at which it is good enough.
const TIME_SHARE: f64 = 0.15;
const ROUNDS: u64 = 8;
const GAP: f64 = 0.003;

/// The `ring` with its clusters in a better order, if it has any and that is shorter. `solve` finds the tour
/// through one customer of each.
pub(super) fn reordered(
    instance: &Instance,
    ring: &[usize],
    solve: impl FnOnce(&Contracted<'_>, &Budget) -> Vec<Route>,
    budget: &Budget,
) -> Option<Vec<usize>> {
    let (metric, points) = instance.geometry()?;
    let clusters = clusters(instance, ring)?;
    let middle = |cluster: &[usize]| cluster[cluster.len() / 2];
    let middles = clusters.iter().map(|cluster| points[middle(cluster)]);
    let depots = points[instance.customers()..].to_vec();
    let skeleton = Instance::from_points(metric, middles.collect(), depots, 1).ok()?;
    let budget = budget
        .part(TIME_SHARE)
        .with_iterations(ROUNDS)
        .with_gap(GAP);
    let routes = solve(&Contracted::new(&skeleton), &budget);

    let mut reordered: Vec<usize> = Vec::with_capacity(ring.len());
    for cluster in routes.concat().into_iter().map(|number| clusters[number]) {
        let way_to = |end: Option<&usize>| Some(instance.distance(*reordered.last()?, *end?));
        if way_to(cluster.last()) < way_to(cluster.first()) {
            reordered.extend(cluster.iter().rev());
        } else {
            reordered.extend(cluster);
        }
    }
    let length = |ring: &[usize]| edges(instance, ring).sum::<f64>();
    (length(&reordered) < length(ring)).then_some(reordered)
}

/// The stretches of the ring between its long edges, if those make a skeleton.
fn clusters<'a>(instance: &Instance, ring: &'a [usize]) -> Option<Vec<&'a [usize]>> {
    let mut lengths: Vec<f64> = edges(instance, ring).collect();
    let (_, median, _) = lengths.select_nth_unstable_by(ring.len() / 2, f64::total_cmp);
    let longest_short = LONG_EDGE_RATIO * *median;
    let of_long: f64 = lengths
        .iter()
        .filter(|&&length| length > longest_short)
        .sum();
    let clusters: Vec<&[usize]> = ring
        .chunk_by(|&from, &to| instance.distance(from, to) <= longest_short)
        .collect();
    let are_few =
        (FEWEST_CLUSTERS..=ring.len() / FEWEST_CUSTOMERS_PER_CLUSTER).contains(&clusters.len());
    (are_few && of_long >= LEAST_LONG_SHARE * lengths.iter().sum::<f64>()).then_some(clusters)
}

fn edges(instance: &Instance, ring: &[usize]) -> impl Iterator<Item = f64> {
    let next = ring.iter().cycle().skip(1);
    ring.iter()
        .zip(next)
        .map(|(&from, &to)| instance.distance(from, to))
}

#[cfg(test)]
mod tests {
    use solve_core::{Metric, Point};

    use super::*;
    use crate::solver::solve_skeleton;

    /// Twelve villages of ten on a circle, numbered so that neighbours lie five villages apart.
    fn villages() -> Instance {
        let house = |number: usize| {
            let angle = (number / 10 * 5) as f64 * std::f64::consts::TAU / 12.0;
            Point::planar(
                1000.0 * angle.cos() + (number % 10) as f64 * 0.1,
                1000.0 * angle.sin(),
            )
        };
        let depots = vec![Point::planar(1001.0, 0.0)];
        Instance::from_points(Metric::Euclidean, (0..120).map(house).collect(), depots, 1).unwrap()
    }

    #[test]
    fn villages_on_a_circle_come_in_its_order() {
        let instance = villages();
        let star = Vec::from_iter(0..120);
        let mut ring = reordered(&instance, &star, solve_skeleton, &Budget::unlimited()).unwrap();
        assert!(edges(&instance, &ring).sum::<f64>() < 1000.0 * std::f64::consts::TAU);
        ring.sort_unstable();
        assert_eq!(ring, star);
    }

    #[test]
    fn even_customers_have_no_skeleton() {
        let instance = crate::generate::Plane::new(200, 1, 1).generate(1).unwrap();
        assert!(clusters(&instance, &Vec::from_iter(0..200)).is_none());
    }
}
