//! What a table of jobs holds, whether it is read whole or as a stream.

use online_sched::Job;

use crate::Columns;
use crate::quoting::quoted;
use crate::table::Schema;

pub(super) const JOBS: Schema = Schema {
    roles: &["id", "name", "processing", "weight", "release", "deadline"],
    local_names: &[("id", "job jobid task taskid")],
    option_prefix: "",
};
pub(super) const DEFAULT_WEIGHT: f64 = 1.0;
pub(super) const DEFAULT_RELEASE: f64 = 0.0;
pub(super) const NO_DEADLINES: &str = "the schedule has no deadlines";

/// How to read a table of jobs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Headers for the jobs' roles.
    pub columns: Columns,
}

pub(super) fn named_job(
    id: &str,
    processing: f64,
    weight: f64,
    release: f64,
) -> Result<Job, String> {
    Job::new(processing, weight, release)
        .map_err(|error| format!("for job {}, {error}", quoted(id)))
}
