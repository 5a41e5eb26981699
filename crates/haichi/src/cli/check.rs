//! `haichi check`: the problem's own flags, and a saved solution.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Parser, Subcommand};
use formats::Saved;

use super::Exit;
use super::flags::Common;
use super::problems::{Problem, Task};
use super::terminal::{print, tell_warnings, warn};
use crate::{Spelling, problem};

#[derive(clap::Args)]
pub struct Args {
    /// A result that --json or --output saved, or a solution written by hand
    solution: PathBuf,
    /// The input's files and flags, as they were given to the problem's command. For a solution written by hand,
    /// the problem's name may come first
    #[arg(
        required = true,
        trailing_var_arg = true,
        allow_hyphen_values = true,
        value_name = "INPUT"
    )]
    arguments: Vec<OsString>,
}

#[derive(Parser)]
#[command(max_term_width = 110)]
struct Input {
    #[command(subcommand)]
    problem: Problem,
}

impl Args {
    /// The problem is the first argument if that names one, and otherwise the one that the file names.
    /// A solution written by hand is for the first problem that has such solutions and these flags.
    fn problem(&self, saved: &Saved) -> Result<Problem, clap::Error> {
        if self.arguments[0]
            .to_str()
            .is_some_and(Problem::has_subcommand)
        {
            return self.parse_as(None);
        } else if let Some(name) = saved.problem().filter(|name| Problem::has_subcommand(name)) {
            return self.parse_as(Some(name));
        }
        let mut refusals = Vec::new();
        let candidates = crate::problems::with_solutions_like(saved);
        for &name in &candidates {
            match self.parse_as(Some(name)) {
                Ok(problem) => {
                    if candidates.len() > 1 {
                        warn(format_args!(
                            "the solution names no problem, and is checked as {name}; to choose \
                             another, put its name after the solution's file"
                        ));
                    }
                    return Ok(problem);
                }
                Err(refusal) => refusals.push(refusal),
            }
        }
        // Of equals, the last is the greatest.
        let likeliest = refusals
            .into_iter()
            .rev()
            .max_by_key(|refusal| self.known_arguments(refusal));
        likeliest.map_or_else(|| self.parse_as(None), Err)
    }

    fn parse_as(&self, name: Option<&str>) -> Result<Problem, clap::Error> {
        let start = ["haichi"].into_iter().chain(name).map(OsString::from);
        Input::try_parse_from(start.chain(self.arguments.iter().cloned()))
            .map(|input| input.problem)
    }

    /// How many arguments a problem's parser got through before one that it does not know.
    fn known_arguments(&self, refusal: &clap::Error) -> usize {
        let unknown = match (refusal.kind(), refusal.get(ContextKind::InvalidArg)) {
            (ErrorKind::UnknownArgument, Some(ContextValue::String(flag))) => flag,
            _ => return self.arguments.len(),
        };
        let is_known =
            |argument: &&OsString| !argument.to_string_lossy().starts_with(unknown.as_str());
        self.arguments.iter().take_while(is_known).count()
    }
}

pub fn run(args: &Args) -> Result<Exit> {
    let solution = crate::Input::from(&args.solution);
    let results = problem::read_results(&solution, Spelling::Flags)?;
    let problem = args
        .problem(&results[0])
        .unwrap_or_else(|refusal| refusal.exit());
    problem.hand_to(CheckResults { solution, results })
}

struct CheckResults {
    solution: crate::Input,
    results: Vec<Saved>,
}

impl Task for CheckResults {
    fn perform(self, request: &impl problem::Problem, flags: &Common) -> Result<Exit> {
        ensure!(
            flags.output.files.is_empty(),
            "check writes no files, so --output cannot be used"
        );
        let options = flags.options().listener(tell_warnings);
        let check = problem::check_results(request, &self.solution, &self.results, &options)?;
        let text = if flags.output.json {
            check.to_json()
        } else {
            check.to_string()
        };
        print(|to| to.write_all(text.as_bytes()))?;
        Ok(if check.holds() {
            Exit::Success
        } else {
            Exit::Fault
        })
    }
}
