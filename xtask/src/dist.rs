//! The archive and the wheel that a release offers.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::cargo::{cargo, output, root, run, target};
use crate::wheel;

const DOCUMENTS: [&str; 5] = [
    "README.md",
    "LICENSE-MIT",
    "LICENSE-APACHE",
    "docs",
    "fixtures",
];
/// Each shell, and the file in which it looks.
const COMPLETIONS: [(&str, &str); 3] = [
    ("bash", "haichi.bash"),
    ("zsh", "_haichi"),
    ("fish", "haichi.fish"),
];

/// Empty flags replace any `target-cpu` of this machine's, so that the program runs on other processors.
pub const PORTABLE: [(&str, &str); 1] = [("CARGO_ENCODED_RUSTFLAGS", "")];

pub fn perform() -> Result<()> {
    run(cargo("build --locked --release --package haichi").envs(PORTABLE))?;
    let name = format!("haichi-{}-{}", env!("CARGO_PKG_VERSION"), host()?);
    let target = target()?;
    let stage = tempfile::tempdir()?;
    fill(&stage.path().join(&name), &target.join("release/haichi"))?;

    let archive = target.join(format!("dist/{name}.tar.gz"));
    std::fs::create_dir_all(target.join("dist"))?;
    run(Command::new("tar")
        .current_dir(&stage)
        .arg("-czf")
        .arg(&archive)
        .arg(name))?;

    let built = wheel::build("release", &target)?;
    let wheel = archive.with_file_name(built.file_name().unwrap_or_default());
    std::fs::copy(built, &wheel)?;
    println!("The archive is {}", archive.display());
    println!("The wheel is {}", wheel.display());
    Ok(())
}

/// Such as `x86_64-unknown-linux-gnu`.
fn host() -> Result<String> {
    let version = output(cargo("--version").arg("--verbose"))?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    Ok(host.context("cargo names no host")?.to_owned())
}

/// Puts the archive's contents into `folder`.
fn fill(folder: &Path, built: &Path) -> Result<()> {
    let program = folder.join("haichi");
    let completions = folder.join("completions");
    let man = folder.join("man");
    std::fs::create_dir_all(&completions)?;
    std::fs::create_dir_all(&man)?;
    std::fs::copy(built, &program)?;
    for (shell, file) in COMPLETIONS {
        let script = output(Command::new(&program).args(["completions", shell]))?;
        std::fs::write(completions.join(file), script)?;
    }
    run(Command::new(&program).arg("man").arg(man))?;
    run(Command::new("cp")
        .current_dir(root())
        .arg("-R")
        .args(DOCUMENTS)
        .arg(folder))
}
