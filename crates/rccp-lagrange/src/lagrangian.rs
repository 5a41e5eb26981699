use solve_core::{Budget, Options};

use crate::contracted::safe_sum;
use crate::double_tree::walk_branches;
use crate::k_tree::{ROOT, Tree, minimum_k_tree};
use crate::repair::repair;
use crate::table::{Table, Weights};
use crate::two_opt::TwoOpt;
use crate::{Error, Instance, Outcome};

/// The paper's step factor α halves after so many iterations without a better bound.
const PATIENCE: u32 = 50;
const FIRST_FACTOR: f64 = 2.0;
const LEAST_FACTOR: f64 = 0.001;

/// Raises a Lagrangian bound by subgradient steps, and at each step builds tours from its weights with
/// [`double_tree`](crate::double_tree) and 2-opt.
///
/// **Guarantee.** The outcome's gap, and no worse than `double_tree`. It runs until `options` stop it, and
/// reports to their listener after each iteration.
///
/// **Cost.** O(kn²) time for an iteration's bound, and O(n²) memory, for at most 3,000 nodes.
///
/// **Source.** Haneda, §4, §6 and §7.
///
/// ```
/// # use rccp_lagrange::{Options, generate::Plane};
/// let outcome = rccp_lagrange::lagrangian(&Plane::new(30, 3, 2).generate(1)?, &Options::default().gap(0.1))?;
/// assert!(outcome.gap() <= Some(0.1));
/// # Ok::<(), rccp_lagrange::Error>(())
/// ```
///
/// # Errors
/// If there are too few customers for the tours, or too many nodes.
pub fn lagrangian(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    let table = Table::new(instance)?;
    let (graph, tours, two_opt) = (&table.graph, instance.tours(), TwoOpt::new(&table));
    let tours_from = |weights: &Weights| {
        repair(
            graph,
            walk_branches(&Tree::with_root_degree(weights, tours)),
        )
    };
    let mut best = tours_from(&table.weights);
    let (mut upper, mut lower) = (graph.total_length(&best), f64::NEG_INFINITY);

    let mut multipliers = Multipliers(vec![
        vec![
            1.0 / tours as f64;
            instance.customers() + instance.depots()
        ];
        tours
    ]);
    let (mut iteration, mut factor, mut failures) = (0, FIRST_FACTOR, 0);
    while budget.allows_iteration(iteration) && !budget.accepts(upper, graph.rounded(lower)) {
        let weights = multipliers.weights(&table);
        let (value, subgradient) = multipliers.relax(instance, &weights);
        failures = if value > lower { 0 } else { failures + 1 };
        lower = lower.max(value);

        let mut routes = tours_from(&weights);
        two_opt.improve(&mut routes, &budget);
        if graph.total_length(&routes) < upper {
            (upper, best) = (graph.total_length(&routes), routes);
        }

        if failures == PATIENCE {
            (failures, factor) = (
                0,
                if factor / 2.0 < LEAST_FACTOR {
                    FIRST_FACTOR
                } else {
                    factor / 2.0
                },
            );
        }
        multipliers.step(&subgradient, factor * (upper - value));
        budget.report(upper, graph.rounded(lower));
        iteration += 1;
    }
    graph
        .solution(best)
        .into_outcome(instance, graph.rounded(lower))
}

/// For each tour, a multiplier on each node's degree rule.
struct Multipliers(Vec<Vec<f64>>);

impl Multipliers {
    /// The contracted graph in which each edge goes to the tour, and the depot, that make it lightest.
    fn weights(&self, table: &Table<'_>) -> Weights {
        let lightest_row = |(from, row): (usize, &Vec<f64>)| {
            let mut lightest = vec![f64::INFINITY; row.len()];
            for tour in &self.0 {
                for ((lightest, weight), to) in lightest.iter_mut().zip(row).zip(tour) {
                    let weight = weight - (tour[from] + to);
                    *lightest = if weight < *lightest {
                        weight
                    } else {
                        *lightest
                    };
                }
            }
            lightest
        };
        let to_root = (0..table.graph.customers)
            .map(|customer| self.owner(table.graph.instance, (customer, ROOT)).0)
            .collect();
        Weights {
            between: table
                .weights
                .between
                .iter()
                .enumerate()
                .map(lightest_row)
                .collect(),
            to_root,
        }
    }

    /// An edge's least weight, with the tour and the far node that give it.
    fn owner(&self, instance: &Instance, (from, to): (usize, usize)) -> (f64, (usize, usize)) {
        let ends = if to == ROOT {
            instance.customers()..instance.customers() + instance.depots()
        } else {
            to..to + 1
        };
        let choices = ends.flat_map(|end| {
            let distance = instance.distance(from, end);
            self.0.iter().enumerate().map(move |(tour, of_tour)| {
                (distance - (of_tour[from] + of_tour[end]), (tour, end))
            })
        });
        least(choices)
    }

    /// Solves the k-tree problem and the two semi-assignment problems. Returns their total and a subgradient.
    fn relax(&self, instance: &Instance, weights: &Weights) -> (f64, Vec<Vec<f64>>) {
        let (tours, customers, nodes) = (0..self.0.len(), instance.customers(), self.0[0].len());
        let (mut terms, mut subgradient) = (Vec::new(), vec![vec![0.0; nodes]; tours.len()]);
        // A tour of one stop takes its root edge twice. With a second copy of each, every solution is still a
        // k-tree, so its weight ≥ that of the least.
        let root_copies = if instance.most_one_stop_tours() > 0 {
            2
        } else {
            1
        };
        for edge in minimum_k_tree(weights, tours.len(), root_copies) {
            let (_, (tour, end)) = self.owner(instance, edge);
            terms.extend([
                instance.distance(edge.0, end),
                -self.0[tour][edge.0],
                -self.0[tour][end],
            ]);
            subgradient[tour][edge.0] -= 1.0;
            subgradient[tour][end] -= 1.0;
        }
        let tour_of_customer = (0..customers)
            .map(|node| least(tours.clone().map(|tour| (self.0[tour][node], (tour, node)))));
        let depot_of_tour = tours
            .clone()
            .map(|tour| least((customers..nodes).map(|node| (self.0[tour][node], (tour, node)))));
        for (multiplier, (tour, node)) in tour_of_customer.chain(depot_of_tour) {
            terms.push(2.0 * multiplier);
            subgradient[tour][node] += 2.0;
        }
        (safe_sum(terms.into_iter()), subgradient)
    }

    fn step(&mut self, subgradient: &[Vec<f64>], reach: f64) {
        let norm: f64 = subgradient
            .iter()
            .flatten()
            .map(|slope| slope * slope)
            .sum();
        if norm > 0.0 {
            self.0
                .iter_mut()
                .flatten()
                .zip(subgradient.iter().flatten())
                .for_each(|(multiplier, slope)| *multiplier += reach / norm * slope);
        }
    }
}

fn least(choices: impl Iterator<Item = (f64, (usize, usize))>) -> (f64, (usize, usize)) {
    choices.fold((f64::INFINITY, (0, 0)), |best, next| {
        if next.0 < best.0 { next } else { best }
    })
}
