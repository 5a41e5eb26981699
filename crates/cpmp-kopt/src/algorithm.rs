use crate::LocalSearch::{BestImprovement, KOpt};
use crate::{DEFAULT_POPULATION, Error, Instance, Solution};

/// An algorithm under its name on the command line: `Algorithm::ALL` lists them, and `Algorithm::named` finds one.
pub type Algorithm = solve_core::Algorithm<Instance>;

impl solve_core::Problem for Instance {
    type Parameters = Parameters;
    type Solution = Solution;
    type Error = Error;

    const ALGORITHMS: &[Algorithm] = &[
        Algorithm::new(
            "auto",
            "near-optimal, with a proven gap",
            |instance, _, options| crate::solve(instance, options),
        ),
        Algorithm::new(
            "kopt-mls",
            "k-opt search from random starts; no guarantee",
            |instance, _, options| crate::multi_start(instance, KOpt, options),
        ),
        Algorithm::new(
            "kopt-ga",
            "k-opt search in a genetic algorithm; no guarantee",
            |instance, parameters, options| {
                crate::genetic(instance, KOpt, parameters.population, options)
            },
        ),
        Algorithm::new(
            "best-mls",
            "best-improvement search from random starts; no guarantee",
            |instance, _, options| crate::multi_start(instance, BestImprovement, options),
        ),
        Algorithm::new(
            "best-ga",
            "best-improvement search in a genetic algorithm; no guarantee",
            |instance, parameters, options| {
                crate::genetic(instance, BestImprovement, parameters.population, options)
            },
        ),
        Algorithm::new(
            "mip",
            "the textbook model on HiGHS; optimal if it finishes",
            |instance, _, options| crate::mip(instance, options),
        ),
    ];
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
