use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result};
use formats::Report;
use formats::schedule::{Input, JobStream, Request, ScheduledJob};
use online_sched::{Algorithm, Machine, Options, Parameters, Start};

use super::require_taker;
use crate::answer::Answer;
use crate::flags::{Common, amount, one_of};
use crate::pictures::schedule::pictures;
use crate::run::{Run, print, tell};
use crate::summary::{Summary, counted, figure, rounded};

#[derive(clap::Args)]
pub struct Args {
    /// A table of jobs; - for standard input
    file: PathBuf,
    /// The format of FILE
    #[arg(long, value_name = "NAME", value_parser = ["table"], hide = true)]
    format: Option<String>,
    /// An online rule sees each job only when it is released, and always runs to the end
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, |it| (it.name(), it.guarantee())))]
    algorithm: Algorithm,
    /// The paper's ε [default: 0.1 for greedy-interval, 0.5 for modified-swpt]
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    epsilon: Option<f64>,
    /// Read jobs in order of release, and print each start as a line of JSON as soon as it is final
    #[arg(long, conflicts_with_all = ["files", "time_limit", "gap", "iterations", "sheet", "instance"])]
    stream: bool,
    #[command(flatten)]
    pub(super) common: Common,
}

impl Args {
    fn request(&self) -> Request {
        let mut request = Request::default();
        request.columns = self.common.reading.columns();
        request
    }

    pub(super) fn read(&self) -> Result<Input> {
        Ok(formats::schedule::read(
            &self.common.reading.open_single(&self.file)?,
            &self.request(),
        )?)
    }
}

pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    let name = args.algorithm.name();
    require_taker(
        "--epsilon",
        args.epsilon.is_some(),
        name,
        &["greedy-interval", "modified-swpt"],
    )?;
    let parameters = args.epsilon.map_or_else(Parameters::default, |epsilon| {
        Parameters::default().epsilon(epsilon)
    });
    if args.stream {
        return stream(args, &parameters);
    }
    let run = Run::begin(started, &args.common, &[Some(&args.file)])?;
    run.require_degrees_for_geojson(false, "a schedule has no places")?;
    let input = args.read()?;
    let outcome = args.algorithm.run(
        &input.instance,
        &parameters,
        &run.start_solving(&input.notes),
    )?;

    let (schedule, elapsed) = (input.name(outcome.solution()), run.elapsed());
    let summary = || {
        let (jobs, starts) = (input.instance.jobs(), outcome.solution().starts());
        let wait = |job: usize| starts[job] - jobs[job].release();
        let (total, longest) = (0..jobs.len())
            .map(wait)
            .fold((0.0, 0.0), |(total, longest), wait| {
                (total + wait, wait.max(longest))
            });
        let moment = |time: f64| {
            input
                .clock
                .map_or_else(|| figure(time), |clock| clock.show(time))
        };
        let unit = if input.clock.is_some() { " min" } else { "" };
        let rows = outcome.solution().order().into_iter().map(|job| {
            let completion = starts[job] + jobs[job].processing();
            vec![
                input.jobs.describe(job),
                moment(starts[job]),
                moment(completion),
                figure(wait(job)),
            ]
        });
        let [mean, longest] = [total / jobs.len() as f64, longest].map(|wait| rounded(wait) + unit);
        Summary::new(format!("Run {} in this order.", counted(jobs.len(), "job")))
            .fact(
                "Cost",
                format!(
                    "{}, the weighted sum of completion times",
                    figure(outcome.objective())
                ),
            )
            .fact("Wait", format!("{mean} on average, and {longest} at most"))
            .key_figure(
                "Weighted sum of completion times",
                rounded(outcome.objective()),
            )
            .key_figure("Mean wait", mean)
            .key_figure("Longest wait", longest)
            .provenance(&outcome, name, elapsed, &input.notes)
            .table("The jobs", &["job", "start", "completion", "wait"], rows)
    };
    run.deliver(&Answer {
        report: run.stamp(Report::solved("schedule", name, &outcome, schedule)),
        summary: &summary,
        rows: &|| schedule.rows(),
        shapes: None,
        pictures: &|| pictures(&input, outcome.solution()),
    })
}

fn stream(args: &Args, parameters: &Parameters) -> Result<ExitCode> {
    let rule = args.algorithm.rule(
        parameters,
        &Options::default().seed(args.common.search.seed),
    );
    let mut machine = Machine::new(rule.context("--stream needs an online --algorithm")?);
    let (name, reader): (String, Box<dyn Read>) = if args.file == Path::new("-") {
        ("standard input".into(), Box::new(io::stdin().lock()))
    } else {
        let name = args.file.display().to_string();
        let file = File::open(&args.file).with_context(|| format!("{name}: cannot be read"))?;
        (name, Box::new(file))
    };
    let mut jobs = JobStream::new(
        &name,
        reader,
        &args.request(),
        &args.common.reading.dialect(),
    )?;
    let (mut waiting, mut starts) = (HashMap::new(), Vec::new());
    for number in 0.. {
        let next = jobs.next_job();
        jobs.take_warnings()
            .iter()
            .for_each(|warning| tell(format_args!("warning: {warning}")));
        let Some((id, job)) = next? else { break };
        let submitted = machine.submit(job, |start| starts.push(start));
        if !announce(&mut starts, &mut waiting)? {
            return Ok(ExitCode::SUCCESS);
        }
        submitted.map_err(|error| jobs.error(error))?;
        waiting.insert(number, id);
    }
    let finished = machine.finish(|start| starts.push(start));
    announce(&mut starts, &mut waiting)?;
    Ok(finished.map(|()| ExitCode::SUCCESS)?)
}

/// Prints and forgets the started jobs. Returns whether anyone is still reading.
fn announce(starts: &mut Vec<Start>, waiting: &mut HashMap<usize, String>) -> Result<bool> {
    let mut lines = Vec::new();
    for start in starts.drain(..) {
        let id = waiting.remove(&start.number).unwrap_or_default();
        serde_json::to_writer(
            &mut lines,
            &ScheduledJob {
                id: &id,
                start: start.time,
                completion: start.completion,
            },
        )?;
        lines.push(b'\n');
    }
    print(|to: &mut dyn Write| to.write_all(&lines).and_then(|()| to.flush()))
}
