//! The paper's Lagrangian relaxation, and why it is a bound.
//!
//! Tour t has a multiplier λₜᵢ of any sign for each node i, and on it an edge ij weighs its length − λₜᵢ − λₜⱼ.
//! A tour has two edges at each of its nodes, so for any k tours
//!
//! ```text
//! length = Σ weights + 2 Σ over customers i of λ(i's tour, i) + 2 Σ over tours t of λ(t, t's depot).
//! ```
//!
//! Each of the three sums is at least its own minimum. With the depots contracted the edges are a k-tree, so
//! the first is ≥ the least k-tree, in which each edge takes the tour that makes it lightest. In the other
//! two, the semi-assignment problems, each customer takes its cheapest tour and each tour its cheapest depot.

use crate::k_tree::minimum_k_tree;
use crate::safe_sum::safe_sum;
use crate::table::{ROOT, Table, Weights};

pub(crate) struct Multipliers<'a> {
    table: &'a Table<'a>,
    /// For each tour, a multiplier on each node's degree rule.
    of_tours: Vec<Vec<f64>>,
}

/// The relaxation's optimum under some multipliers.
pub(crate) struct Relaxed {
    /// A lower bound.
    pub value: f64,
    /// For each tour and node: 2 if the node is assigned to the tour, less the tour's edges at the node.
    pub subgradient: Vec<Vec<f64>>,
}

/// A tour and a node, and what it costs to choose them.
#[derive(Clone, Copy)]
struct Choice {
    cost: f64,
    tour: usize,
    node: usize,
}

impl<'a> Multipliers<'a> {
    /// All start at 1 / k.
    pub fn new(table: &'a Table<'a>) -> Self {
        let instance = table.graph.instance;
        let nodes = instance.customers() + instance.depots();
        let of_tour = vec![1.0 / instance.tours() as f64; nodes];
        let of_tours = vec![of_tour; instance.tours()];
        Self { table, of_tours }
    }

    /// The contracted graph in which each edge goes to the tour, and the depot, that make it lightest.
    pub fn weights(&self) -> Weights {
        let customers = 0..self.table.graph.customers;
        let to_root = |customer| self.lightest_use((customer, ROOT)).cost;
        Weights {
            between: customers
                .clone()
                .map(|from| self.weights_from(from))
                .collect(),
            to_root: customers.map(to_root).collect(),
        }
    }

    /// The least weight of the edge from `from` to each customer.
    fn weights_from(&self, from: usize) -> Vec<f64> {
        let lengths = &self.table.weights.between[from];
        let mut lightest = vec![f64::INFINITY; lengths.len()];
        for of_tour in &self.of_tours {
            let at_from = of_tour[from];
            for ((lightest, length), at_to) in lightest.iter_mut().zip(lengths).zip(of_tour) {
                let weight = length - (at_from + at_to);
                *lightest = if weight < *lightest {
                    weight
                } else {
                    *lightest
                };
            }
        }
        lightest
    }

    /// An edge's least weight, with the tour and the far node that give it: for a root edge, a depot.
    fn lightest_use(&self, (from, to): (usize, usize)) -> Choice {
        let instance = self.table.graph.instance;
        let far_nodes = if to == ROOT {
            instance.customers()..instance.customers() + instance.depots()
        } else {
            to..to + 1
        };
        cheapest(far_nodes.flat_map(|node| {
            let length = instance.distance(from, node);
            self.of_tours
                .iter()
                .enumerate()
                .map(move |(tour, of_tour)| {
                    let cost = length - (of_tour[from] + of_tour[node]);
                    Choice { cost, tour, node }
                })
        }))
    }

    /// Solves the k-tree problem under `weights`, which must be this one's, and the two semi-assignment problems.
    pub fn relax(&self, weights: &Weights) -> Relaxed {
        let instance = self.table.graph.instance;
        let tours = instance.tours();
        let customers = instance.customers();
        let nodes = customers + instance.depots();
        let mut terms = Vec::new();
        let mut subgradient = vec![vec![0.0; nodes]; tours];

        // A tour of one stop takes its root edge twice. With a second copy of each, every solution is still a
        // k-tree, so its weight ≥ that of the least.
        let root_copies = if instance.most_one_stop_tours() > 0 {
            2
        } else {
            1
        };
        for (from, to) in minimum_k_tree(weights, tours, root_copies) {
            let Choice { tour, node, .. } = self.lightest_use((from, to));
            terms.push(instance.distance(from, node));
            for end in [from, node] {
                terms.push(-self.of_tours[tour][end]);
                subgradient[tour][end] -= 1.0;
            }
        }

        let assign = |tour: usize, node: usize| {
            let cost = self.of_tours[tour][node];
            Choice { cost, tour, node }
        };
        let tour_of = |customer| cheapest((0..tours).map(|tour| assign(tour, customer)));
        let depot_of = |tour| cheapest((customers..nodes).map(|depot| assign(tour, depot)));
        for choice in (0..customers).map(tour_of).chain((0..tours).map(depot_of)) {
            terms.push(2.0 * choice.cost);
            subgradient[choice.tour][choice.node] += 2.0;
        }
        let value = safe_sum(terms.into_iter());
        Relaxed { value, subgradient }
    }

    /// Polyak's step: as far along the subgradient as would raise the value by `rise`, were the slope to last.
    pub fn step(&mut self, subgradient: &[Vec<f64>], rise: f64) {
        let slopes = subgradient.iter().flatten();
        let squared_norm: f64 = slopes.clone().map(|slope| slope * slope).sum();
        if squared_norm > 0.0 {
            let step_size = rise / squared_norm;
            for (multiplier, slope) in self.of_tours.iter_mut().flatten().zip(slopes) {
                *multiplier += step_size * slope;
            }
        }
    }
}

/// The first of the choices of least cost.
fn cheapest(choices: impl Iterator<Item = Choice>) -> Choice {
    let none = Choice {
        cost: f64::INFINITY,
        tour: 0,
        node: 0,
    };
    choices.fold(
        none,
        |best, next| if next.cost < best.cost { next } else { best },
    )
}
