use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result};
use formats::schedule::{JobStream, ScheduledJob};
use formats::{Columns, Report, Source};
use online_sched::{Algorithm, Machine, Options, Parameters, Start};

use super::require_taker;
use crate::flags::{self, amount, one_of, role_and_header};
use crate::run::{Run, print};
use crate::summary::{Summary, counted, figure};

#[derive(clap::Args)]
pub struct Args {
    /// A table of jobs; - for standard input
    file: PathBuf,
    /// Name a column of FILE, as in processing=minutes; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header)]
    column: Vec<(String, String)>,
    /// An online rule sees each job only when it is released, and always runs to the end
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, |it| (it.name(), it.guarantee())))]
    algorithm: Algorithm,
    /// The paper's ε [default: 0.1 for greedy-interval, 0.5 for modified-swpt]
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    epsilon: Option<f64>,
    /// Read jobs in order of release, and print each start as a line of JSON as soon as it is final
    #[arg(long, conflicts_with_all = ["files", "time_limit", "gap", "iterations"])]
    stream: bool,
    #[command(flatten)]
    search: flags::Search,
    #[command(flatten)]
    output: flags::Output,
}

pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    let (name, columns): (_, Columns) = (args.algorithm.name(), args.column.iter().cloned().collect());
    require_taker("--epsilon", args.epsilon.is_some(), name, &["greedy-interval", "modified-swpt"])?;
    let parameters = args.epsilon.map_or_else(Parameters::default, |epsilon| Parameters::default().epsilon(epsilon));
    if args.stream {
        return stream(args, &parameters, &columns);
    }
    let run = Run::begin(started, &args.search, &args.output, &[Some(&args.file)])?;
    let input = formats::schedule::read(&Source::open(&args.file)?, &columns)?;
    let outcome = args.algorithm.run(&input.instance, &parameters, &run.start_solving(&input.notes))?;

    let (schedule, elapsed) = (input.name(outcome.solution()), run.elapsed());
    let summary = || {
        let (jobs, starts) = (input.instance.jobs(), outcome.solution().starts());
        let wait = |job: usize| starts[job] - jobs[job].release();
        let (total, longest) =
            (0..jobs.len()).map(wait).fold((0.0, 0.0), |(total, longest), wait| (total + wait, wait.max(longest)));
        let rows = outcome.solution().order().into_iter().map(|job| {
            let times = [starts[job], starts[job] + jobs[job].processing(), wait(job)];
            [input.jobs.describe(job)].into_iter().chain(times.map(figure)).collect()
        });
        Summary::new(format!("Run {} in this order.", counted(jobs.len(), "job")))
            .fact("Cost", format!("{}, the weighted sum of completion times", figure(outcome.objective())))
            .fact("Wait", format!("{} on average, and {} at most", figure(total / jobs.len() as f64), figure(longest)))
            .provenance(&outcome, name, elapsed, &input.notes)
            .table(&["job", "start", "completion", "wait"], rows)
    };
    run.deliver(Report::solved("schedule", name, &outcome, schedule), || schedule.rows(), summary)
}

fn stream(args: &Args, parameters: &Parameters, columns: &Columns) -> Result<ExitCode> {
    let rule = args.algorithm.rule(parameters, &Options::default().seed(args.search.seed));
    let mut machine = Machine::new(rule.context("--stream needs an online --algorithm")?);
    let (name, reader): (String, Box<dyn BufRead>) = if args.file == Path::new("-") {
        ("standard input".into(), Box::new(io::stdin().lock()))
    } else {
        let name = args.file.display().to_string();
        let file = File::open(&args.file).with_context(|| format!("{name}: cannot be read"))?;
        (name, Box::new(BufReader::new(file)))
    };
    let mut jobs = JobStream::new(&name, reader, columns)?;
    let (mut waiting, mut starts) = (HashMap::new(), Vec::new());
    for number in 0.. {
        let Some((id, job)) = jobs.next_job()? else { break };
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
        serde_json::to_writer(&mut lines, &ScheduledJob { id: &id, start: start.time, completion: start.completion })?;
        lines.push(b'\n');
    }
    print(|to: &mut dyn Write| to.write_all(&lines).and_then(|()| to.flush()))
}
