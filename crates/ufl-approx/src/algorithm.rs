use crate::{Alpha, CHARIKAR_GUHA_DELTA, Error, Instance, MYZ_DELTA, Solution};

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
        Algorithm::new("greedy", "no guarantee", |instance, _, options| {
            crate::greedy(instance, options)
        }),
        Algorithm::new(
            "sta",
            "LP filtering and rounding; ratio 3.16",
            |instance, parameters, options| crate::sta(instance, parameters.alpha, options),
        ),
        Algorithm::new(
            "chudak",
            "randomised LP rounding; expected ratio 1.736",
            |instance, _, options| crate::chudak(instance, options),
        ),
        Algorithm::new("local-search", "ratio 3", |instance, _, options| {
            crate::local_search(instance, options)
        }),
        Algorithm::new(
            "scaled-local-search",
            "ratio 2.415",
            |instance, _, options| crate::scaled_local_search(instance, options),
        ),
        Algorithm::new("jv", "primal-dual; ratio 3", |instance, _, options| {
            crate::jv(instance, options)
        }),
        Algorithm::new(
            "charikar-guha",
            "scaled jv, improved greedily; ratio 1.8526",
            |instance, parameters, options| {
                let delta = parameters.delta.unwrap_or(CHARIKAR_GUHA_DELTA);
                crate::charikar_guha(instance, delta, options)
            },
        ),
        Algorithm::new(
            "mmsv",
            "dual fitting; ratio 1.861",
            |instance, _, options| crate::mmsv(instance, options),
        ),
        Algorithm::new("jms", "dual fitting; ratio 1.61", |instance, _, options| {
            crate::jms(instance, options)
        }),
        Algorithm::new(
            "myz",
            "scaled jms, then adding sites; ratio 1.52",
            |instance, parameters, options| {
                let delta = parameters.delta.unwrap_or(MYZ_DELTA);
                crate::myz(instance, delta, options)
            },
        ),
        Algorithm::new(
            "myz-drop",
            "myz that also drops sites; no proven ratio",
            |instance, parameters, options| {
                let delta = parameters.delta.unwrap_or(MYZ_DELTA);
                crate::myz_drop(instance, delta, options)
            },
        ),
        Algorithm::new(
            "mip",
            "the textbook model on HiGHS; optimal if it finishes",
            |instance, _, options| crate::mip(instance, options),
        ),
    ];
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
