//! Small inputs to start from.

use std::process::ExitCode;

use anyhow::Result;

use super::terminal::{print, tell};

const TOWNS: &str = include_str!("../../examples/towns.csv");

#[derive(Clone, Copy, clap::ValueEnum)]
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

pub fn run(problem: Problem) -> Result<ExitCode> {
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
    let mut rows = table
        .lines()
        .map(|line| line.split(',').take(columns).collect::<Vec<_>>().join(","));
    print(|to| rows.try_for_each(|row| writeln!(to, "{row}")))?;
    tell(format_args!(
        "Saved as input.csv, this is solved by: haichi {command} --output answer.html"
    ));
    Ok(ExitCode::SUCCESS)
}
