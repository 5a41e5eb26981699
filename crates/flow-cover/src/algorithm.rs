use crate::{Error, Instance, Outcome};

solve_core::algorithm_registry! {
    "auto", "the fewest sources with a certificate, or the cheapest with a proven gap" => |instance, _, options| crate::solve(instance, options),
    "naive", "the fewest sources, by n² maximum flows" => |instance, _, options| crate::naive(instance, options),
    "ratio", "for costs: drops sources in order of demand over cost; no guarantee" => |instance, _, options| crate::ratio(instance, options),
    "greedy", "for costs: adds the source that helps most for its cost; no guarantee" => |instance, _, options| crate::greedy(instance, options),
}

/// The paper's algorithms have no parameters to set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Parameters {}
