use solve_core::{Metric, NearestIndex, Point};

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
        let depot_index = match instance.geometry() {
            Some((metric, points))
                if metric.follows_straight_line() && instance.depots() > MOST_SCANNED =>
            {
                Some((
                    NearestIndex::new(points[customers..].iter().copied().enumerate()),
                    metric,
                    points,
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

    /// The length of the two ways between a tour's ends and the depot that suits them best.
    #[inline]
    pub fn closing_length(&self, first: usize, last: usize) -> f64 {
        let (_, length) = self.closing(first, last);
        length
    }

    /// The best depot for a tour with these ends, and the length of the two ways to it.
    #[inline]
    fn closing(&self, first: usize, last: usize) -> (usize, f64) {
        let nearest = self.nearest_depot[first];
        if nearest == self.nearest_depot[last] {
            return (nearest, self.to_root[first] + self.to_root[last]);
        }
        let length =
            |depot| self.instance.to_depot(first, depot) + self.instance.to_depot(last, depot);
        let Some((index, metric, points)) = &self.depot_index else {
            return best_depot(self.instance, length);
        };
        let mut best = nearest;
        let mut best_length = length(nearest);
        // length(depot) ≥ distance(first, depot) + to_root[last], so a better depot lies within this reach.
        let reach = best_length - self.to_root[last];
        let is_near = |offset| metric.distance(offset, Point::planar(0.0, 0.0)) <= reach;
        index.visit_near(points[first], &is_near, &mut |depot, _| {
            let length = length(depot);
            if length < best_length {
                best = depot;
                best_length = length;
            }
        });
        (best, best_length)
    }

    /// A route's length from its best depot; 0 if it is empty.
    pub fn length(&self, route: &[usize]) -> f64 {
        let (Some(&first), Some(&last)) = (route.first(), route.last()) else {
            return 0.0;
        };
        let legs = route
            .windows(2)
            .map(|leg| self.instance.distance(leg[0], leg[1]));
        self.closing_length(first, last) + legs.sum::<f64>()
    }

    pub fn total_length(&self, routes: &[Route]) -> f64 {
        routes.iter().map(|route| self.length(route)).sum()
    }

    /// Gives each route its best depot. No route may be empty.
    pub fn solution(&self, routes: Vec<Route>) -> Solution {
        let with_depot = |route: Route| {
            let (depot, _) = self.closing(route[0], route[route.len() - 1]);
            Tour::new(depot, route)
        };
        Solution::new(routes.into_iter().map(with_depot).collect())
    }

    /// Rounds a bound up if every solution's length is whole: then length ≥ bound gives length ≥ ⌈bound⌉.
    pub fn rounded(&self, bound: f64) -> f64 {
        if self.is_whole { bound.ceil() } else { bound }
    }
}

/// The first depot of least `length`, and that length.
fn best_depot(instance: &Instance, length: impl Fn(usize) -> f64) -> (usize, f64) {
    let mut best = 0;
    let mut best_length = f64::INFINITY;
    for depot in 0..instance.depots() {
        let length = length(depot);
        if length < best_length {
            best = depot;
            best_length = length;
        }
    }
    (best, best_length)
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
            let (_, scanned) = best_depot(&instance, |depot| {
                instance.to_depot(first, depot) + instance.to_depot(last, depot)
            });
            assert_eq!(graph.closing_length(first, last), scanned);
        }
    }
}
