use crate::{Instance, Solution, Tour};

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
}

/// Some customers in order. The depot is left open: it is whichever suits the two ends best.
pub(crate) type Route = Vec<usize>;

impl<'a> Contracted<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let (nearest_depot, to_root) = (0..instance.customers())
            .map(|customer| best_depot(instance, |depot| instance.to_depot(customer, depot)))
            .unzip();
        Self { instance, customers: instance.customers(), to_root, nearest_depot, is_whole: instance.is_whole() }
    }

    /// The best depot for a tour with these ends, and the length of the two ways to it.
    #[inline]
    pub fn closing(&self, first: usize, last: usize) -> (usize, f64) {
        if self.nearest_depot[first] == self.nearest_depot[last] {
            return (self.nearest_depot[first], self.to_root[first] + self.to_root[last]);
        }
        best_depot(self.instance, |depot| self.instance.to_depot(first, depot) + self.instance.to_depot(last, depot))
    }

    /// A route's length from its best depot; 0 if it is empty.
    pub fn length(&self, route: &[usize]) -> f64 {
        let ends = route.first().zip(route.last()).map_or(0.0, |(&first, &last)| self.closing(first, last).1);
        ends + route.windows(2).map(|leg| self.instance.distance(leg[0], leg[1])).sum::<f64>()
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
        .fold((0, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
}

/// The sum of `terms`, less an allowance for its rounding errors.
pub(crate) fn safe_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let (count, sum, magnitude) =
        terms.fold((8.0, 0.0, 0.0), |(count, sum, magnitude), term| (count + 1.0, sum + term, magnitude + term.abs()));
    sum - count * f64::EPSILON * magnitude
}
