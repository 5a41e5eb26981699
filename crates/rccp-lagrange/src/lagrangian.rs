use solve_core::{Budget, Options};

use crate::contracted::Route;
use crate::double_tree::walk_branches;
use crate::multipliers::Multipliers;
use crate::repair::repair;
use crate::spanning_tree::Tree;
use crate::table::{Table, Weights};
use crate::two_opt::TwoOpt;
use crate::{Error, Instance, Outcome};

/// The paper's step factor α halves after so many iterations without a better bound.
const PATIENCE: u32 = 50;
/// It starts at the first factor, and starts there again when it would fall below the least.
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
    let graph = &table.graph;
    let two_opt = TwoOpt::new(&table);

    let mut best = tours_from(&table, &table.weights);
    let mut upper = graph.total_length(&best);
    let mut lower = f64::NEG_INFINITY;
    let mut multipliers = Multipliers::new(&table);
    let mut step_factor = StepFactor::new();
    let mut iteration = 0;
    while budget.allows_iteration(iteration) && !budget.accepts(upper, graph.rounded(lower)) {
        let weights = multipliers.weights();
        let relaxed = multipliers.relax(&weights);
        step_factor.observe(relaxed.value > lower);
        lower = lower.max(relaxed.value);

        let mut routes = tours_from(&table, &weights);
        two_opt.improve(&mut routes, &budget);
        let length = graph.total_length(&routes);
        if length < upper {
            upper = length;
            best = routes;
        }

        multipliers.step(
            &relaxed.subgradient,
            step_factor.value * (upper - relaxed.value),
        );
        budget.report(upper, graph.rounded(lower));
        iteration += 1;
    }
    graph
        .solution(best)
        .into_outcome(instance, graph.rounded(lower))
}

/// The double tree's tours under these weights.
fn tours_from(table: &Table<'_>, weights: &Weights) -> Vec<Route> {
    let tree = Tree::with_root_degree(weights, table.graph.instance.tours());
    repair(&table.graph, walk_branches(&tree))
}

/// The paper's α.
struct StepFactor {
    value: f64,
    /// The iterations since the bound rose or the factor changed.
    failures: u32,
}

impl StepFactor {
    fn new() -> Self {
        Self {
            value: FIRST_FACTOR,
            failures: 0,
        }
    }

    fn observe(&mut self, bound_rose: bool) {
        self.failures = if bound_rose { 0 } else { self.failures + 1 };
        if self.failures == PATIENCE {
            self.failures = 0;
            self.value /= 2.0;
            if self.value < LEAST_FACTOR {
                self.value = FIRST_FACTOR;
            }
        }
    }
}
