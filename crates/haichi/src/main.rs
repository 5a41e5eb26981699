//! The `haichi` command: flags in, a summary and files out.

mod answer;
mod commands;
mod flags;
mod inputs;
mod pictures;
mod progress;
#[cfg(test)]
mod released;
mod run;
mod summary;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::Context;
use clap::{CommandFactory, Parser, Subcommand};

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
    /// Print a small input to start from
    Example { problem: commands::example::Problem },
    /// Print a script that lets a shell complete the commands and flags
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    #[command(hide = true)]
    Man { folder: PathBuf },
}

/// The reader turns calamine's panic at a damaged .xls file into an error, and that one message is enough.
fn hush_workbook_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic
            .location()
            .is_some_and(|place| place.file().contains("calamine"))
        {
            report(panic);
        }
    }));
}

fn main() -> ExitCode {
    let started = Instant::now();
    hush_workbook_panics();
    let result = match Cli::parse().command {
        Command::Solve(problem) => problem.run(started),
        Command::Check(args) => commands::check::run(&args),
        Command::Example { problem } => commands::example::run(problem),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "haichi", &mut script);
            run::print(|to| to.write_all(&script)).map(|_| ExitCode::SUCCESS)
        }
        Command::Man { folder } => clap_mangen::generate_to(Cli::command(), &folder)
            .map(|()| ExitCode::SUCCESS)
            .with_context(|| format!("{}: cannot be written", folder.display())),
    };
    result.unwrap_or_else(|error| {
        run::tell(format_args!("error: {error:#}"));
        ExitCode::from(2)
    })
}
