use solve_core::{Budget, Options};

use crate::{Alpha, CHARIKAR_GUHA_DELTA, Error, Improvement, Instance, MYZ_DELTA, Outcome};

/// An algorithm under its name on the command line.
///
/// ```
/// # use ufl_approx::{Algorithm, Options, Parameters, generate::Plane};
/// let instance = Plane::default().generate(1)?;
/// let myz = Algorithm::named("myz").unwrap();
/// let outcome = myz.run(&instance, &Parameters::default().delta(1.3), &Options::default())?;
/// # Ok::<(), ufl_approx::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Algorithm {
    name: &'static str,
    guarantee: &'static str,
    run: Run,
}

type Run = fn(&Instance, &Parameters, &Options) -> Result<Outcome, Error>;

const fn entry(name: &'static str, guarantee: &'static str, run: Run) -> Algorithm {
    Algorithm { name, guarantee, run }
}

impl Algorithm {
    /// Every algorithm, `auto` first.
    #[rustfmt::skip]
    pub const ALL: &[Self] = &[
        entry("auto", "near-optimal, with a proven gap", |instance, _, options| crate::solve(instance, options)),
        entry("greedy", "no guarantee", |instance, _, options| crate::greedy(instance, options)),
        entry("sta", "LP filtering and rounding; ratio 3.16", |instance, with, options| crate::sta(instance, with.alpha, options)),
        entry("chudak", "randomised LP rounding; expected ratio 1.736", |instance, _, options| crate::chudak(instance, options)),
        entry("local-search", "ratio 3", |instance, _, options| crate::local_search(instance, options)),
        entry("scaled-local-search", "ratio 2.415", |instance, _, options| crate::scaled_local_search(instance, options)),
        entry("jv", "primal-dual; ratio 3", |instance, _, options| crate::jv(instance, options)),
        entry("charikar-guha", "scaled jv, improved greedily; ratio 1.8526", |instance, with, options| crate::charikar_guha(instance, with.delta.unwrap_or(CHARIKAR_GUHA_DELTA), options)),
        entry("mmsv", "dual fitting; ratio 1.861", |instance, _, options| crate::mmsv(instance, options)),
        entry("jms", "dual fitting; ratio 1.61", |instance, _, options| crate::jms(instance, options)),
        entry("myz", "scaled jms, then adding sites; ratio 1.52", |instance, with, options| crate::myz(instance, with.delta.unwrap_or(MYZ_DELTA), options)),
        entry("myz-drop", "myz that also drops sites; no proven ratio", |instance, with, options| crate::myz_drop(instance, with.delta.unwrap_or(MYZ_DELTA), options)),
        entry("mip", "the textbook model on HiGHS; optimal if it finishes", |instance, _, options| crate::mip(instance, options)),
    ];

    /// The algorithm of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name == name)
    }

    /// Its name.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// What it promises, in a few words. A ratio holds for metric costs only.
    pub fn guarantee(self) -> &'static str {
        self.guarantee
    }

    /// Runs it, and then the improvement if `parameters` ask for one.
    ///
    /// # Errors
    /// Those of the algorithm's own function.
    pub fn run(self, instance: &Instance, parameters: &Parameters, options: &Options) -> Result<Outcome, Error> {
        let budget = Budget::start(options);
        let outcome = (self.run)(instance, parameters, options)?;
        let Some(improvement) = parameters.improvement else { return Ok(outcome) };
        let rest = budget.remaining().map_or_else(|| options.clone(), |left| options.clone().time_limit(left));
        let improved = crate::improve(instance, outcome.solution(), improvement, &rest)?;
        improved.into_solution().into_outcome(instance, outcome.lower_bound())
    }
}

/// The papers' parameters, which default to the papers' values. An algorithm reads only its own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Parameters {
    delta: Option<f64>,
    alpha: Alpha,
    improvement: Option<Improvement>,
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

    /// An improvement to run after any algorithm.
    pub fn improvement(mut self, improvement: Improvement) -> Self {
        self.improvement = Some(improvement);
        self
    }
}
