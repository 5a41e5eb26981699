//! One module for each problem: its flags, and its way from files to an answer.

pub mod check;
mod cover;
pub mod example;
mod location;
mod pmedian;
mod range;
mod schedule;
mod tours;
mod ufl;

use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::flags::Output;

#[derive(clap::Subcommand)]
pub enum Problem {
    /// Which sites should open, when each has a price?
    Ufl(ufl::Args),
    /// Which p sites should open, when each may have a capacity?
    Pmedian(pmedian::Args),
    /// Where must sources stand, so that every node of a network can draw its demand?
    Cover(cover::Args),
    /// How should k tours from several depots visit every customer?
    Tours(tours::Args),
    /// In which order should one machine run jobs as they arrive?
    Schedule(schedule::Args),
}

impl Problem {
    pub fn run(&self, started: Instant) -> Result<ExitCode> {
        match self {
            Self::Ufl(args) => ufl::run(args, started),
            Self::Pmedian(args) => pmedian::run(args, started),
            Self::Cover(args) => cover::run(args, started),
            Self::Tours(args) => tours::run(args, started),
            Self::Schedule(args) => schedule::run(args, started),
        }
    }

    fn output(&self) -> &Output {
        match self {
            Self::Ufl(args) => &args.common.output,
            Self::Pmedian(args) => &args.common.output,
            Self::Cover(args) => &args.common.output,
            Self::Tours(args) => &args.common.output,
            Self::Schedule(args) => &args.common.output,
        }
    }
}

/// Refuses a parameter that the chosen algorithm would ignore.
fn require_taker(flag: &str, given: bool, algorithm: &str, takers: &[&str]) -> Result<()> {
    ensure!(
        !given || takers.contains(&algorithm),
        "{flag} is for {}, not for {algorithm}",
        takers.join(", ")
    );
    Ok(())
}
