use crate::LocalSearch::{BestImprovement, KOpt};
use crate::{DEFAULT_POPULATION, Error, Instance, Outcome};

solve_core::algorithm_registry! {
    "auto", "near-optimal, with a proven gap" => |instance, _, options| crate::solve(instance, options),
    "kopt-mls", "k-opt search from random starts; no guarantee" => |instance, _, options| crate::multi_start(instance, KOpt, options),
    "kopt-ga", "k-opt search in a genetic algorithm; no guarantee" => |instance, with, options| crate::genetic(instance, KOpt, with.population, options),
    "best-mls", "best-improvement search from random starts; no guarantee" => |instance, _, options| crate::multi_start(instance, BestImprovement, options),
    "best-ga", "best-improvement search in a genetic algorithm; no guarantee" => |instance, with, options| crate::genetic(instance, BestImprovement, with.population, options),
    "mip", "the textbook model on HiGHS; optimal if it finishes" => |instance, _, options| crate::mip(instance, options),
}

/// The paper's parameters. An algorithm reads only its own.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Parameters {
    population: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            population: DEFAULT_POPULATION,
        }
    }
}

impl Parameters {
    /// The population of `kopt-ga` and `best-ga`.
    pub fn population(mut self, population: usize) -> Self {
        self.population = population;
        self
    }
}
