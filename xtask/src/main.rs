//! The project's chores. It does not depend on HiGHS, so it can prepare a machine to build that.

mod bench;
mod cargo;
mod crate_rules;
mod highs_features;
mod python;
mod setup;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::Parser;

use crate::cargo::{cargo, run};

/// Sets the machine up, and runs Haichi's tests, studies and benchmark.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Install what building HiGHS needs; the other tasks do this first
    Setup,
    /// Run rustfmt, clippy, ruff, mypy, the crate rules and every test
    Test,
    /// Measure Haichi beside its peers
    Bench(bench::Args),
    /// Build everything, run the studies, and say where the report is
    #[command(disable_help_flag = true)]
    Experiments {
        /// Passed on; see `cargo xtask experiments --help`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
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
    let folder = data_folder(std::env::var_os("HAICHI_DATA"))?;
    let data = folder.iter().map(|folder| ("HAICHI_DATA", folder));
    setup::install_build_tools()?;
    match task {
        Task::Setup => Ok(()),
        Task::Bench(args) => bench::perform(&args, folder.as_deref(), cargo::metadata()?.target_directory.as_ref()),
        Task::Test => {
            setup::install_lint_tools()?;
            let browser = setup::install_browser()?;
            run(&mut cargo("fmt --all --check"))?;
            let workspace = cargo::metadata()?;
            python::check_scripts(workspace.target_directory.as_ref())?;
            crate_rules::check(&workspace)?;
            highs_features::check(&workspace)?;
            run(&mut cargo("clippy --locked --workspace --all-targets -- --deny warnings"))?;
            run(cargo("test --locked --workspace --no-fail-fast").envs(data).env("HAICHI_BROWSER", browser))
        }
        Task::Experiments { arguments } => {
            run(&mut cargo("build --locked --release --package haichi --package experiments"))?;
            let output = cargo::metadata()?.target_directory;
            let mut studies = std::process::Command::new(output.join("release/experiments"));
            studies.envs(data);
            if !arguments.iter().any(|argument| argument.as_encoded_bytes().starts_with(b"--output")) {
                studies.arg("--output").arg(output.join("experiments"));
            }
            run(studies.args(arguments))
        }
    }
}

/// Tests run in their crate's folder, so a relative path has to be made absolute.
fn data_folder(variable: Option<OsString>) -> Result<Option<PathBuf>> {
    let Some(path) = variable.map(PathBuf::from) else { return Ok(None) };
    ensure!(path.is_dir(), "HAICHI_DATA is \"{}\", which is not a folder", path.display());
    Ok(Some(path.canonicalize()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_data_folder_is_made_absolute_and_must_exist() {
        assert!(data_folder(Some("src".into())).unwrap().unwrap().is_absolute());
        assert!(data_folder(Some("Cargo.toml".into())).is_err());
        assert_eq!(data_folder(None).unwrap(), None);
    }
}
