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
            "near-optimal, with a proven gap",
            |instance, _, options| crate::solve(instance, options),
        ),
        Algorithm::new(
            "double-tree",
            "ratio 2 with metric distances, unless a tour is too short",
            |instance, _, options| crate::double_tree(instance, options),
        ),
        Algorithm::new(
            "lagrangian",
            "the paper's heuristic, with a proven gap",
            |instance, _, options| crate::lagrangian(instance, options),
        ),
    ];
}

/// The paper's algorithms have no parameters to set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Parameters {}
