use charts::{Block, Colour, Ground, Mark, Scene, Style};
use formats::schedule::Input;
use online_sched::Solution;

use crate::words::rounded;

const JOB_FIELDS: &[&str] = &["release", "start", "completion", "wait", "weight"];

/// A Gantt chart, with a row for each job in the order in which they run.
pub fn pictures(input: &Input, solution: &Solution) -> Vec<Block> {
    let order = solution.order();
    let starts = solution.starts();
    let release = |job: usize| input.instance.jobs()[job].release();
    let rows = || (0_u32..).map(f64::from).zip(order.iter().copied());
    let waits = rows().filter(|&(_, job)| starts[job] > release(job));
    let wait = |(row, job): (f64, usize)| {
        let ends = [[release(job), row], [starts[job], row]];
        Mark::new(ends, Colour::Grey)
    };
    let bar = |(row, job): (f64, usize)| bar(input, job, starts[job], row);
    let ground = match input.clock.map(|clock| clock.first_day()) {
        None => Ground::Rows("time".into()),
        Some(None) => Ground::Timetable("time of day".into()),
        Some(Some(day)) => Ground::Timetable(format!("time of day, from {day}")),
    };
    let scene = Scene::new("The schedule", ground)
        .layer("waiting since its release", Style::Line, &[], waits, wait)
        .layer("running", Style::Bar, JOB_FIELDS, rows(), bar);
    vec![Block::Scene(scene)]
}

fn bar(input: &Input, number: usize, start: f64, row: f64) -> Mark {
    let job = input.instance.jobs()[number];
    let end = start + job.processing();
    let moment = |time: f64| match input.clock {
        Some(clock) => clock.show(time),
        None => rounded(time),
    };
    let details = [
        moment(job.release()),
        moment(start),
        moment(end),
        rounded(start - job.release()),
        rounded(job.weight()),
    ];
    Mark::new([[start, row], [end, row]], Colour::Group(0))
        .label(input.jobs.short(number))
        .details(input.jobs.describe(number), details)
}
