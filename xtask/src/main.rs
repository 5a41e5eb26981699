//! The project's chores. It does not depend on HiGHS, so it can prepare a machine to build that.

mod bench;
mod cargo;
mod checks;
mod crate_rules;
mod dist;
mod download;
mod highs_features;
mod perf;
mod python;
mod quality;
mod run;
mod setup;
mod wheel;
mod workflows;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use anyhow::{Result, ensure};
use clap::Parser;

use crate::cargo::{build_programs, hand_over, target};

/// Sets the machine up, and runs Haichi, its tests, its studies and its benchmarks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Install what building HiGHS needs; the other tasks do this first
    Setup,
    /// Build the command `haichi`, and run it with the arguments that follow
    Run(PassedOn),
    /// Run the formatters, the linters, the crate rules, every test and the check of quality
    Test,
    /// Run only the checks and the tests of the Python package
    TestPython,
    /// Run the papers' studies, and write a report
    Experiments(PassedOn),
    /// Write generated instances to files, or fetch the public benchmarks with --download
    Data(PassedOn),
    /// Measure Haichi beside its peers
    Bench(bench::Args),
    /// Run every crate's criterion benchmarks, and save a baseline or compare against one
    Perf(perf::Args),
    /// Solve fixed instances for fixed iterations, and compare with the recorded gaps
    Quality(quality::Args),
    /// Build an archive of the command, and a wheel for Python, for this kind of machine
    Dist,
}

/// The arguments of a task that has a parser of its own.
#[derive(clap::Args)]
#[command(disable_help_flag = true)]
struct PassedOn {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

fn main() -> ExitCode {
    match perform(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn perform(task: Task) -> Result<()> {
    match task {
        Task::Setup => prepare().map(drop),
        Task::Run(passed) => run::perform(&passed.arguments),
        Task::Test => checks::perform(prepare()?.as_deref()),
        Task::TestPython => checks::of_python(prepare()?.as_deref()),
        Task::Experiments(passed) => passed.to("experiments", "experiments", prepare()?),
        Task::Data(passed) if passed.has("--download") => {
            download::perform(&download::Args::parse_from(std::env::args_os().skip(1)))
        }
        Task::Data(passed) => passed.to("data", "generated", prepare()?),
        Task::Bench(args) => bench::perform(&args, prepare()?.as_deref(), &target()?),
        Task::Perf(args) => {
            prepare()?;
            perf::perform(&args)
        }
        Task::Quality(args) => {
            prepare()?;
            quality::perform(&args, &build_programs()?)
        }
        Task::Dist => {
            prepare()?;
            dist::perform()
        }
    }
}

/// Sets the machine up. Returns the folder of the public benchmark files, if there is one.
fn prepare() -> Result<Option<PathBuf>> {
    let chosen = data_folder(std::env::var_os("HAICHI_DATA"))?;
    let data = chosen.or_else(download::complete_default_folder);
    setup::install_build_tools()?;
    Ok(data)
}

impl PassedOn {
    fn has(&self, flag: &str) -> bool {
        self.arguments.iter().any(|argument| argument == flag)
    }

    /// Becomes a task of the crate `experiments`. A later `--output` replaces ours.
    fn to(self, task: &str, folder: &str, data: Option<PathBuf>) -> Result<()> {
        let mut command = Command::new(build_programs()?.join("experiments"));
        command
            .envs(data.map(|data| ("HAICHI_DATA", data)))
            .args([task, "--output"])
            .arg(target()?.join(folder))
            .args(self.arguments);
        hand_over(&mut command)
    }
}

/// Tests run in their crate's folder, so a relative path has to be made absolute.
fn data_folder(variable: Option<OsString>) -> Result<Option<PathBuf>> {
    let Some(path) = variable.map(PathBuf::from) else {
        return Ok(None);
    };
    ensure!(
        path.is_dir(),
        "HAICHI_DATA is \"{}\", which is not a folder",
        path.display()
    );
    Ok(Some(path.canonicalize()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_data_folder_is_made_absolute_and_must_exist() {
        assert!(
            data_folder(Some("src".into()))
                .unwrap()
                .unwrap()
                .is_absolute()
        );
        assert!(data_folder(Some("Cargo.toml".into())).is_err());
        assert_eq!(data_folder(None).unwrap(), None);
    }
}
