//! Checks GitHub's workflows as far as can be done away from GitHub.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::cargo::{files_in, root, run};
use crate::python::Environment;
use crate::setup::actionlint;

pub fn check(checkers: &Environment, target: &Path) -> Result<()> {
    let workflows = files_in(&root().join(".github/workflows"));
    lint(&workflows, target)?;
    let actions = Vec::from_iter(
        files_in(&root().join(".github/actions"))
            .iter()
            .map(|it| it.join("action.yml")),
    );
    for (schema, files) in [("github-workflows", workflows), ("github-actions", actions)] {
        run(checkers
            .python()
            .args(["-m", "check_jsonschema", "--builtin-schema", schema])
            .args(&files))?;
        for file in &files {
            let foreign = foreign_commands(&std::fs::read_to_string(file)?).join(", ");
            ensure!(
                foreign.is_empty(),
                "{} runs {foreign}, but a workflow may only call xtask",
                file.display()
            );
        }
    }
    Ok(())
}

fn lint(workflows: &[PathBuf], target: &Path) -> Result<()> {
    let Some(program) = actionlint::find_or_install(target)? else {
        eprintln!("warning: the workflows are not linted; install actionlint, or micromamba");
        return Ok(());
    };
    run(Command::new(program).current_dir(root()).args(workflows))
}

/// What a workflow runs must run the same way on a contributor's machine.
fn foreign_commands(workflow: &str) -> Vec<String> {
    let commands = workflow
        .lines()
        .filter_map(|line| line.trim_start_matches([' ', '-']).strip_prefix("run:"));
    let is_xtask =
        |command: &str| command.starts_with("cargo xtask ") && !command.contains(['&', ';', '|']);
    commands
        .map(str::trim)
        .filter(|command| !is_xtask(command))
        .map(|command| format!("`{command}`"))
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_plain_call_of_xtask_passes() {
        let workflow = "  - run: cargo xtask test\n  - name: a\n    run: make\n  - run: cargo xtask dist && ls\n";
        assert_eq!(
            super::foreign_commands(workflow),
            ["`make`", "`cargo xtask dist && ls`"]
        );
    }
}
