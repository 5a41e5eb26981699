//! Checks GitHub's workflows as far as can be done away from GitHub.

use anyhow::{Result, ensure};

use crate::cargo::{files_in, root, run};
use crate::python::Environment;

pub fn check(checkers: &Environment) -> Result<()> {
    let workflows = files_in(&root().join(".github/workflows"));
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
