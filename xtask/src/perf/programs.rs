//! Builds the criterion benchmarks, and runs them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use cargo_metadata::Message;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::cargo::{cargo, files_in, output, root, run, target};

/// Longer times would narrow the intervals, and lengthen the whole run.
const WARM_UP_SECONDS: &str = "0.5";
const MEASURED_SECONDS: &str = "1.5";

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
        extract(revision, checkout.path())?;
        // Cargo must take neither tree's crates for the other's, and yet build HiGHS once. A
        // wrapper gives the workspace's crates artifacts of their own.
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

/// Gives the files fresh times (-m), so that cargo tells one commit from the next.
fn extract(revision: &str, folder: &Path) -> Result<()> {
    let archive = folder.join("archive.tar");
    let mut git = Command::new("git");
    git.current_dir(root())
        .args(["archive", "-o"])
        .arg(&archive)
        .args(["--", revision]);
    output(&mut git)?;
    run(Command::new("tar")
        .current_dir(folder)
        .arg("-xmf")
        .arg(archive))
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
    command
        .args(["--bench", "--noplot"])
        .args(["--warm-up-time", WARM_UP_SECONDS])
        .args(["--measurement-time", MEASURED_SECONDS])
        .args(["--exact", id]);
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
