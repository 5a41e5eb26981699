//! Builds the criterion benchmarks, and runs them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use cargo_metadata::Message;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::cargo::{cargo, files_in, output, root, run, target};

/// The 95% interval of a benchmark's median, in nanoseconds.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Timing {
    pub lower_bound: f64,
    pub upper_bound: f64,
}

/// Copies the benchmarks of the working tree, or of a commit, into `folder`, each as `crate.target`.
pub fn build(revision: Option<&str>, folder: &Path) -> Result<()> {
    let mut build = cargo(
        "bench --locked --workspace --bench * --no-run --message-format json-render-diagnostics",
    );
    build.current_dir(root()).env("CARGO_TARGET_DIR", target()?);
    let checkout = tempfile::tempdir()?;
    if let Some(revision) = revision {
        let archive = checkout.path().join("archive.tar");
        output(
            Command::new("git")
                .current_dir(root())
                .arg("archive")
                .arg("-o")
                .arg(&archive)
                .args(["--", revision]),
        )?;
        // Cargo must take neither tree's crates for the other's, and yet build HiGHS once. Fresh file times (-m)
        // part one commit from the next, and a wrapper gives the workspace's crates artifacts of their own.
        run(Command::new("tar")
            .current_dir(&checkout)
            .arg("-xmf")
            .arg(archive))?;
        build
            .current_dir(&checkout)
            .env("RUSTC_WORKSPACE_WRAPPER", "/usr/bin/env");
    }
    let messages = output(build.stderr(Stdio::inherit()))?;
    for message in Message::parse_stream(messages.as_bytes()) {
        let Message::CompilerArtifact(artifact) = message? else {
            continue;
        };
        let Some(program) = artifact.executable.filter(|_| artifact.target.is_bench()) else {
            continue;
        };
        let package = artifact
            .manifest_path
            .parent()
            .and_then(|it| it.file_name())
            .unwrap_or_default();
        std::fs::copy(
            program,
            folder.join(format!("{package}.{}", artifact.target.name)),
        )?;
    }
    Ok(())
}

/// The ids of a program's benchmarks.
pub fn list(program: &Path) -> Result<Vec<String>> {
    let listed = output(Command::new(program).args(["--bench", "--list"]))?;
    Ok(listed
        .lines()
        .filter_map(|line| line.strip_suffix(": benchmark"))
        .map(String::from)
        .collect())
}

pub fn measure(program: &Path, id: &str) -> Result<Timing> {
    #[derive(Deserialize)]
    struct Estimate {
        confidence_interval: Timing,
    }
    let home = tempfile::tempdir()?;
    let mut command = Command::new(program);
    command.args([
        "--bench",
        "--noplot",
        "--warm-up-time",
        "0.5",
        "--measurement-time",
        "1.5",
        "--exact",
        id,
    ]);
    output(command.env("CRITERION_HOME", home.path()))?;
    let path = find(home.path(), "new/estimates.json")
        .with_context(|| format!("criterion did not measure {id}"))?;
    let estimates: BTreeMap<String, Option<Estimate>> = read(&path)?;
    let median = estimates
        .get("median")
        .and_then(Option::as_ref)
        .context("criterion gave no median")?;
    ensure!(
        median.confidence_interval.upper_bound > 0.0,
        "{id} takes no time"
    );
    Ok(median.confidence_interval)
}

pub fn read<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let parse = || anyhow::Ok(serde_json::from_slice(&std::fs::read(path)?)?);
    parse().with_context(|| format!("{} cannot be read", path.display()))
}

fn find(folder: &Path, ending: &str) -> Option<PathBuf> {
    files_in(folder).into_iter().find_map(|path| {
        if path.ends_with(ending) {
            Some(path)
        } else {
            find(&path, ending)
        }
    })
}
