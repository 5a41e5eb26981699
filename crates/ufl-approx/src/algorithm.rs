use crate::{Alpha, CHARIKAR_GUHA_DELTA, Error, Instance, MYZ_DELTA, Outcome};

solve_core::algorithm_registry! {
    "auto", "near-optimal, with a proven gap" => |instance, _, options| crate::solve(instance, options),
    "greedy", "no guarantee" => |instance, _, options| crate::greedy(instance, options),
    "sta", "LP filtering and rounding; ratio 3.16" => |instance, with, options| crate::sta(instance, with.alpha, options),
    "chudak", "randomised LP rounding; expected ratio 1.736" => |instance, _, options| crate::chudak(instance, options),
    "local-search", "ratio 3" => |instance, _, options| crate::local_search(instance, options),
    "scaled-local-search", "ratio 2.415" => |instance, _, options| crate::scaled_local_search(instance, options),
    "jv", "primal-dual; ratio 3" => |instance, _, options| crate::jv(instance, options),
    "charikar-guha", "scaled jv, improved greedily; ratio 1.8526" => |instance, with, options| crate::charikar_guha(instance, with.delta.unwrap_or(CHARIKAR_GUHA_DELTA), options),
    "mmsv", "dual fitting; ratio 1.861" => |instance, _, options| crate::mmsv(instance, options),
    "jms", "dual fitting; ratio 1.61" => |instance, _, options| crate::jms(instance, options),
    "myz", "scaled jms, then adding sites; ratio 1.52" => |instance, with, options| crate::myz(instance, with.delta.unwrap_or(MYZ_DELTA), options),
    "myz-drop", "myz that also drops sites; no proven ratio" => |instance, with, options| crate::myz_drop(instance, with.delta.unwrap_or(MYZ_DELTA), options),
    "mip", "the textbook model on HiGHS; optimal if it finishes" => |instance, _, options| crate::mip(instance, options),
}

/// The papers' parameters, which default to the papers' values. An algorithm reads only its own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Parameters {
    delta: Option<f64>,
    alpha: Alpha,
}

impl Parameters {
    /// The factor on the opening costs, for `charikar-guha`, `myz` and `myz-drop`.
    pub fn delta(mut self, delta: f64) -> Self {
        self.delta = Some(delta);
        self
    }

    /// The filter of `sta`.
    pub fn alpha(mut self, alpha: Alpha) -> Self {
        self.alpha = alpha;
        self
    }
}
