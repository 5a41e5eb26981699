use crate::{Error, Instance, Outcome};

solve_core::algorithm_registry! {
    "auto", "near-optimal, with a proven gap" => |instance, _, options| crate::solve(instance, options),
    "double-tree", "ratio 2 with metric distances, unless a tour is too short" => |instance, _, options| crate::double_tree(instance, options),
    "lagrangian", "the paper's heuristic, with a proven gap" => |instance, _, options| crate::lagrangian(instance, options),
}

/// The paper's algorithms have no parameters to set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Parameters {}
