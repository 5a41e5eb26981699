//! The one way through: request, read, instance, solve, outcome, present, answer.

use std::path::{self, PathBuf};
use std::sync::Arc;

use formats::{Destination, Dialect, Saved, Spelling, Verdict};
use solve_core::{Budget, Outcome, Sense};

use crate::answer::{Answer, Presented, destination, require_drawable};
use crate::input::require_one_standard_input;
use crate::loaded::Loaded;
use crate::run::{Record, Run};
use crate::{Check, Error, Input, Options};

/// What a problem's request does at each step.
pub(crate) trait Problem: Sync {
    /// Its name in results and on the command line.
    const NAME: &'static str;
    const SENSE: Sense = Sense::Minimise;

    /// The instance, with the ids of its parts.
    type Instance: Loaded;
    /// What the solver found, with the instance.
    type Outcome;

    fn inputs(&self) -> Vec<&Input>;

    /// Refuses an algorithm or a parameter that cannot be used, before anything is read.
    fn validate(&self) -> Result<(), Error>;

    fn read(&self, options: &Options) -> Result<Self::Instance, Error>;

    /// Why the answer will have no places on the globe, if it will not.
    fn lacks_degrees(&self, instance: &Self::Instance) -> Option<&'static str>;

    fn solve(&self, instance: Self::Instance, run: &mut Run) -> Result<Self::Outcome, Error>;

    fn present(&self, outcome: Self::Outcome, run: &mut Run) -> Presented;

    /// As [`read`](Self::read), where a saved solution may supply what the request leaves out.
    fn read_to_check(&self, _saved: &Saved, options: &Options) -> Result<Self::Instance, Error> {
        self.read(options)
    }

    /// What stands before the objective in a check.
    fn objective_label(_instance: &Self::Instance) -> &'static str {
        "Cost"
    }

    /// `results` are those of one file.
    fn check(&self, instance: Self::Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error>;
}

/// An instance, a solver's outcome for it, and the record of that run.
pub(crate) struct Found<I, S> {
    pub input: I,
    pub outcome: Outcome<S>,
    pub record: Record,
}

pub(crate) fn solve(request: &impl Problem, options: &Options) -> Result<Answer, Error> {
    let (ready, _) = Ready::read(request, options)?;
    ready.solve()
}

pub(crate) fn check(
    request: &impl Problem,
    solution: &Input,
    options: &Options,
) -> Result<Check, Error> {
    let results = read_results(solution, options.spelling)?;
    check_results(request, solution, &results, options)
}

/// The results in a saved file. There is at least one.
pub(crate) fn read_results(solution: &Input, spelling: Spelling) -> Result<Vec<Saved>, Error> {
    let mut dialect = Dialect::default();
    dialect.spelling = spelling;
    Saved::read(&solution.open(&dialect)?).map_err(Error::input)
}

/// `results` are those that were read from `solution`.
pub(crate) fn check_results<P: Problem>(
    request: &P,
    solution: &Input,
    results: &[Saved],
    options: &Options,
) -> Result<Check, Error> {
    require_one_standard_input(request.inputs().into_iter().chain([solution]))?;
    let mut run = Run::start(P::NAME, P::SENSE, options);
    let instance = request.read_to_check(&results[0], options)?;
    run.warn_of(instance.notes());
    let label = P::objective_label(&instance);
    let verdicts = request.check(instance, results)?;
    Ok(Check::new(
        results,
        verdicts,
        label,
        run.into_warnings(),
        options.spelling,
    ))
}

/// Checks each result by itself.
pub(crate) fn check_each<I>(
    input: &I,
    results: &[Saved],
    check: fn(&I, &Saved) -> Result<Verdict, formats::Error>,
) -> Result<Vec<Verdict>, Error> {
    let verdict = |saved| check(input, saved).map_err(Error::input);
    results.iter().map(verdict).collect()
}

/// A request that has been read, and may be solved.
pub(crate) struct Ready<'a, P: Problem> {
    request: &'a P,
    instance: P::Instance,
    run: Run,
    /// The files that must not be overwritten.
    inputs: Vec<PathBuf>,
}

impl<'a, P: Problem> Ready<'a, P> {
    /// Refuses any of the options' outputs that could not be written, so that no solve is lost to it.
    /// Returns them as destinations.
    pub fn read(request: &'a P, options: &Options) -> Result<(Self, Vec<Destination>), Error> {
        let mut run = Run::start(P::NAME, P::SENSE, options);
        request.validate()?;
        require_one_standard_input(request.inputs())?;
        let inputs = input_paths(request);
        let destinations = options
            .outputs
            .iter()
            .map(|output| destination(output, &inputs))
            .collect::<Result<Vec<_>, _>>()?;
        let threads = solve_core::Options::default().threads(options.threads);
        let instance = Budget::start(&threads).in_pool(|| request.read(options))?;
        if instance.on_roads().is_some() {
            run.start_default_limit();
        }
        for destination in &destinations {
            require_drawable(destination, request.lacks_degrees(&instance))?;
        }
        let ready = Self {
            request,
            instance,
            run,
            inputs,
        };
        Ok((ready, destinations))
    }

    pub fn solve(self) -> Result<Answer, Error> {
        let Self {
            request,
            instance,
            mut run,
            inputs,
        } = self;
        run.warn_of(instance.notes());
        let lacks_degrees = request.lacks_degrees(&instance);
        let roads = instance
            .on_roads()
            .map(|on_roads| Arc::clone(&on_roads.roads));
        let outcome = request.solve(instance, &mut run)?;
        let presented = request.present(outcome, &mut run).on(roads);
        Ok(Answer::new(
            presented,
            run.into_warnings(),
            inputs,
            lacks_degrees,
        ))
    }
}

/// They are absolute, since an answer may be written after the working directory has changed.
fn input_paths(request: &impl Problem) -> Vec<PathBuf> {
    let paths = request.inputs().into_iter().filter_map(Input::path);
    paths
        .map(|path| path::absolute(path).unwrap_or_else(|_| path.to_owned()))
        .collect()
}
