//! The Python package: its wheel, and its tests.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cargo::{files_in, root, run};
use crate::python::Environment;

const MATURIN: &str = "maturin==1.16.0";
/// Only the tests need them. Their newest versions are what users get.
const FRAMES: [&str; 4] = ["pytest", "pandas", "polars", "geopandas"];

/// Builds the wheel with one of Cargo's profiles, and so with the HiGHS that the profile has already.
pub fn build(profile: &str, target: &Path) -> Result<PathBuf> {
    let builder = Environment::at(target.join("python/builder"))?;
    builder.install(&[MATURIN])?;
    let folder = target.join("wheels").join(profile);
    files_in(&folder)
        .iter()
        .try_for_each(std::fs::remove_file)?;
    let mut maturin = builder.python();
    maturin
        .args(["-m", "maturin", "build", "--profile", profile, "--out"])
        .arg(&folder);
    // Its warning is about the backend, which only adds to maturin's.
    maturin.env("MATURIN_NO_MISSING_BUILD_BACKEND_WARNING", "1");
    if profile == "release" {
        maturin.envs(crate::dist::PORTABLE);
    }
    run(&mut maturin)?;
    files_in(&folder)
        .pop()
        .context("maturin has built no wheel")
}

/// Tests the package as it is installed from its wheel.
pub fn test(checkers: &Environment, data: Option<&Path>, target: &Path) -> Result<()> {
    checkers.install(&FRAMES)?;
    checkers.install_wheel(&build("dev", target)?)?;
    let stubs = ["mypy.stubtest", "haichi._native", "--mypy-config-file"];
    let settings = root().join("pyproject.toml");
    // Elsewhere, since it leaves its cache where it runs.
    run(checkers
        .python()
        .current_dir(target)
        .arg("-m")
        .args(stubs)
        .arg(settings))?;
    let data = data.map(|folder| ("HAICHI_DATA", folder));
    run(checkers
        .python()
        .args(["-m", "pytest", "--quiet"])
        .envs(data))
}
