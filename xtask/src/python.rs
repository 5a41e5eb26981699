//! Python's virtual environments, and the checkers that come from PyPI.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::cargo::{output, root, run};
use crate::setup;

const CHECKERS: [&str; 4] = ["ruff==0.17.8", "mypy==2.5.0", "numpy", "check-jsonschema"];

pub struct Environment(PathBuf);

impl Environment {
    /// Creates the environment in `folder`, unless it works already.
    pub fn at(folder: PathBuf) -> Result<Self> {
        let environment = Self(folder);
        if output(environment.python().args(["-m", "pip", "--version"])).is_err() {
            setup::install_python()?;
            run(Command::new("python3")
                .args(["-m", "venv", "--clear"])
                .arg(&environment.0))?;
        }
        Ok(environment)
    }

    pub fn python(&self) -> Command {
        let mut command = Command::new(self.0.join("bin/python"));
        command
            .current_dir(root())
            .env("PYTHONDONTWRITEBYTECODE", "1");
        command
    }

    pub fn install(&self, packages: &[impl AsRef<str>]) -> Result<()> {
        let mut pip = self.python();
        pip.args([
            "-m",
            "pip",
            "install",
            "--quiet",
            "--disable-pip-version-check",
        ]);
        output(pip.args(packages.iter().map(AsRef::as_ref)))
            .map(drop)
            .context("pip failed")
    }

    /// Even if a wheel of the same version is installed already.
    pub fn install_wheel(&self, wheel: &Path) -> Result<()> {
        self.install(&["--force-reinstall", &wheel.to_string_lossy()])
    }
}

pub fn checkers(target: &Path) -> Result<Environment> {
    let environment = Environment::at(target.join("python/checkers"))?;
    environment.install(&CHECKERS)?;
    Ok(environment)
}

/// `pyproject.toml` says which files each takes.
pub fn lint(checkers: &Environment) -> Result<()> {
    for check in ["ruff format --check", "ruff check", "mypy"] {
        run(checkers.python().arg("-m").args(check.split(' ')))?;
    }
    Ok(())
}
