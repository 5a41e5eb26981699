use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use formats::{Destination, Notes, OutputKind, Report};
use indicatif::ProgressBar;
use serde::Serialize;
use solve_core::{Interrupt, Options};

use crate::answer::{Answer, write_json};
use crate::summary::printable;
use crate::{flags, progress};

/// The shell's code for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// Why a solver has no solution, under the input's ids.
pub enum Failure {
    Infeasible(String),
    /// None was found, and none was ruled out.
    Unknown(String),
}

impl Failure {
    pub fn report<S>(&self, problem: &'static str, algorithm: &'static str) -> Report<S> {
        match self {
            Self::Infeasible(reason) => Report::infeasible(problem, algorithm, reason.clone()),
            Self::Unknown(reason) => Report::unknown(problem, algorithm, reason.clone()),
        }
    }
}

impl Display for Failure {
    fn fmt(&self, to: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Infeasible(reason) => write!(to, "no solution exists: {reason}"),
            Self::Unknown(reason) => write!(to, "no solution was found: {reason}"),
        }
    }
}

/// One run of a command: its clock, its progress line and its outputs.
pub struct Run<'a> {
    started: Instant,
    search: &'a flags::Search,
    json: bool,
    destinations: Vec<Destination>,
    spinner: ProgressBar,
    interrupt: Interrupt,
}

impl<'a> Run<'a> {
    /// Refuses a bad output path now, before any work is done.
    pub fn begin(
        started: Instant,
        flags::Common { search, output, .. }: &'a flags::Common,
        inputs: &[Option<&Path>],
    ) -> Result<Self> {
        let inputs: Vec<&Path> = inputs.iter().copied().flatten().collect();
        ensure!(
            inputs.iter().filter(|&&path| path == "-").count() <= 1,
            "only one of the files can be standard input"
        );
        let destinations = output
            .files
            .iter()
            .map(|path| Destination::new(path, &inputs))
            .collect::<Result<_, _>>()?;
        Ok(Self {
            started,
            search,
            json: output.json,
            destinations,
            spinner: progress::spinner(),
            interrupt: Interrupt::default(),
        })
    }

    pub fn warn(&self, warning: impl Display) {
        self.spinner
            .suspend(|| tell(format_args!("warning: {warning}")));
    }

    /// Refuses GeoJSON, which holds degrees only, unless the answer `is_geographic`.
    pub fn require_degrees_for_geojson(&self, is_geographic: bool, because: &str) -> Result<()> {
        match self
            .destinations
            .iter()
            .find(|file| file.kind() == OutputKind::GeoJson && !is_geographic)
        {
            Some(file) => Err(file
                .refusal(&format!(
                    "GeoJSON holds latitudes and longitudes, and {because}"
                ))
                .into()),
            None => Ok(()),
        }
    }

    /// Passes on the reader's warnings, and returns the solver's options. From here on, Ctrl-C only
    /// stops the search.
    pub fn start_solving(&self, notes: &Notes) -> Options {
        let shared = self.interrupt.clone();
        let on_ctrl_c = move || {
            if shared.is_raised() {
                std::process::exit(INTERRUPTED)
            } else {
                shared.raise()
            }
        };
        if let Err(error) = ctrlc::set_handler(on_ctrl_c) {
            self.warn(format_args!(
                "Ctrl-C will end the run without an answer: {error}"
            ));
        }
        notes.warnings.iter().for_each(|warning| self.warn(warning));
        self.spinner.set_message("solving");
        self.options()
    }

    fn options(&self) -> Options {
        let flags::Search {
            time_limit,
            gap,
            iterations,
            seed,
            threads,
        } = *self.search;
        let mut options = Options::default()
            .seed(seed)
            .threads(threads.unwrap_or(0))
            .gap(gap.unwrap_or(0.0) / 100.0);
        if let Some(iterations) = iterations {
            options = options.iterations(iterations);
        }
        if let Some(limit) =
            time_limit.or(iterations.is_none().then_some(Options::DEFAULT_TIME_LIMIT))
        {
            // Writing the answer takes about as long as reading the input did.
            let reading = self.started.elapsed();
            options = options.time_limit(limit.saturating_sub(reading + reading.min(limit / 8)));
        }
        if !self.spinner.is_hidden() {
            let spinner = self.spinner.clone();
            options = options.listener(move |now| spinner.set_message(progress::describe(now)));
        }
        options.interrupt(self.interrupt.clone())
    }

    /// Starts the clock again for one more solve, unless Ctrl-C was pressed.
    pub fn restart(&mut self, name: String) -> Option<Options> {
        self.started = Instant::now();
        self.spinner.set_prefix(name);
        (!self.interrupt.is_raised()).then(|| self.options())
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn stamp<S>(&self, mut report: Report<S>) -> Report<S> {
        (report.seconds, report.seed) = (self.elapsed().as_secs_f64(), self.search.seed);
        report
    }

    /// Writes an answer everywhere that it was asked for.
    pub fn deliver(&self, answer: &Answer<'_, impl Serialize>) -> Result<ExitCode> {
        self.spinner.set_message("writing");
        // One output that fails must not cost the user the others.
        let files: Vec<_> = self
            .destinations
            .iter()
            .map(|file| file.write(|to| answer.write(file.kind(), to)))
            .collect();
        self.spinner.finish_and_clear();
        print(|to| {
            if self.json {
                write_json(to, &answer.report)
            } else {
                write!(to, "{}", (answer.summary)())
            }
        })?;
        files.into_iter().collect::<Result<(), _>>()?;
        Ok(ExitCode::SUCCESS)
    }

    pub fn fail(
        &self,
        problem: &'static str,
        algorithm: &'static str,
        failure: &Failure,
    ) -> Result<ExitCode> {
        self.give_up(
            &self.stamp(failure.report::<()>(problem, algorithm)),
            failure,
        )
    }

    /// Ends a run without a solution. Only JSON outputs are written.
    pub fn give_up(&self, report: &impl Serialize, failure: &Failure) -> Result<ExitCode> {
        self.spinner.finish_and_clear();
        tell(failure);
        if self.json {
            print(|to| write_json(to, report))?;
        }
        for file in self
            .destinations
            .iter()
            .filter(|file| file.kind() == OutputKind::Json)
        {
            file.write(|to| write_json(to, report))?;
        }
        Ok(ExitCode::from(if let Failure::Infeasible(_) = failure {
            3
        } else {
            4
        }))
    }
}

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

/// Returns whether anyone is still reading. A reader that has seen enough, such as `head`, is no error.
pub fn print(contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<bool> {
    match contents(&mut io::stdout().lock()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        result => result
            .map(|()| true)
            .context("standard output cannot be written"),
    }
}
