//! The `haichi` command: flags in, a summary and files out.

mod answer;
mod commands;
mod flags;
mod inputs;
mod pictures;
mod progress;
mod run;
mod summary;

use std::process::ExitCode;
use std::time::Instant;

use clap::{Parser, Subcommand};

/// Answers planning questions, and proves how good each answer is.
#[derive(Parser)]
#[command(version, max_term_width = 110, after_help = EXIT_CODES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXIT_CODES: &str = "Exit codes: 0 with a solution, 1 when check finds a fault, 2 for bad input or usage, 3 when no solution exists, 4 when none was found in time.";

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Solve(Box<commands::Problem>),
    /// Does a saved solution keep every rule, and what does it cost?
    Check(commands::check::Args),
}

fn main() -> ExitCode {
    let started = Instant::now();
    let result = match Cli::parse().command {
        Command::Solve(problem) => problem.run(started),
        Command::Check(args) => commands::check::run(&args),
    };
    result.unwrap_or_else(|error| {
        run::tell(format_args!("error: {error:#}"));
        ExitCode::from(2)
    })
}
