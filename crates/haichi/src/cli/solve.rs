//! A solve at the terminal: its progress line, Ctrl-C, its outputs and its exit code.

use std::ops::ControlFlow;

use anyhow::Result;
use formats::Destination;
use indicatif::ProgressBar;

use super::Exit;
use super::flags::Common;
use super::problems::{Problem, Task};
use super::progress;
use super::terminal::{print, tell, tell_warnings, warn};
use crate::problem::{self, Ready};
use crate::{Answer, Error, ErrorKind, Interrupt, Job, OutputKind, Schedule, Spelling};

/// The shell's code for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

pub fn run(problem: &Problem) -> Result<Exit> {
    match problem {
        Problem::Schedule(args) if args.stream => stream(&args.request(), &args.common),
        _ => problem.hand_to(Solve),
    }
}

struct Solve;

impl Task for Solve {
    fn perform(self, request: &impl problem::Problem, flags: &Common) -> Result<Exit> {
        let spinner = progress::spinner();
        let interrupt = Interrupt::default();
        let options = flags
            .options()
            .interrupt(interrupt.clone())
            .listener(progress::listener(spinner.clone()));
        // The line is cleared when the last of its clones is dropped, so also before an error.
        let (ready, destinations) = Ready::read(request, &options)?;
        stop_at_ctrl_c(interrupt, &spinner);
        spinner.set_message("solving");
        match ready.solve() {
            Ok(answer) => deliver(&answer, &destinations, flags, &spinner),
            Err(error) => {
                spinner.finish_and_clear();
                give_up(error, &destinations, flags)
            }
        }
    }
}

/// From here on, the first Ctrl-C only stops the search.
fn stop_at_ctrl_c(interrupt: Interrupt, spinner: &ProgressBar) {
    let on_ctrl_c = move || {
        if interrupt.is_raised() {
            std::process::exit(INTERRUPTED);
        }
        interrupt.raise();
    };
    if let Err(error) = ctrlc::set_handler(on_ctrl_c) {
        spinner.suspend(|| {
            warn(format_args!(
                "Ctrl-C will end the run without an answer: {error}"
            ))
        });
    }
}

/// Writes an answer everywhere that it was asked for.
fn deliver(
    answer: &Answer,
    destinations: &[Destination],
    flags: &Common,
    spinner: &ProgressBar,
) -> Result<Exit> {
    spinner.set_message("writing");
    // One output that fails must not cost the user the others.
    let write = |file: &Destination| file.write(|to| answer.write_to(file.kind(), to));
    let written: Vec<_> = destinations.iter().map(write).collect();
    spinner.finish_and_clear();
    if flags.output.json {
        print(|to| answer.write_to(OutputKind::Json, to))?;
    } else {
        print(|to| write!(to, "{answer}"))?;
    }
    written.into_iter().collect::<Result<(), _>>()?;
    Ok(Exit::Success)
}

/// Ends a run without an answer. If it has a result, the JSON outputs are written.
fn give_up(error: Error, destinations: &[Destination], flags: &Common) -> Result<Exit> {
    let Some(json) = error.json() else {
        return Err(error.into());
    };
    tell(error.spelled(Spelling::Flags));
    if flags.output.json {
        print(|to| writeln!(to, "{json}"))?;
    }
    for file in destinations
        .iter()
        .filter(|file| file.kind() == OutputKind::Json)
    {
        file.write(|to| writeln!(to, "{json}"))?;
    }
    Ok(match error.kind() {
        ErrorKind::Infeasible => Exit::Infeasible,
        _ => Exit::NoneFound,
    })
}

/// Prints each start as a line of JSON, for as long as anyone is reading.
fn stream(request: &Schedule, flags: &Common) -> Result<Exit> {
    let mut printed = Ok(true);
    request.stream(&flags.options().listener(tell_warnings), |jobs| {
        printed = print_lines(jobs);
        if matches!(printed, Ok(true)) {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    })?;
    printed.map(|_| Exit::Success)
}

fn print_lines(jobs: &[Job]) -> Result<bool> {
    let mut lines = Vec::new();
    for job in jobs {
        serde_json::to_writer(&mut lines, job)?;
        lines.push(b'\n');
    }
    print(|to| to.write_all(&lines).and_then(|()| to.flush()))
}
