//! Scheduling: a table of jobs, whole or as a stream.

mod check;
mod lines;
mod stream;
mod times;

pub use check::check;
use online_sched::{Instance, Job, Solution};
use serde::{Serialize, Serializer};
pub use stream::JobStream;
pub use times::Clock;

use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::table::{Schema, Table};
use crate::{Columns, Error, Labels, Notes, Rows, Source};

const JOBS: Schema = Schema {
    roles: &["id", "name", "processing", "weight", "release", "deadline"],
    local_names: &[("id", "job jobid task taskid")],
    option_prefix: "",
};
const DEFAULT_WEIGHT: f64 = 1.0;
const DEFAULT_RELEASE: f64 = 0.0;
const NO_DEADLINES: &str = "the schedule has no deadlines";

/// How to read a table of jobs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Headers for the jobs' roles.
    pub columns: Columns,
}

/// An instance with the names of its jobs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The instance.
    pub instance: Instance,
    /// The jobs' ids.
    pub jobs: Labels,
    /// Present if the file has clock times. The instance's times are then minutes.
    pub clock: Option<Clock>,
    /// How the file was read.
    pub notes: Notes,
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the file.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let mut table = Table::read(source, JOBS, &request.columns)?;
    table.warn_unused("deadline", NO_DEADLINES);
    table.skip_incomplete(&["id", "processing", "weight", "release"])?;
    let labels = table.labels()?;
    let times = times::read(&table)?;
    let weights = table
        .has("weight")
        .then(|| table.numbers("weight", Ok))
        .transpose()?;

    let job = |row: usize| {
        let weight = weights
            .as_ref()
            .map_or(DEFAULT_WEIGHT, |weights| weights[row]);
        let release = times
            .releases
            .as_ref()
            .map_or(DEFAULT_RELEASE, |releases| releases[row]);
        named_job(labels.id(row), times.processing[row], weight, release)
            .map_err(|cause| table.grid.error_in_row(row, cause))
    };
    let instance = Instance::new((0..table.len()).map(job).collect::<Result<_, _>>()?);
    let mut notes = Notebook::default();
    table.report(&mut notes);
    for (role, default) in [("weight", DEFAULT_WEIGHT), ("release", DEFAULT_RELEASE)] {
        if !table.has(role) {
            notes.read(format!("every job has {role} {default}"));
        }
    }
    Ok(Input {
        instance,
        jobs: labels,
        clock: times.clock,
        notes: notes.spelled(source.dialect.spelling),
    })
}

fn named_job(id: &str, processing: f64, weight: f64, release: f64) -> Result<Job, String> {
    Job::new(processing, weight, release)
        .map_err(|error| format!("for job {}, {error}", quoted(id)))
}

/// One job of a schedule, as the JSON has it.
#[derive(Clone, Copy, Debug, Serialize)]
#[doc(hidden)]
pub struct ScheduledJob<'a> {
    /// The job's id.
    pub id: &'a str,
    /// When it starts.
    pub start: f64,
    /// When it is done.
    pub completion: f64,
}

/// A schedule under the input's ids. It serialises as the `solution` of a result.
#[derive(Clone, Copy, Debug)]
pub struct NamedSchedule<'a> {
    input: &'a Input,
    solution: &'a Solution,
}

impl Input {
    /// A schedule for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedSchedule<'a> {
        NamedSchedule {
            input: self,
            solution,
        }
    }
}

impl<'a> NamedSchedule<'a> {
    /// Each job with its place in the input, in the order in which they run.
    fn jobs(self) -> impl Iterator<Item = (usize, ScheduledJob<'a>)> {
        self.solution.order().into_iter().filter_map(move |number| {
            let (start, job) = (
                self.solution.starts()[number],
                self.input.instance.jobs().get(number)?,
            );
            Some((
                number,
                ScheduledJob {
                    id: self.input.jobs.id(number),
                    start,
                    completion: start + job.processing(),
                },
            ))
        })
    }

    /// A row for each job.
    pub fn rows(self) -> Rows<'a> {
        let rows = self.jobs().map(move |(number, job)| {
            let times = [
                job.start,
                job.completion,
                job.start - self.input.instance.jobs()[number].release(),
            ];
            [job.id, self.input.jobs.name(number)]
                .map(Rows::text)
                .into_iter()
                .chain(times.map(|time| time.to_string()))
                .collect()
        });
        Rows::new(&["id", "name", "start", "completion", "wait"], rows)
    }
}

impl Serialize for NamedSchedule<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut jobs: Vec<_> = self.jobs().map(|(_, job)| job).collect();
        // The ids lie scattered in memory. Copied in one tight loop, their cache misses overlap.
        let ids: String = jobs.iter().map(|job| job.id).collect();
        let mut rest = ids.as_str();
        jobs.iter_mut()
            .for_each(|job| (job.id, rest) = rest.split_at(job.id.len()));
        serializer.collect_map([("jobs", jobs)])
    }
}
