//! How far each customer is from the depots, by the shortest way. Distances need not be metric, so that
//! may lead through other customers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use solve_core::{Budget, Key, Metric};

use crate::Instance;

/// Dijkstra's algorithm takes n² steps on rounded points. Above so many, nothing is claimed.
const MOST_ROUNDED_POINTS: usize = 20_000;
/// Straight lines keep the triangle inequality but for this share, which is rounding.
const ROUNDING_ALLOWANCE: f64 = 1e-12;

/// Both are infinite where no way is listed, and may be too low, never too high. They leave stop times out.
pub(crate) struct Reach {
    /// A tour has come at least this far when it arrives at a customer.
    pub out: Vec<f64>,
    /// And it has at least this far to go.
    pub back: Vec<f64>,
}

impl Reach {
    /// It claims nothing.
    pub fn unknown(customers: usize) -> Self {
        Self {
            out: vec![0.0; customers],
            back: vec![0.0; customers],
        }
    }

    pub fn is_slow(instance: &Instance) -> bool {
        instance
            .geometry()
            .is_some_and(|(metric, _)| !keeps_triangle_inequality(metric))
    }

    pub fn new(instance: &Instance, budget: &Budget) -> Self {
        let customers = instance.customers();
        let metric = instance.geometry().map(|(metric, _)| metric);
        let direct = instance.direct_ways_out();
        let out = match metric {
            Some(metric) if keeps_triangle_inequality(metric) => {
                let lowered = |length: f64| length * (1.0 - ROUNDING_ALLOWANCE);
                direct.into_iter().map(lowered).collect()
            }
            Some(_) if customers > MOST_ROUNDED_POINTS => return Self::unknown(customers),
            _ => shortest_ways(instance, direct, budget),
        };
        let back = if !instance.returns() {
            vec![0.0; customers]
        } else if instance.is_directed() {
            let reversed = instance.reversed();
            shortest_ways(&reversed, reversed.direct_ways_out(), budget)
        } else {
            out.clone()
        };
        Self { out, back }
    }

    /// Any tour through a customer is ≥ the way out + its stop time + the way back.
    pub fn least_tour(&self, instance: &Instance, customer: usize) -> f64 {
        self.out[customer] + instance.stop_time(customer) + self.back[customer]
    }
}

/// Rounding up keeps it, since ⌈a + b⌉ ≤ ⌈a⌉ + ⌈b⌉, but a rounding error could tip a length over a whole number.
fn keeps_triangle_inequality(metric: Metric) -> bool {
    matches!(metric, Metric::Euclidean | Metric::GreatCircle)
}

/// Dijkstra's algorithm, from the `ways` that have one leg.
fn shortest_ways(instance: &Instance, mut ways: Vec<f64>, budget: &Budget) -> Vec<f64> {
    let entry = |(customer, &way): (usize, &f64)| Reverse((Key::new(way), customer));
    let mut queue: BinaryHeap<_> = ways.iter().enumerate().map(entry).collect();
    while let Some(Reverse((key, from))) = queue.pop() {
        let way = key.value();
        if way > ways[from] {
            continue;
        }
        if budget.is_spent() {
            // No customer that is left is nearer than this one.
            return ways.into_iter().map(|other| other.min(way)).collect();
        }
        instance.visit_legs(from, |to, length| {
            if ways.get(to).is_some_and(|&known| way + length < known) {
                ways[to] = way + length;
                queue.push(entry((to, &ways[to])));
            }
        });
    }
    ways
}
