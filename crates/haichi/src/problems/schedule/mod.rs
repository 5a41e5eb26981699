//! Scheduling: the request, and its way to an answer.

mod solved;
mod stream;

use std::ops::ControlFlow;

use formats::schedule::{Input as Instance, Request};
use formats::{Saved, Verdict};
use online_sched::{Algorithm, Machine, Parameters};

use super::methods::shared_methods;
use crate::answer::{Job, Presented};
use crate::message::Message;
use crate::problem::{Found, Problem, check_each};
use crate::request::Shared;
use crate::run::Run;
use crate::{Error, Input, Options};

/// Jobs come in one format.
const FORMATS: &[(&str, ())] = &[("table", ())];

/// In which order should one machine run jobs as they arrive?
///
/// ```
/// use haichi::{Input, Options, Schedule};
///
/// let jobs = Input::bytes("jobs", "id,processing,weight\nlong,5,1\nurgent,1,9");
/// let answer = Schedule::new(jobs).solve(&Options::default())?;
/// assert_eq!(answer.solution().jobs[0].id, "urgent");
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Schedule {
    pub(crate) shared: Shared,
    pub(crate) epsilon: Option<f64>,
}

impl Schedule {
    /// Takes a table of jobs.
    pub fn new(jobs: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(jobs.into()),
            epsilon: None,
        }
    }

    /// The ε of `greedy-interval` and `modified-swpt`.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.epsilon = Some(epsilon);
        self
    }

    shared_methods!();

    /// Reads jobs in order of release from delimited text, and hands on each start as soon as it is
    /// final, until the input ends or `on_starts` breaks. Warnings go to the listener.
    ///
    /// # Errors
    /// If the algorithm is not an online rule, or a line has a fault.
    pub fn stream(
        &self,
        options: &Options,
        on_starts: impl FnMut(&[Job]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.validate()?;
        let seeded = solve_core::Options::default().seed(options.seed);
        let rule = self
            .chosen()?
            .rule(&self.parameters(), &seeded)
            .map_err(|error| {
                let message = Message::new()
                    .option("stream")
                    .text(" needs an online ")
                    .option("algorithm");
                Error::option(message.text(format!(": {error}")))
            })?;
        let jobs = stream::open(
            &self.shared.file,
            &self.request(),
            &self.shared.dialect(options.spelling),
        )?;
        stream::run(jobs, Machine::new(rule), options, on_starts)
    }

    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
    }

    fn parameters(&self) -> Parameters {
        self.epsilon.map_or_else(Parameters::default, |epsilon| {
            Parameters::default().epsilon(epsilon)
        })
    }

    fn request(&self) -> Request {
        let mut request = Request::default();
        request.columns = self.shared.columns();
        request
    }
}

impl Problem for Schedule {
    const NAME: &'static str = "schedule";
    type Instance = Instance;
    type Outcome = Found<Instance, online_sched::Solution>;

    fn inputs(&self) -> Vec<&Input> {
        vec![&self.shared.file]
    }

    fn validate(&self) -> Result<(), Error> {
        self.chosen()?;
        self.shared.require_taker(
            "epsilon",
            self.epsilon.is_some(),
            &["greedy-interval", "modified-swpt"],
        )
    }

    fn read(&self, options: &Options) -> Result<Instance, Error> {
        self.shared.format(FORMATS)?;
        let source = self.shared.open_single(options.spelling)?;
        formats::schedule::read(&source, &self.request()).map_err(Error::input)
    }

    fn lacks_degrees(&self, _: &Instance) -> Option<&'static str> {
        Some("a schedule has no places")
    }

    fn solve(&self, input: Instance, run: &mut Run) -> Result<Self::Outcome, Error> {
        let algorithm = self.chosen()?;
        let outcome = algorithm.run(&input.instance, &self.parameters(), &run.solver_options());
        Ok(Found {
            input,
            outcome: outcome.map_err(Error::solver)?,
            record: run.record(algorithm.name()),
        })
    }

    fn present(&self, found: Self::Outcome, _: &mut Run) -> Presented {
        solved::present(found)
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        check_each(&input, results, formats::schedule::check)
    }
}
