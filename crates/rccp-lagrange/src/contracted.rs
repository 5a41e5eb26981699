use solve_core::{Metric, NearestIndex, Point};

use crate::instance::Distances;
use crate::{Instance, Solution, Tour};

/// With more depots than this, an index finds them faster than a scan.
const MOST_SCANNED: usize = 100;

/// The paper's contracted graph: all depots become one root, which each customer reaches at the distance
/// of its nearest depot. In it a path may leave one depot and end at another, which a tour may not.
///
/// Any node from the number of customers on stands for the root.
pub(crate) struct Contracted<'a> {
    pub instance: &'a Instance,
    pub customers: usize,
    pub to_root: Vec<f64>,
    pub nearest_depot: Vec<usize>,
    is_whole: bool,
    depot_index: Option<(NearestIndex, Metric, &'a [Point])>,
}

/// Some customers in order. The depot is left open: it is whichever suits the two ends best.
pub(crate) type Route = Vec<usize>;

impl<'a> Contracted<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let customers = instance.customers();
        let depot_index = match &instance.distances {
            Distances::Points(metric, points)
                if metric.follows_straight_line() && instance.depots() > MOST_SCANNED =>
            {
                Some((
                    NearestIndex::new(points[customers..].iter().copied().enumerate()),
                    *metric,
                    &points[..],
                ))
            }
            _ => None,
        };
        let nearest = |customer: usize| match depot_index
            .as_ref()
            .and_then(|(index, _, points)| index.nearest(points[customer], 1).next())
        {
            Some(depot) => (depot, instance.to_depot(customer, depot)),
            None => best_depot(instance, |depot| instance.to_depot(customer, depot)),
        };
        let (nearest_depot, to_root) = (0..customers).map(nearest).unzip();
        Self {
            instance,
            customers,
            to_root,
            nearest_depot,
            is_whole: instance.is_whole(),
            depot_index,
        }
    }

    /// The best depot for a tour with these ends, and the length of the two ways to it.
    #[inline]
    pub fn closing(&self, first: usize, last: usize) -> (usize, f64) {
        if self.nearest_depot[first] == self.nearest_depot[last] {
            return (
                self.nearest_depot[first],
                self.to_root[first] + self.to_root[last],
            );
        }
        let length =
            |depot| self.instance.to_depot(first, depot) + self.instance.to_depot(last, depot);
        let Some((index, metric, points)) = &self.depot_index else {
            return best_depot(self.instance, length);
        };
        let mut best = (self.nearest_depot[first], length(self.nearest_depot[first]));
        let reach = best.1 - self.to_root[last];
        let near = |offset| metric.distance(offset, Point::planar(0.0, 0.0)) <= reach;
        index.visit_near(points[first], &near, &mut |depot, _| {
            best = if length(depot) < best.1 {
                (depot, length(depot))
            } else {
                best
            }
        });
        best
    }

    /// A route's length from its best depot; 0 if it is empty.
    pub fn length(&self, route: &[usize]) -> f64 {
        let ends = route
            .first()
            .zip(route.last())
            .map_or(0.0, |(&first, &last)| self.closing(first, last).1);
        ends + route
            .windows(2)
            .map(|leg| self.instance.distance(leg[0], leg[1]))
            .sum::<f64>()
    }

    pub fn total_length(&self, routes: &[Route]) -> f64 {
        routes.iter().map(|route| self.length(route)).sum()
    }

    /// No route may be empty.
    pub fn solution(&self, routes: Vec<Route>) -> Solution {
        Solution::new(
            routes
                .into_iter()
                .map(|route| Tour::new(self.closing(route[0], route[route.len() - 1]).0, route))
                .collect(),
        )
    }

    /// A bound rounded up, where every solution's length is whole.
    pub fn rounded(&self, bound: f64) -> f64 {
        if self.is_whole { bound.ceil() } else { bound }
    }
}

fn best_depot(instance: &Instance, length: impl Fn(usize) -> f64) -> (usize, f64) {
    (0..instance.depots())
        .map(|depot| (depot, length(depot)))
        .fold((0, f64::INFINITY), |best, next| {
            if next.1 < best.1 { next } else { best }
        })
}

/// The sum of `terms`, less an allowance for its rounding errors.
pub(crate) fn safe_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let (count, sum, magnitude) = terms.fold((8.0, 0.0, 0.0), |(count, sum, magnitude), term| {
        (count + 1.0, sum + term, magnitude + term.abs())
    });
    sum - count * f64::EPSILON * magnitude
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_index_finds_the_depots_that_a_scan_does() {
        let instance = crate::generate::Plane::new(40, 4 * MOST_SCANNED, 2)
            .generate(1)
            .unwrap();
        let graph = Contracted::new(&instance);
        for (first, last) in (0..40).flat_map(|first| (0..40).map(move |last| (first, last))) {
            let scanned = best_depot(&instance, |depot| {
                instance.to_depot(first, depot) + instance.to_depot(last, depot)
            });
            assert_eq!(graph.closing(first, last).1, scanned.1);
        }
    }
}
