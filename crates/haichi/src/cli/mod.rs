//! The `haichi` command. It turns flags into a request, and an answer into text.

mod check;
pub(crate) mod example;
mod flags;
mod matrix;
pub(crate) mod names;
mod overview;
mod problems;
mod progress;
#[cfg(test)]
mod released;
mod solve;
mod terminal;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Context;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use self::problems::Problem;
use self::terminal::{print, tell};
use crate::{Error, Spelling};

/// How the command ends, with its exit code.
#[derive(Clone, Copy, Debug)]
pub enum Exit {
    Success = 0,
    /// A check has found one.
    Fault = 1,
    BadInput = 2,
    Infeasible = 3,
    NoneFound = 4,
}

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
    Solve(Box<Problem>),
    /// How far is it by road between these places, in km and in minutes?
    Matrix(Box<matrix::Args>),
    /// Does a saved solution keep every rule, and what does it cost?
    Check(check::Args),
    /// Print a small input to start from
    Example { problem: example::Problem },
    /// Print a script that lets a shell complete the commands and flags
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    #[command(hide = true)]
    Man { folder: PathBuf },
}

/// These crates panic at some damaged files.
const FRAGILE_PARSERS: [&str; 3] = ["calamine", "osmpbf", "protobuf"];

/// The readers turn those panics into errors, and that one message is enough.
pub fn hush_parser_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let file = panic.location().map_or("", |place| place.file());
        if !FRAGILE_PARSERS.iter().any(|name| file.contains(name)) {
            report(panic);
        }
    }));
}

/// Runs the command. The first of the `arguments` is its own name.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> Exit {
    hush_parser_panics();
    let matches = overview::grouped(Cli::command()).get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|refusal| refusal.exit());
    let result = match cli.command {
        Command::Solve(problem) => solve::run(&problem),
        Command::Matrix(args) => matrix::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Example { problem } => example::run(problem),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "haichi", &mut script);
            print(|to| to.write_all(&script)).map(|_| Exit::Success)
        }
        Command::Man { folder } => clap_mangen::generate_to(Cli::command(), &folder)
            .map(|()| Exit::Success)
            .with_context(|| format!("{}: cannot be written", folder.display())),
    };
    result.unwrap_or_else(|error| {
        match error.downcast_ref::<Error>() {
            Some(error) => tell(format_args!("error: {}", error.spelled(Spelling::Flags))),
            None => tell(format_args!("error: {error:#}")),
        }
        Exit::BadInput
    })
}
