//! The answer of scheduling.

use std::io::{self, Write};

use charts::Block;
use formats::schedule::{Input, NamedSchedule};
use formats::{Labels, Rows, Shapes};
use online_sched::{Outcome, Solution};

use crate::answer::{Figures, Forms, Presented, Summary, Table, write_json};
use crate::loaded::Loaded;
use crate::pictures::schedule::pictures;
use crate::problem::Found;
use crate::run::Record;
use crate::words::{counted, figure, rounded};

pub(super) fn present(found: Found<Input, Solution>) -> Presented {
    let figures = vec![Figures::of(&found.outcome)];
    let solved = Solved {
        input: found.input,
        outcome: found.outcome,
        record: found.record,
    };
    Presented::new(figures, solved)
}

struct Solved {
    input: Input,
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
        self.input.labels()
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
