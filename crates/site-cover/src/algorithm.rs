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
            "optimal or near it, with a proven gap",
            |instance, _, options| crate::solve(instance, options),
        ),
        Algorithm::new(
            "greedy",
            "a site at a time; within 1 + ln n for lscp, 1 − 1/e for mclp, and 2 for pcenter if all clients are sites",
            |instance, _, options| crate::greedy(instance, options),
        ),
        Algorithm::new(
            "mip",
            "the textbook model on HiGHS; optimal if it finishes",
            |instance, _, options| crate::mip(instance, options),
        ),
    ];
}

/// What the algorithms take beside the options. None takes anything yet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Parameters {}
