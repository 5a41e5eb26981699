//! The `haichi` command: flags in, a summary and files out.

mod commands;
mod flags;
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

const EXIT_CODES: &str = "Exit codes: 0 with a solution, 2 for bad input or usage, 3 when no solution exists, 4 when none was found in time.";

#[derive(Subcommand)]
enum Command {
    /// Which sites should open, when each has a price?
    Ufl(commands::ufl::Args),
    /// Which p sites should open, when each may have a capacity?
    Pmedian(commands::pmedian::Args),
    /// Where must sources stand, so that every node of a network can draw its demand?
    Cover(commands::cover::Args),
    /// How should k tours from several depots visit every customer?
    Tours(commands::tours::Args),
    /// In which order should one machine run jobs as they arrive?
    Schedule(commands::schedule::Args),
}

fn main() -> ExitCode {
    let started = Instant::now();
    let result = match Cli::parse().command {
        Command::Pmedian(args) => commands::pmedian::run(&args, started),
        Command::Tours(args) => commands::tours::run(&args, started),
        Command::Schedule(args) => commands::schedule::run(&args, started),
        Command::Cover(args) => commands::cover::run(&args, started),
        Command::Ufl(args) => commands::ufl::run(&args, started),
    };
    result.unwrap_or_else(|error| {
        run::tell(format_args!("error: {error:#}"));
        ExitCode::from(2)
    })
}
