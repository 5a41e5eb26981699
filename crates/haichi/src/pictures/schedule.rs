use charts::{Block, Colour, Ground, Mark, Scene, Style};
use formats::schedule::Input;
use online_sched::Solution;

use crate::summary::rounded;

/// A Gantt chart, with a row for each job in the order in which they run.
pub fn pictures(input: &Input, solution: &Solution) -> Vec<Block> {
    let (order, jobs, starts) = (solution.order(), input.instance.jobs(), solution.starts());
    let rows = || (0_u32..).map(f64::from).zip(order.iter().copied());
    let waits = rows().filter(|&(_, job)| starts[job] > jobs[job].release());
    let wait = |(row, job): (f64, usize)| {
        Mark::new(
            [[jobs[job].release(), row], [starts[job], row]],
            Colour::Grey,
        )
    };
    let moment = |time: f64| {
        input
            .clock
            .map_or_else(|| rounded(time), |clock| clock.show(time))
    };
    let bar = |(row, job): (f64, usize)| {
        let (start, end, release) = (
            starts[job],
            starts[job] + jobs[job].processing(),
            jobs[job].release(),
        );
        let times = [release, start, end].map(moment).into_iter();
        Mark::new([[start, row], [end, row]], Colour::Group(0))
            .label(input.jobs.short(job))
            .details(
                input.jobs.describe(job),
                times.chain([start - release, jobs[job].weight()].map(rounded)),
            )
    };
    let ground = match input.clock.map(|clock| clock.first_day()) {
        None => Ground::Rows("time".into()),
        Some(None) => Ground::Timetable("time of day".into()),
        Some(Some(day)) => Ground::Timetable(format!("time of day, from {day}")),
    };
    let scene = Scene::new("The schedule", ground)
        .layer("waiting since its release", Style::Line, &[], waits, wait)
        .layer(
            "running",
            Style::Bar,
            &["release", "start", "completion", "wait", "weight"],
            rows(),
            bar,
        );
    vec![Block::Scene(scene)]
}
