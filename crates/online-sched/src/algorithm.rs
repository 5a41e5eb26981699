use solve_core::{Budget, Options};

use crate::machine::simulate_within;
use crate::rules::{
    DelayedSwpt, GreedyAlpha, GreedyInterval, ModifiedSwpt, OnlineSwpt, RandomAlpha,
};
use crate::{Error, Instance, Outcome, Rule};

solve_core::algorithm_registry! {
    "auto", "offline; near-optimal, with a proven gap" => |instance, _, options| crate::solve(instance, options),
    "greedy-interval", "online; ratio 3 + ε if no job is shorter than 1" => |instance, with, options| online("greedy-interval", instance, with, options),
    "random-alpha", "online; expected ratio 1.6853" => |instance, with, options| online("random-alpha", instance, with, options),
    "greedy-alpha", "online; no guarantee" => |instance, with, options| online("greedy-alpha", instance, with, options),
    "delayed-swpt", "online; ratio 2" => |instance, with, options| online("delayed-swpt", instance, with, options),
    "online-swpt", "online; no guarantee" => |instance, with, options| online("online-swpt", instance, with, options),
    "modified-swpt", "online; no guarantee" => |instance, with, options| online("modified-swpt", instance, with, options),
}

impl Algorithm {
    /// The online rule behind this algorithm, to run on a [`Machine`](crate::Machine).
    ///
    /// # Errors
    /// If the algorithm is not online, or a parameter is out of range.
    pub fn rule(
        self,
        parameters: &Parameters,
        options: &Options,
    ) -> Result<Box<dyn Rule + Send>, Error> {
        rule(self.name, parameters, options)
    }
}

fn rule(
    name: &'static str,
    parameters: &Parameters,
    options: &Options,
) -> Result<Box<dyn Rule + Send>, Error> {
    Ok(match name {
        "greedy-interval" => Box::new(GreedyInterval::new(parameters.epsilon.unwrap_or(0.1))?),
        "random-alpha" => Box::new(RandomAlpha::new(Budget::start(options).seed())),
        "greedy-alpha" => Box::new(GreedyAlpha::default()),
        "delayed-swpt" => Box::new(DelayedSwpt::default()),
        "online-swpt" => Box::new(OnlineSwpt::default()),
        "modified-swpt" => Box::new(ModifiedSwpt::new(parameters.epsilon.unwrap_or(0.5))?),
        _ => return Err(Error::NotOnline(name)),
    })
}

fn online(
    name: &'static str,
    instance: &Instance,
    parameters: &Parameters,
    options: &Options,
) -> Result<Outcome, Error> {
    simulate_within(
        instance,
        rule(name, parameters, options)?,
        &Budget::start(options),
    )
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
