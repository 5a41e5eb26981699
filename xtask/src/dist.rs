//! The archive that a release offers.

use std::process::Command;

use anyhow::{Context, Result};

use crate::cargo::{cargo, output, root, run, target};

pub fn perform() -> Result<()> {
    // Empty flags replace any `target-cpu` of this machine's, so that the program runs on other processors.
    run(cargo("build --locked --release --package haichi").env("CARGO_ENCODED_RUSTFLAGS", ""))?;
    let version = output(cargo("--version").arg("--verbose"))?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).context("cargo names no host")?;
    let (name, target) = (format!("haichi-{}-{host}", env!("CARGO_PKG_VERSION")), target()?);

    let stage = tempfile::tempdir()?;
    let folder = stage.path().join(&name);
    std::fs::create_dir(&folder)?;
    std::fs::copy(target.join("release/haichi"), folder.join("haichi"))?;
    run(Command::new("cp").current_dir(root()).args(["-R", "README.md", "docs"]).arg(&folder))?;
    let archive = target.join(format!("dist/{name}.tar.gz"));
    std::fs::create_dir_all(target.join("dist"))?;
    run(Command::new("tar").current_dir(&stage).arg("-czf").arg(&archive).arg(name))?;
    println!("The archive is {}", archive.display());
    Ok(())
}
