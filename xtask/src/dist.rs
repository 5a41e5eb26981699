//! The archive that a release offers.

use std::process::Command;

use anyhow::{Context, Result};

use crate::cargo::{cargo, output, root, run, target};

pub fn perform() -> Result<()> {
    // Empty flags replace any `target-cpu` of this machine's, so that the program runs on other processors.
    run(cargo("build --locked --release --package haichi").env("CARGO_ENCODED_RUSTFLAGS", ""))?;
    let version = output(cargo("--version").arg("--verbose"))?;
    let host = version
        .lines()
        .find_map(|line| line.strip_prefix("host: "))
        .context("cargo names no host")?;
    let (name, target) = (
        format!("haichi-{}-{host}", env!("CARGO_PKG_VERSION")),
        target()?,
    );

    let stage = tempfile::tempdir()?;
    let folder = stage.path().join(&name);
    let (program, completions, man) = (
        folder.join("haichi"),
        folder.join("completions"),
        folder.join("man"),
    );
    [&completions, &man]
        .into_iter()
        .try_for_each(std::fs::create_dir_all)?;
    std::fs::copy(target.join("release/haichi"), &program)?;
    for (shell, file) in [
        ("bash", "haichi.bash"),
        ("zsh", "_haichi"),
        ("fish", "haichi.fish"),
    ] {
        std::fs::write(
            completions.join(file),
            output(Command::new(&program).args(["completions", shell]))?,
        )?;
    }
    run(Command::new(&program).arg("man").arg(man))?;
    let documents = [
        "README.md",
        "LICENSE-MIT",
        "LICENSE-APACHE",
        "docs",
        "fixtures",
    ];
    run(Command::new("cp")
        .current_dir(root())
        .arg("-R")
        .args(documents)
        .arg(&folder))?;
    let archive = target.join(format!("dist/{name}.tar.gz"));
    std::fs::create_dir_all(target.join("dist"))?;
    run(Command::new("tar")
        .current_dir(&stage)
        .arg("-czf")
        .arg(&archive)
        .arg(name))?;
    println!("The archive is {}", archive.display());
    Ok(())
}
