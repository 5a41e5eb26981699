//! Small inputs to start from.

use anyhow::Result;
use clap::ValueEnum;

use super::Exit;
use super::terminal::{print, tell};

const TOWNS: &str = include_str!("../../examples/towns.csv");

#[derive(Clone, Copy, ValueEnum)]
pub enum Problem {
    Ufl,
    Pmedian,
    Cflp,
    Lscp,
    Mclp,
    Pcenter,
    Cover,
    Tours,
    Schedule,
}

pub fn run(problem: Problem) -> Result<Exit> {
    let (table, command) = table_and_command(problem);
    print(|to| to.write_all(table.as_bytes()))?;
    tell(format_args!(
        "Saved as input.csv, this is solved by: haichi {command} --output answer.html"
    ));
    Ok(Exit::Success)
}

/// The input that `haichi example` prints for the problem of this name.
pub fn example(name: &str) -> Option<String> {
    let problem = Problem::from_str(name, false).ok()?;
    Some(table_and_command(problem).0)
}

fn table_and_command(problem: Problem) -> (String, &'static str) {
    let (table, columns, command) = match problem {
        Problem::Ufl => (TOWNS, 6, "ufl input.csv"),
        Problem::Pmedian => (TOWNS, 5, "pmedian input.csv -p 3"),
        Problem::Cflp => (
            include_str!("../../examples/depots.csv"),
            7,
            "cflp input.csv",
        ),
        Problem::Lscp => (TOWNS, 4, "lscp input.csv --radius 200"),
        Problem::Mclp => (TOWNS, 5, "mclp input.csv --radius 200 -p 2"),
        Problem::Pcenter => (TOWNS, 4, "pcenter input.csv -p 3"),
        Problem::Cover => (
            include_str!("../../examples/links.csv"),
            3,
            "cover input.csv --demand 5",
        ),
        Problem::Tours => (TOWNS, 5, "tours input.csv -k any --capacity 120"),
        Problem::Schedule => (
            include_str!("../../examples/jobs.csv"),
            4,
            "schedule input.csv",
        ),
    };
    let shortened = |line: &str| Vec::from_iter(line.split(',').take(columns)).join(",") + "\n";
    (table.lines().map(shortened).collect(), command)
}
