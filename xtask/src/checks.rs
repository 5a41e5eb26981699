//! All that CI runs.

use std::path::Path;

use anyhow::Result;

use crate::cargo::{self, cargo, files_in, root, run};
use crate::{crate_rules, highs_features, python, quality, setup, wheel, workflows};

pub fn perform(data: Option<&Path>) -> Result<()> {
    setup::install_lint_tools()?;
    setup::install_curl()?;
    let browser = setup::install_browser()?;
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("fmt --manifest-path fuzz/Cargo.toml --check"))?;
    let workspace = cargo::metadata()?;
    let target = workspace.target_directory.as_std_path();
    let checkers = python::checkers(target)?;
    python::lint(&checkers)?;
    workflows::check(&checkers, target)?;
    check_schema(&checkers)?;
    crate_rules::check(&workspace)?;
    highs_features::check(&workspace)?;
    run(&mut cargo(
        "clippy --locked --workspace --all-targets -- --deny warnings",
    ))?;
    // The library must build without the command.
    run(&mut cargo(
        "clippy --locked --package haichi --no-default-features -- --deny warnings",
    ))?;
    run(cargo("doc --locked --workspace --no-deps").env("RUSTDOCFLAGS", "--deny warnings"))?;
    run(cargo("test --locked --workspace --no-fail-fast")
        .envs(data.map(|folder| ("HAICHI_DATA", folder)))
        .env("HAICHI_BROWSER", browser))?;
    if cfg!(target_os = "linux") {
        setup::install_slurm()?;
        run(&mut cargo(
            "test --locked --workspace --test long_runs -- --ignored",
        ))?;
    }
    // The tests have built both programs.
    quality::perform(&quality::Args::default(), &target.join("debug"))?;
    wheel::test(&checkers, data, target)
}

pub fn of_python(data: Option<&Path>) -> Result<()> {
    let target = cargo::target()?;
    let checkers = python::checkers(&target)?;
    python::lint(&checkers)?;
    wheel::test(&checkers, data, &target)
}

/// A test holds the command to the shape of these results, and this holds them to the published schema.
fn check_schema(checkers: &python::Environment) -> Result<()> {
    let saved = files_in(&root().join("crates/haichi/tests/released"));
    let results = saved
        .iter()
        .filter(|path| path.extension().is_some_and(|ending| ending == "json"));
    run(checkers
        .python()
        .args([
            "-m",
            "check_jsonschema",
            "--schemafile",
            "docs/result.schema.json",
        ])
        .args(results))
}
