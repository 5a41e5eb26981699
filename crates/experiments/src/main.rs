//! Runs the papers' studies, and writes one report that sets their claims beside our measurements.
// `inventory::submit!` names systems that this compiler does not know yet.
#![allow(unexpected_cfgs)]

mod data;
mod digest;
mod duration;
mod instance;
mod origin;
mod plan;
mod report;
mod rows;
mod run;
mod save;
mod section;
mod setting;
mod statistics;
mod studies;
mod study;
mod verdict;

use std::process::ExitCode;

use clap::Parser;

/// The tasks of `cargo xtask` that need the solvers.
#[derive(Parser)]
#[command(bin_name = "cargo xtask", args_override_self = true)]
enum Task {
    /// Run the papers' studies, and write a report
    ///
    /// Each finished run is saved at once. After an interruption, the same command goes on where it stopped.
    Experiments(run::Args),
    /// Write generated instances to files, and print the command that solves each
    #[command(after_help = "`cargo xtask data --download` fetches the public benchmarks instead.")]
    Data(data::Args),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Experiments(args) => run::perform(&args),
        Task::Data(args) => data::perform(&args),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
