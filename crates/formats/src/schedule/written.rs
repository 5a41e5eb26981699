use online_sched::Solution;
use serde::{Serialize, Serializer};

use super::Input;
use crate::{Cell, Rows};

/// One job of a schedule, as the JSON has it.
#[derive(Clone, Copy, Debug, Serialize)]
struct ScheduledJob<'a> {
    id: &'a str,
    start: f64,
    completion: f64,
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
            let start = self.solution.starts()[number];
            let processing = self.input.instance.jobs().get(number)?.processing();
            let job = ScheduledJob {
                id: self.input.jobs.id(number),
                start,
                completion: start + processing,
            };
            Some((number, job))
        })
    }

    /// A row for each job.
    pub fn rows(self) -> Rows<'a> {
        let id = self.input.jobs.id_cells();
        let rows = self.jobs().map(move |(number, job)| {
            let wait = job.start - self.input.instance.jobs()[number].release();
            vec![
                id(number),
                Cell::Text(self.input.jobs.name(number)),
                Cell::Number(job.start),
                Cell::Number(job.completion),
                Cell::Number(wait),
            ]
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
        for job in &mut jobs {
            (job.id, rest) = rest.split_at(job.id.len());
        }
        serializer.collect_map([("jobs", jobs)])
    }
}
