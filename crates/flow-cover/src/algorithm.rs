use crate::{Error, Instance, Solution};

/// An algorithm under its name on the command line: `Algorithm::ALL` lists them, and `Algorithm::named` finds one.
pub type Algorithm = solve_core::Algorithm<Instance>;

impl solve_core::Problem for Instance {
    type Parameters = Parameters;
    type Solution = Solution;
    type Error = Error;

    const ALGORITHMS: &[Algorithm] = &[
        Algorithm::new(
            "auto",
            "the fewest sources with a certificate, or the cheapest with a proven gap",
            |instance, _, options| crate::solve(instance, options),
        ),
        Algorithm::new(
            "naive",
            "the fewest sources, by n² maximum flows",
            |instance, _, options| crate::naive(instance, options),
        ),
        Algorithm::new(
            "ratio",
            "for costs: drops sources in order of demand over cost; no guarantee",
            |instance, _, options| crate::ratio(instance, options),
        ),
        Algorithm::new(
            "greedy",
            "for costs: adds the source that helps most for its cost; no guarantee",
            |instance, _, options| crate::greedy(instance, options),
        ),
    ];
}

/// The paper's algorithms have no parameters to set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Parameters {}
