use std::io::{self, Write};
use std::ops::ControlFlow;

use charts::Block;
use formats::schedule::{Input as Instance, NamedSchedule, Request};
use formats::{Labels, Notes, Rows, Saved, Shapes, Verdict};
use online_sched::{Algorithm, Machine, Outcome, Parameters};

use super::methods::shared_methods;
use super::stream;
use crate::answer::{Figures, Forms, Job, Presented, Summary, Table, write_json};
use crate::message::Message;
use crate::pictures::schedule::pictures;
use crate::problem::{Found, Problem};
use crate::request::Shared;
use crate::run::{Record, Run};
use crate::words::{counted, figure, rounded};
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
        let source = self
            .shared
            .open_single(&self.shared.dialect(options.spelling))?;
        formats::schedule::read(&source, &self.request()).map_err(Error::input)
    }

    fn notes(input: &Instance) -> &Notes {
        &input.notes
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

    fn present(
        &self,
        Found {
            input,
            outcome,
            record,
        }: Self::Outcome,
        _: &mut Run,
    ) -> Presented {
        Presented::new(
            vec![Figures::of(&outcome)],
            Solved {
                input,
                outcome,
                record,
            },
        )
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        results
            .iter()
            .map(|saved| formats::schedule::check(&input, saved).map_err(Error::input))
            .collect()
    }
}

struct Solved {
    input: Instance,
    outcome: Outcome,
    record: Record,
}

impl Solved {
    fn schedule(&self) -> NamedSchedule<'_> {
        self.input.name(self.outcome.solution())
    }

    fn wait(&self, job: usize) -> f64 {
        self.outcome.solution().starts()[job] - self.input.instance.jobs()[job].release()
    }

    fn row(&self, job: usize) -> Vec<String> {
        let moment = |time: f64| {
            self.input
                .clock
                .map_or_else(|| figure(time), |clock| clock.show(time))
        };
        let start = self.outcome.solution().starts()[job];
        let completion = start + self.input.instance.jobs()[job].processing();
        vec![
            self.input.jobs.describe(job),
            moment(start),
            moment(completion),
            figure(self.wait(job)),
        ]
    }
}

impl Forms for Solved {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        write_json(to, &self.record.solved(&self.outcome, self.schedule()))
    }

    fn summary(&self) -> Summary {
        let jobs = self.input.instance.jobs().len();
        let waits = (0..jobs).map(|job| self.wait(job));
        let unit = if self.input.clock.is_some() {
            " min"
        } else {
            ""
        };
        let mean = rounded(waits.clone().sum::<f64>() / jobs as f64) + unit;
        let longest = rounded(waits.fold(0.0, f64::max)) + unit;
        let cost = self.outcome.objective();
        let rows = self
            .outcome
            .solution()
            .order()
            .into_iter()
            .map(|job| self.row(job));
        Summary::new(format!("Run {} in this order.", counted(jobs, "job")))
            .fact(
                "Cost",
                format!("{}, the weighted sum of completion times", figure(cost)),
            )
            .fact("Wait", format!("{mean} on average, and {longest} at most"))
            .key_figure("Weighted sum of completion times", rounded(cost))
            .key_figure("Mean wait", mean)
            .key_figure("Longest wait", longest)
            .quality(&self.outcome, &self.record)
            .origin(&self.record, &self.input.notes)
            .table(Table::new(
                "The jobs",
                &["job", "start", "completion", "wait"],
                rows,
            ))
    }

    fn labels(&self) -> [&Labels; 2] {
        [&self.input.jobs; 2]
    }

    fn rows(&self) -> Rows<'_> {
        self.schedule().rows()
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        None
    }

    fn pictures(&self) -> Vec<Block> {
        pictures(&self.input, self.outcome.solution())
    }
}
