//! actionlint, which neither Debian nor Fedora packages.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::detect::answers;
use crate::cargo::output;

const PACKAGE: &str = "actionlint>=1.7.12";
/// Any of these installs from conda-forge into a folder of ours.
const INSTALLERS: [&str; 3] = ["micromamba", "mamba", "conda"];

/// The machine's own, or else one from conda-forge. None if there is nothing to install it with.
pub fn find_or_install(target: &Path) -> Result<Option<PathBuf>> {
    if answers("actionlint") {
        return Ok(Some("actionlint".into()));
    }
    let folder = target.join("actionlint");
    let program = folder.join("bin/actionlint");
    if !program.is_file() {
        let Some(installer) = INSTALLERS.into_iter().find(|it| answers(it)) else {
            return Ok(None);
        };
        eprintln!("Installing actionlint into {}", folder.display());
        output(
            Command::new(installer)
                .args(["create", "--yes", "--prefix"])
                .arg(folder)
                .args(["--override-channels", "--channel", "conda-forge", PACKAGE]),
        )?;
    }
    Ok(Some(program))
}
