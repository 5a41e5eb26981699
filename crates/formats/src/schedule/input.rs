//! A table of jobs that is read whole.

use online_sched::Instance;

use super::jobs::{DEFAULT_RELEASE, DEFAULT_WEIGHT, JOBS, NO_DEADLINES, Request, named_job};
use super::times::{self, Clock};
use crate::notes::Notebook;
use crate::table::Table;
use crate::{Error, Labels, Notes, Source};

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
    let weights = if table.has("weight") {
        Some(table.numbers("weight", Ok)?)
    } else {
        None
    };

    let mut jobs = Vec::with_capacity(table.len());
    for (row, &processing) in times.processing.iter().enumerate() {
        let weight = weights.as_ref().map_or(DEFAULT_WEIGHT, |all| all[row]);
        let release = times
            .releases
            .as_ref()
            .map_or(DEFAULT_RELEASE, |all| all[row]);
        let job = named_job(labels.id(row), processing, weight, release);
        jobs.push(job.map_err(|cause| table.grid.error_in_row(row, cause))?);
    }

    let mut notes = Notebook::default();
    table.report(&mut notes);
    for (role, default) in [("weight", DEFAULT_WEIGHT), ("release", DEFAULT_RELEASE)] {
        if !table.has(role) {
            notes.read(format!("every job has {role} {default}"));
        }
    }
    Ok(Input {
        instance: Instance::new(jobs),
        jobs: labels,
        clock: times.clock,
        notes: notes.spelled(source.dialect.spelling),
    })
}
