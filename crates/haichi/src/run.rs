use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use formats::{Destination, Notes, OutputKind, Report, Rows};
use indicatif::ProgressBar;
use serde::Serialize;
use solve_core::{Interrupt, Options};

use crate::summary::{Summary, printable};
use crate::{flags, progress};

/// The shell's code for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// One run of a command: its clock, its progress line and its outputs.
pub struct Run<'a> {
    started: Instant,
    search: &'a flags::Search,
    json: bool,
    destinations: Vec<Destination>,
    spinner: ProgressBar,
}

impl<'a> Run<'a> {
    /// Refuses a bad output path now, before any work is done.
    pub fn begin(
        started: Instant,
        search: &'a flags::Search,
        output: &flags::Output,
        inputs: &[Option<&Path>],
    ) -> Result<Self> {
        let inputs: Vec<&Path> = inputs.iter().copied().flatten().collect();
        let destinations = output.files.iter().map(|path| Destination::new(path, &inputs)).collect::<Result<_, _>>()?;
        Ok(Self { started, search, json: output.json, destinations, spinner: progress::spinner() })
    }

    pub fn warn(&self, warning: impl Display) {
        self.spinner.suspend(|| tell(format_args!("warning: {warning}")));
    }

    /// Passes on the reader's warnings, and returns the solver's options. From here on, Ctrl-C only
    /// stops the search.
    pub fn start_solving(&self, notes: &Notes) -> Options {
        let interrupt = self.catch_ctrl_c();
        notes.warnings.iter().for_each(|warning| self.warn(warning));
        self.spinner.set_message("solving");
        let flags::Search { time_limit, gap, iterations, seed, threads } = *self.search;
        let mut options = Options::default().seed(seed).threads(threads.unwrap_or(0)).gap(gap.unwrap_or(0.0) / 100.0);
        if let Some(iterations) = iterations {
            options = options.iterations(iterations);
        }
        if let Some(limit) = time_limit.or(iterations.is_none().then_some(Options::DEFAULT_TIME_LIMIT)) {
            // Writing the answer takes about as long as reading the input did.
            let reading = self.started.elapsed();
            options = options.time_limit(limit.saturating_sub(reading + reading.min(limit / 20)));
        }
        if !self.spinner.is_hidden() {
            let spinner = self.spinner.clone();
            options = options.listener(move |now| spinner.set_message(progress::describe(now)));
        }
        options.interrupt(interrupt)
    }

    fn catch_ctrl_c(&self) -> Interrupt {
        let interrupt = Interrupt::default();
        let shared = interrupt.clone();
        if let Err(error) =
            ctrlc::set_handler(
                move || if shared.is_raised() { std::process::exit(INTERRUPTED) } else { shared.raise() },
            )
        {
            self.warn(format_args!("Ctrl-C will end the run without an answer: {error}"));
        }
        interrupt
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// Writes a solution everywhere that it was asked for.
    pub fn deliver<'r>(
        self,
        report: Report<impl Serialize>,
        rows: impl Fn() -> Rows<'r>,
        summary: impl FnOnce() -> Summary,
    ) -> Result<ExitCode> {
        let report = self.stamp(report);
        // One output that fails must not cost the user the others.
        let files: Vec<_> = (self.destinations.iter())
            .map(|file| {
                file.write(
                    |to| if file.kind() == OutputKind::Csv { rows().write_csv(to) } else { write_json(to, &report) },
                )
            })
            .collect();
        print(|to| if self.json { write_json(to, &report) } else { write!(to, "{}", summary()) })?;
        files.into_iter().collect::<Result<(), _>>()?;
        Ok(ExitCode::SUCCESS)
    }

    pub fn infeasible(self, problem: &'static str, algorithm: &'static str, reason: impl Display) -> Result<ExitCode> {
        self.give_up(
            Report::infeasible(problem, algorithm, reason.to_string()),
            format_args!("no solution exists: {reason}"),
            3,
        )
    }

    /// Ends a run that found no solution, and ruled none out.
    pub fn unknown(self, problem: &'static str, algorithm: &'static str, reason: impl Display) -> Result<ExitCode> {
        self.give_up(
            Report::unknown(problem, algorithm, reason.to_string()),
            format_args!("no solution was found: {reason}"),
            4,
        )
    }

    fn give_up(self, report: Report<()>, message: impl Display, code: u8) -> Result<ExitCode> {
        let report = self.stamp(report);
        tell(message);
        if self.json {
            print(|to| write_json(to, &report))?;
        }
        for file in self.destinations.iter().filter(|file| file.kind() == OutputKind::Json) {
            file.write(|to| write_json(to, &report))?;
        }
        Ok(ExitCode::from(code))
    }

    fn stamp<S>(&self, mut report: Report<S>) -> Report<S> {
        self.spinner.finish_and_clear();
        (report.seconds, report.seed) = (self.elapsed().as_secs_f64(), self.search.seed);
        report
    }
}

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

fn write_json(to: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    // The serialiser writes a few bytes at a time, which is slow through a trait object.
    let mut buffered = BufWriter::with_capacity(1 << 16, to);
    serde_json::to_writer(&mut buffered, value)?;
    writeln!(buffered)?;
    buffered.flush()
}

/// Returns whether anyone is still reading. A reader that has seen enough, such as `head`, is no error.
pub fn print(contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<bool> {
    match contents(&mut io::stdout().lock()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        result => result.map(|()| true).context("standard output cannot be written"),
    }
}
