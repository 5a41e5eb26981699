use solve_core::{Budget, Options};

use crate::machine::simulate_within;
use crate::rules::{
    DelayedSwpt, GreedyAlpha, GreedyInterval, ModifiedSwpt, OnlineSwpt, RandomAlpha,
};
use crate::{Error, Instance, Outcome, Rule};

/// The paper's values of ε.
const GREEDY_INTERVAL_EPSILON: f64 = 0.1;
const MODIFIED_SWPT_EPSILON: f64 = 0.5;

const ALGORITHMS: &[Algorithm] = &[
    Algorithm::offline(
        "auto",
        "offline; near-optimal, with a proven gap",
        |instance, _, options| crate::solve(instance, options),
    ),
    Algorithm::online(
        "greedy-interval",
        "online; ratio 3 + ε if no job is shorter than 1",
        |parameters, _| {
            let epsilon = parameters.epsilon.unwrap_or(GREEDY_INTERVAL_EPSILON);
            Ok(Box::new(GreedyInterval::new(epsilon)?))
        },
    ),
    Algorithm::online(
        "random-alpha",
        "online; expected ratio 1.6853",
        |_, options| Ok(Box::new(RandomAlpha::new(Budget::start(options).seed()))),
    ),
    Algorithm::online("greedy-alpha", "online; no guarantee", |_, _| {
        Ok(Box::new(GreedyAlpha::default()))
    }),
    Algorithm::online("delayed-swpt", "online; ratio 2", |_, _| {
        Ok(Box::new(DelayedSwpt::default()))
    }),
    Algorithm::online("online-swpt", "online; no guarantee", |_, _| {
        Ok(Box::new(OnlineSwpt::default()))
    }),
    Algorithm::online("modified-swpt", "online; no guarantee", |parameters, _| {
        let epsilon = parameters.epsilon.unwrap_or(MODIFIED_SWPT_EPSILON);
        Ok(Box::new(ModifiedSwpt::new(epsilon)?))
    }),
];

/// An algorithm under its name on the command line.
// It is not a `solve_core::Algorithm`, since an online one also hands out its rule.
#[derive(Clone, Copy, Debug)]
pub struct Algorithm {
    name: &'static str,
    guarantee: &'static str,
    method: Method,
}

#[derive(Clone, Copy, Debug)]
enum Method {
    Offline(Solve),
    Online(MakeRule),
}

type Solve = fn(&Instance, &Parameters, &Options) -> Result<Outcome, Error>;
type MakeRule = fn(&Parameters, &Options) -> Result<Box<dyn Rule + Send>, Error>;

impl Algorithm {
    /// Every algorithm, `auto` first.
    pub const ALL: &[Self] = ALGORITHMS;

    const fn offline(name: &'static str, guarantee: &'static str, solve: Solve) -> Self {
        Self {
            name,
            guarantee,
            method: Method::Offline(solve),
        }
    }

    const fn online(name: &'static str, guarantee: &'static str, make_rule: MakeRule) -> Self {
        Self {
            name,
            guarantee,
            method: Method::Online(make_rule),
        }
    }

    /// The algorithm of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|algorithm| algorithm.name == name)
    }

    /// Its name.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// What it does and promises, in a few words.
    pub fn guarantee(self) -> &'static str {
        self.guarantee
    }

    /// Runs it.
    ///
    /// # Errors
    /// Those of the algorithm's own function.
    pub fn run(
        self,
        instance: &Instance,
        parameters: &Parameters,
        options: &Options,
    ) -> Result<Outcome, Error> {
        match self.method {
            Method::Offline(solve) => solve(instance, parameters, options),
            Method::Online(make_rule) => {
                let rule = make_rule(parameters, options)?;
                simulate_within(instance, rule, &Budget::start(options))
            }
        }
    }

    /// The online rule behind this algorithm, to run on a [`Machine`](crate::Machine).
    ///
    /// # Errors
    /// If the algorithm is not online, or a parameter is out of range.
    pub fn rule(
        self,
        parameters: &Parameters,
        options: &Options,
    ) -> Result<Box<dyn Rule + Send>, Error> {
        match self.method {
            Method::Offline(_) => Err(Error::NotOnline(self.name)),
            Method::Online(make_rule) => make_rule(parameters, options),
        }
    }
}

/// The paper's parameters, which default to its values. An algorithm reads only its own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Parameters {
    epsilon: Option<f64>,
}

impl Parameters {
    /// The ε of `greedy-interval` (0.1) and of `modified-swpt` (½).
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.epsilon = Some(epsilon);
        self
    }
}
